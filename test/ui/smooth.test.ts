import { expect, test } from 'vitest';
import { Hand } from '../playground/hand.js';
import { seededRandom } from '../support/shapes.js';
import { ICONS } from '../support/tracing.js';
import { eventually, figuresOf, usePlayground } from './checks.js';
import { button, openPanel, selectPaths, settled, type } from './driver.js';

const open = usePlayground();
const WAVE = new Hand(seededRandom(1)).wobbly('M20 200C100 40 180 60 240 180S380 320 440 140', 4);
const field = (panel) => panel.getByRole('textbox', { name: 'Smooth' });

test('smoothing is offered for a hand, follows its slider, and is applied and restored', async () => {
  const tab = await open();
  const [id] = await selectPaths(tab, [WAVE]);
  const count = () => tab.evaluate((host, id) => host.node(id).vectorNetwork.vertices.length, id);
  const drawn = await count();
  const panel = await openPanel(tab);
  const plain = (await figuresOf(panel)).after;

  await button(panel, 'Smooth it').click();
  await settled(panel);
  expect(await field(panel).inputValue()).toMatch(/^[345]\d%$/);
  expect(await button(panel, 'Smooth it').count()).toBe(0);
  expect((await figuresOf(panel)).after).toBeLessThan(plain / 2);

  await panel.getByRole('slider', { name: 'Smooth' }).press('End');
  await settled(panel);
  expect(await field(panel).inputValue()).toBe('100%');
  const { after } = await figuresOf(panel);
  await button(panel, 'Apply').click();
  await eventually(count).toBe(after);

  await type(panel, 'Tolerance', '2');
  await panel.getByText('Smoothing stays within the tolerance.').waitFor();
  await button(panel, 'Restore original').click();
  await eventually(count).toBe(drawn);
});

test('it is not offered for clean artwork, and Auto finds none to do there', async () => {
  const tab = await open();
  await selectPaths(tab, [ICONS.tag]);
  const panel = await openPanel(tab);
  await settled(panel);
  expect(await button(panel, 'Smooth it').count()).toBe(0);
  expect(await field(panel).inputValue()).toBe('Off');
  await button(panel, 'Auto smooth').click();
  await settled(panel);
  expect(await field(panel).inputValue()).toBe('None');
});
