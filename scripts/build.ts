// Usage: build.ts [--watch] [part ...]. With no part named, it builds them all.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';
import { type Bundle, DIST, ROOT } from './bundles/bundle.js';
import { check } from './bundles/check.js';
import { cli } from './bundles/cli.js';
import { library } from './bundles/library.js';
import { sandbox } from './bundles/sandbox.js';
import { noticesFor } from './bundles/notices.js';
import { panel } from './bundles/panel.js';
import { playground } from './bundles/playground.js';

const bundles: Record<string, Bundle> = {
  library,
  cli,
  notices: noticesFor([library, cli, panel, sandbox]),
  sandbox,
  panel,
  playground,
  check,
};

function emitTypes(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json', '--outDir', join(DIST, 'types')], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { watch: { type: 'boolean' } },
});
const parts = [...Object.keys(bundles), 'types'];

for (const part of positionals.length > 0 ? positionals : parts) {
  if (!parts.includes(part))
    throw new Error(`There is no part "${part}". The parts are ${parts.join(', ')}.`);
  if (part === 'types') {
    emitTypes();
    continue;
  }
  const options = { absWorkingDir: ROOT, bundle: true, ...(await bundles[part]()) };
  if (values.watch) await (await context({ ...options, logLevel: 'info' })).watch();
  else await build(options);
}
