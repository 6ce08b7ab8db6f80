// The harness for tests in Node. See README.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getQuickJS } from 'quickjs-emscripten';
import { DIST, ROOT } from '../../scripts/bundles/bundle.js';
import type { Host } from './host.js';
import { type Launch, type Plugin, Run } from './sandbox/run.js';

export { Host } from './host.js';
export type { Run } from './sandbox/run.js';
export { everyUnknown, UNKNOWNS, type Unknowns } from './unknowns.js';
export { MIXED } from './values.js';

export type RunOptions = Launch & Partial<Plugin>;

/** Starts the built plugin. Its first turn is yet to come when this resolves. */
export async function startPlugin(host: Host, command: string, options: RunOptions = {}): Promise<Run> {
  const {
    manifest = JSON.parse(readFileSync(join(ROOT, 'manifest.json'), 'utf8')),
    code = readFileSync(join(DIST, 'plugin.js'), 'utf8'),
    html = readFileSync(join(DIST, 'ui.html'), 'utf8'),
  } = options;
  return new Run(host, await getQuickJS(), { manifest, code, html }, command, options);
}

/** Runs the built plugin until it has closed or is idle. */
export async function runPlugin(host: Host, command: string, options?: RunOptions): Promise<Run> {
  const run = await startPlugin(host, command, options);
  await run.idle();
  return run;
}
