import { defineConfig } from 'vite';

/** The command line and the API. Packages under `dependencies` stay outside the bundle. */
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      input: { freshet: 'solver/cli/main.ts', api: 'solver/api/index.ts' },
      output: { chunkFileNames: 'shared-[name].js' },
    },
  },
});
