// A replacement sits in its parent as its sources did.
import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { BLUE, BOTH_ANSWERS, openPanel, run, told, wave } from './support.js';

const BRACKET = 'M0 0H200V120H192V8H0Z';
const BLOCK = 'M40 50h60v60h-60Z';
const SCALE = { horizontal: 'SCALE', vertical: 'SCALE' } as const;

const outline = (host, options, d = BRACKET) => host.add.vector({ d, fills: BLUE, strokes: [], ...options });
const inPanel = (type) => async (host) => (await openPanel(host)).send({ type });

/** Each way to replace layers: how its sources are made, and how it is run. */
const TOOLS = {
  'Outline to stroke': [(host, options) => [outline(host, options)], (host) => run(host, 'centreline')],
  Merge: [
    (host, options) => [100, 102].map((y) => host.add.vector({ d: wave(30, y), ...options })),
    (host) => run(host, 'merge'),
  ],
  'Join layers': [
    (host, options) => ['M0 0L50 9', 'M50 9L99 30'].map((d) => host.add.vector({ d, ...options })),
    inPanel('join-layers'),
  ],
  'Flatten a copy': [(host, options) => [host.add.star(options)], inPanel('flatten')],
};

async function replace(host, tool, sources) {
  host.select(...sources);
  const before = host.snapshot();
  await tool(host);
  const made = [...host.page.selection];
  expect(sources.map(({ visible }) => visible)).not.toContain(true);
  const restore = async () => {
    host.select(...made);
    await run(host, 'restore');
    expect(host.snapshot()).toEqual(before);
  };
  return { made, restore };
}

describe.each(Object.entries(TOOLS))('%s', (_, [add, tool]) => {
  test('keeps an icon scaling with its component, and shown by its property', async () => {
    const host = new Host();
    const parent = host.add.component({ width: 300, height: 300 });
    const shownBy = { visible: 'Icon#1' };
    const sources = add(host, { parent, constraints: SCALE, componentPropertyReferences: shownBy });
    const { made, restore } = await replace(host, tool, sources);
    const [{ width }] = made;
    parent.resize(600, 600);
    expect(made[0].width).toBeCloseTo(2 * width);
    host.undo();
    // A source that the property still governed would show again in every instance that turns it on.
    expect([made[0], sources[0]].map((node) => node.componentPropertyReferences)).toEqual([shownBy, null]);
    await restore();
  });

  test('keeps a mask masking', async () => {
    const host = new Host();
    const parent = host.add.frame();
    const sources = add(host, { parent, isMask: true, maskType: 'VECTOR' });
    const masked = host.add.rectangle({ parent });
    const { made, restore } = await replace(host, tool, sources);
    expect(parent.children.slice(-2)).toEqual([made[0], masked]);
    expect(made[0]).toMatchObject({ isMask: true, maskType: 'VECTOR' });
    await restore();
  });
});

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test.each(['Outline to stroke', 'Flatten a copy'])('%s keeps its place in an auto layout', async (name) => {
    const host = new Host({ unknowns });
    const parent = host.add.frame({ layoutMode: 'HORIZONTAL', itemSpacing: 10 });
    host.add.rectangle({ parent });
    const sizing = { layoutAlign: 'STRETCH', layoutGrow: 1, minWidth: 20, maxHeight: 500 };
    const sources = TOOLS[name][0](host, { parent, ...sizing });
    const label = host.add.rectangle({ parent });
    const { x } = label;
    const { made, restore } = await replace(host, TOOLS[name][1], sources);
    expect(made[0]).toMatchObject({ layoutPositioning: 'AUTO', x: 110, ...sizing });
    expect(Math.abs(label.x - x)).toBeLessThan(8);
    await restore();
  });

  test('a centreline and its solid parts are one item in the flow, or one mask, even when made again', async () => {
    const host = new Host({ unknowns });
    const parent = host.add.frame({ layoutMode: 'VERTICAL' });
    const source = outline(host, { parent, isMask: true, constraints: SCALE }, BRACKET + BLOCK);
    host.select(source);
    const before = host.snapshot();
    for (let again = 0; again < 2; again++) {
      await run(host, 'centreline');
      const [, group, ...others] = parent.children;
      expect([group.type, group.isMask, group.layoutPositioning, others]).toEqual([
        'GROUP',
        true,
        'AUTO',
        [],
      ]);
      expect(group.children).toMatchObject(Array(2).fill({ isMask: false, constraints: SCALE }));
      expect(group.children[1].x - group.children[0].x).toBeCloseTo(-40, 0);
    }
    await run(host, 'restore');
    expect(host.snapshot()).toEqual(before);
  });

  test('the cell of a grid is taken over, or else said to be left', async () => {
    const host = new Host({ unknowns });
    const parent = host.add.frame({ layoutMode: 'GRID' });
    const source = outline(host, { parent, gridColumnSpan: 2, gridChildVerticalAlign: 'CENTER' });
    source.setGridChildPosition(1, 2);
    const { made, restore } = await replace(host, TOOLS['Outline to stroke'][1], [source]);
    if (host.doc.unknowns.hiddenLayerHoldsCell) {
      expect(made[0].layoutPositioning).toBe('ABSOLUTE');
      expect(await told(host)).toContain('place in the auto layout');
    } else {
      expect(made[0]).toMatchObject({
        layoutPositioning: 'AUTO',
        gridRowAnchorIndex: 1,
        gridColumnAnchorIndex: 2,
      });
      expect(made[0]).toMatchObject({ gridColumnSpan: 2, gridChildVerticalAlign: 'CENTER' });
    }
    await restore();
  });
});

test('what the sources disagree on is left, and named', async () => {
  const host = new Host();
  const sources = TOOLS.Merge[0](host, { parent: host.add.frame() });
  // The larger stroke is the one whose style is copied.
  sources.sort((a, b) => b.width - a.width);
  Object.assign(sources[0], { constraints: SCALE, isMask: true });
  const { made } = await replace(host, TOOLS.Merge[1], sources);
  expect(made[0]).toMatchObject({ constraints: { horizontal: 'MIN', vertical: 'MIN' }, isMask: false });
  expect(await told(host)).toContain('Not carried over: constraints, masking.');
});

describe.each(['slides', 'buzz'] as const)('in %s, with one slide in view,', (editorType) => {
  function deck() {
    const host = new Host({ editorType });
    const slides = [host.add.slide(), host.add.slide()];
    host.focus(slides[1]);
    return { host, slides };
  }

  test.each(Object.entries(TOOLS))('%s stays on its slide and in its place', async (_, [add, tool]) => {
    const { host, slides } = deck();
    const sources = add(host, { parent: slides[1] });
    const { x } = sources[0].absoluteBoundingBox;
    const { made, restore } = await replace(host, tool, sources);
    expect(made[0].parent).toBe(slides[1]);
    expect(Math.abs(made[0].absoluteBoundingBox.x - x)).toBeLessThan(5);
    await restore();
  });

  test('a merge across two slides lands on one of them', async () => {
    const { host, slides } = deck();
    const sources = slides.map((parent) => host.add.vector({ d: wave(30), parent }));
    expect((await replace(host, TOOLS.Merge[1], sources)).made[0].parent).toBe(slides[1]);
  });

  test('a whole slide is simplified, and a comparison is shown beside the grid', async () => {
    const { host, slides } = deck();
    const stroke = host.add.vector({ d: wave(), parent: slides[1] });
    host.select(slides[1]);
    const panel = await openPanel(host, 'compare');
    const layers = panel.fit();
    const columns = [{ label: 'A', figures: [], networks: [layers[0].network] }];
    await panel.send({ type: 'place-comparison', layers, columns });
    const [grid, sheet] = host.page.children;
    expect([sheet.x > grid.x + grid.width, host.doc.focused]).toEqual([true, undefined]);
    await panel.apply();
    expect(slides[1].children).toEqual([stroke]);
    expect(stroke.vectorNetwork.vertices.length).toBeLessThan(10);
  });
});
