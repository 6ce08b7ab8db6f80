import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { OutputFile, Plugin } from 'esbuild';
import { type Bundle, DIST } from './bundle.js';

/** The control library marks its global stylesheet with a `!` that only its own build tool reads. */
const globalStylesheet: Plugin = {
  name: 'global-stylesheet',
  setup(build) {
    build.onResolve({ filter: /^!.*\.css$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(1)),
    }));
  },
};

function page(files: readonly OutputFile[]): string {
  const text = (extension: string): string => files.find(({ path }) => path.endsWith(extension))?.text ?? '';
  // esbuild escapes closing tags, but a comment opener can also keep a script from ending.
  if (text('.js').includes('<!--'))
    throw new Error('The panel script holds "<!--", so it cannot be inlined.');
  return [
    '<!doctype html>',
    '<html lang="en">',
    `<head><meta charset="utf-8"><title>Batten</title><style>${text('.css')}</style></head>`,
    `<body><div id="root"></div><script>${text('.js')}</script></body>`,
    '</html>',
  ].join('\n');
}

const singlePage: Plugin = {
  name: 'single-page',
  setup(build) {
    build.onEnd(async ({ errors, outputFiles = [] }) => {
      if (errors.length > 0) return;
      await mkdir(DIST, { recursive: true });
      await writeFile(join(DIST, 'ui.html'), page(outputFiles));
    });
  },
};

/** One page with one script, which is also the source of its own worker: see ui/main.tsx. */
export const panel: Bundle = () => ({
  entryPoints: ['ui/main.tsx'],
  outdir: DIST,
  write: false,
  format: 'iife',
  target: 'es2020',
  jsx: 'automatic',
  jsxImportSource: 'preact',
  minify: true,
  plugins: [globalStylesheet, singlePage],
});
