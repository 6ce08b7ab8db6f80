// Pins and kept stretches, by pointer and by keys.
import { expect, test } from 'vitest';
import type { Point } from '../../shared/geometry/cubic.js';
import { eventually, expectAccessible, figuresOf, usePlayground } from './checks.js';
import { flourish } from './drawings.js';
import { button, choose, onOriginal, openPanel, selectPaths, settled, type } from './driver.js';

const open = usePlayground();
const POINTS = 120;

const verticesOf = (tab, id: string): Promise<Point[]> =>
  tab.evaluate((host, id) => host.absoluteNetwork(host.node(id)).vertices.map(({ x, y }) => [x, y]), id);
const has = (vertices: Point[], [x, y]: Point) => vertices.some((v) => Math.hypot(v[0] - x, v[1] - y) < 1e-3);
const pinButton = (panel) => panel.getByRole('button', { name: /^Pin/ });
const expectMarks = (panel, count: number) =>
  eventually(() => pinButton(panel).innerText()).toMatch(count ? new RegExp(`^Pin\\s+${count}$`) : /^Pin$/);

async function apply(tab, panel, id: string) {
  await settled(panel);
  const { after } = await figuresOf(panel);
  await button(panel, 'Apply').click();
  await panel.getByText(`On the canvas now: ${after} points`).waitFor();
  return verticesOf(tab, id);
}

test('a pin and a brushed stretch survive the largest tolerance and Max points, until they are removed', async () => {
  const tab = await open();
  const [id] = await selectPaths(tab, [flourish(POINTS)]);
  await tab.evaluate((host, id) => void (host.node(id).rotation = 20), id);
  const drawn = await verticesOf(tab, id);
  const panel = await openPanel(tab);
  const { mouse, keyboard } = tab.page;
  await panel.getByRole('slider').first().press('End');
  await pinButton(panel).click();
  await panel.getByText('Click the original to pin a corner').waitFor();

  await mouse.click(...(await onOriginal(tab, 45)));
  await expectMarks(panel, 1);
  await choose(panel, 'Keep as drawn');
  await mouse.move(...(await onOriginal(tab, 88)));
  await mouse.down();
  for (const vertex of [90, 92]) await mouse.move(...(await onOriginal(tab, vertex)));
  await mouse.up();
  await expectMarks(panel, 2);
  await expectAccessible(panel);
  const marked = [45, 88, 89, 90, 91, 92];
  const surviving = (vertices: Point[]) => marked.filter((i) => has(vertices, drawn[i]));
  const written = await apply(tab, panel, id);
  expect(surviving(written)).toEqual(marked);
  expect(written.length).toBeLessThan(20);

  // They wait for a layer that is deselected.
  await tab.evaluate((host) => host.select());
  await panel.waitForSelector('.empty');
  await tab.evaluate((host, id) => host.select(host.node(id)), id);
  await choose(panel, 'Max points');
  await type(panel, 'At most', '25');
  const budgeted = await apply(tab, panel, id);
  expect([surviving(budgeted), budgeted.length <= 25]).toEqual([marked, true]);

  // The undo key takes back a mark, and leaves the document alone.
  await pinButton(panel).click();
  await panel.getByText('Click the original to pin a corner').waitFor();
  await mouse.click(...(await onOriginal(tab, 45)));
  await expectMarks(panel, 1);
  await keyboard.press('ControlOrMeta+z');
  await expectMarks(panel, 2);
  expect(await verticesOf(tab, id)).toEqual(budgeted);
  await button(panel, 'Clear').click();
  await type(panel, 'At most', '4');
  expect(surviving(await apply(tab, panel, id)).length).toBeLessThan(2);
});

test('the keys alone place and remove marks, and an edit to the path drops them', async () => {
  const tab = await open();
  const level = Array.from({ length: 101 }, (_, i) => `${4 * i} 0`);
  const [id] = await selectPaths(tab, [`M${level.join('L')}`]);
  const panel = await openPanel(tab);
  const press = async (...keys: string[]) => {
    for (const key of keys) await tab.page.keyboard.press(key);
  };
  const expectPoints = (count: number) => eventually(async () => (await figuresOf(panel)).after).toBe(count);
  await expectPoints(2);
  await pinButton(panel).focus();
  await press('Enter', 'Space', 'Shift+ArrowRight', 'Space', 'Shift+ArrowRight', 'Space');
  await expectPoints(4);
  await expectMarks(panel, 2);
  await press('ArrowDown', 'Delete');
  await expectPoints(3);

  await panel.getByRole('radio', { name: 'Corner' }).focus();
  await press('ArrowRight', 'ArrowRight');
  await panel.locator('.viewport').focus();
  await press('Shift+ArrowRight', 'Shift+ArrowRight', 'Space', 'Shift+ArrowRight', 'Space');
  await expectMarks(panel, 2);
  await eventually(async () => (await figuresOf(panel)).after).toBeGreaterThan(12);

  // Escape puts the tools away before it closes the panel.
  await press('Escape');
  await panel.locator('.mark-bar').waitFor({ state: 'detached' });
  await expectMarks(panel, 2);
  await tab.evaluate((host, id) => {
    const vertices = [0, 1, 2].map((i) => ({ x: 50 * i, y: 0 }));
    const segments = [0, 1].map((i) => ({ start: i, end: i + 1 }));
    return host.node(id).setVectorNetworkAsync({ vertices, segments });
  }, id);
  await expectMarks(panel, 0);
  await expectPoints(2);
});
