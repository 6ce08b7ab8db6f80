// Quick commands whose fit goes to a hidden panel.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Host, runPlugin } from '../host/index.js';
import { fitHandedOver } from './hidden-panel.js';
import {
  addStroke,
  BLUE,
  nudgePoint,
  points,
  ring,
  run,
  saveSettings,
  simplify,
  toasts,
  told,
  wave,
} from './support.js';

/** A command on two long strokes, with its panel yet to load. */
async function start(command = 'simplify', host = new Host()) {
  const strokes = [100, 104].map((y) =>
    addStroke(host, { d: wave(600, command === 'merge' ? y : 50 * y), name: `At ${y}` }),
  );
  host.select(...strokes);
  const before = host.snapshot();
  const plugin = await runPlugin(host, command, { html: '' });
  expect(plugin.panel.visible).toBe(false);
  return { host, strokes, before, plugin };
}

/** Timers of a second or more fire only when the returned function is called. */
function holdLongTimers() {
  const { setTimeout: real } = globalThis;
  const held = new Map<() => void, number>();
  const spy = vi.spyOn(globalThis, 'setTimeout');
  spy.mockImplementation((task, ms) => (ms >= 1000 ? void held.set(task, ms) : real(task, ms)));
  onTestFinished(() => spy.mockRestore());
  return (elapsed: number) => held.forEach((ms, task) => ms <= elapsed && held.delete(task) && task());
}

test('a short stroke is fitted in the sandbox', async () => {
  const host = new Host();
  const stroke = addStroke(host, { d: wave(150) });
  expect((await simplify(host)).closed).toBe(true);
  expect(points(stroke)).toBeLessThan(30);
  expect(host.count('showUI')).toBe(0);
});

test('a filled layer is handed over, however small', async () => {
  const host = new Host();
  addStroke(host, { d: ring(12), fills: BLUE });
  expect((await simplify(host)).messages).toMatchObject([{ type: 'hand-over' }]);
});

test('a long stroke is handed over with its typed tolerance, which is not saved, and is one undo step', async () => {
  const host = new Host();
  const stroke = addStroke(host, { d: wave(3000) });
  host.select(stroke, host.add.ellipse({ name: 'Sun' }));
  const before = host.snapshot();
  const plugin = await simplify(host, '2');
  expect(plugin.messages).toMatchObject([{ type: 'hand-over', settings: { tolerance: 2 } }]);
  expect(toasts(host)).toEqual([
    expect.stringMatching(
      `^3,000 → ${points(stroke)} points, within [\\d.]+ px. “Sun” is a basic shape. Treated as `,
    ),
  ]);
  // Once to fit, and once to see what Figma made of the result.
  expect(host.count('vectorNetwork')).toBe(2);
  expect(host.storage.size).toBe(0);
  host.undo();
  expect(host.snapshot()).toEqual(before);
});

test('one toast shows progress, and is replaced only after a rest', async () => {
  const pass = holdLongTimers();
  const { host, plugin } = await start();
  await plugin.send({ type: 'ready' });
  for (const share of [0.1, 0.2]) await plugin.send({ type: 'fitting', share });
  expect(toasts(host)).toEqual(['Simplifying…']);
  pass(2000);
  for (const share of [0.42, 0.5]) await plugin.send({ type: 'fitting', share });
  expect(toasts(host)).toEqual(['Simplifying… 42%']);
  expect([...host.openToasts.values()]).toMatchObject([{ stays: true, button: { text: 'Cancel' } }]);
  expect(host.toasts).toHaveLength(2);

  for (const toast of host.openToasts.values()) toast.dequeue('dismiss');
  pass(2000);
  await plugin.send({ type: 'fitting', share: 0.6 });
  expect(toasts(host)).toEqual(['Simplifying… 60%']);
  plugin.close();
});

describe.each(['simplify', 'snap', 'merge'])('%s changes nothing, and closes,', (command) => {
  test('on Cancel, even with the result on its way', async () => {
    const host = new Host();
    saveSettings(host, { mergeDistance: 9 });
    const { plugin, before } = await start(command, host);
    const reply = await fitHandedOver(plugin);
    host.clickToast('Cancel');
    await plugin.send(reply);
    expect([plugin.closed, toasts(host)]).toEqual([true, ['Cancelled. Nothing was changed.']]);
    expect(host.snapshot()).toEqual(before);
  });

  test('when the plugin is closed', async () => {
    const { host, plugin, before } = await start(command);
    await plugin.send({ type: 'ready' });
    host.closePlugin();
    expect(toasts(host)).toEqual([]);
    expect(host.snapshot()).toEqual(before);
  });
});

test.each([
  [{ type: 'failed', message: 'No curve was found.' }, /^No curve was found\.$/],
  [{ type: 'fitted', result: { command: 'simplify' } }, /^A message from the panel/],
  [{ type: 'fitted', result: { command: 'snap', layers: [], failed: [] } }, /^Nothing was changed: /],
])('the answer %j ends the command with a toast', async (reply, said) => {
  const { host, plugin, before } = await start();
  await plugin.send(reply);
  expect(plugin.closed).toBe(true);
  expect(toasts(host)[0]).toMatch(said);
  expect(host.snapshot()).toEqual(before);
});

test('a panel that never loads is given up', async () => {
  const pass = holdLongTimers();
  const { host, plugin } = await start();
  pass(30_000);
  await plugin.idle();
  expect([plugin.closed, toasts(host)]).toEqual([true, [expect.stringMatching(/^Batten could not start/)]]);
});

test('a layer that could not be fitted is named', async () => {
  const { host, plugin, strokes } = await start();
  const { result } = await fitHandedOver(plugin);
  const failed = [{ id: strokes[1].id, name: 'At 104', reason: 'could not be simplified', remedy: 'Why.' }];
  await plugin.send({ type: 'fitted', result: { ...result, layers: result.layers.slice(0, 1), failed } });
  expect([plugin.closed, toasts(host).at(-1)]).toEqual([
    true,
    expect.stringContaining('“At 104” could not be simplified. Why.'),
  ]);
});

describe('while the panel fits,', () => {
  test.each(['simplify', 'merge'])(
    '%s keeps to its layers, and leaves a new selection alone',
    async (command) => {
      const { host, plugin } = await start(command);
      const other = addStroke(host, { d: wave(60, 900) });
      await plugin.send(await fitHandedOver(plugin));
      expect(toasts(host)[0]).toMatch(/^1,200 → |^Merged 2 layers/);
      expect([host.page.selection.map(({ id }) => id), points(other)]).toEqual([[other.id], 60]);
    },
  );

  test('the user may go to another page', async () => {
    const { host, plugin, strokes } = await start();
    host.showPage(host.add.page());
    await plugin.send(await fitHandedOver(plugin));
    for (const stroke of strokes) expect(points(stroke)).toBeLessThan(60);
  });

  test.each([
    ['edited', nudgePoint],
    ['deleted', (node) => node.remove()],
  ])('a layer that is %s is skipped', async (done, change) => {
    const { host, plugin, strokes } = await start();
    await change(strokes[0]);
    await plugin.send(await fitHandedOver(plugin));
    expect(toasts(host).at(-1)).toContain(`“At 100” was ${done} meanwhile`);
    expect(points(strokes[1])).toBeLessThan(60);
  });

  test('an edit to a source calls a merge off', async () => {
    const { host, plugin, strokes } = await start('merge');
    await nudgePoint(strokes[0]);
    const edited = host.snapshot();
    await plugin.send(await fitHandedOver(plugin));
    expect(toasts(host)).toEqual([expect.stringMatching(/^The layers changed meanwhile/)]);
    expect(host.snapshot()).toEqual(edited);
  });
});

test.each(['simplify', 'snap', 'merge', 'restore'])(
  '%s outlasts layers that are deleted in its pauses',
  async (command) => {
    const host = new Host();
    const layers = Array.from({ length: 400 }, (_, i) => host.add.vector({ d: 'M0 0L9 0', x: 9 * i }));
    host.select(...layers);
    // The last layer that is left goes whenever the sandbox has paused.
    host.faults.after('setTimeout', () => layers.length > 10 && layers.pop().remove(), { times: Infinity });
    await run(host, command);
    expect(layers.length).toBeLessThan(400);
    expect(await told(host)).not.toContain('does not exist');
  },
);
