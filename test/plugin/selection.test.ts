import { expect, test } from 'vitest';
import { Host } from '../host/index.js';
import {
  addStroke,
  BLUE,
  nudgePoint,
  openPanel,
  points,
  RED,
  run,
  simplify,
  toasts,
  told,
  wave,
} from './support.js';

function crowdedSelection(host) {
  const vector = (name, options = {}) => host.add.vector({ d: wave(20), name, ...options });
  const component = host.add.component();
  vector('In main', { parent: component });
  const section = host.add.section();
  const frame = host.add.frame({ parent: section });
  const inFrame = { parent: frame };
  host.add.group([vector('In group', inFrame), vector('Locked', { ...inFrame, locked: true })]);
  host.add.booleanOperation([vector('Operand', inFrame), host.add.ellipse({ ...inFrame, name: 'Ellipse' })]);
  host.add.transformGroup([vector('Repeated', inFrame)]);
  vector('Hidden', { ...inFrame, visible: false });
  host.add.text({ ...inFrame, name: 'Title' });
  host.add.textPath({ ...inFrame, name: 'Curved title', d: wave(20) });
  host.add.instance(component, { ...inFrame, name: 'Button' });
  host.faults.unreadable(vector('Imported', inFrame));
  const [insideInstance] = host.add.instance(component).children;
  const underLock = vector('Under lock', { parent: host.add.frame({ locked: true }) });
  const remote = host.add.component({ name: 'Library icon' });
  vector('In library', { parent: remote });
  host.doc.layerOf(remote).set({ remote: true });
  host.select(section, insideInstance, underLock, remote);
}

test('goes down through containers, and names what it skips with the reason and the remedy', async () => {
  const host = new Host();
  crowdedSelection(host);
  const panel = await openPanel(host);
  expect(panel.layers.map(({ name }) => name)).toEqual(['In group', 'Operand', 'Repeated']);
  const lines = panel
    .last('selection')
    .skipped.map(({ name, reason, remedy }) => `${name} ${reason}. ${remedy}`);
  expect(lines.sort()).toEqual([
    'Button is an instance. Edit its main component, or detach it.',
    'Curved title is text on a path. Batten can work on a flattened copy.',
    'Ellipse is a basic shape. Batten can work on a flattened copy.',
    'Hidden is hidden. Show it.',
    'Imported has a path that cannot be read. Flatten it and try again.',
    'In main is inside an instance. Edit the main component, or detach it.',
    'Library icon belongs to a library. Edit it in the library’s own file.',
    'Locked is locked. Unlock it.',
    'Title is text. Batten can work on a flattened copy.',
    'Under lock is inside a locked layer. Unlock that layer.',
  ]);
});

test('a quick command shows one toast, whose button opens the panel on every reason', async () => {
  const host = new Host();
  crowdedSelection(host);
  await simplify(host);
  expect(toasts(host)).toEqual([
    expect.stringMatching(/^60 → \d+ points in 3 layers, within [\d.]+ px\. Skipped 10 layers\./),
  ]);
  expect((await told(host)).match(/“/g)).toHaveLength(10);
  expect(host.run.panel.visible).toBe(true);
  expect(['Locked', 'Hidden', 'Under lock'].map((name) => points(host.find(name)))).toEqual([20, 20, 20]);
});

test('the plugin closes when a toast with details goes unclicked', async () => {
  const host = new Host();
  crowdedSelection(host);
  const plugin = await simplify(host);
  expect(plugin.closed).toBe(false);
  for (const toast of host.openToasts.values()) toast.dequeue('timeout');
  await plugin.idle();
  expect(plugin.closed).toBe(true);
});

test('a photograph is called an image, and is not offered for flattening', async () => {
  const host = new Host();
  host.select(
    host.add.rectangle({ name: 'Cat', fills: [{ type: 'IMAGE', imageHash: 'a', scaleMode: 'FILL' }] }),
  );
  for (const command of ['simplify', 'snap', 'centreline']) {
    expect((await run(host, command)).closed).toBe(true);
    expect(toasts(host).at(-1)).toBe('“Cat” is an image. Use Figma’s Vectorize on it first.');
  }
});

test('a long name gives way to the remedy', async () => {
  const host = new Host();
  host.select(...['🖊'.repeat(100), 'B'].map((name) => addStroke(host, { name, locked: true })));
  await simplify(host);
  expect(toasts(host)[0]).toMatch(/^“🖊+…” \(and 1 more\) is locked\. Unlock it\.$/u);
  expect(toasts(host)[0].length).toBeLessThanOrEqual(100);
});

test.each([
  ['simplify', 'Select a pencil stroke or another vector to simplify.'],
  ['merge', 'Select overdrawn strokes, dots or a filled shape to merge.'],
  ['centreline', 'Select an outlined icon, a letter or another filled shape.'],
  ['restore', 'Nothing to restore. Select a layer that Batten has changed.'],
])('%s says what to select', async (command, message) => {
  const host = new Host();
  expect((await run(host, command)).closed).toBe(true);
  expect(toasts(host)).toEqual([message]);
});

test('the panel follows the selection, edits and the page, and is sent each network once', async () => {
  const host = new Host();
  const frame = host.add.frame();
  const stroke = addStroke(host, { parent: frame });
  const panel = await openPanel(host);
  const [first] = panel.layers;

  frame.x = 500;
  stroke.name = 'Renamed';
  await panel.idle();
  expect(panel.last('selection').layers[0].network).toBeUndefined();
  expect(panel.layers[0]).toMatchObject({ name: 'Renamed', revision: first.revision });
  expect(panel.layers[0].transform[0][2]).toBeCloseTo(first.transform[0][2] + 500, 3);
  expect(host.count('vectorNetwork')).toBe(1);

  await nudgePoint(stroke);
  await panel.idle();
  expect(panel.layers[0].revision).not.toBe(first.revision);
  expect(panel.layers[0].network).toEqual(stroke.vectorNetwork);

  const heard = panel.received.length;
  host.add.ellipse();
  await panel.idle();
  expect(panel.received).toHaveLength(heard);

  host.select(frame);
  await panel.idle();
  host.add.vector({ d: wave(), parent: frame });
  await panel.idle();
  expect(panel.layers).toHaveLength(2);
  stroke.remove();
  await panel.idle();
  expect(panel.layers).toHaveLength(1);

  host.showPage(host.add.page());
  await panel.idle();
  expect(panel.layers).toEqual([]);
  const elsewhere = addStroke(host);
  await panel.idle();
  elsewhere.locked = true;
  await panel.idle();
  expect(panel.last('selection')).toMatchObject({ layers: [], skipped: [{ reason: 'is locked' }] });
});

test('the panel can select the layers that were skipped, passing over those that are gone', async () => {
  const host = new Host();
  const layers = [{}, { locked: true }, { locked: true }].map((options) => addStroke(host, options));
  host.select(...layers);
  const panel = await openPanel(host);
  const ids = panel.last('selection').skipped.map(({ id }) => id);
  layers[2].remove();
  await panel.send({ type: 'select', ids });
  expect(host.page.selection).toEqual([layers[1]]);
  expect(panel.layers).toEqual([]);
});

test('the panel is told how each layer looks, and again when that changes', async () => {
  const host = new Host();
  const stop = (position, r) => ({ position, color: { r, g: 0, b: 1 - r, a: 1 } });
  const gradientTransform = host.add.frame().relativeTransform;
  const stroke = addStroke(host, {
    parent: host.add.frame({ fills: BLUE }),
    strokes: [...RED, { ...BLUE[0], visible: false }],
    strokeWeight: 6,
    strokeCap: 'ROUND',
    dashPattern: [2, 4],
  });
  const panel = await openPanel(host);
  expect(panel.layers[0].appearance).toEqual({
    stroke: { colour: '#ff0000ff', weight: 6, cap: 'round', join: 'miter', dashes: [2, 4] },
    backdrop: '#0000ffff',
  });
  const fills = [{ type: 'GRADIENT_LINEAR', gradientTransform, gradientStops: [stop(0, 0), stop(1, 1)] }];
  Object.assign(stroke, { strokes: [], fills, opacity: 0.2 });
  await panel.idle();
  expect(panel.layers[0].appearance).toEqual({ fill: '#80008033', backdrop: '#0000ffff' });
});

test('layers are sent from back to front, in whatever order they were selected', async () => {
  const host = new Host();
  const frame = host.add.frame();
  const [front, back, middle] = [undefined, frame, frame].map((parent) => addStroke(host, { parent }));
  host.select(front, middle, back);
  expect((await openPanel(host)).layers.map(({ id }) => id)).toEqual([back.id, middle.id, front.id]);
});

test('the merge view is told that a line through dots takes their fill and width', async () => {
  const host = new Host();
  host.select(
    ...[0, 1, 2, 3, 4].map((i) => host.add.ellipse({ x: 20 * i, width: 4, height: 4, fills: RED })),
  );
  const panel = await openPanel(host);
  await panel.send({ type: 'view', view: 'merge' });
  const { fill, stroke } = panel.last('merge-selection').selection.appearance;
  expect([fill, stroke.colour, stroke.weight]).toEqual([undefined, '#ff0000ff', 4]);
});
