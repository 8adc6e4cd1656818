import { builtinModules } from 'node:module';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Code that runs anywhere: in Node, in a worker and in the window. */
const PURE = [
  'solver/{input-error,rounded}.ts',
  'solver/{mesh,model,scheme,reference,physics}/**',
  'solver/engine/{kernels,wasm}/**',
  'solver/engine/{kernels,wasm}.ts',
];

const folders = (names) => `^(\\.\\./)+(solver/)?(${names.join('|')})(/|$)`;
const pointsBack = (...names) => ({
  regex: folders(names),
  message: 'Imports follow files -> project -> model -> engine -> results -> views.',
});
const NODE = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This code also runs where there is no Node.',
};
const ELECTRON = { regex: '^electron(/|$)', message: 'Only electron/ may use Electron.' };
const HOSTS = {
  regex: folders(['electron', 'renderer']),
  message: 'The solver works without a window.',
};
const SOLVER_INTERNALS = {
  regex:
    '^(\\.\\./)+(electron/|solver/(?!(input-error$|(mesh|model|scheme|physics)/|project/schema(-view)?$|service/wire$)))',
  allowTypeImports: true,
  message: "The renderer imports only the solver's types and pure helpers.",
};

const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const solverLayer = (files, ...patterns) => forbid(files, ELECTRON, HOSTS, ...patterns);

const forbidGlobals = (files, banned, allowed) => ({
  files,
  rules: {
    'no-restricted-globals': ['error', ...Object.keys(banned).filter((name) => !(name in allowed))],
  },
});

export default defineConfig(
  globalIgnores(['dist', 'release', 'coverage', '**/*.run']),
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      // Prettier owns the layout.
      ...vue.configs['no-layout-rules'].rules,
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      'vue/no-v-html': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: typescript.configs.eslintRecommended.rules,
  },

  solverLayer(['solver/**']),
  solverLayer(['solver/results/**'], pointsBack('service', 'cli')),
  solverLayer(['solver/project/**'], pointsBack('results', 'service', 'cli')),
  solverLayer(['solver/formats/**'], pointsBack('project', 'engine', 'results', 'service', 'cli')),
  solverLayer(['solver/engine/**'], pointsBack('project', 'results', 'service', 'cli')),
  solverLayer(PURE, NODE, pointsBack('formats', 'project', 'results', 'service', 'cli')),
  forbid(['renderer/**/*.{ts,vue}'], NODE, ELECTRON, SOLVER_INTERNALS),

  forbidGlobals(['solver/**'], globals.browser, { ...globals.node, WebAssembly: false }),
  forbidGlobals(
    PURE,
    { ...globals.browser, ...globals.node },
    { WebAssembly: false, TextEncoder: false, TextDecoder: false, structuredClone: false },
  ),
  forbidGlobals(['renderer/**/*.{ts,vue}'], globals.node, globals.browser),
);
