// Work that comes from a quick command, and workers that fail.
import { describe, expect, test } from 'vitest';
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

describe.each(WORKER_MODES)('with the worker %s', (worker) => {
  test('a slow quick command shows progress, applies its typed tolerance, and closes', async () => {
    const tab = await open({ worker, held: true });
    const ids = await selectPaths(tab, SLOW);
    await tab.run('simplify', { parameters: { tolerance: '4' } });
    const panel = await tab.panel();
    await panel.getByRole('progressbar', { name: 'Simplifying, then applying' }).waitFor();
    expect(await panel.getByRole('textbox', { name: 'Tolerance' }).inputValue()).toBe('4 px');
    await releaseWork(panel);
    await tab.panelElement.waitFor({ state: 'detached' });
    for (const id of ids) expect(await pointsOn(tab, id)).toBeLessThan(300);
    expect(await tab.evaluate((host) => host.toasts.at(-1).message)).toContain('6,000 → ');
  });
});

test('changing a setting takes a handed-over command back, and nothing is written', async () => {
  const tab = await open({ held: true });
  const [id] = await selectPaths(tab, SLOW);
  await tab.run('simplify');
  const panel = await tab.panel();
  await type(panel, 'Tolerance', '8');
  await releaseWork(panel);
  await settled(panel);
  await tab.idle();
  expect([(await figuresOf(panel)).before, await pointsOn(tab, id)]).toEqual([6000, 1500]);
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
