import { expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { box } from '../support/specks.js';
import { BLUE, openPanel, points, RED, run, saveSettings, simplify, toasts, told } from './support.js';

const filled = (host, d, rest = {}) => host.add.vector({ d, fills: RED, strokes: [], ...rest });

/** One layer with a region for each of two plates and a speck between them in the list. */
async function addRegions(host, paints = []) {
  const layer = filled(host, box(0, 0, 200, 200) + box(450, 9, 1, 1) + box(220, 0, 200, 200));
  const { regions, ...rest } = layer.vectorNetwork;
  const loops = regions.flatMap((region) => region.loops);
  await layer.setVectorNetworkAsync({
    ...rest,
    regions: loops.map((loop, i) => ({ windingRule: 'NONZERO', loops: [loop], ...paints[i] })),
  });
  host.select(layer);
  return layer;
}

test('the toast points to the setting, which hides a layer of specks until it is off or restored', async () => {
  const host = new Host();
  const plate = filled(host, box(0, 0, 200, 200) + box(50, 50, 1, 1));
  const dust = filled(host, box(230, 50, 1, 1));
  const hiddenByUser = filled(host, box(240, 50, 1, 1), { visible: false });
  host.select(plate, dust, hiddenByUser);
  const state = () => [points(plate), dust.visible, points(dust), hiddenByUser.visible];
  await simplify(host);
  expect(await told(host)).toContain('Found 2 specks. Try Remove specks');

  for (const undo of ['restore', 'simplify']) {
    saveSettings(host, { removeSpecks: true });
    await simplify(host);
    expect(await told(host)).toContain('Removed 2 specks. Hid 1 layer that held nothing else');
    expect(state()).toEqual([4, false, 4, false]);
    saveSettings(host, {});
    await (undo === 'restore' ? run(host, undo) : simplify(host));
    expect(state()).toEqual([8, true, 4, false]);
    expect(dust.getPluginDataKeys()).toEqual([]);
  }
});

test('a layer with no fill, or a mask, is not hidden', async () => {
  const host = new Host();
  const ring = host.add.vector({ d: box(230, 50, 1, 1), strokes: RED, strokeWeight: 1, fills: [] });
  const mask = filled(host, box(0, 230, 1, 1), { isMask: true });
  host.select(filled(host, box(0, 0, 200, 200)), ring, mask);
  saveSettings(host, { removeSpecks: true });
  await simplify(host);
  expect([ring.visible, mask.visible]).toEqual([true, true]);
});

test('Restore brings back a region, and the others keep the paints that they were given since', async () => {
  const host = new Host();
  const layer = await addRegions(host);
  saveSettings(host, { removeSpecks: true });
  await simplify(host);
  const { regions, ...rest } = layer.vectorNetwork;
  expect(regions).toHaveLength(2);
  await layer.setVectorNetworkAsync({ ...rest, regions: [regions[0], { ...regions[1], fills: BLUE }] });
  await run(host, 'restore');
  const isBlue = ({ fills }) => fills?.[0].color.b === 1;
  expect(layer.vectorNetwork.regions.map(isBlue)).toEqual([false, false, true]);
});

test('a region stays where regions have paints of their own, which Restore could not bring back', async () => {
  const host = new Host();
  const layer = await addRegions(host, [{}, { fills: BLUE }]);
  saveSettings(host, { removeSpecks: true });
  await simplify(host);
  expect(toasts(host).join()).toContain('Already simple');
  expect(points(layer)).toBe(12);
});

test('Snap leaves a hidden speck out, and stroked fills are handed to the panel', async () => {
  const host = new Host();
  const plate = filled(host, box(0, 0, 200, 200));
  host.select(plate, filled(host, box(230, 50, 1, 1)));
  saveSettings(host, { removeSpecks: true });
  await simplify(host);
  const panel = await openPanel(host);
  expect(panel.layers.map(({ currentPoints }) => currentPoints)).toEqual([4, 0]);
  await panel.send({ type: 'view', view: 'snap' });
  expect(panel.last('selection').layers).toHaveLength(1);
  host.closePlugin();

  plate.strokes = RED;
  const handed = await simplify(host);
  expect(handed.messages).toMatchObject([{ type: 'hand-over' }]);
});
