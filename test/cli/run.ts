import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DIST } from '../../scripts/bundles/bundle.js';

export const COMMAND = join(DIST, 'cli.js');

/** A folder with these files in it, removed after the test. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'batten-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the built command. `node` holds flags for Node itself. */
export function batten(
  args: string[],
  { node = [], ...options }: { node?: string[]; cwd?: string; input?: string; timeout?: number } = {},
) {
  return spawnSync(process.execPath, [...node, COMMAND, ...args], { encoding: 'utf8', ...options });
}
