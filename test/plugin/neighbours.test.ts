import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { polylineData } from '../support/shapes.js';
import {
  BLUE,
  curvesOnPage,
  distanceBetween,
  expectSameCurves,
  nudgePoint,
  openPanel,
  points,
  RED,
  run,
  saveSettings,
  simplify,
  toasts,
  told,
  wave,
} from './support.js';

const BORDER = Array.from({ length: 41 }, (_, i) => [
  100 + 15 * Math.sin(i / 5) + 0.4 * Math.sin(i * i),
  5 * i,
]);

/** Two areas that walk their border in opposite ways. The second is drawn turned, and turned back by its layer. */
function addNeighbours(host) {
  const west = host.add.vector({ d: polylineData([...BORDER, [0, 200], [0, 0]], true), name: 'West' });
  const turned = [...BORDER.toReversed(), [200, 0], [200, 200]].map(([x, y]) => [y, -x]);
  const east = host.add.vector({ d: polylineData(turned, true), name: 'East' });
  const [[, , x], [, , y]] = east.relativeTransform;
  east.relativeTransform = [
    [0, -1, -y],
    [1, 0, x],
  ];
  host.select(west, east);
  return [west, east];
}

const borderOf = (host, node) =>
  curvesOnPage(host, node).filter((c) => Math.abs(c[0] - 100) < 50 && Math.abs(c[6] - 100) < 50);

describe('layers that share a border', () => {
  test('are fitted along it once, and each can be restored by itself', async () => {
    const host = new Host();
    const [west, east] = addNeighbours(host);
    const drawn = curvesOnPage(host, east);
    await simplify(host, '2');
    const [a, b] = [west, east].map((node) => borderOf(host, node));
    expect(a.length).toBeLessThan(8);
    expect(distanceBetween(a, b)).toBeLessThan(0.01);

    host.select(east);
    await run(host, 'restore');
    expectSameCurves(curvesOnPage(host, east), drawn);
    expect(borderOf(host, west)).toEqual(a);
  });

  async function applyAfter(interfere) {
    const host = new Host();
    const [west, east] = addNeighbours(host);
    const apart = host.add.vector({ d: wave(60, 500) });
    host.select(west, east, apart);
    const panel = await openPanel(host);
    const neighbours = [[east.id], [west.id], []];
    const fitted = panel.fit().map((layer, i) => ({ ...layer, neighbours: neighbours[i] }));
    await interfere(host, east);
    await panel.apply(fitted);
    return { host, changed: [west, east, apart].map((node) => points(node) < 40) };
  }

  test('are all left when one was edited meanwhile', async () => {
    const { host, changed } = await applyAfter((_, east) => nudgePoint(east));
    expect(changed).toEqual([false, false, true]);
    expect(await told(host)).toMatch(/“West” must change together with a skipped layer.*“East” was edited/);
  });

  test('are said to have parted when Figma refuses the second', async () => {
    const { host, changed } = await applyAfter((host, east) => host.faults.refuseWrite(east));
    expect(changed).toEqual([true, false, true]);
    expect(await told(host)).toContain('may no longer meet its neighbours');
  });
});

test('a result with more points is written when a setting asks for it', async () => {
  const host = new Host();
  const arch = host.add.vector({ d: 'M0 100C20 0 180 0 200 100' });
  host.select(arch);
  saveSettings(host, { extremes: true });
  await simplify(host);
  expect(toasts(host)).toEqual([expect.stringMatching(/^2 → 3 points.*points on extremes on\.$/)]);
  saveSettings(host, { linesOnly: true });
  await simplify(host);
  expect(points(arch)).toBeGreaterThan(5);
  expect(arch.vectorPaths[0].data).not.toContain('C');
});

describe('lines that lie end to end', () => {
  const at = (i) => [100 * Math.cos((i * Math.PI) / 18), 100 * Math.sin((i * Math.PI) / 18)];
  const PIECES = Array.from({ length: 12 }, (_, i) =>
    polylineData(i % 3 ? [at(i), at(i + 1)] : [at(i + 1), at(i)]),
  );

  test('in one layer are joined by the setting, which the toast points to', async () => {
    const host = new Host();
    const layer = host.add.vector({ d: PIECES.join('') });
    host.select(layer);
    await simplify(host);
    expect(await told(host)).toContain('in 11 places. Try Join ends');
    saveSettings(host, { joinEnds: true });
    await simplify(host);
    expect(points(layer)).toBeLessThan(4);
    await run(host, 'restore');
    expect(points(layer)).toBe(24);
  });

  test('in a layer each are joined by the panel, colour by colour, and restored', async () => {
    const host = new Host();
    const pieces = PIECES.map((d, i) => host.add.vector({ d, strokes: i < 8 ? RED : BLUE }));
    const apart = host.add.vector({ d: 'M300 0L400 0', strokes: RED });
    host.select(...pieces, apart);
    const before = host.snapshot();
    await simplify(host);
    expect(await told(host)).toContain('Choose Join layers');

    const panel = await openPanel(host);
    expect(panel.last('selection').mergeHint).toBe('pieces');
    await panel.apply();
    await panel.send({ type: 'join-layers' });
    expect(toasts(host).at(-1)).toBe('Joined 12 layers into 2.');
    const shown = host.page.children.filter((node) => node.visible);
    expect(shown.map((node) => [points(node), node.strokes])).toMatchObject([
      [9, RED],
      [5, BLUE],
      [2, RED],
    ]);
    expectSameCurves(
      curvesOnPage(host, shown[1]),
      pieces.slice(8).flatMap((node) => curvesOnPage(host, node)),
    );
    expect(panel.last('selection').mergeHint).toBeUndefined();
    expect(panel.layers).toHaveLength(3);

    await panel.send({ type: 'restore' });
    expect(host.snapshot()).toEqual(before);
  });
});
