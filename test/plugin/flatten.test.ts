// Text, shapes and boolean operations are worked on as flattened copies.
import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { BLUE, BOTH_ANSWERS, openPanel, points, ring, run, simplify, toasts } from './support.js';

describe.each(BOTH_ANSWERS)('with %s', (_, unknowns) => {
  test('each copy takes its source’s place, and one Restore takes back both it and the work on it', async () => {
    const host = new Host({ unknowns });
    const parent = host.add.frame({ x: 40, rotation: 20 });
    const operands = () => [0, 30].map((x) => host.add.vector({ parent, x, d: ring() }));
    const sources = [
      host.add.text({ parent, name: 'Word', outline: ring(60), x: 90, rotation: 10, fills: BLUE }),
      host.add.star({ parent, y: 200 }),
      host.add.booleanOperation([...operands(), host.add.rectangle({ parent })]),
    ];
    const ofVectors = host.add.booleanOperation(operands());
    host.select(...sources);
    const before = host.snapshot();
    const starBox = sources[1].absoluteBoundingBox;

    const panel = await openPanel(host);
    expect([host.snapshot(), panel.last('selection').flattenable]).toEqual([before, 3]);
    await panel.send({ type: 'flatten' });
    const copies = [1, 3, 5].map((index) => parent.children[index]);
    expect(parent.children).toEqual([...sources.flatMap((source, i) => [source, copies[i]]), ofVectors]);
    expect(sources.map(({ visible }) => visible)).toEqual([false, false, false]);
    expect(copies[0]).toMatchObject({ type: 'VECTOR', name: 'Word', fills: BLUE });
    expect(Math.abs(copies[1].absoluteBoundingBox.x - starBox.x)).toBeLessThan(5);
    expect(panel.layers.map(({ id }) => id)).toEqual(copies.map(({ id }) => id));
    expect(host.page.children).toEqual([parent]);

    await simplify(host);
    expect(points(copies[0])).toBe(4);
    await run(host, 'restore');
    expect(host.snapshot()).toEqual(before);
    host.select(ofVectors);
    expect((await openPanel(host)).last('selection').flattenable).toBe(0);
  });
});

test('a layer that Figma will not flatten is named, and nothing is left behind', async () => {
  const host = new Host();
  host.select(host.add.text({ name: 'Word', outline: ring() }));
  const before = host.snapshot();
  host.faults.before('flatten', () => {
    throw new Error('in flatten: A font is missing');
  });
  await (await openPanel(host)).send({ type: 'flatten' });
  expect(toasts(host)).toEqual(['“Word” could not be flattened (A font is missing). Flatten it by hand.']);
  expect(host.snapshot()).toEqual(before);
});

test.each(['simplify', 'smooth', 'snap'])(
  '%s on text alone opens the panel on the offer',
  async (command) => {
    const host = new Host();
    host.select(host.add.text({ outline: ring() }));
    const before = host.snapshot();
    expect((await openPanel(host, command)).last('selection').flattenable).toBe(1);
    expect([host.snapshot(), toasts(host)]).toEqual([before, []]);
  },
);
