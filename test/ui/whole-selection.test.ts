// What takes the selection as a whole, or changes how its paths are built: shared borders and the switches.
import { expect, test } from 'vitest';
import type { Point } from '../../shared/geometry/cubic.js';
import { nearestPosition, pointOnSegment } from '../../shared/geometry/position.js';
import { networkToChains } from '../../shared/network/chains.js';
import { mapRegions } from '../support/maps.js';
import { curvePoints, polylineData } from '../support/shapes.js';
import { eventually, figuresOf, pointsOn, summaryOf, usePlayground } from './checks.js';
import { button, choose, openPanel, selectPaths, settled, type } from './driver.js';

const open = usePlayground();

test('two neighbouring layers, one of them rotated, are simplified with no gap between them', async () => {
  const tab = await open();
  const [west, east] = mapRegions(2, 1);
  const border = west.filter((point) => east.some((other) => String(other) === String(point)));
  const [cos, sin] = [Math.cos(0.6), Math.sin(0.6)];
  const turnedBack = east.map(([x, y]): Point => [cos * x + sin * y, cos * y - sin * x]);
  const ids = await selectPaths(
    tab,
    [west, turnedBack].map((points) => `${polylineData(points)}Z`),
  );
  await tab.evaluate(
    (host, { id, cos, sin }) => {
      const { x, y } = host.node(id);
      host.node(id).relativeTransform = [
        [cos, -sin, cos * x - sin * y],
        [sin, cos, sin * x + cos * y],
      ];
    },
    { id: ids[1], cos, sin },
  );
  const panel = await openPanel(tab);

  async function expectNoGap() {
    await settled(panel);
    const { before, after, error } = await figuresOf(panel);
    expect(after).toBeLessThan(before / 5);
    await button(panel, 'Apply').click();
    await panel.getByText(`On the canvas now: ${after} points`).waitFor();
    const networks = await tab.evaluate(
      (host, ids) => ids.map((id) => host.absoluteNetwork(host.node(id))),
      ids,
    );
    const [one, other] = networks.map((network) =>
      networkToChains(network).flatMap(({ segments }) => segments),
    );
    const gaps = border.map((point) => {
      const { position, distance } = nearestPosition(one, point);
      expect(distance).toBeLessThan(1.06 * error);
      const foot = pointOnSegment(one[Math.floor(position) % one.length], position % 1);
      return nearestPosition(other, foot).distance;
    });
    // The ends of the border may be nearest to the sides that lead away from it.
    expect(Math.max(...gaps.slice(2, -2))).toBeLessThan(0.001);
  }

  expect(border.length).toBeGreaterThan(20);
  await type(panel, 'Tolerance', '0.4');
  await expectNoGap();
  await choose(panel, 'Max points');
  await type(panel, 'At most', '12');
  await expectNoGap();

  await tab.evaluate((host, id) => host.select(host.node(id)), ids[1]);
  await panel.getByText(`${east.length} →`).waitFor();
  await button(panel, 'Restore original').click();
  await eventually(() => pointsOn(tab, ids[1])).toBe(east.length);
  expect(await pointsOn(tab, ids[0])).toBeLessThan(12);
});

test('points that a switch adds are shown and applied, and touching ends are offered for joining', async () => {
  const tab = await open();
  const [arch] = await selectPaths(tab, ['M0 100C30 -40 150 0 200 90']);
  const panel = await openPanel(tab);
  expect(await summaryOf(panel)).toContain('Nothing to remove');
  await choose(panel, 'Options');
  await choose(panel, 'Points on extremes');
  await eventually(() => summaryOf(panel)).toMatch(/^2 → 3 points\s+\+50%/);
  await button(panel, 'Apply').click();
  await eventually(() => pointsOn(tab, arch)).toBe(3);
  await choose(panel, 'Points on extremes');
  await choose(panel, 'Straight lines only');
  await eventually(() => panel.locator('.painted path').getAttribute('d')).not.toContain('C');
  const { after } = await figuresOf(panel);
  expect(after).toBeGreaterThan(8);
  await button(panel, 'Apply').click();
  await eventually(() => pointsOn(tab, arch)).toBe(after);
  await choose(panel, 'Straight lines only');

  const points = curvePoints((t) => [200 * t, 40 * Math.sin(3 * t)], 31);
  const [plotted] = await selectPaths(tab, [
    points
      .slice(1)
      .map((to, i) => polylineData([points[i], to]))
      .join(''),
  ]);
  await panel.getByText('Ends touch in 29 places').waitFor();
  await button(panel, 'Join ends').click();
  await panel.locator('.hint').waitFor({ state: 'detached' });
  expect(await panel.getByRole('checkbox', { name: 'Join ends' }).isChecked()).toBe(true);
  await button(panel, 'Apply').click();
  await eventually(() => pointsOn(tab, plotted)).toBeLessThan(8);
});
