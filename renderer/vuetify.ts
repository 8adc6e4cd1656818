import '@fontsource-variable/inter/wght.css';
import 'vuetify/styles';
import { createVuetify } from 'vuetify';
import { aliases, mdi } from 'vuetify/iconsets/mdi-svg';

const field = { density: 'compact', variant: 'outlined', hideDetails: true, color: 'primary' };

/** Small labels need more contrast than Vuetify gives them. */
const variables = { 'medium-emphasis-opacity': 0.8, 'high-emphasis-opacity': 0.95 };

export const vuetify = createVuetify({
  icons: { defaultSet: 'mdi', aliases, sets: { mdi } },
  theme: {
    defaultTheme: 'system',
    themes: {
      light: {
        variables,
        colors: {
          background: '#e9edf1',
          surface: '#ffffff',
          'on-surface': '#1b2533',
          primary: '#1763c4',
          success: '#1b7a4b',
          warning: '#9a5b00',
          error: '#c0322b',
        },
      },
      dark: {
        variables,
        colors: {
          background: '#10151c',
          surface: '#1a212b',
          'on-surface': '#e3e9f1',
          primary: '#6cb6ff',
          'on-primary': '#0b1a2e',
          success: '#5ccb92',
          warning: '#f0b354',
          error: '#ff8a80',
        },
      },
    },
  },
  defaults: {
    VBtn: { variant: 'text' },
    VSelect: field,
    VTextField: field,
    VTextarea: field,
    VCheckboxBtn: { density: 'compact', color: 'primary' },
    VList: { density: 'compact' },
  },
});
