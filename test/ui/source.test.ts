import { expect, test } from 'vitest';
import { pencilled } from '../support/strokes.js';
import { ICONS, staired } from '../support/tracing.js';
import { eventually, figuresOf, usePlayground } from './checks.js';
import { button, choose, openPanel, selectPaths, settled, type } from './driver.js';

const open = usePlayground();

const treatment = (panel) =>
  panel.getByRole('group', { name: 'Treat as' }).locator('.source-words').innerText();

test('a wrong guess is corrected with one click, applied and restored', async () => {
  const tab = await open();
  // These steps are pixel art to their designer, and nothing in their geometry says so.
  const [id] = await selectPaths(tab, [staired(ICONS.flash)]);
  const count = () => tab.evaluate((host, id) => host.node(id).vectorNetwork.vertices.length, id);
  const drawn = await count();
  const panel = await openPanel(tab);
  expect(await treatment(panel)).toBe('Treated as a trace');
  expect((await figuresOf(panel)).after).toBe(7);

  await button(panel, 'Clean artwork').click();
  await settled(panel);
  expect(await treatment(panel)).toBe('Treated as clean artwork');
  const { after } = await figuresOf(panel);
  expect(after).toBeGreaterThan(200);
  await button(panel, 'Apply').click();
  await eventually(count).toBe(after);

  await button(panel, 'Clean artwork').click();
  await eventually(() => treatment(panel)).toBe('Treated as a trace');
  await button(panel, 'Restore original').click();
  await eventually(count).toBe(drawn);
});

test('a mixed selection names each layer, and a choice is not carried to another layer', async () => {
  const tab = await open();
  await selectPaths(tab, [ICONS.tag, pencilled(1)]);
  const panel = await openPanel(tab);
  expect(await treatment(panel)).toBe('Treated as a mix');
  await choose(panel, '2 layers');
  expect(await panel.getByRole('table', { name: 'Layers' }).innerText()).toMatch(
    /Clean artwork.*Hand-drawn/s,
  );
  await button(panel, 'Trace').click();
  await eventually(() => treatment(panel)).toBe('Treated as a trace');
  await selectPaths(tab, [ICONS.pie]);
  await eventually(() => treatment(panel)).toBe('Treated as clean artwork');
});

test("the slider passes through Auto's result", async () => {
  const tab = await open();
  await selectPaths(tab, [staired(ICONS.beacon)]);
  const panel = await openPanel(tab);
  const field = panel.getByRole('textbox', { name: 'Tolerance' });
  const [shown, automatic] = [await field.inputValue(), await figuresOf(panel)];
  const after = async (change) => {
    await change();
    await settled(panel);
    return figuresOf(panel);
  };
  const finer = await after(() => field.press('ArrowDown'));
  expect(finer.after).toBeGreaterThanOrEqual(automatic.after);
  expect(finer.after).toBeLessThan(1.2 * automatic.after);
  expect(await after(() => type(panel, 'Tolerance', shown))).toEqual(automatic);
  const simpler = await after(() => field.press('ArrowUp'));
  expect(simpler.after).toBeLessThanOrEqual(automatic.after);
  expect(simpler.after).toBeGreaterThan(0.8 * automatic.after);
});
