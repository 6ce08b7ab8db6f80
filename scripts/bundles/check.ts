import { copyFile, mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Bundle, DIST, ROOT } from './bundle.js';
import { sandboxOptions } from './sandbox.js';

/** The development plugin that checks Batten in Figma. It holds the built sandbox and panel, so it is built after them. */
export const check: Bundle = async () => {
  const folder = join(DIST, 'check');
  await mkdir(folder, { recursive: true });
  await copyFile(join(ROOT, 'test/check/manifest.json'), join(folder, 'manifest.json'));
  await copyFile(join(DIST, 'ui.html'), join(folder, 'ui.html'));
  const batten = await readFile(join(DIST, 'plugin.js'), 'utf8');
  return {
    ...sandboxOptions('test/check/main.ts', join(folder, 'plugin.js')),
    banner: { js: `function startBatten(figma, __html__) {\n${batten}\n}` },
  };
};
