// What the quick commands take from the saved settings, what they say, and the buttons that they leave.
import { describe, expect, test } from 'vitest';
import { methodTable } from '../../shared/methods/index.js';
import { decodePreferences, DEFAULT_SETTINGS } from '../../shared/protocol/settings.js';
import { Host } from '../host/index.js';
import { addStroke, openPanel, points, run, saveSettings, simplify, toasts, told, wave } from './support.js';

const saved = (host) => decodePreferences(host.storage.get('preferences')).settings;

test('a setting that shapes the result is saved only by the edit that uses it', async () => {
  const host = new Host();
  addStroke(host);
  const panel = await openPanel(host);
  const view = { overlays: ['comb'], ownStyle: false, optionsOpen: true };
  const settings = { ...DEFAULT_SETTINGS, ...view, tolerance: 15, cornerAngle: 20, mergeDistance: 9 };
  await panel.send({ type: 'settings', settings });
  expect(saved(host)).toEqual({ ...DEFAULT_SETTINGS, ...view });

  await panel.send({ type: 'settings', settings: { ...settings, goal: 'points' } });
  await panel.apply();
  expect(saved(host)).toEqual({ ...DEFAULT_SETTINGS, ...view, goal: 'points', cornerAngle: 20 });

  await panel.send({ type: 'settings', settings });
  await panel.apply();
  expect(saved(host)).toEqual({ ...settings, mergeDistance: 'auto' });

  await panel.send({ type: 'view', view: 'merge' });
  await panel.send({ type: 'settings', settings: { ...settings, tolerance: 99 } });
  const { revision } = panel.last('merge-selection').selection;
  await panel.send({ type: 'apply-merge', revision, network: panel.fit()[0].network });
  expect(saved(host)).toEqual(settings);

  await panel.send({ type: 'settings', settings: { ...settings, eagerness: 0.2, mergeScale: 2 } });
  await panel.send({ type: 'apply-snap', layers: [] });
  expect(saved(host)).toEqual({ ...settings, eagerness: 0.2 });
});

describe('a quick command names the saved settings that are not the default', () => {
  test('beside its counts, leaving out what it did not use', async () => {
    const host = new Host();
    addStroke(host);
    saveSettings(host, { tolerance: 15, goal: 'points', pointBudget: 3, mergeDistance: 9, overlays: [] });
    await run(host, 'simplify');
    await simplify(host, '1');
    await run(host, 'merge');
    expect(toasts(host)).toEqual([
      expect.stringMatching(
        /^60 → \d points, within [\d.]+ px\. Treated as hand-drawn\. Saved setting: tolerance 15 px\.$/,
      ),
      expect.stringMatching(/^60 → \d points, within [\d.]+ px\. Treated as hand-drawn\.$/),
      expect.stringMatching(/^Merged .*\. Saved setting: merge distance 9 px\.$/),
    ]);
  });

  test('with none cut off when there are many', async () => {
    const host = new Host();
    addStroke(host, { d: wave(12) });
    const method = methodTable.find(({ id }) => id === 'mdl');
    const options = method.options.map(({ id, default: usual, choices }) => [
      id,
      choices?.find(({ value }) => value !== usual).value ?? !usual,
    ]);
    const methodOptions = { mdl: Object.fromEntries(options) };
    saveSettings(host, { method: 'mdl', methodOptions, tolerance: 2, cornerAngle: 20, keepStraight: false });
    await run(host, 'simplify');
    const said = (await told(host)).toLowerCase();
    const labels = [method, ...method.options].map(({ label }) => label.toLowerCase());
    for (const part of ['tolerance 2 px', '20°', 'straight', ...labels]) expect(said).toContain(part);
  });

  test('when the panel carries it out, which saves no typed tolerance', async () => {
    const host = new Host();
    addStroke(host, { d: wave(600) });
    saveSettings(host, { method: 'mdl' });
    await simplify(host, '4');
    expect(host.count('showUI')).toBe(1);
    expect(toasts(host)).toEqual([expect.stringMatching(/Saved setting: method “.+”\.$/)]);
    expect(saved(host).tolerance).toBe('auto');
  });
});

describe('the relaunch button', () => {
  test('opens the panel on the layer’s original', async () => {
    const host = new Host();
    const stroke = addStroke(host);
    await simplify(host);
    const [command] = Object.keys(stroke.getRelaunchData());
    const panel = await openPanel(host, command, { relaunch: true });
    expect(panel.layers).toMatchObject([{ hasOriginal: true, currentPoints: points(stroke) }]);
    expect(panel.layers[0].network.vertices).toHaveLength(60);
  });

  test('of version 0.1 simplifies again, or opens the panel if that would change nothing', async () => {
    const host = new Host();
    const stroke = addStroke(host);
    await simplify(host, '20');
    const coarse = points(stroke);
    const press = () => {
      stroke.setRelaunchData({ simplify: '', restore: '' });
      return run(host, 'simplify', { relaunch: true });
    };
    expect((await press()).closed).toBe(true);
    expect(points(stroke)).toBeGreaterThan(coarse);
    expect(stroke.getRelaunchData()).toEqual({ open: '', restore: '' });
    expect((await press()).panel).toBeDefined();
  });
});

describe('Merge is pointed to', () => {
  const hintFor = async (host, panel, nodes) => {
    host.select(...nodes);
    await panel.idle();
    return panel.last('selection').mergeHint;
  };
  const row = (add, size) => Array.from({ length: 12 }, (_, i) => add({ x: 20 * i, y: i * i, ...size }));

  test('for dots, in place of the advice to flatten each', async () => {
    const host = new Host();
    const panel = await openPanel(host);
    expect(await hintFor(host, panel, row(host.add.rectangle, { width: 4, height: 16 }))).toBeUndefined();
    expect(await hintFor(host, panel, row(host.add.ellipse, { width: 4, height: 4 }))).toBe('dots');
    await run(host, 'simplify');
    expect(toasts(host)).toEqual(['These look like dots. Merge into curves draws a line through them.']);
  });

  test('for strokes drawn over one another, and not for those that cross or meet', async () => {
    const host = new Host();
    const panel = await openPanel(host);
    const vectors = (...paths) => paths.map((d) => host.add.vector({ d }));
    const hash = ['M0 30L90 30', 'M0 60L90 60', 'M30 0L30 90', 'M60 0L60 90', 'M0 30L0 60'];
    expect(await hintFor(host, panel, vectors(...hash))).toBeUndefined();
    const sketch = [0, 2, 3].map((y) => `M${y} ${y}C60 ${y - 40} 140 ${40 - y} 200 ${y}`);
    expect(await hintFor(host, panel, vectors(sketch.join('')))).toBe('strokes');
    expect(await hintFor(host, panel, vectors(...sketch))).toBe('strokes');
    await run(host, 'simplify');
    expect(toasts(host)).toEqual([expect.stringMatching(/^Already simple.* These strokes overlap\./)]);
    expect(await told(host)).toContain('Merge into curves');
  });
});
