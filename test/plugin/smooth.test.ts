import { expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { Hand } from '../playground/hand.js';
import { seededRandom } from '../support/shapes.js';
import { ICONS } from '../support/tracing.js';
import { addStroke, points, run, saveSettings, toasts } from './support.js';

const WAVE = new Hand(seededRandom(1)).wobbly('M20 200C100 40 180 60 240 180S380 320 440 140', 4);
const smooth = (host, amount?) => run(host, 'smooth', amount ? { parameters: { amount } } : {});

test('Smooth is one undo step, and Restore takes it back', async () => {
  const host = new Host();
  const stroke = addStroke(host, { d: WAVE });
  const drawn = host.snapshot(stroke);
  const count = points(stroke);
  await smooth(host);
  expect(toasts(host).at(-1)).toMatch(/^\d+ → [2-5] points, within [\d.]+ px\. Smoothed by \d\d%\./);
  host.undo();
  expect(host.snapshot(stroke)).toEqual(drawn);
  await smooth(host);
  await run(host, 'restore');
  expect(points(stroke)).toBe(count);
});

test.each(['20%', '20', '0.2', '0,2'])('the amount %s starts from the original', async (amount) => {
  const [again, direct] = [new Host(), new Host()].map((host) => ({
    host,
    stroke: addStroke(host, { d: WAVE }),
  }));
  await smooth(again.host, '100%');
  for (const { host } of [again, direct]) await smooth(host, amount);
  expect(toasts(again.host).at(-1)).toContain('Smoothed by 20%.');
  expect(again.stroke.vectorNetwork.segments).toEqual(direct.stroke.vectorNetwork.segments);
});

test.each([
  [ICONS.tag, undefined, 'Found no shake to take out. Type an amount to smooth it anyway.'],
  [WAVE, '0', 'An amount of 0 would smooth nothing. Type a larger one, or "auto".'],
  [WAVE, '120', '"120" is not an amount. Type a percentage from 0 to 100, or "auto".'],
])('Smooth changes nothing, and says why (%#)', async (d, amount, why) => {
  const host = new Host();
  const stroke = addStroke(host, { d });
  const before = host.snapshot(stroke);
  await smooth(host, amount);
  expect(toasts(host)).toEqual([why]);
  expect(host.snapshot(stroke)).toEqual(before);
});

test('a saved amount is for Smooth alone, and a saved tolerance for Simplify alone', async () => {
  const host = new Host();
  addStroke(host, { d: WAVE });
  saveSettings(host, { smooth: 0.8, tolerance: 0.5 });
  await run(host, 'simplify');
  expect(toasts(host).join(' ')).not.toMatch(/smooth/i);
  await smooth(host);
  expect(toasts(host).join(' ')).toMatch(/→ [2-5] points.*Smoothed by 80%.*Saved setting: smooth 80%/);
});
