import { expect, test } from 'vitest';
import { parsePathData } from '../../shared/network/path-data.js';
import { word } from '../snap/flowchart.js';
import { moved, shakyPoints, through } from '../snap/hand.js';
import { eventually, expectAccessible, summaryOf, usePlayground } from './checks.js';
import { flourish, shakyBox, shakyCircle } from './drawings.js';
import { button, choose, openPanel, pick, selectPaths, type } from './driver.js';

const open = usePlayground();

const networks = (tab) => tab.evaluate((host) => host.page.children.map((node) => node.vectorNetwork));
const points = async (tab) => (await networks(tab)).map(({ vertices }) => vertices.length);
const lastToast = (tab) => tab.evaluate((host) => host.toasts.at(-1).message);

test('a box and a circle are drawn with the pencil, snapped and restored', async () => {
  const tab = await open();
  const { mouse } = tab.page;
  const canvas = await tab.page.locator('canvas').boundingBox();
  for (const d of [shakyBox(), shakyCircle()]) {
    await tab.page.getByRole('button', { name: 'Pencil', exact: true }).click();
    for (const [i, [x, y]] of parsePathData(d)[0].segments.entries()) {
      await mouse.move(canvas.x + x, canvas.y + 100 + y);
      if (i === 0) await mouse.down();
    }
    await mouse.up();
  }
  await tab.evaluate((host) => host.select(...host.page.children));
  const drawn = await networks(tab);

  const panel = await openPanel(tab);
  await choose(panel, 'Snap');
  await eventually(() => summaryOf(panel)).toBe('1 rectangle, 1 circle');
  expect(await panel.locator('.stroke-frame span').allInnerTexts()).toEqual(['Rectangle', 'Circle']);
  await expectAccessible(panel);
  await button(panel, 'Snap').click();
  await eventually(() => points(tab)).toEqual([4, 4]);
  expect(await lastToast(tab)).toBe('1 rectangle, 1 circle.');
  const [box, circle] = await tab.evaluate((host) =>
    host.page.children.map(({ width, height, vectorPaths }) => ({
      ratio: width / height,
      d: vectorPaths[0].data,
    })),
  );
  expect(box.d).toMatch(/^M[^C]*Z$/);
  expect(box.ratio).toBeCloseTo(200 / 120, 1);
  expect(circle.ratio).toBeCloseTo(1, 4);

  await button(panel, 'Restore original').click();
  await eventually(() => networks(tab)).toEqual(drawn);
});

test('two labelled boxes and an arrow are drawn in separate strokes, snapped, lined up and restored', async () => {
  const tab = await open();
  const { mouse } = tab.page;
  const canvas = await tab.page.locator('canvas').boundingBox();
  const halves = [through(0, 4, 0, 90, 176, 91), through(-4, 0, 180, 0, 181, 95)];
  const strokes = [
    ...[...halves, ...word([90, 45])].map((ideal) => moved(ideal, 60, 100)),
    through(152, 194, 153, 280),
    through(141, 262, 153, 282, 165, 262),
    ...[...halves, ...word([90, 45])].map((ideal) => moved(ideal, 78, 285)),
  ];
  for (const [seed, ideal] of strokes.entries()) {
    await tab.page.getByRole('button', { name: 'Pencil', exact: true }).click();
    const path = shakyPoints(ideal, { seed: seed + 1 }).filter(
      (_, i, { length }) => i % 3 === 0 || i === length - 1,
    );
    for (const [i, [x, y]] of path.entries()) {
      await mouse.move(canvas.x + x, canvas.y + y);
      if (i === 0) await mouse.down();
    }
    await mouse.up();
  }
  await tab.evaluate((host) => host.select(...host.page.children));
  const drawn = await networks(tab);
  expect(drawn).toHaveLength(strokes.length);

  const panel = await openPanel(tab);
  await choose(panel, 'Snap');
  await eventually(() => summaryOf(panel)).toBe('2 rectangles, 1 arrow, 6 left free');
  await panel.getByRole('checkbox', { name: 'Line up' }).click();
  await expectAccessible(panel);
  await button(panel, 'Snap').click();
  const boxes = () =>
    tab.evaluate((host) =>
      host.page.children
        .filter(({ name, vectorPaths }) => name === 'Rectangle' && /^M[^CM]*Z$/.test(vectorPaths[0].data))
        .map(({ x, width }) => `${x.toFixed(2)} ${width.toFixed(2)}`),
    );
  await eventually(boxes).toHaveLength(2);
  expect(new Set(await boxes()).size).toBe(1);
  await eventually(() => lastToast(tab)).toBe('2 rectangles, 1 arrow, 6 left free.');

  await button(panel, 'Restore original').click();
  await eventually(() => networks(tab)).toEqual(drawn);
  expect(await tab.evaluate((host) => host.page.children.every(({ visible }) => visible))).toBe(true);
});

test('another reading, or none, is picked by pointer or keyboard, and outlasts the eagerness', async () => {
  const tab = await open({ worker: 'missing' });
  await selectPaths(tab, [shakyBox(), shakyCircle(), flourish(120)], ['Box', 'Ring', 'Flourish']);
  const drawn = await points(tab);
  const panel = await openPanel(tab);
  await choose(panel, 'Snap');
  await eventually(() => summaryOf(panel)).toBe('1 rectangle, 1 circle, 1 left free');

  await pick(panel, 'Box', 'As drawn');
  await eventually(() => summaryOf(panel)).toBe('1 circle, 1 left free, 1 left as drawn');
  await panel.getByRole('combobox', { name: 'Ring' }).focus();
  expect(await panel.locator('.stroke-frame.current').innerText()).toBe('Circle');
  for (const key of ['Enter', 'ArrowDown', 'Enter']) await tab.page.keyboard.press(key);
  await eventually(() => summaryOf(panel)).not.toContain('circle');
  await pick(panel, 'Ring', 'Ellipse');
  await eventually(() => summaryOf(panel)).toBe('1 ellipse, 1 left free, 1 left as drawn');

  await type(panel, 'Eagerness', '0');
  await button(panel, 'Snap').click();
  await eventually(() => lastToast(tab)).toBe('1 ellipse, 1 left free, 1 left as drawn.');
  expect((await points(tab)).slice(0, 2)).toEqual([drawn[0], 4]);
  await pick(panel, 'Ring', 'Let Batten choose');
  await eventually(() => summaryOf(panel)).not.toContain('ellipse');
});

test('the command hands many strokes to the panel, which snaps them and closes', async () => {
  const tab = await open();
  await tab.evaluate((host, d) => {
    host.select(
      ...Array.from({ length: 12 }, (_, i) => host.add.vector({ d, x: 400 * i, y: 300 * (i % 3) })),
    );
  }, shakyBox());
  await tab.run('snap');
  await eventually(() => points(tab)).toEqual(Array(12).fill(4));
  await tab.panelElement.waitFor({ state: 'detached' });
  await eventually(() => lastToast(tab)).toBe('12 rectangles.');
});
