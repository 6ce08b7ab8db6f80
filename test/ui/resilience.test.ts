// Work that comes from a quick command, and workers that fail.
import { describe, expect, test } from 'vitest';
import type { Tab } from '../host/browser.js';
import type { Launch } from '../host/sandbox/run.js';
import {
  eventually,
  figuresOf,
  holdWork,
  pointsOn,
  releaseWork,
  usePlayground,
  WORKER_MODES,
} from './checks.js';
import { flourish, manyStrokes } from './drawings.js';
import { button, openPanel, selectPaths, settled, type } from './driver.js';

const open = usePlayground();

/** Far past what the sandbox takes on. */
const SLOW = manyStrokes(4, 1500);

/** Starts a quick command whose work is held, and waits until its hidden panel has loaded. */
async function startHidden(tab: Tab, launch?: Launch) {
  await tab.run('simplify', launch);
  const panel = await tab.panel();
  await tab.page.getByRole('status').getByText('Simplifying…').waitFor();
  expect(await tab.panelElement.isVisible()).toBe(false);
  return panel;
}

describe.each(WORKER_MODES)('with the worker %s', (worker) => {
  test('a slow quick command works unseen, with no animation frames, and applies its typed tolerance', async () => {
    const tab = await open({ worker, held: true });
    const ids = await selectPaths(tab, SLOW);
    const panel = await startHidden(tab, { parameters: { tolerance: '4' } });
    await tab.evaluate((host) => host.select());
    await releaseWork(panel);
    await tab.panelElement.waitFor({ state: 'detached' });
    // The panel closes before the layers are written.
    const outcome = () => tab.evaluate((host) => host.toasts.at(-1).message);
    await eventually(outcome).toMatch(/^6,000 → .* in 4 layers, within (4|3\.\d+) px/);
    for (const id of ids) expect(await pointsOn(tab, id)).toBeLessThan(300);
    await tab.page.getByRole('button', { name: 'Cancel' }).waitFor({ state: 'detached' });
  });
});

test('Cancel on the toast ends a handed-over command, and nothing is written', async () => {
  const tab = await open({ held: true });
  const ids = await selectPaths(tab, SLOW);
  await startHidden(tab);
  await tab.page.getByRole('button', { name: 'Cancel' }).click();
  await tab.panelElement.waitFor({ state: 'detached' });
  await tab.page.getByRole('status').getByText('Cancelled. Nothing was changed.').waitFor();
  for (const id of ids) expect(await pointsOn(tab, id)).toBe(1500);
});

test('a handed-over merge is applied', async () => {
  const tab = await open();
  await selectPaths(tab, Array(6).fill(flourish(200)));
  await tab.run('merge');
  await tab.waitFor((host) => host.run.closed);
  const messages = await tab.evaluate((host) => host.toasts.map(({ message }) => message));
  expect(messages).toContain('Merging…');
  expect(messages.at(-1)).toMatch(/^Merged 6 layers into /);
});

test.each(['failing', 'data-url-only'] as const)('it works where workers are %s', async (worker) => {
  const tab = await open({ worker });
  await selectPaths(tab, [flourish(60)]);
  expect((await figuresOf(await openPanel(tab))).after).toBeLessThan(60);
  const schemes = async () => tab.page.workers().map((each) => each.url().split(':')[0]);
  await eventually(schemes).toEqual(worker === 'failing' ? [] : ['data']);
});

test('a fit survives the death of every worker that takes it up', async () => {
  const tab = await open();
  const [id] = await selectPaths(tab, [flourish(60)]);
  const panel = await openPanel(tab);
  for (const tolerance of [9, 7, 5, 3, 2]) {
    await holdWork(panel);
    await type(panel, 'Tolerance', String(tolerance));
    await tab.killWorkers();
    await releaseWork(panel);
    await settled(panel);
    expect((await figuresOf(panel)).error).toBeLessThanOrEqual(tolerance);
  }
  await eventually(async () => tab.page.workers().length).toBe(0);
  await button(panel, 'Apply').click();
  await eventually(() => pointsOn(tab, id)).toBe((await figuresOf(panel)).after);
});
