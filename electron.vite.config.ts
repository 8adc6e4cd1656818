import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import vuetify from 'vite-plugin-vuetify';
import { notices } from './electron/packaging/notices.ts';
import manifest from './package.json' with { type: 'json' };

/**
 * The oldest runtime that the tests drive is Electron 25, which starts only CommonJS. Libraries that
 * the solver imports outright are ES modules, so they are bundled; these are loaded on demand.
 */
const LOADED_ON_DEMAND = ['epsg-index', 'geotiff', 'h5wasm', 'proj4', 'sql.js'];
const bundled = Object.keys(manifest.dependencies).filter(
  (name) => !LOADED_ON_DEMAND.includes(name),
);

const output = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: 'shared-[name].cjs',
} as const;

export default defineConfig({
  main: {
    build: {
      target: 'node18',
      outDir: 'dist/electron',
      externalizeDeps: { exclude: bundled },
      rolldownOptions: {
        input: {
          main: 'electron/main.ts',
          'service-process': 'electron/service-process.ts',
          'run-process': 'electron/run-process.ts',
          'job-thread': 'solver/service/editing/job-thread.ts',
          'run-child': 'solver/service/run-child.ts',
        },
        output,
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      outDir: 'dist/electron',
      emptyOutDir: false,
      rolldownOptions: { input: { preload: 'electron/preload.ts' }, output },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue(), vuetify(), notices()],
    build: {
      target: 'chrome114',
      outDir: 'dist/renderer',
      minify: true,
      // The page's policy allows no inline fonts.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
