// The main job from start to end, and what a new user meets on the way.
import { expect, test } from 'vitest';
import type { Tab } from '../host/browser.js';
import { eventually, figuresOf, holdWork, pointsOn, releaseWork, usePlayground } from './checks.js';
import { denseSvg, flourish } from './drawings.js';
import { button, openPanel, selectPaths, settled, toggleOverlays } from './driver.js';

const open = usePlayground();

const networksOn = (tab: Tab) =>
  tab.evaluate((host) =>
    host.page.findAll(({ type }) => type === 'VECTOR').map((node) => host.absoluteNetwork(node)),
  );
const pointsIn = async (tab: Tab) =>
  (await networksOn(tab)).reduce((sum, { vertices }) => sum + vertices.length, 0);

test('in quirks mode, a dense SVG is opened, simplified by the slider, applied and undone', async () => {
  const tab = await open();
  const file = { name: 'trace.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(denseSvg()) };
  await tab.page.locator('input[type="file"]').setInputFiles(file);
  await tab.waitFor((host) => host.page.selection.length === 1);
  const drawn = await networksOn(tab);
  const panel = await openPanel(tab);
  expect(await panel.evaluate(() => document.compatMode)).toBe('BackCompat');
  const automatic = await figuresOf(panel);
  expect(automatic.before).toBeGreaterThan(1400);

  const { mouse, keyboard } = tab.page;
  const slider = (await panel.getByRole('slider').first().boundingBox())!;
  await mouse.move(slider.x + slider.width / 2, slider.y + 8);
  await mouse.down();
  await mouse.move(slider.x + slider.width * 0.85, slider.y + 8, { steps: 3 });
  await mouse.up();
  await settled(panel);
  const { after } = await figuresOf(panel);
  expect(after).toBeLessThan(automatic.after);

  for (const chord of ['Control+z', 'Meta+z']) {
    await button(panel, 'Apply').click();
    await button(panel, 'Restore original').waitFor();
    expect(await pointsIn(tab)).toBe(after);
    await keyboard.press(chord);
    await button(panel, 'Restore original').waitFor({ state: 'detached' });
    expect(await networksOn(tab)).toEqual(drawn);
  }
});

test('the undo key is a field’s own while it has the focus, and calls off an Apply that waits', async () => {
  const tab = await open();
  const [id] = await selectPaths(tab, [flourish(60)]);
  const panel = await openPanel(tab);
  const { keyboard } = tab.page;
  const field = panel.getByRole('textbox', { name: 'Tolerance' });
  const points = async () => (await tab.idle(), pointsOn(tab, id));
  const typeAndApply = async (text: string) => {
    await field.click();
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type(text);
    await keyboard.press('Enter');
    await keyboard.press('Enter');
  };
  await typeAndApply('3 px');
  await button(panel, 'Restore original').waitFor();
  const applied = await points();

  // Figma runs the text undo as well, which must neither change the field nor take the focus.
  await keyboard.press('ControlOrMeta+z');
  await eventually(points).toBe(60);
  expect(await field.evaluate((input) => [input.value, input.matches(':focus')])).toEqual(['3 px', false]);

  await button(panel, 'Apply').click();
  await eventually(points).toBe(applied);
  await field.click();
  await keyboard.type('7');
  await keyboard.press('ControlOrMeta+z');
  expect([await field.inputValue(), await points()]).toEqual(['3 px', applied]);

  await holdWork(panel);
  await typeAndApply('0.4');
  await keyboard.press('ControlOrMeta+z');
  await releaseWork(panel);
  await settled(panel);
  expect(await points()).toBe(applied);
});

test('the preview has the layer’s own stroke, fill and backdrop, for the original too', async () => {
  const tab = await open({ theme: 'dark' });
  await tab.evaluate((host) => {
    const solid = (r, g, b) => [{ type: 'SOLID', color: { r, g, b } }];
    const parent = host.add.frame({ width: 300, height: 300, fills: solid(1, 1, 0) });
    const style = { fills: solid(1, 0, 0), strokes: solid(0, 0, 1), strokeWeight: 20 };
    host.select(host.add.vector({ parent, d: 'M0 0H50H100V100H0Z', ...style }));
  });
  const panel = await openPanel(tab);
  const painted = () =>
    panel.locator('.painted path').evaluateAll(([inside, edge]) => ({
      fill: inside && getComputedStyle(inside).fill,
      stroke: edge && getComputedStyle(edge).stroke,
      weight:
        edge && Math.round((100 * parseFloat(getComputedStyle(edge).strokeWidth)) / edge.getBBox().width),
      sides: edge?.getAttribute('d').match(/L/g).length,
    }));
  const style = { fill: 'rgb(255, 0, 0)', stroke: 'rgb(0, 0, 255)', weight: 20 };
  expect(await painted()).toEqual({ ...style, sides: 4 });
  const paper = () => panel.locator('.preview').evaluate((box) => getComputedStyle(box).backgroundColor);
  expect(await paper()).toBe('rgb(255, 255, 0)');

  await tab.page.keyboard.down('o');
  await eventually(painted).toEqual({ ...style, sides: 5 });
  await tab.page.keyboard.up('o');

  await tab.evaluate((host) => void (host.page.selection[0].strokeWeight = 8));
  await eventually(painted).toEqual({ ...style, weight: 8, sides: 4 });

  await toggleOverlays(panel, 'Stroke and fill');
  await panel.locator('.curve').waitFor();
  expect(await panel.locator('.painted').count()).toBe(0);
  expect(await paper()).not.toBe('rgb(255, 255, 0)');
});

test('a hundred dots are one reason, which selects them and leads to Merge', async () => {
  const tab = await open();
  await tab.evaluate((host) => {
    const dots = Array.from({ length: 100 }, (_, i) =>
      host.add.ellipse({ name: 'Dot', x: 3 * i, y: 40 * Math.sin(i / 15), width: 4, height: 4 }),
    );
    host.select(...dots, host.add.vector({ name: 'Guide', d: 'M0 0L9 9', locked: true }));
  });
  const panel = await openPanel(tab);
  const reasons = panel.getByRole('list', { name: 'Skipped layers' }).getByRole('button');
  expect(await reasons.count()).toBe(2);
  await reasons.filter({ hasText: /Dot and 99 more: each is a basic shape/ }).click();
  await panel.getByRole('heading', { name: '100 layers skipped' }).waitFor();
  expect(await tab.evaluate((host) => host.page.selection.length)).toBe(100);

  await button(panel, 'Go to Merge').click();
  await panel.getByText('100 dots → 1 curve').waitFor();
});
