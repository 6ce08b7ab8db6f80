import { resolve } from 'node:path';
import type { BuildOptions } from 'esbuild';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Where builds go and where tests look for them. `BATTEN_DIST` lets several builds stand side by side. */
export const DIST = resolve(ROOT, process.env.BATTEN_DIST ?? 'dist');

/** One product of the build. Work beyond bundling goes in esbuild plugins, so that watch mode repeats it. */
export type Bundle = () => BuildOptions | Promise<BuildOptions>;
