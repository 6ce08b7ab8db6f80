import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { type Bundle, DIST, ROOT } from './bundle.js';
import { shortenPrivateNames } from './private-names.js';

/**
 * Each of these, with all that only it needs, lands in files of its own. The package says that its files have no side
 * effects, so a program's bundler takes only those behind the exports that it uses.
 */
const PARTS = {
  errors: 'shared/base/errors.ts',
  methods: 'shared/methods/info.ts',
  simplify: 'shared/simplify/simplify.ts',
  'b-splines': 'shared/simplify/b-splines.ts',
  snap: 'shared/snap/snap.ts',
  merge: 'shared/merge/merge.ts',
};

/** Drops the parts of an earlier build, and the imports for effect alone, which would make a bundler warn. */
const tidyParts: Plugin = {
  name: 'tidy-parts',
  setup(build) {
    build.onStart(() => rm(join(DIST, 'parts'), { recursive: true, force: true }));
    build.onEnd(async ({ metafile }) => {
      for (const file of Object.keys(metafile?.outputs ?? {}).map((path) => join(ROOT, path)))
        await writeFile(file, (await readFile(file, 'utf8')).replace(/^import "\.[^"]+";\n/gm, ''));
    });
  },
};

/** `batten`, `batten/svg` and `batten/svgo`, which share one copy of the engine and so one `BattenError`. */
export const library: Bundle = () => ({
  entryPoints: [
    { in: 'shared/index.ts', out: 'index' },
    { in: 'cli/entries/svg.ts', out: 'svg' },
    { in: 'cli/entries/svgo.ts', out: 'svgo' },
    ...Object.entries(PARTS).map(([name, file]) => ({ in: file, out: `parts/${name}` })),
  ],
  outdir: DIST,
  splitting: true,
  metafile: true,
  chunkNames: 'parts/[hash]',
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2020',
  plugins: [shortenPrivateNames, tidyParts],
});
