import { describe, expect, test } from 'vitest';
import { eventually, summaryOf, usePlayground, WORKER_MODES } from './checks.js';
import { overdrawn } from './drawings.js';
import { button, choose, openPanel, selectPaths, type } from './driver.js';

const open = usePlayground();

describe.each(WORKER_MODES)('with the worker %s', (worker) => {
  test('three overdrawn strokes are previewed, merged into one curve, and restored', async () => {
    const tab = await open({ worker });
    await selectPaths(tab, overdrawn());
    const panel = await openPanel(tab);
    await choose(panel, 'Merge');
    await eventually(() => summaryOf(panel)).toContain('3 strokes → 1 curve');
    expect(await panel.getByRole('radio', { name: 'Strokes' }).isChecked()).toBe(true);

    await type(panel, 'Merge distance', '0,5 px');
    await eventually(() => summaryOf(panel)).toMatch(/→ \d+ curves/);
    await button(panel, 'Auto').click();
    await eventually(() => summaryOf(panel)).toContain('→ 1 curve');
    const points = Number(/(\d+) points/.exec(await summaryOf(panel))![1]);

    const visible = () =>
      tab.evaluate((host) =>
        host.page.children.filter((node) => node.visible).map((node) => node.vectorNetwork.vertices.length),
      );
    await button(panel, 'Merge').click();
    await eventually(visible).toEqual([points]);
    await button(panel, 'Restore original').click();
    await eventually(visible).toEqual([70, 70, 70]);
  });

  test('the source follows the selection and can be changed, and a hopeless one says why', async () => {
    const tab = await open({ worker });
    const panel = await openPanel(tab);
    await choose(panel, 'Merge');
    await panel.getByRole('heading', { name: 'Select something to merge' }).waitFor();

    await tab.evaluate((host) => {
      const fills = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];
      host.select(
        ...[0, 2000].map((y) => host.add.vector({ d: `M0 ${y}h200v20h-200Z`, strokes: [], fills })),
      );
    });
    await button(panel, 'Outline to stroke').click();
    await eventually(() => summaryOf(panel)).toMatch(/2 shapes → 2 curves/);
    await panel.getByText('20 px weight, flat ends').waitFor();
    const weight = await panel
      .locator('.painted path')
      .evaluate((path) => parseFloat(getComputedStyle(path).strokeWidth) / path.getBBox().height);
    expect(weight * 2000).toBeCloseTo(20, -0.5);

    await choose(panel, 'Merge');
    await selectPaths(tab, ['M0 0h9', 'M0 2000h9']);
    await choose(panel, 'Dots');
    await panel
      .getByRole('alert')
      .getByText(/needs at least \d+ dots/)
      .waitFor();
    expect(await button(panel, 'Merge').isDisabled()).toBe(true);

    await selectPaths(tab, overdrawn());
    await eventually(() => summaryOf(panel)).toContain('3 strokes → 1 curve');
  });
});

test('a poor centreline is said to be so, and solid parts are shown and kept', async () => {
  const tab = await open();
  await tab.evaluate((host) => {
    const fills = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];
    host.select(host.add.vector({ d: 'M0 0L600 -10V20L0 6ZM100 60h70v70h-70Z', strokes: [], fills }));
  });
  const panel = await openPanel(tab);
  await choose(panel, 'Outline to stroke');
  await panel
    .getByRole('alert')
    .getByText(/differs from the shape by \d+%.*1 solid part stays filled/)
    .waitFor();
  expect(await panel.locator('.painted path[fill]').count()).toBe(1);
  expect(await panel.getByRole('slider').count()).toBe(0);
  expect(await button(panel, 'Apply').isDisabled()).toBe(true);
  await panel.getByRole('checkbox', { name: 'Stroke poor matches too' }).click();
  await button(panel, 'Apply').click();
  await eventually(() => tab.evaluate((host) => host.page.selection.map(({ name }) => name))).toEqual([
    'Vector (strokes)',
    'Solid parts',
  ]);
});
