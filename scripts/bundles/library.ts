import { join } from 'node:path';
import { type Bundle, DIST } from './bundle.js';

export const library: Bundle = () => ({
  entryPoints: ['shared/index.ts'],
  outfile: join(DIST, 'index.js'),
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2020',
});
