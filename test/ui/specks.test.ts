import { expect, test } from 'vitest';
import { SEAM } from '../support/specks.js';
import { usePlayground } from './checks.js';
import { button, choose, openPanel } from './driver.js';

const open = usePlayground();

test('the panel offers to remove specks, says what that hides, and applies it', async () => {
  const tab = await open();
  await tab.evaluate(
    (host, paths) => {
      const paints = [{ type: 'SOLID', color: { r: 0, g: 0.5, b: 0.5 } }];
      host.select(
        ...paths.map((d) => host.add.vector({ d, fills: paints, strokes: paints, strokeWeight: 1 })),
      );
    },
    [SEAM.west, SEAM.east, ...SEAM.slivers],
  );
  const panel = await openPanel(tab);
  await panel.getByText('Found 12 specks').waitFor();
  await button(panel, 'Remove specks').click();
  await panel.getByText('Removes 12 specks, and hides 12 layers').waitFor();
  await choose(panel, 'Options');
  expect(await panel.getByRole('checkbox', { name: 'Remove specks' }).isChecked()).toBe(true);
  await button(panel, 'Apply').click();
  await tab.waitFor((host) => host.toasts.length > 0);
  expect(await tab.evaluate((host) => host.page.children.filter(({ visible }) => visible).length)).toBe(2);
});
