import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { shaky, through } from '../snap/hand.js';
import { shakyBox, shakyCircle } from '../ui/drawings.js';
import {
  BOTH_ANSWERS,
  curvesOnPage,
  expectSameCurves,
  openPanel,
  points,
  polyline,
  RED,
  run,
  saveSettings,
  segmentsOf,
  simplify,
  toasts,
  wave,
} from './support.js';

const isClosed = ({ vectorNetwork: { vertices, segments } }) => vertices.length === segments.length;

test.each(BOTH_ANSWERS)(
  'with %s, strokes snap in place as one undo step, and are restored',
  async (_, unknowns) => {
    const host = new Host({ unknowns });
    const style = { strokes: RED, strokeWeight: 4, strokeCap: 'ROUND' };
    const parent = host.add.frame({ x: 30, y: -70, rotation: 90 });
    const box = host.add.vector({ d: shakyBox(), parent, ...style });
    const circle = host.add.vector({ d: shakyCircle(), parent, ...style });
    const free = host.add.vector({ d: wave(40, 400), parent, ...style });
    const layers = [box, circle, free];
    host.select(...layers);
    const before = host.snapshot();
    const drawn = layers.map((layer) => [segmentsOf(layer.vectorNetwork), curvesOnPage(host, layer)]);

    expect((await run(host, 'snap')).closed).toBe(true);
    expect(toasts(host)).toEqual(['1 rectangle, 1 circle, 1 left free.']);
    expect([box, circle].map(points)).toEqual([4, 4]);
    expect(layers.map(isClosed)).toEqual([true, true, false]);
    for (const layer of layers) expect(layer).toMatchObject({ ...style, fills: [] });
    for (const [x0, y0, , , , , x1, y1] of curvesOnPage(host, box)) {
      expect(Math.min(Math.abs(x1 - x0), Math.abs(y1 - y0))).toBeLessThan(1e-3);
      expect(Math.min(...drawn[0][1].map(([x, y]) => Math.hypot(x - x0, y - y0)))).toBeLessThan(8);
    }
    host.undo();
    expect(host.snapshot()).toEqual(before);

    host.redo();
    await run(host, 'restore');
    layers.forEach((layer, i) => {
      expect(segmentsOf(layer.vectorNetwork)).toEqual(drawn[i][0]);
      expectSameCurves(curvesOnPage(host, layer), drawn[i][1]);
      expect(layer.getPluginDataKeys()).toEqual([]);
    });
  },
);

describe('a snapped layer', () => {
  async function snapped() {
    const host = new Host();
    const box = host.add.vector({ d: shakyBox(), name: 'Box' });
    host.select(box);
    await run(host, 'snap');
    return { host, box };
  }

  test('is not undone by Simplify, and is adjusted in the Snap view', async () => {
    const { host } = await snapped();
    const before = host.snapshot();
    await simplify(host);
    expect(toasts(host).at(-1)).toBe('“Box” is snapped to shapes. Adjust it in Snap, or restore it first.');
    expect(host.snapshot()).toEqual(before);

    const panel = await openPanel(host, 'open', { relaunch: true });
    expect(panel.last('start').view).toBe('snap');
    expect(panel.layers).toMatchObject([{ hasOriginal: true, currentPoints: 4 }]);
    await panel.send({ type: 'view', view: 'simplify' });
    expect(panel.last('selection')).toMatchObject({ layers: [], restorable: 1 });
  });

  test('is snapped again from its original, with the saved eagerness', async () => {
    const { host } = await snapped();
    saveSettings(host, { eagerness: 0.8 });
    await run(host, 'snap');
    expect(toasts(host).at(-1)).toBe('Nothing to change: 1 rectangle. Saved setting: eagerness 80%.');
  });
});

test('an arrowhead put on a snapped line goes to the same end of the restored stroke', async () => {
  const host = new Host();
  const d = polyline(30, (t, i) => [200 * t + 0.3 * Math.sin(i * i), 4 * t + 0.6 * Math.sin(9 * t + 1)]);
  const line = host.add.vector({ d });
  host.select(line);
  await run(host, 'snap');
  expect(toasts(host)).toEqual(['1 line.']);
  expect(line.height).toBeCloseTo(0, 6);
  const {
    vertices: [start, end],
    ...rest
  } = line.vectorNetwork;
  await line.setVectorNetworkAsync({ ...rest, vertices: [start, { ...end, strokeCap: 'ARROW_LINES' }] });
  await run(host, 'restore');
  const caps = line.vectorNetwork.vertices.map(({ strokeCap }) => strokeCap);
  expect(caps).toEqual([...Array(29).fill('NONE'), 'ARROW_LINES']);
});

test('many strokes are handed to the panel, and none are refused in words', async () => {
  const host = new Host();
  await run(host, 'snap');
  expect(toasts(host)).toEqual(['Select hand-drawn strokes to snap.']);
  host.select(...Array.from({ length: 20 }, (_, i) => host.add.vector({ d: shakyBox(), x: 300 * i })));
  expect((await run(host, 'snap')).messages).toMatchObject([{ type: 'hand-over', command: 'snap' }]);
  expect(toasts(host).at(-1)).toBe('20 rectangles.');
});

describe('a shape that was drawn in several layers', () => {
  const SIDES = [through(0, 6, 0, 120), through(-6, 0, 200, 0, 203, 130), through(4, 121, 192, 122)];

  function drawn(unknowns?, styleOf?: (i: number) => object) {
    const host = new Host({ unknowns });
    const parent = host.add.frame({ x: 30, y: -70, rotation: 90 });
    const add = (ideal, i) =>
      host.add.vector({
        d: shaky(ideal, { seed: i + 1, pencil: true }),
        parent,
        strokes: RED,
        strokeWeight: 4,
        ...styleOf?.(i),
      });
    const sides = SIDES.map(add);
    const connector = add(through(206, 60, 400, 62), 3);
    host.select(...sides, connector);
    const shown = () => parent.children.filter(({ visible }) => visible);
    return { host, parent, sides, connector, shown };
  }

  test.each(BOTH_ANSWERS)(
    'with %s, becomes one closed layer, and its strokes come back',
    async (_, unknowns) => {
      const { host, sides, connector, shown } = drawn(unknowns);
      const before = host.snapshot();
      const strokes = sides.map((side) => curvesOnPage(host, side));
      await run(host, 'snap');
      expect(toasts(host)).toEqual(['1 rectangle, 1 line.']);
      const [box] = shown();
      expect(shown()).toEqual([box, connector]);
      expect(box).toMatchObject({ name: 'Rectangle', strokes: RED, strokeWeight: 4 });
      expect([points(box), isClosed(box)]).toEqual([4, true]);
      for (const [x, y] of curvesOnPage(host, box))
        expect(Math.min(...strokes.flat().map((c) => Math.hypot(c[0] - x, c[1] - y)))).toBeLessThan(15);
      expect(new Set(host.page.selection)).toEqual(new Set([box, connector]));
      host.undo();
      expect(host.snapshot()).toEqual(before);

      host.redo();
      host.select(...shown());
      await run(host, 'restore');
      expect(shown()).toEqual([...sides, connector]);
      expect(new Set(host.page.selection)).toEqual(new Set(shown()));
      sides.forEach((side, i) => expectSameCurves(curvesOnPage(host, side), strokes[i]));
      for (const layer of shown()) expect(layer.getPluginDataKeys()).toEqual([]);
    },
  );

  test('can be snapped again, and a copy of it keeps its strokes', async () => {
    const { host, parent, shown } = drawn();
    await run(host, 'snap');
    const [box] = shown();
    const curves = curvesOnPage(host, box);
    host.select(parent);
    await run(host, 'snap');
    expect(shown()).toHaveLength(2);
    expectSameCurves(curvesOnPage(host, box), curves);

    const copy = box.clone();
    host.select(copy);
    await run(host, 'restore');
    expect(copy.vectorNetwork.vertices.length - copy.vectorNetwork.segments.length).toBe(3);
    expect(shown()).toContain(box);
  });

  test('stays in its layers if they differ in look', async () => {
    const { host, sides, connector, shown } = drawn(undefined, (i) => ({ strokeWeight: 2 + i }));
    await run(host, 'snap');
    expect(shown()).toEqual([...sides, connector]);
    expect(sides.map(points)).toEqual([2, 3, 2]);
  });
});
