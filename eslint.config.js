import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The order in which data flows. A layer imports only from those before it, and from the leaves. */
const LAYERS = [
  'remote',
  'ingest',
  'store',
  'profile',
  'recipe',
  'explore',
  'findings',
  'learn',
  'model',
  'export',
  'explain',
  'tune',
  'features',
  'stream',
  'spark',
  'commands',
  'engine',
];
const LEAVES = ['common', 'evaluate', 'report', 'sample'];
const FRONT_ENDS = ['main', 'preload', 'renderer', 'cli', 'library', 'bin', 'scripts'];
/** The files at the top of app/, which gather every layer. */
const ROOT_FILES = ['api\\.ts', 'api', 'worker\\.ts'];

const climbsTo = (names) => `^(\\./)?(\\.\\./)+(app/)?(${names.join('|')})(/|$)`;

const NO_ELECTRON = { regex: '^electron(/|$)', message: 'Only main/ and preload/ run in Electron.' };
const NO_FRONT_END = { regex: climbsTo(FRONT_ENDS), message: 'The engine knows no front end.' };

function restrictImports(files, patterns) {
  // The import rule does not see import(), so the same patterns are given to a syntax rule.
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return {
    files: [files],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
    },
  };
}

function engineFolder(folder, allowed) {
  const forbidden = [...LAYERS, ...LEAVES].filter((other) => other !== folder && !allowed.includes(other));
  const message = `app/${folder} may import only from: ${[folder, ...allowed].join(', ')}.`;
  const order = { regex: climbsTo([...forbidden, ...ROOT_FILES]), message };
  return restrictImports(`app/${folder}/**`, [NO_ELECTRON, NO_FRONT_END, order]);
}

export default defineConfig(
  globalIgnores(['**/*.generated.ts', 'out/', 'release/', '.cache/', 'test-results/']),
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,

  { ignores: ['renderer/**'], languageOptions: { globals: globals.node } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // No type checker reads the tests. Those of the window also run code in the page.
  { files: ['test/**'], rules: { 'no-undef': 'error' } },
  { files: ['test/{e2e,packaged}/**'], languageOptions: { globals: globals.browser } },

  // See docs/security.md.
  {
    files: ['main/**'],
    ignores: ['main/page/trusted-ipc.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: 'electron',
          importNames: ['ipcMain'],
          message: 'Use handleFromPage, which checks the sender.',
        },
      ],
      'no-restricted-properties': [
        'error',
        { property: 'openExternal', message: 'Riparian opens no links.' },
      ],
    },
  },

  restrictImports('app/**', [NO_ELECTRON, NO_FRONT_END]),
  LEAVES.map((leaf) => engineFolder(leaf, leaf === 'common' ? [] : ['common'])),
  // The last two layers also know the API.
  LAYERS.slice(0, -2).map((layer, index) => engineFolder(layer, [...LEAVES, ...LAYERS.slice(0, index)])),
  restrictImports('app/commands/**', [
    NO_ELECTRON,
    NO_FRONT_END,
    { regex: climbsTo(['engine']), message: 'A command is written from its request alone.' },
  ]),
  restrictImports('{cli,library}/**', [NO_ELECTRON]),
  restrictImports('renderer/**', [
    NO_ELECTRON,
    { regex: '^node:', message: 'The page has no Node.' },
    { regex: climbsTo(['app']), allowTypeImports: true, message: 'The page imports only types from app/.' },
  ]),
);
