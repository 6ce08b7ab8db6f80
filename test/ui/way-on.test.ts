// What a command cannot finish by itself goes on in the panel.
import { expect, test } from 'vitest';
import { sampled } from '../support/tracing.js';
import { eventually, expectAccessible, figuresOf, summaryOf, usePlayground } from './checks.js';
import { flourish } from './drawings.js';
import { button, openPanel, selectPaths, settled } from './driver.js';

const open = usePlayground();
const layers = (tab) =>
  tab.evaluate((host) => host.page.children.map(({ type, visible }) => [type, visible]));

test('text is simplified as a flattened copy, and restored as text', async () => {
  const tab = await open();
  await tab.evaluate(
    (host, outline) => host.select(host.add.text({ characters: 'o', outline })),
    sampled('M0 40A40 40 0 1 0 80 40A40 40 0 1 0 0 40Z'),
  );
  const panel = await openPanel(tab, 'simplify');
  await expectAccessible(panel);
  await button(panel, 'Flatten a copy').click();
  await settled(panel);
  expect((await figuresOf(panel)).after).toBe(4);
  await button(panel, 'Apply').click();
  await panel.getByText('On the canvas now: 4 points').waitFor();
  expect(await layers(tab)).toEqual([
    ['TEXT', false],
    ['VECTOR', true],
  ]);
  await button(panel, 'Restore original').click();
  await eventually(() => layers(tab)).toEqual([['TEXT', true]]);
});

test('a photograph is called an image', async () => {
  const tab = await open();
  await tab.evaluate((host) =>
    host.select(host.add.rectangle({ fills: [{ type: 'IMAGE', imageHash: 'a', scaleMode: 'FILL' }] })),
  );
  const panel = await openPanel(tab);
  expect(await panel.getByRole('list', { name: 'Skipped layers' }).innerText()).toMatch(
    /is an image.*Vectorize/,
  );
  expect(await button(panel, 'Flatten a copy').count()).toBe(0);
});

test('a quick command that matches poorly changes nothing, and shows its preview', async () => {
  const tab = await open();
  await tab.evaluate((host) => {
    const fills = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];
    host.select(host.add.vector({ d: 'M0 0L600 -10V20L0 6Z', strokes: [], fills }));
  });
  await tab.run('merge');
  await tab.waitFor((host) => host.run.panel?.visible);
  const panel = await tab.panel();
  await panel.getByRole('alert').waitFor();
  expect(await summaryOf(panel)).toContain('1 shape');
  expect(await layers(tab)).toEqual([['VECTOR', true]]);
});

test('the one toast of a command has a button for the rest, in which names stay text', async () => {
  const tab = await open();
  const ids = await selectPaths(tab, Array(3).fill(flourish(20)), ['Kept', '<b>Locked</b>', 'Hidden']);
  await tab.evaluate((host, [, locked, hidden]) => {
    host.openToasts.forEach((toast) => toast.dequeue('timeout'));
    host.node(locked).locked = true;
    host.node(hidden).visible = false;
  }, ids);
  await tab.run('simplify');
  await tab.page.getByRole('button', { name: 'Details' }).waitFor();
  expect(await tab.page.locator('.toasts p').count()).toBe(1);
  await tab.page.getByRole('button', { name: 'Details' }).click();
  await tab.waitFor((host) => host.run.panel?.visible);
  const panel = await tab.panel();
  expect(await panel.getByRole('region', { name: 'Details' }).innerText()).toMatch(
    / points.*<b>Locked<\/b>\s+is locked.*Hidden\s+is hidden/s,
  );
  await expectAccessible(panel);
  await button(panel, 'Close').click();
  await button(panel, 'Apply').waitFor();
});
