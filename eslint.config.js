import js from '@eslint/js';
import figma from '@figma/eslint-plugin-figma-plugins';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

/** The engine's folders. Each may import only those before it. */
const ENGINE_LAYERS = [
  'base',
  'geometry',
  'spline',
  'network',
  'verify',
  'source',
  'specks',
  'smooth',
  'features',
  'methods',
  'simplify',
  'snap',
  'merge',
  'protocol',
];

const OUTSIDE_ENGINE = ['plugin/', 'ui/', 'cli/', 'test/'];

/** Imports point inward only: `files` may not reach into `folders`. */
const mayNotImport = (files, folders) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(\\.\\./)+(${folders.join('|')})`, message: 'Imports point inward only.' }] },
    ],
  },
});

export default tseslint.config(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['{shared,plugin,ui,cli,scripts}/**/*.{ts,tsx}'],
    plugins: { batten: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'batten/no-import-circles': 'error',
    },
  },
  {
    files: ['plugin/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@figma/figma-plugins': figma },
    rules: figma.configs.recommended.rules,
  },
  {
    files: ['{shared,plugin}/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ForOfStatement > .right YieldExpression, ForOfStatement > YieldExpression.right',
          message: 'QuickJS cannot compile a yield in the head of a for-of loop. Name the value first.',
        },
      ],
    },
  },
  mayNotImport(['shared/*'], OUTSIDE_ENGINE),
  ...ENGINE_LAYERS.map((layer, i) =>
    mayNotImport(
      [`shared/${layer}/**`],
      [...ENGINE_LAYERS.slice(i + 1).map((later) => `${later}/`), ...OUTSIDE_ENGINE],
    ),
  ),
  mayNotImport(['plugin/**'], ['ui/', 'cli/', 'test/']),
  mayNotImport(['ui/**'], ['plugin/', 'cli/', 'test/']),
  mayNotImport(['cli/**'], ['plugin/', 'ui/', 'test/']),
);
