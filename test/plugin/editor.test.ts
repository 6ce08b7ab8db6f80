// Corners of Figma's own behaviour that the plugin must respect.
import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import {
  addStroke,
  BLUE,
  BOTH_ANSWERS,
  curvesOnPage,
  distanceBetween,
  openPanel,
  points,
  RED,
  ring,
  run,
  wave,
} from './support.js';

function addOverdrawn(host, ...options) {
  const strokes = [100, 101, 102].map((y, i) =>
    host.add.vector({ d: wave(8, y), ...options[i % options.length] }),
  );
  host.select(...strokes);
  return strokes;
}

/** Lines from one point to `count` others. */
function star(count) {
  const vertices = Array.from({ length: count + 1 }, (_, i) => ({ x: 10 * i, y: 10 * i * i }));
  return { vertices, segments: vertices.slice(1).map((_, i) => ({ start: 0, end: i + 1 })) };
}

/** Applies `network` as the panel's merge of the selection. */
async function mergeInto(host, network, view = 'merge') {
  const panel = await openPanel(host);
  await panel.send({ type: 'view', view });
  const { revision } = panel.last('merge-selection').selection;
  await panel.send({ type: 'apply-merge', revision, network });
  return panel.plugin;
}

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('regions that only repeated the layer’s fill go on following it', async () => {
    const host = new Host({ unknowns });
    const disc = addStroke(host, { d: ring(20, 10), fills: RED });
    for (const [command, fills] of [
      ['simplify', BLUE],
      ['restore', RED],
    ]) {
      await run(host, command);
      disc.fills = fills;
      expect(disc.vectorNetwork.regions[0].fills).toMatchObject(fills);
    }
  });
});

test('a centreline is stroked with its shape’s pattern', async () => {
  const host = new Host();
  const fills = [{ type: 'PATTERN', sourceNodeId: host.add.ellipse().id, tileType: 'RECTANGULAR' }];
  host.select(host.add.rectangle({ width: 100, height: 8, fills }));
  await mergeInto(host, star(1), 'centreline');
  expect(host.find('Rectangle (strokes)').strokes).toMatchObject(fills);
});

test('a merged curve does not take the aspect ratio that its model was locked to', async () => {
  const host = new Host();
  for (const stroke of addOverdrawn(host)) stroke.lockAspectRatio();
  await mergeInto(host, star(1));
  expect(host.find('Merged curve').targetAspectRatio).toBeNull();
});

test('a copy stays out of a repeat group, and a merged curve is repeated as its sources were', async () => {
  const host = new Host();
  const [first] = addOverdrawn(host, { name: 'Petal' });
  const repeat = host.add.transformGroup(host.page.selection);
  host.select(first);
  const panel = await openPanel(host);
  await panel.apply(panel.fit(), { asCopy: true });
  const copy = host.find('Petal (simplified)');
  expect(host.page.children).toEqual([repeat, copy]);
  expect(distanceBetween(curvesOnPage(host, copy), curvesOnPage(host, first))).toBeLessThan(1);

  host.select(repeat);
  await mergeInto(host, star(1));
  expect(host.find('Merged curve').parent).toBe(repeat);
});

describe('the slots of an instance', () => {
  function addCard(host) {
    const component = host.add.component();
    host.add.vector({ d: wave(8), name: 'Fixed', parent: component });
    for (const name of ['Top', 'Bottom']) host.add.slot({ name, parent: component });
    const card = host.add.instance(component, { name: 'Card', x: 30 });
    const [fixed, top, bottom] = card.children;
    return { card, fixed, top, bottom, component };
  }

  test('are simplified and restored, and an instance that lies in one stays closed', async () => {
    const host = new Host();
    const { card, fixed, top, component } = addCard(host);
    const stroke = addStroke(host, { parent: top });
    const [nested] = host.add.instance(component, { parent: top }).children;
    const panel = await openPanel(host);
    for (const selected of [nested, stroke, top, card]) {
      host.select(selected);
      await panel.idle();
      expect(panel.layers.map(({ id }) => id)).toEqual(selected === nested ? [] : [stroke.id]);
    }
    await panel.apply();
    expect([points(stroke) < 10, points(fixed)]).toEqual([true, 8]);
    await panel.send({ type: 'restore' });
    expect(points(stroke)).toBe(60);
  });

  test('hold the curve merged within one, and one merged across two lies above the instance', async () => {
    const host = new Host();
    const { card, top, bottom } = addCard(host);
    addOverdrawn(host, { parent: top });
    await mergeInto(host, star(1));
    expect(host.page.selection[0].parent).toBe(top);
    addOverdrawn(host, { parent: top }, { parent: bottom });
    await mergeInto(host, star(1));
    expect(host.page.children.slice(-2)).toEqual([card, host.page.selection[0]]);
  });
});

test('only a stroke whose width varies must keep its start', async () => {
  const host = new Host();
  const tapered = { variableWidthStrokeProperties: { widthProfile: 'TAPER' } };
  host.select(...[{}, tapered].map((options) => addStroke(host, { d: ring(), ...options })));
  const panel = await openPanel(host);
  expect(panel.layers.map(({ keepStart }) => keepStart)).toEqual([false, true]);
});

test('a width profile is not forced on a merged curve that branches', async () => {
  const host = new Host();
  addOverdrawn(host, { variableWidthStrokeProperties: { widthProfile: 'TAPER' } });
  const { logs } = await mergeInto(host, star(3));
  expect([points(host.find('Merged curve')), logs]).toEqual([4, []]);
});
