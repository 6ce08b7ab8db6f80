// A highlight has a cap that Figma's typings lack.
import { describe, expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { shakyBox } from '../ui/drawings.js';
import { points, run, simplify, wave } from './support.js';

const ANSWERS = [true, false].flatMap((returnsUnknownCaps) =>
  [true, false].map((acceptsUnknownCaps) => ({ returnsUnknownCaps, acceptsUnknownCaps })),
);

const capsOf = (node) => [...new Set(node.vectorNetwork.vertices.map(({ strokeCap }) => strokeCap))];

describe.each(ANSWERS)('with %j', (unknowns) => {
  function highlights(...paths) {
    const host = new Host({ unknowns, editorType: 'figjam' });
    const nodes = paths.map((d) => host.add.highlight({ d, strokeWeight: 16 }));
    host.select(...nodes);
    return { host, nodes };
  }

  test('it is simplified and restored with its cap', async () => {
    const { host, nodes } = highlights(wave());
    await simplify(host);
    expect([points(nodes[0]) < 10, capsOf(nodes[0])]).toEqual([true, ['HIGHLIGHT']]);
    await run(host, 'restore');
    expect([points(nodes[0]), capsOf(nodes[0])]).toEqual([60, ['HIGHLIGHT']]);
  });

  test('it is closed by Snap, as no arrowhead would be', async () => {
    const { host, nodes } = highlights(shakyBox());
    await run(host, 'snap');
    expect([points(nodes[0]), nodes[0].vectorNetwork.segments.length]).toEqual([4, 4]);
  });

  test('it is merged with its cap', async () => {
    const { host } = highlights(wave(30, 100), wave(30, 102));
    await run(host, 'merge');
    expect([host.page.selection.length, capsOf(host.page.selection[0])]).toEqual([1, ['HIGHLIGHT']]);
  });
});
