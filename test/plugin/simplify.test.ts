import { describe, expect, test } from 'vitest';
import { everyUnknown, Host } from '../host/index.js';
import {
  addStroke,
  BLUE,
  BOTH_ANSWERS,
  curvesOnPage,
  distanceBetween,
  expectSameCurves,
  nudgePoint,
  points,
  polyline,
  RED,
  ring,
  run,
  saveSettings,
  segmentsOf,
  simplify,
  toasts,
  told,
  wave,
} from './support.js';

const PLACEMENTS = {
  plain: {},
  rotated: { rotation: 130 },
  flipped: {
    relativeTransform: [
      [-1, 0, 400],
      [0, 1, 30],
    ],
  },
  skewed: {
    relativeTransform: [
      [1, 0.8, 10],
      [0, 0.6, 20],
    ],
  },
};

describe.each(everyUnknown())('with %s', (_, unknowns) => {
  test('simplifies in place without moving the drawing, and restores exactly', async () => {
    const host = new Host({ unknowns });
    const frame = host.add.frame({ x: 300, y: -200, rotation: 25 });
    const strokes = Object.entries(PLACEMENTS).map(([name, placement]) =>
      addStroke(host, { name, parent: frame, ...placement }),
    );
    host.add.group(strokes.slice(1, 3));
    host.select(frame);
    const before = strokes.map((node) => ({ curves: curvesOnPage(host, node), network: node.vectorNetwork }));

    await simplify(host);
    expect(toasts(host)).toEqual([
      expect.stringMatching(/^240 → \d+ points in 4 layers, within [\d.]+ px\. Treated as hand-drawn\.$/),
    ]);
    strokes.forEach((node, i) => {
      const curves = curvesOnPage(host, node);
      expect(points(node)).toBeLessThan(10);
      expect(distanceBetween(before[i].curves, curves)).toBeLessThan(1.02);
      expectSameCurves([curves[0].slice(0, 2)], [before[i].curves[0].slice(0, 2)]);
    });

    await simplify(host, '4');
    await run(host, 'restore', { relaunch: true });
    expect(toasts(host).at(-1)).toBe('Restored 240 points in 4 layers.');
    strokes.forEach((node, i) => {
      expect(segmentsOf(node.vectorNetwork)).toEqual(segmentsOf(before[i].network));
      expectSameCurves(curvesOnPage(host, node), before[i].curves);
      expect(node.getPluginDataKeys()).toEqual([]);
      expect(node.getRelaunchData()).toEqual({});
    });
  });
});

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('restores a layer that was moved, rotated or duplicated, where it now is', async () => {
    const host = new Host({ unknowns });
    const untouched = addStroke(host);
    const stroke = addStroke(host);
    await simplify(host, '3');
    const twin = host.duplicate(stroke);
    const frame = host.add.frame();
    for (const node of [untouched, stroke, twin]) frame.appendChild(node);
    const pivot = { x: 70, y: 500, rotation: 77 };
    Object.assign(host.add.group([untouched, stroke, twin]), pivot);
    host.select(stroke, twin);

    await run(host, 'restore');
    expectSameCurves(curvesOnPage(host, stroke), curvesOnPage(host, untouched));
    if (host.doc.unknowns.copiesPluginData)
      expectSameCurves(curvesOnPage(host, twin), curvesOnPage(host, untouched));
    else expect(points(twin)).toBeLessThan(10);
  });

  test('keeps paints, effects, caps and the width profile', async () => {
    const host = new Host({ unknowns });
    const style = {
      strokes: RED,
      strokeWeight: 6,
      strokeCap: 'ROUND',
      strokeJoin: 'BEVEL',
      opacity: 0.5,
      effects: [{ type: 'LAYER_BLUR', blurType: 'NORMAL', radius: 2, visible: true }],
      variableWidthStrokeProperties: { widthProfile: 'TAPER' },
    };
    const stroke = addStroke(host, style);
    const styleNow = () => Object.keys(style).map((key) => stroke[key]);
    const before = styleNow();
    await simplify(host);
    expect(points(stroke)).toBeLessThan(10);
    expect(styleNow()).toEqual(before);
    await run(host, 'restore');
    expect(styleNow()).toEqual(before);
  });

  test('a loop that does not close is simplified, or left as it was if Figma refuses it', async () => {
    const host = new Host({ unknowns });
    const open = addStroke(host).vectorNetwork;
    const regions = [{ windingRule: 'NONZERO', loops: [open.segments.map((_, i) => i)] }];
    const stroke = addStroke(host, { network: { ...open, regions } });
    const before = host.snapshot(stroke);
    await simplify(host);
    if (host.doc.unknowns.acceptsUnclosedLoops) return expect(points(stroke)).toBeLessThan(10);
    expect(host.snapshot(stroke)).toEqual(before);
    expect(toasts(host)[0]).toMatch(/^“Stroke” .*Close/);
  });
});

test.each(['figma', 'figjam'])('runs in %s with no panel, as one undo step', async (editorType) => {
  const host = new Host({ editorType });
  const layers = [addStroke(host), host.add.highlight({ d: wave(40, 300) })];
  host.select(...layers);
  const before = host.snapshot();
  const plugin = await run(host, 'simplify');
  expect(plugin.closed).toBe(true);
  expect(host.count('showUI')).toBe(0);
  for (const node of layers) {
    expect(points(node)).toBeLessThan(15);
    expect(node.getRelaunchData()).toEqual({ open: '', restore: '' });
    // Once to fit it, and once to see where Figma put the result.
    expect(host.count('vectorNetwork', node)).toBe(2);
  }
  host.undo();
  expect(host.snapshot()).toEqual(before);
});

describe('the tolerance', () => {
  const pointsAfter = async (prepare, parameters?) => {
    const host = new Host();
    const stroke = addStroke(host);
    prepare(host);
    await run(host, 'simplify', { parameters });
    return points(stroke);
  };

  test('is the last one used, unless one is typed', async () => {
    const fine = (host) => saveSettings(host, { tolerance: 0.05 });
    expect(await pointsAfter(fine)).toBeGreaterThan(20);
    expect(await pointsAfter(fine, { tolerance: '1,5px' })).toBeLessThan(8);
    expect(await pointsAfter(fine, { tolerance: 'auto' })).toBe(await pointsAfter(() => {}));
  });

  test.each([
    ['-1', /^"-1" is not a distance/],
    ['0.000000001', /“Stroke” could not be simplified\. .*tolerance/],
  ])('%s is refused', async (typed, message) => {
    const host = new Host();
    addStroke(host);
    const before = host.snapshot();
    await simplify(host, typed);
    expect(await told(host)).toMatch(message);
    expect(host.snapshot()).toEqual(before);
  });

  test('is suggested while it is typed', async () => {
    const plugin = await run(new Host(), 'simplify', { parameters: 'ask' });
    expect((await plugin.suggest('tolerance', '')).suggestions).toContain('auto');
    expect(await plugin.suggest('tolerance', 'a')).toEqual({ suggestions: ['auto'] });
    expect(await plugin.suggest('tolerance', '0,')).toEqual({ suggestions: ['0.25', '0.5'] });
    expect(await plugin.suggest('tolerance', '0,5')).toEqual({ suggestions: ['0,5'] });
    expect(await plugin.suggest('tolerance', '.')).toEqual({ suggestions: ['0.25', '0.5'] });
    expect(await plugin.suggest('tolerance', '2 p')).toEqual({ suggestions: ['2 px'] });
    expect(await plugin.suggest('tolerance', 'wide')).toEqual({ suggestions: [] });
    plugin.close();
  });
});

describe('simplifying again', () => {
  test('starts from the original', async () => {
    const host = new Host();
    const direct = addStroke(host);
    await simplify(host, '0.5');
    const again = addStroke(host);
    for (const tolerance of ['8', '2', '0.5']) await simplify(host, tolerance);
    expectSameCurves(curvesOnPage(host, again), curvesOnPage(host, direct));
    expect(again.getPluginDataKeys().sort()).toEqual(direct.getPluginDataKeys().sort());
  });

  test.each([
    ['edited', (node) => nudgePoint(node, 0.01)],
    ['resized', (node) => node.resize(node.width + 1, node.height)],
  ])('starts from the user’s version once it was %s', async (_, change) => {
    const host = new Host();
    const stroke = addStroke(host);
    await simplify(host, '0.3');
    await change(stroke);
    const theirs = host.snapshot(stroke);
    const network = stroke.vectorNetwork;
    const curves = curvesOnPage(host, stroke);

    await run(host, 'restore');
    expect(toasts(host).at(-1)).toBe('“Stroke” was edited after Batten changed it. Undo the edit first.');
    expect(host.snapshot(stroke)).toEqual(theirs);

    await simplify(host, '5');
    expect(points(stroke)).toBeLessThan(network.vertices.length);
    await run(host, 'restore');
    // Each write moves the layer's origin to its new box, which rounds the places in float32 again.
    expectSameCurves(curvesOnPage(host, stroke), curves);
    expect(stroke.vectorNetwork.segments).toEqual(network.segments);
  });

  test('keeps the original through a new arrowhead, join or region colour, and keeps those too', async () => {
    const host = new Host();
    const stroke = addStroke(host);
    const disc = addStroke(host, { d: ring(), fills: RED });
    host.select(stroke, disc);
    await simplify(host);
    stroke.strokeJoin = 'BEVEL';
    const { vertices, segments } = stroke.vectorNetwork;
    const tip = segments.at(-1).end;
    await stroke.setVectorNetworkAsync({
      segments,
      vertices: vertices.map((vertex, i) => (i === tip ? { ...vertex, strokeCap: 'ARROW_LINES' } : vertex)),
    });
    const regions = disc.vectorNetwork.regions.map((region) => ({ ...region, fills: BLUE }));
    await disc.setVectorNetworkAsync({ ...disc.vectorNetwork, regions });

    await simplify(host, '2');
    await run(host, 'restore');
    expect(stroke.vectorNetwork.vertices.map(({ strokeCap }) => strokeCap)).toEqual([
      ...Array(59).fill('NONE'),
      'ARROW_LINES',
    ]);
    expect(stroke.strokeJoin).toBe('BEVEL');
    expect(points(disc)).toBe(48);
    expect(disc.vectorNetwork.regions[0].fills).toMatchObject(BLUE);
  });
});

test('a path that cannot be improved is not touched', async () => {
  const host = new Host();
  addStroke(host, { d: 'M0 0L100 0L100 100' });
  const before = host.snapshot();
  await simplify(host);
  expect(toasts(host)).toEqual(['Already simple: 3 points. Treated as clean artwork.']);
  expect(host.snapshot()).toEqual(before);
});

test('a dashed ring keeps its start', async () => {
  const host = new Host();
  const d = `${polyline(60, (_, i) => [90 * Math.cos(0.4 + i / 9.55), 50 * Math.sin(0.4 + i / 9.55)])}Z`;
  const dashed = addStroke(host, { d, dashPattern: [4, 4] });
  const start = () => [curvesOnPage(host, dashed)[0].slice(0, 2)];
  const before = start();
  await simplify(host);
  expect(points(dashed)).toBeLessThan(8);
  expectSameCurves(start(), before);
});
