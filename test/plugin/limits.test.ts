// Millions of points take minutes in the simulated host, so these run a build with the limits lowered.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/bundles/bundle.js';
import { sandbox } from '../../scripts/bundles/sandbox.js';
import { Host } from '../host/index.js';
import { addStroke, openPanel, points, run, toasts, wave } from './support.js';

let code: string;

beforeAll(async () => {
  const lower = ({ path }) => ({
    loader: 'ts',
    contents: readFileSync(path, 'utf8')
      .replace(/(MAX_POINTS_PER_LAYER =) [\d_]+/, '$1 50')
      .replace(/(MAX_POINTS_PER_SELECTION =) [\d_]+/, '$1 100'),
  });
  const plugins = [{ name: 'lower', setup: (b) => b.onLoad({ filter: /shared.base.limits\.ts$/ }, lower) }];
  const built = await build({
    ...(await sandbox()),
    absWorkingDir: ROOT,
    bundle: true,
    write: false,
    plugins,
  });
  code = built.outputFiles[0].text;
});

function select(host, counts) {
  const layers = counts.map((count, i) => addStroke(host, { d: wave(count), name: `Layer ${i}` }));
  host.select(...layers);
  return layers;
}

test('a layer past the limit is named, and the others go on', async () => {
  const host = new Host();
  const layers = select(host, [51, 50]);
  await run(host, 'simplify', { code });
  expect(toasts(host)[0]).toContain('“Layer 0” has over 50 points.');
  expect(layers.map((node) => points(node) < 50)).toEqual([false, true]);
});

test('reading stops where the selection passes its limit', async () => {
  const host = new Host();
  const layers = select(host, [40, 40, 40, 40]);
  const panel = await openPanel(host, 'open', { code });
  const skipped = Array(2).fill({ reason: 'takes the selection past 100 points' });
  expect(panel.last('selection')).toMatchObject({ layers: [{}, {}], skipped });
  await panel.send({ type: 'view', view: 'merge' });
  expect(panel.last('merge-selection').selection).toMatchObject({ layerCount: 2, skipped });
  expect(host.count('vectorNetwork', layers[3])).toBe(0);
});
