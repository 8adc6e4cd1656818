/**
 * Keeps the window back until Playwright has attached, which it tells by this call. If it attaches
 * just as the page begins to load, it misses that event and waits for ever.
 */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Electron preloads only CommonJS.
const { app } = require('electron');

const ready = app.whenReady();
const attached = new Promise((heard) => (globalThis.__playwright_run = heard));
app.whenReady = () => attached.then(() => ready);
