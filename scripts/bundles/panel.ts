import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parse, walk } from 'css-tree';
import { type OutputFile, type Plugin, transform } from 'esbuild';
import { type Bundle, DIST } from './bundle.js';

const TARGET = 'es2020';

/** The control library marks its global stylesheet with a `!` that only its own build tool reads. */
const globalStylesheet: Plugin = {
  name: 'global-stylesheet',
  setup(build) {
    build.onResolve({ filter: /^!.*\.css$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(1)),
    }));
  },
};

/** Figma runs the page in quirks mode, where a class name or an id matches whatever its case. */
function refuseCaseClashes(css: string): void {
  const spellings = new Map<string, string>();
  walk(parse(css), (node) => {
    if (node.type !== 'ClassSelector' && node.type !== 'IdSelector') return;
    const name = (node.type === 'IdSelector' ? '#' : '.') + node.name;
    const other = spellings.get(name.toLowerCase()) ?? name;
    if (other !== name)
      throw new Error(`The panel's selectors ${other} and ${name} differ only in case, which Figma ignores.`);
    spellings.set(name.toLowerCase(), name);
  });
}

/** The panel as one page. Throws if it would not work in Figma. */
export function panelHtml(css: string, script: string): string {
  refuseCaseClashes(css);
  // esbuild escapes closing tags, but a comment opener can also keep a script from ending.
  if (script.includes('<!--')) throw new Error('The panel script holds "<!--", so it cannot be inlined.');
  return [
    '<!doctype html>',
    '<html lang="en">',
    `<head><meta charset="utf-8"><title>Batten</title><style>${css}</style></head>`,
    `<body><div id="root"></div><script>${script}</script></body>`,
    '</html>',
  ].join('\n');
}

/** The script is minified here, on its own: minifying the bundle would give classes names like `a` and `A`. */
async function page(files: readonly OutputFile[]): Promise<string> {
  const text = (extension: string): string => files.find(({ path }) => path.endsWith(extension))?.text ?? '';
  const { code } = await transform(text('.js'), { minify: true, target: TARGET });
  return panelHtml(text('.css'), code);
}

const singlePage: Plugin = {
  name: 'single-page',
  setup(build) {
    build.onEnd(async ({ errors, outputFiles = [] }) => {
      if (errors.length > 0) return;
      await mkdir(DIST, { recursive: true });
      await writeFile(join(DIST, 'ui.html'), await page(outputFiles));
    });
  },
};

/** One page with one script, which is also the source of its own worker: see ui/main.tsx. */
export const panel: Bundle = () => ({
  entryPoints: ['ui/main.tsx'],
  outdir: DIST,
  write: false,
  format: 'iife',
  target: TARGET,
  jsx: 'automatic',
  jsxImportSource: 'preact',
  minifySyntax: true,
  minifyWhitespace: true,
  plugins: [globalStylesheet, singlePage],
});
