import { describe, expect, test } from 'vitest';
import { line } from '../../shared/geometry/cubic.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { simplifyPath } from '../../shared/simplify/simplify.js';
import { Host } from '../host/index.js';
import {
  BLUE,
  BOTH_ANSWERS,
  curvesOnPage,
  distanceBetween,
  expectSameCurves,
  nudgePoint,
  openPanel,
  polyline,
  RED,
  ring,
  run,
  toasts,
  told,
} from './support.js';

const arch = (t) => [100 + 200 * t, 200 - 60 * Math.sin(Math.PI * t)];
const ARCH = Array.from({ length: 50 }, (_, i) => line(...arch(i / 50), ...arch((i + 1) / 50)));

/** Three passes over the arch. */
function addSketch(host, options = {}) {
  const strokes = [-2, 0, 2].map((offset) => {
    const d = polyline(25, (t) => [arch(t)[0], arch(t)[1] + offset * Math.cos(5 * t)]);
    return host.add.vector({ d, strokes: RED, strokeWeight: 3, strokeCap: 'SQUARE', ...options });
  });
  host.select(...strokes);
  return strokes;
}

const CURVE = [[100, 200, 150, 120, 250, 120, 300, 200]];

/** Merges through the panel's messages, with a curve that stands for the preview. */
async function mergeInPanel(host, prepare = () => {}, rest = {}) {
  const panel = await openPanel(host);
  await panel.send({ type: 'view', view: 'merge' });
  const { revision } = panel.last('merge-selection').selection;
  await prepare(panel);
  const network = networkFromChains([{ segments: CURVE, closed: false }]);
  await panel.send({ type: 'apply-merge', revision, network, ...rest });
  return panel;
}

const visible = (nodes) => nodes.map((node) => node.visible);

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('the curve takes its sources’ place and style, and restore brings them back', async () => {
    const host = new Host({ unknowns });
    const frame = host.add.frame({ x: 30, y: -70, rotation: 40 });
    const sources = addSketch(host, { parent: frame, opacity: 0.5 });
    const cover = host.add.rectangle({ parent: frame });
    const before = host.snapshot();

    const panel = await mergeInPanel(host);
    const [curve] = host.page.selection;
    expect(frame.children).toEqual([...sources, curve, cover]);
    expectSameCurves(curvesOnPage(host, curve), CURVE);
    expect(curve).toMatchObject({
      strokes: RED,
      strokeWeight: 3,
      strokeCap: 'SQUARE',
      opacity: 0.5,
      visible: true,
    });
    expect(curve.getRelaunchData()).toEqual({ open: '', restore: '' });
    expect(visible(sources)).toEqual([false, false, false]);
    expect(panel.last('merge-selection').restorable).toBe(1);
    expect(toasts(host)).toEqual(['Merged 3 layers into 1 curve, 2 points.']);

    host.undo();
    expect(host.snapshot()).toEqual(before);
    host.redo();
    host.select(curve);
    await run(host, 'restore', { relaunch: true });
    expect(host.snapshot()).toEqual(before);
  });

  test.each([
    ['the write is refused', (host) => host.faults.refuseWrite()],
    ['the panel is closed', (host) => host.faults.after('setVectorNetworkAsync', () => host.closePlugin())],
    ['a source has no room', (host, sources) => host.faults.pluginDataFull(sources[2])],
  ])('nothing changes when %s', async (_, inject) => {
    const host = new Host({ unknowns });
    const sources = addSketch(host);
    const before = host.snapshot();
    await mergeInPanel(host, () => inject(host, sources));
    expect(host.snapshot()).toEqual(before);
  });
});

describe('the quick command', () => {
  const merge = async (host) => expect((await run(host, 'merge')).closed).toBe(true);

  test('merges overdrawn strokes', async () => {
    const host = new Host();
    addSketch(host);
    await merge(host);
    expect(toasts(host)).toEqual([expect.stringMatching(/^Merged 3 layers into 1 curve, \d points\.$/)]);
    expect(distanceBetween(curvesOnPage(host, host.page.selection[0]), ARCH)).toBeLessThan(3);
  });

  test('joins dots with a line of their colour and size', async () => {
    const host = new Host();
    const dots = Array.from({ length: 60 }, (_, i) => {
      const [x, y] = arch(i / 59);
      return host.add.ellipse({ x: x - 2, y: y - 2 + Math.sin(i * i), width: 4, height: 4, fills: BLUE });
    });
    host.select(host.add.group(dots));
    await merge(host);
    const [curve] = host.page.selection;
    expect(curve).toMatchObject({ strokes: BLUE, strokeWeight: 4, strokeCap: 'ROUND', fills: [] });
    expect(distanceBetween(curvesOnPage(host, curve), ARCH)).toBeLessThan(4);
  });

  test('turns a filled outline into a stroke of matching weight', async () => {
    const host = new Host();
    const d = `${ring(64, 60)} ${ring(64, 50)}`;
    host.select(host.add.vector({ d, windingRule: 'EVENODD', fills: BLUE, strokes: [] }));
    await merge(host);
    const [curve] = host.page.selection;
    expect(curve).toMatchObject({ strokes: BLUE, fills: [] });
    expect(Math.abs(curve.strokeWeight - 10)).toBeLessThan(1.5);
    expect(Math.abs(curve.width - 110)).toBeLessThan(3);
  });

  test('changes nothing in a frame of mixed content, and opens the preview', async () => {
    const host = new Host();
    const parent = host.add.frame();
    addSketch(host, { parent });
    host.add.rectangle({ parent });
    host.select(parent);
    const before = host.snapshot();
    const panel = await openPanel(host, 'merge');
    expect(host.snapshot()).toEqual(before);
    expect(toasts(host)).toEqual([expect.stringContaining('several kinds')]);
    expect(panel.last('merge-selection').selection.layerCount).toBe(3);
  });

  test('says so when there is no curve to find, and changes nothing', async () => {
    const host = new Host();
    host.select(host.add.vector({ d: 'M5 5L5 5' }));
    const before = host.snapshot();
    expect((await run(host, 'merge')).closed).toBe(true);
    expect(toasts(host).join()).toMatch(/too few|no curve|no line/i);
    expect(host.snapshot()).toEqual(before);
  });
});

describe.each(BOTH_ANSWERS)('a centreline, with %s,', (_, unknowns) => {
  const disc = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`;
  /** A flat-ended bracket 8 px wide, and a block that is no stroke. */
  const BRACKET = 'M0 0H200V120H192V8H0Z';
  const BLOCK = 'M40 50h60v60h-60Z';

  async function centreline(d, options = {}) {
    const host = new Host({ unknowns });
    const frame = host.add.frame({ x: 10, y: 20 });
    const shape = host.add.vector({
      d: simplifyPath(d, { tolerance: 0.01 }).d,
      fills: BLUE,
      strokes: [],
      parent: frame,
      ...options,
    });
    host.select(shape);
    const before = host.snapshot();
    await run(host, 'centreline');
    return { host, frame, shape, before };
  }

  test('has the shape’s cap and join, keeps its solid part filled, and is restored from either layer', async () => {
    const { host, frame, shape, before } = await centreline(BRACKET + BLOCK);
    const [, solids, curve] = frame.children;
    expect(host.page.selection.map(({ id }) => id).sort()).toEqual([curve.id, solids.id].sort());
    expect(shape.visible).toBe(false);
    expect(curve).toMatchObject({
      strokes: BLUE,
      fills: [],
      strokeWeight: 8,
      strokeCap: 'NONE',
      strokeJoin: 'MITER',
    });
    expect(solids).toMatchObject({ name: 'Solid parts', fills: BLUE, strokes: [] });
    expect(solids.vectorNetwork.regions).toHaveLength(1);
    [solids.x, solids.y, solids.width, solids.height].forEach((value, i) =>
      expect(value).toBeCloseTo([40, 50, 60, 60][i], 0),
    );
    expect(toasts(host)).toEqual(['Turned 1 layer into 1 curve, 3 points. 1 solid part stays filled.']);

    for (const selection of [[curve], [solids], [curve, solids]]) {
      host.select(...selection);
      await run(host, 'restore');
      expect(toasts(host).at(-1)).toBe('Brought back 1 hidden layer.');
      expect(host.snapshot()).toEqual(before);
      host.undo();
    }

    await nudgePoint(solids);
    host.select(curve);
    await run(host, 'restore');
    expect([shape.visible, curve.removed, solids.removed]).toEqual([true, false, false]);
  });

  test('keeps a dot as a dot', async () => {
    const { host } = await centreline(`M0 0H100a5 5 0 0 1 0 10H0a5 5 0 0 1 0 -10Z${disc(50, 40, 5)}`);
    expect(toasts(host)).toEqual(['Turned 1 layer into 1 curve and 1 dot, 4 points.']);
    expect(host.page.selection).toMatchObject([{ strokeCap: 'ROUND', strokeWeight: 10 }]);
  });

  test('says what it leaves out', async () => {
    const { host } = await centreline(BRACKET, { strokes: RED });
    expect(await told(host)).toContain('The stroke around the shape is left out.');
  });

  test('that matches poorly is not written, and is shown in the panel', async () => {
    const { host, before } = await centreline('M0 0L300 -12V16L0 4Z');
    expect(host.snapshot()).toEqual(before);
    expect(toasts(host)).toEqual([expect.stringContaining('match the shape poorly')]);
    await host.run.send({ type: 'ready' });
    expect(host.run.panel.visible).toBe(true);
    expect(host.run.messages).toContainEqual(expect.objectContaining({ type: 'start', view: 'centreline' }));
  });

  if (unknowns.copiesPluginData === false) return;
  test('in a duplicated frame is restored with that frame’s solid parts', async () => {
    const { host, frame, shape } = await centreline(BRACKET + BLOCK);
    const twin = host.duplicate(frame);
    host.select(twin.children[2]);
    await run(host, 'restore');
    expect(visible(twin.children)).toEqual([true]);
    expect([frame.children.length, shape.visible]).toEqual([3, false]);
  });
});

test('strokes come with their weights, and the toast says when they lose their own', async () => {
  const host = new Host();
  addSketch(host)[0].strokeWeight = 5;
  const panel = await mergeInPanel(host);
  expect(panel.received.find(({ selection }) => selection).selection.input.weights).toEqual([5, 3, 3]);
  expect(toasts(host).join()).toContain('All take the colour and weight of the largest layer.');
});

test('the panel can choose another source, and is told who cannot serve it', async () => {
  const host = new Host();
  const letter = host.add.text({
    name: 'Letter',
    outline: 'M0 0L8 0L8 90L0 90Z',
    x: 20,
    width: 8,
    height: 90,
    fills: BLUE,
  });
  host.select(...addSketch(host), letter);
  const panel = await openPanel(host);
  await panel.send({ type: 'view', view: 'merge' });
  expect(panel.last('merge-selection').selection).toMatchObject({
    suggested: 'strokes',
    available: ['strokes'],
    layerCount: 3,
    skipped: [{ name: 'Letter', reason: 'is text' }],
  });
  await panel.send({ type: 'view', view: 'centreline' });
  const { input, skipped } = panel.last('merge-selection').selection;
  expect(input.shapes[0].loops[0].segments[0]).toEqual(line(20, 0, 28, 0));
  expect(skipped.map(({ reason }) => reason)).toEqual(Array(3).fill('has no filled area'));
});

test.each([
  ['moved', (node) => (node.x += 9)],
  ['edited', (node) => nudgePoint(node)],
  ['deleted', (node) => node.remove()],
])('a merge is refused once a source was %s', async (_, change) => {
  for (const reported of [true, false]) {
    const host = new Host();
    const sources = addSketch(host);
    let theirs;
    await mergeInPanel(host, async (panel) => {
      await change(sources[1]);
      theirs = host.snapshot();
      if (reported) await panel.idle();
    });
    expect(toasts(host)).toEqual(['The layers changed meanwhile, so nothing was merged. Try again.']);
    expect(host.snapshot()).toEqual(theirs);
  }
});

describe('restoring a merge', () => {
  async function merged() {
    const host = new Host();
    const frame = host.add.frame();
    const sources = addSketch(host, { parent: frame });
    await mergeInPanel(host);
    return { host, frame, sources, curve: host.page.selection[0] };
  }

  test.each([
    ['it was edited', ({ curve }) => nudgePoint(curve)],
    ['a source was deleted', ({ sources }) => sources.pop().remove()],
  ])('keeps the curve if %s', async (_, change) => {
    const scene = await merged();
    await change(scene);
    await run(scene.host, 'restore');
    expect(visible(scene.sources)).not.toContain(false);
    expect(scene.curve.removed).toBe(false);
    expect(scene.curve.getPluginDataKeys()).toEqual([]);
  });

  test('in a duplicated frame brings back that frame’s sources', async () => {
    const { host, frame, sources } = await merged();
    const twin = host.duplicate(frame);
    host.select(twin);
    await run(host, 'restore');
    expect(toasts(host).slice(1)).toEqual(['Brought back 3 hidden layers.']);
    expect(visible(twin.children)).toEqual([true, true, true]);
    expect(visible(sources)).toEqual([false, false, false]);
  });

  test('from a lone copy works only once the first curve is gone', async () => {
    const { host, sources, curve } = await merged();
    host.select(host.duplicate(curve));
    await run(host, 'restore');
    expect(toasts(host).at(-1)).toContain('has no hidden sources of its own');
    curve.remove();
    await run(host, 'restore');
    expect(visible(sources)).toEqual([true, true, true]);
  });

  test.each([
    ['{"version":1,"sources":7}', 'has a damaged merge record'],
    ['{"version":4}', 'was changed by a newer Batten'],
  ])('with the record %s alters nothing', async (record, message) => {
    const { host, curve } = await merged();
    curve.setPluginData('merge', record);
    const before = host.snapshot();
    await run(host, 'restore');
    expect(toasts(host).at(-1)).toContain(message);
    expect(host.snapshot()).toEqual(before);
  });
});
