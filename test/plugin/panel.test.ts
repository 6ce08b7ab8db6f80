import { describe, expect, test } from 'vitest';
import { segmentCubic } from '../../shared/network/segments.js';
import { DEFAULT_SETTINGS, DEFAULT_SIZE, SMALLEST_SIZE } from '../../shared/protocol/settings.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { Host } from '../host/index.js';
import {
  addStroke,
  BOTH_ANSWERS,
  curvesOnPage,
  expectSameCurves,
  openPanel,
  points,
  RED,
  run,
  simplify,
  toasts,
  wave,
} from './support.js';

/** A fitted layer where the panel draws it. */
function previewed({ transform }, { network }) {
  const onPage = transformNetwork(transform, network);
  return onPage.segments.map((segment) => segmentCubic(onPage, segment));
}

const columnsFor = (panel) =>
  [0.3, 3].map((tolerance) => ({
    label: `At ${tolerance}`,
    figures: ['Points: 5', 'Time: 1 ms'],
    networks: panel.fit(tolerance).map(({ network }) => network),
  }));

const place = (panel) =>
  panel.send({ type: 'place-comparison', layers: panel.fit(), columns: columnsFor(panel) });

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('Apply writes what was previewed, again and again, each as an undo step', async () => {
    const host = new Host({ unknowns });
    const stroke = addStroke(host, { rotation: 100 });
    const original = curvesOnPage(host, stroke);
    const panel = await openPanel(host);
    const previews = [];
    for (const tolerance of [6, 0.5]) {
      const fitted = panel.fit(tolerance);
      previews.push(previewed(panel.layers[0], fitted[0]));
      await panel.apply(fitted);
      expectSameCurves(curvesOnPage(host, stroke), previews.at(-1));
      expect(panel.last('outcome')).toMatchObject({ edit: 'apply', changed: 1, skipped: [] });
      expect(panel.layers[0]).toMatchObject({ hasOriginal: true, currentPoints: points(stroke) });
      expectSameCurves(previewed(panel.layers[0], panel.layers[0]), original);
    }
    host.undo();
    await panel.idle();
    expectSameCurves(curvesOnPage(host, stroke), previews[0]);
    expect(panel.last('selection').restorable).toBe(1);

    await panel.send({ type: 'restore' });
    expectSameCurves(curvesOnPage(host, stroke), original);
    expect(panel.last('selection')).toMatchObject({ restorable: 0, layers: [{ hasOriginal: false }] });
  });

  test('Apply as copy puts a restorable copy just above each layer, which is untouched', async () => {
    const host = new Host({ unknowns });
    const frame = host.add.frame({ x: 40, rotation: -20 });
    const layers = ['A', 'B'].map((name) =>
      addStroke(host, { name, parent: frame, rotation: 45, strokes: RED }),
    );
    await simplify(host, '5');
    host.select(layers[1], layers[0]);
    const before = layers.map((node) => host.snapshot(node));
    const panel = await openPanel(host);
    const fitted = panel.fit();
    const previews = panel.layers.map((layer, i) => [layer.name, previewed(layer, fitted[i])]);

    await panel.apply(fitted, { asCopy: true });
    expect(frame.children.map(({ name }) => name)).toEqual(['A', 'A (simplified)', 'B', 'B (simplified)']);
    expect(layers.map((node) => host.snapshot(node))).toEqual(before);
    for (const [name, curves] of previews) {
      const copy = host.find(`${name} (simplified)`);
      expectSameCurves(curvesOnPage(host, copy), curves);
      expect(copy.strokes).toMatchObject(RED);
    }
    await panel.send({ type: 'restore' });
    expect(host.page.selection.map((node) => [node.name, points(node)]).sort()).toEqual([
      ['A (simplified)', 60],
      ['B (simplified)', 60],
    ]);
  });

  test('Place on canvas lays out the original and each method beside the selection', async () => {
    const host = new Host({ unknowns });
    const artboard = host.add.frame({ width: 600, height: 400 });
    const neighbour = host.add.frame({ x: 700, width: 300, height: 900 });
    const stroke = addStroke(host, { parent: artboard, rotation: -15 });
    await simplify(host, '5');
    const panel = await openPanel(host, 'compare');
    expect(panel.last('start').view).toBe('compare');
    const before = { all: host.snapshot(), stroke: host.snapshot(stroke) };

    await place(panel);
    const sheet = host.find('Batten comparison: Stroke');
    expect(sheet.x).toBeGreaterThan(artboard.width);
    expect(sheet.y).toBeGreaterThan(neighbour.height);
    expect(sheet.children.map((cell) => cell.children.slice(1).map((text) => text.characters))).toEqual([
      ['Original', 'Points: 60'],
      ['At 0.3', 'Points: 5\nTime: 1 ms'],
      ['At 3', 'Points: 5\nTime: 1 ms'],
    ]);
    const networks = [panel.layers[0].network, ...columnsFor(panel).map((column) => column.networks[0])];
    const shifts = sheet.children.map((cell, i) => {
      const [copy, title, figures] = cell.children;
      const expected = previewed(panel.layers[0], { network: networks[i] });
      const actual = curvesOnPage(host, copy);
      const shift = [0, 1].map((axis) => actual[0][axis] - expected[0][axis]);
      expectSameCurves(
        actual,
        expected.map((cubic) => cubic.map((value, j) => value + shift[j % 2])),
      );
      const box = copy.absoluteBoundingBox;
      expect(box.y).toBeGreaterThan(title.absoluteBoundingBox.y + title.height);
      expect(box.y + box.height).toBeLessThan(figures.absoluteBoundingBox.y);
      expect(copy.getPluginDataKeys()).toEqual([]);
      return [shift[0] - cell.x, shift[1]];
    });
    expectSameCurves(shifts, [shifts[0], shifts[0], shifts[0]]);
    expect(host.snapshot(stroke)).toEqual(before.stroke);
    host.undo();
    expect(host.snapshot()).toEqual(before.all);
  });
});

test('a copy stays out of an auto layout’s flow, and out of a boolean operation', async () => {
  const host = new Host();
  const row = host.add.frame({ layoutMode: 'HORIZONTAL' });
  const [first, second] = ['First', 'Second'].map((name) => addStroke(host, { name, parent: row }));
  const operand = addStroke(host, { name: 'Operand' });
  const union = host.add.booleanOperation([operand]);
  host.select(first, operand);
  const place = second.x;
  const panel = await openPanel(host);
  const fitted = panel.fit();
  const preview = previewed(panel.layers[0], fitted[0]);
  await panel.apply(fitted, { asCopy: true });
  expect(second.x).toBe(place);
  expectSameCurves(curvesOnPage(host, host.find('First (simplified)')), preview);
  expect(union.children).toHaveLength(1);
  expect(host.find('Operand (simplified)').parent).toBe(host.page);
});

test('the comparison stands on the drawing’s own backdrop, with labels that show on it', async () => {
  const host = new Host();
  const night = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0.25 } }];
  addStroke(host, { parent: host.add.frame({ fills: night }) });
  await place(await openPanel(host, 'compare'));
  const sheet = host.find('Batten comparison: Stroke');
  expect(sheet.fills).toMatchObject(night);
  expect(sheet.children[0].children[1].fills).toMatchObject([{ color: { r: 1, g: 1, b: 1 } }]);
});

test('Place on canvas labels the comparison in FigJam, whose new text has another font', async () => {
  const host = new Host({ editorType: 'figjam' });
  addStroke(host);
  await place(await openPanel(host, 'compare'));
  expect(host.page.children.map(({ name }) => name)).toEqual(['Stroke', 'Batten comparison: Stroke']);
});

const refusing = (member, skip) => (host) =>
  host.faults.before(
    member,
    () => {
      throw new Error('No');
    },
    { skip },
  );

test.each([
  ['a column is refused', refusing('appendChild', 1)],
  ['a copy is refused', refusing('appendChild', 2)],
  ['a label is refused', refusing('appendChild', 3)],
  ['a write is refused', (host) => host.faults.refuseWrite(undefined, { skip: 1 })],
  ['the font is missing', refusing('loadFontAsync', 0)],
  ['the panel is closed', (host) => host.faults.after('setVectorNetworkAsync', () => host.closePlugin())],
])('no half comparison is left when %s', async (_, inject) => {
  const host = new Host();
  addStroke(host);
  const panel = await openPanel(host, 'compare');
  const before = host.snapshot();
  inject(host);
  await place(panel);
  expect(host.snapshot()).toEqual(before);
});

test('settings and size are kept for the next run', async () => {
  const host = new Host();
  const panel = await openPanel(host);
  expect(panel.last('start')).toEqual({
    type: 'start',
    view: 'simplify',
    settings: DEFAULT_SETTINGS,
  });
  expect(panel.plugin.panel).toMatchObject({ ...DEFAULT_SIZE, themeColors: true });
  const settings = { ...DEFAULT_SETTINGS, tolerance: 2.5, overlays: ['comb'] };
  void panel.send({ type: 'resize', size: { width: 500.4, height: 10 } });
  void panel.send({ type: 'settings', settings });
  void panel.apply();
  await panel.send({ type: 'close' });
  expect(panel.plugin.closed).toBe(true);

  const next = await openPanel(host);
  expect(next.last('start').settings).toEqual(settings);
  expect(next.plugin.panel).toMatchObject({ width: 500, height: SMALLEST_SIZE.height });
});

test('full storage is reported once, and stops nothing', async () => {
  const host = new Host();
  const stroke = addStroke(host);
  host.faults.storageFull();
  const panel = await openPanel(host);
  for (const overlays of [[], ['comb']])
    await panel.send({ type: 'settings', settings: { ...DEFAULT_SETTINGS, overlays } });
  expect(toasts(host)).toEqual(['Figma could not save the settings. They hold until Batten is closed.']);
  await panel.apply();
  expect(points(stroke)).toBeLessThan(10);
});

test('Escape during Apply waits for every layer', async () => {
  const host = new Host();
  const layers = [100, 200, 300].map((y) => addStroke(host, { d: wave(60, y) }));
  host.select(...layers);
  const panel = await openPanel(host);
  void panel.apply();
  await panel.send({ type: 'close' });
  expect(panel.plugin.closed).toBe(true);
  expect(Math.max(...layers.map(points))).toBeLessThan(10);
  await run(host, 'restore');
  expect(layers.map(points)).toEqual([60, 60, 60]);
});

test('the calls to Figma grow in step with the number of layers', async () => {
  const usesFor = async (count) => {
    const host = new Host();
    const frame = host.add.frame();
    for (let i = 0; i < count; i++) host.add.vector({ d: wave(8), parent: frame });
    host.select(frame);
    let uses = 0;
    const recordUse = host.recordUse.bind(host);
    host.recordUse = (member, target) => {
      uses += member === 'children' ? host.doc.layerOf(target).state.children.length : 1;
      recordUse(member, target);
    };
    const panel = await openPanel(host);
    const fitted = panel.fit(30);
    await panel.apply(fitted);
    await panel.apply(fitted, { asCopy: true });
    await panel.send({ type: 'restore' });
    expect(panel.received.filter(({ type }) => type === 'outcome').map(({ changed }) => changed)).toEqual([
      count,
      count,
      count,
    ]);
    return uses;
  };
  expect((await usesFor(60)) / (await usesFor(6))).toBeLessThan(10.5);
});
