// Adjust in Batten opens the view that made a layer, on that very result.
import { expect, test } from 'vitest';
import { eventually, figuresOf, summaryOf, usePlayground } from './checks.js';
import { flourish, overdrawn, shakyBox, shakyCircle } from './drawings.js';
import { button, choose, onOriginal, openPanel, pick, selectPaths, settled, type } from './driver.js';

const open = usePlayground();

/** Closes the panel, forgets the saved settings, and presses the layer's button. */
async function adjust(tab) {
  await tab.closePlugin();
  await tab.evaluate((host) => host.storage.clear());
  await tab.run('open', { relaunch: true });
  const panel = await tab.panel();
  await settled(panel);
  return panel;
}

async function press(panel, name: string) {
  await settled(panel);
  await button(panel, name).click();
  await button(panel, 'Restore original').waitFor();
}

const curveOf = (panel) => panel.locator('.painted path').getAttribute('d');
const valueOf = (panel, name: string) => panel.getByRole('textbox', { name }).inputValue();

test('a simplified stroke comes back with its tolerance, source and pin', async () => {
  const tab = await open();
  await selectPaths(tab, [flourish(120)]);
  let panel = await openPanel(tab);
  await type(panel, 'Tolerance', '9');
  await button(panel, 'Trace').click();
  await button(panel, 'Pin').click();
  await panel.getByText('Click the original to pin a corner').waitFor();
  await tab.page.mouse.click(...(await onOriginal(tab, 45)));
  await panel.locator('.mark-count').waitFor();
  await press(panel, 'Apply');
  const [figures, curve] = [await figuresOf(panel), await curveOf(panel)];

  panel = await adjust(tab);
  expect([await figuresOf(panel), await curveOf(panel)]).toEqual([figures, curve]);
  expect(await valueOf(panel, 'Tolerance')).toBe('9 px');
  expect(await button(panel, 'Trace').getAttribute('aria-pressed')).toBe('true');
  expect(await panel.locator('.mark-count').innerText()).toBe('1');
  await type(panel, 'Tolerance', '0.2');
  await eventually(async () => (await figuresOf(panel)).after).toBeGreaterThan(figures.after);
});

test('one layer of several is shown as it is, though it would be fitted otherwise alone', async () => {
  const tab = await open();
  const [id] = await selectPaths(tab, [flourish(120), shakyCircle()]);
  let panel = await openPanel(tab);
  await choose(panel, 'Max points');
  await type(panel, 'At most', '14');
  await press(panel, 'Apply');
  const points = await tab.evaluate((host, id) => {
    host.select(host.node(id));
    return host.node(id).vectorNetwork.vertices.length;
  }, id);
  panel = await adjust(tab);
  expect([(await figuresOf(panel)).after, await valueOf(panel, 'At most')]).toEqual([points, `${points}`]);
});

test('snapped strokes come back in Snap, with their picked readings', async () => {
  const tab = await open();
  await selectPaths(tab, [shakyBox(), shakyCircle()], ['Box', 'Ring']);
  let panel = await openPanel(tab);
  await button(panel, 'Go to Snap').click();
  await pick(panel, 'Ring', 'Ellipse');
  await type(panel, 'Eagerness', '80');
  await press(panel, 'Snap');
  panel = await adjust(tab);
  expect([await summaryOf(panel), await valueOf(panel, 'Eagerness')]).toEqual([
    '1 rectangle, 1 ellipse',
    '80%',
  ]);
});

test('a merged sketch comes back on its strokes, and is merged again in place', async () => {
  const tab = await open();
  await selectPaths(tab, overdrawn());
  let panel = await openPanel(tab);
  await choose(panel, 'Merge');
  await type(panel, 'Merge distance', '200');
  await press(panel, 'Merge');
  panel = await adjust(tab);
  expect(await summaryOf(panel)).toContain('3 strokes → 1 curve');
  expect(await valueOf(panel, 'Merge distance')).toBe('200%');
  await type(panel, 'Merge distance', '0.1px');
  await eventually(() => summaryOf(panel)).not.toContain('1 curve');
  await button(panel, 'Apply').click();
  await tab.waitFor((host) => host.toasts.at(-1).message.includes('curves'));
  const visible = await tab.evaluate((host) => host.page.children.map(({ visible }) => visible));
  expect(visible).toEqual([false, false, false, true]);
});

test('an outlined stroke is pointed to its tool, and comes back there', async () => {
  const tab = await open();
  await tab.evaluate((host) => {
    const fills = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];
    host.select(host.add.vector({ d: 'M0 0H200V120H192V8H0Z', strokes: [], fills }));
  });
  let panel = await openPanel(tab);
  await button(panel, 'Outline to stroke').click();
  await panel.getByText('8 px weight').waitFor();
  await press(panel, 'Apply');
  panel = await adjust(tab);
  expect(await summaryOf(panel)).toContain('1 shape → 1 curve');
});
