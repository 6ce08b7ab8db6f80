import type { Plugin } from 'esbuild';
import { type Bundle, DIST } from './bundle.js';

/** Takes `BattenError` from the library's bundle, so that one `instanceof` holds for every entry point. */
const oneErrorClass: Plugin = {
  name: 'one-error-class',
  setup(build) {
    build.onResolve({ filter: /^batten$/ }, () => ({ path: './index.js', external: true }));
    build.onLoad({ filter: /shared[\\/]base[\\/]errors\.ts$/ }, ({ suffix }) =>
      suffix
        ? undefined
        : {
            contents: "export * from './errors.ts?own'; export { BattenError } from 'batten';",
            loader: 'ts',
          },
    );
  },
};

/** `batten/svg` and `batten/svgo`, with what they share in a third file. */
export const documents: Bundle = () => ({
  entryPoints: ['cli/entries/svg.ts', 'cli/entries/svgo.ts'],
  outdir: DIST,
  splitting: true,
  chunkNames: 'svg-shared',
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2023',
  plugins: [oneErrorClass],
});
