// Adjust in Batten: the panel opens where the work on the selection was left.
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../shared/protocol/settings.js';
import { Host } from '../host/index.js';
import {
  addStroke,
  BLUE,
  BOTH_ANSWERS,
  curvesOnPage,
  expectSameCurves,
  nudgePoint,
  openPanel,
  points,
  ring,
  RED,
  run,
  saveSettings,
  simplify,
  toasts,
  wave,
} from './support.js';

const adjust = (host) => openPanel(host, 'open', { relaunch: true });

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('a layer comes back with its own settings and result, whatever was used since', async () => {
    const host = new Host({ unknowns });
    const first = addStroke(host, { rotation: 30 });
    await simplify(host, '4');
    saveSettings(host, { cornerAngle: 20 });
    addStroke(host, { d: wave(60, 300) });
    await simplify(host, '0.5');

    host.select(first);
    const panel = await adjust(host);
    const { view, settings, applied } = panel.last('start');
    expect([view, settings]).toEqual(['simplify', { ...DEFAULT_SETTINGS, tolerance: 4 }]);
    expect(applied[0].maxError).toBeLessThanOrEqual(4);
    const before = curvesOnPage(host, first);
    await panel.apply([{ ...applied[0], network: JSON.parse(applied[0].networkJson) }]);
    expect(panel.last('outcome').changed).toBe(0);
    expectSameCurves(curvesOnPage(host, first), before);
  });

  test('a merge is made again from its sources, where the curve now is and in its style', async () => {
    const host = new Host({ unknowns });
    const sources = [0, 3].map((y) => addStroke(host, { d: wave(60, 100 + y) }));
    host.select(...sources);
    const before = host.snapshot();
    saveSettings(host, { mergeScale: 2 });
    await run(host, 'merge');
    saveSettings(host, {});
    const [first] = host.page.selection;
    Object.assign(first, { name: 'Hill', strokes: BLUE, x: first.x + 500, rotation: 25 });
    const placed = curvesOnPage(host, first);

    const panel = await adjust(host);
    expect(panel.last('start')).toMatchObject({ view: 'merge', settings: { mergeScale: 2 } });
    expect(panel.last('merge-selection').selection).toMatchObject({ isRemerge: true, layerCount: 2 });

    saveSettings(host, { mergeScale: 2 });
    for (let again = 0; again < 2; again++) await run(host, 'merge');
    const [second] = host.page.selection;
    expect(host.page.children).toEqual([...sources, second]);
    expect(second).toMatchObject({ name: 'Hill', strokes: BLUE });
    expectSameCurves(curvesOnPage(host, second), placed);
    await run(host, 'restore');
    expect(host.snapshot()).toEqual(before);
  });
});

test('choices are kept, even on a layer that they leave as it is, and quick commands follow them', async () => {
  const host = new Host();
  const stroke = addStroke(host);
  const choices = { source: 'exact', marks: [{ kind: 'kept', runs: [[0, 58]], share: 0.5 }] };
  const panel = await openPanel(host);
  const [{ id, revision, network }] = panel.layers;
  await panel.apply([{ id, revision, network, choices }]);
  await simplify(host, '5');
  expect(points(stroke)).toBe(60);
  expect((await adjust(host)).layers[0].choices).toEqual(choices);
  await run(host, 'restore');
  expect(stroke.getPluginDataKeys()).toEqual([]);
});

test('a layer that its job left as it was is shown so too', async () => {
  const host = new Host();
  const line = addStroke(host, { d: 'M0 300L90 300' });
  host.select(line, addStroke(host));
  await simplify(host);
  expect((await adjust(host)).last('start').applied).toMatchObject([{ id: line.id, maxError: 0 }, {}]);
});

test('Snap is taken up in a group, and for a stroke that it left free', async () => {
  const host = new Host();
  host.select(host.add.group([addStroke(host)]));
  saveSettings(host, { eagerness: 0.2 });
  await run(host, 'snap');
  expect(toasts(host)[0]).toContain('1 left free');
  saveSettings(host, {});
  expect((await adjust(host)).last('start')).toMatchObject({ view: 'snap', settings: { eagerness: 0.2 } });
});

test('Outline to stroke is taken up from the frame that holds its result', async () => {
  const host = new Host();
  const parent = host.add.frame();
  host.add.vector({
    parent,
    d: `${ring(64, 60)} ${ring(64, 50)}`,
    windingRule: 'EVENODD',
    fills: BLUE,
    strokes: [],
  });
  host.select(parent);
  await run(host, 'centreline');
  host.select(parent);
  const panel = await adjust(host);
  expect(panel.last('start').view).toBe('centreline');
  expect(panel.last('merge-selection').selection).toMatchObject({ isRemerge: true, skipped: [] });
});

test('a centreline is taken up with the choice on poor matches that made it', async () => {
  const host = new Host();
  host.select(host.add.vector({ d: 'M0 0H300V20H0ZM0 50H100V58H0Z', strokes: [], fills: RED }));
  await run(host, 'centreline');
  saveSettings(host, { strokeAll: true });
  expect((await adjust(host)).last('start')).toMatchObject({
    view: 'centreline',
    settings: { strokeAll: false },
  });
});

test.each([
  ['was edited since', (_, stroke) => nudgePoint(stroke)],
  ['lies among new strokes', (host, stroke) => host.select(stroke, addStroke(host), addStroke(host))],
])('a result that %s is not taken up', async (_, change) => {
  const host = new Host();
  const stroke = addStroke(host);
  await simplify(host, '4');
  await change(host, stroke);
  const { settings, applied } = (await adjust(host)).last('start');
  expect([settings, applied]).toEqual([DEFAULT_SETTINGS, undefined]);
});
