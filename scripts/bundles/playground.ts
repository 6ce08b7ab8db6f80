import { join } from 'node:path';
import { type Bundle, DIST } from './bundle.js';

/** The page alone. It fetches the sandbox bundle and the panel as they were built. */
export const playground: Bundle = () => ({
  entryPoints: [
    { in: 'test/playground/main.tsx', out: 'main' },
    { in: 'test/playground/index.html', out: 'index' },
    { in: '@jitl/quickjs-wasmfile-release-sync/wasm', out: 'quickjs' },
  ],
  outdir: join(DIST, 'playground'),
  loader: { '.html': 'copy', '.wasm': 'copy', '.css': 'text' },
  format: 'esm',
  target: 'es2022',
  jsx: 'automatic',
  jsxImportSource: 'preact',
});
