import { join } from 'node:path';
import { type Bundle, DIST } from './bundle.js';

/** The `batten` command with all that it needs, so that the package has no dependencies to install. */
export const cli: Bundle = () => ({
  entryPoints: ['cli/main.ts'],
  outfile: join(DIST, 'cli.js'),
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20',
});
