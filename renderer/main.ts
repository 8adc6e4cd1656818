import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { BROKEN } from './host/courier';
import { pause } from './util/async';

/** Loads the workspace in stages, each a task of its own: all at once would hold up the page. */
async function start() {
  const { vuetify } = await import('./vuetify');
  await import('./stores/view-settings');
  await import('./map/map-deck');
  await import('./map/MapView.vue');
  await import('./charts/ChartsPanel.vue');
  const { default: App } = await import('./App.vue');
  await import('./style.css');
  const app = createApp(App).use(createPinia()).use(vuetify);
  await pause(0);
  app.mount('#app');
}

start().catch((error: unknown) => {
  document.getElementById('starting')?.replaceChildren(BROKEN);
  throw error;
});
