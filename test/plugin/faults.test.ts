// Whatever goes wrong, each layer ends wholly old or wholly new, and restorable.
import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import {
  addStroke,
  BOTH_ANSWERS,
  curvesOnPage,
  expectSameCurves,
  nudgePoint,
  openPanel,
  points,
  run,
  simplify,
  told,
  wave,
} from './support.js';

const refuse = () => {
  throw new Error('No');
};

/** Three turned strokes in an open panel. The second was simplified before. */
async function scene(unknowns = {}) {
  const host = new Host({ unknowns });
  const layers = ['A', 'B', 'C'].map((name, i) =>
    addStroke(host, { name, d: wave(30, 90 * i), rotation: 150 }),
  );
  const originals = layers.map((node) => curvesOnPage(host, node));
  host.select(layers[1]);
  const panel = await openPanel(host);
  await panel.apply(panel.fit(8));
  host.select(...layers);
  await panel.idle();
  const curves = () => layers.map((node) => curvesOnPage(host, node));
  const old = curves();
  const fitted = panel.fit();
  await panel.apply(fitted);
  const applied = curves();
  host.undo();
  await panel.idle();

  /** Gives 'old' or 'new' for each layer, having checked that it is wholly so and can be restored. */
  const verdicts = async () => {
    const states = curves().map((now, i) => {
      const isOld = now.length === old[i].length;
      expectSameCurves(now, isOld ? old[i] : applied[i]);
      return isOld ? 'old' : 'new';
    });
    host.select(...layers);
    await run(host, 'restore');
    curves().forEach((now, i) => expectSameCurves(now, originals[i]));
    return states;
  };
  return { host, layers, panel, fitted, verdicts };
}

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('a refused write leaves that layer as it was, and the others go on', async () => {
    const { host, layers, panel, fitted, verdicts } = await scene(unknowns);
    const before = host.snapshot(layers[1]);
    const lift = host.faults.refuseWrite(layers[1]);
    await panel.apply(fitted);
    lift();
    expect(host.snapshot(layers[1])).toEqual(before);
    expect(panel.last('outcome')).toMatchObject({ changed: 2, skipped: [{ name: 'B' }] });
    expect(await verdicts()).toEqual(['new', 'old', 'new']);
  });
});

// The first two cannot be flipped together here: a write that Figma misplaces after the plugin has gone stays so.
test.each([{ writeLandsAtOnce: false }, { refitKeepsTurnedInPlace: false }, { keepsVertexOrder: false }, {}])(
  'the panel is closed during Apply, with %o',
  async (unknowns) => {
    const { host, panel, fitted, verdicts } = await scene(unknowns);
    host.faults.after('setVectorNetworkAsync', () => host.closePlugin(), { skip: 1 });
    await panel.apply(fitted);
    expect(await verdicts()).toEqual(['new', 'new', 'old']);
  },
);

test('storage fills up before, amid and after the records of a layer', async () => {
  const seen = new Set();
  for (const skip of [0, 2, 3, 5, 6, 8]) {
    const { host, panel, fitted, verdicts } = await scene();
    const lift = host.faults.pluginDataFull(undefined, { skip });
    await panel.apply(fitted);
    lift();
    const states = await verdicts();
    const reasons = panel.last('outcome').skipped.map(({ reason }) => reason);
    expect(reasons).toEqual(
      states.filter((state) => state === 'old').map(() => 'has no room for its original'),
    );
    seen.add(states.join());
  }
  expect([...seen]).toEqual(['old,old,old', 'new,old,old', 'new,new,old']);
});

test('a layer with no room for its original is left with no trace', async () => {
  const host = new Host();
  addStroke(host);
  const before = host.snapshot();
  host.faults.pluginDataFull(undefined, { skip: 1 });
  await simplify(host);
  expect(host.snapshot()).toEqual(before);
});

test('the page is switched during Apply', async () => {
  const { host, panel, fitted, verdicts } = await scene();
  const home = host.page;
  host.faults.after('setVectorNetworkAsync', () => host.showPage(host.add.page()));
  await panel.apply(fitted);
  expect(panel.layers).toEqual([]);
  host.showPage(home);
  expect(await verdicts()).toEqual(['new', 'new', 'new']);
});

test.each([
  ['edited', (node) => void nudgePoint(node), 'was edited meanwhile'],
  ['resized', (node) => node.resize(50, 50), 'was edited meanwhile'],
  ['locked', (node) => (node.locked = true), 'is locked'],
  ['deleted', (node) => node.remove(), 'was deleted meanwhile'],
])('a layer that is %s during the fit is not overwritten', async (_, change, reason) => {
  for (const quick of [true, false]) {
    const host = new Host();
    const [first, second] = ['First', 'Second'].map((name, i) => addStroke(host, { name, y: 200 * i }));
    host.select(first, second);
    const panel = quick ? undefined : await openPanel(host);
    let theirs;
    host.faults.after('setVectorNetworkAsync', () => {
      change(second);
      theirs = host.snapshot();
    });
    await (panel ? panel.apply() : simplify(host));
    expect(host.snapshot().children[0].children[1]).toEqual(theirs.children[0].children[1]);
    expect(points(first)).toBeLessThan(10);
    expect(await told(host)).toContain(`“Second” ${reason}.`);
  }
});

test('an edit is noticed even before Figma reports it', async () => {
  const host = new Host();
  const stroke = addStroke(host);
  const panel = await openPanel(host);
  const applying = panel.apply();
  await nudgePoint(stroke);
  await applying;
  expect(points(stroke)).toBe(60);
  expect(panel.last('outcome').skipped).toMatchObject([{ reason: 'was edited meanwhile' }]);
});

test('a layer that is deleted while it is written does not stop the others', async () => {
  const { host, layers, panel, fitted } = await scene({ writeLandsAtOnce: false });
  host.faults.after('setVectorNetworkAsync', () => layers[0].remove());
  await panel.apply(fitted);
  expect(panel.last('outcome')).toMatchObject({ changed: 2, skipped: [{ reason: 'was deleted meanwhile' }] });
});

test.each([
  ['refused', (host) => host.faults.refuseWrite()],
  ['cut short', (host) => host.faults.after('setVectorNetworkAsync', () => host.closePlugin())],
  ['not placed', (host) => host.faults.before('insertChild', refuse, { times: Infinity })],
])('a copy that is %s leaves nothing behind', async (_, inject) => {
  const { host, panel, fitted } = await scene();
  const before = host.snapshot();
  inject(host);
  await panel.apply(fitted, { asCopy: true });
  expect(host.snapshot()).toEqual(before);
});

test('a refused restore keeps the original for the next try', async () => {
  const { host, layers, verdicts } = await scene();
  const before = host.snapshot(layers[1]);
  const lift = host.faults.refuseWrite();
  await run(host, 'restore');
  lift();
  expect(host.snapshot(layers[1])).toEqual(before);
  expect(await verdicts()).toEqual(['old', 'old', 'old']);
});
