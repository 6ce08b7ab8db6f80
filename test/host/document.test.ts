import { describe, expect, test } from 'vitest';
import { everyUnknown, Host, MIXED, UNKNOWNS } from './index.js';

const vertices = [
  { x: 0, y: 0 },
  { x: 10, y: 0 },
  { x: 10, y: 10 },
  { x: 0, y: 10 },
];
const segments = [
  { start: 0, end: 1 },
  { start: 2, end: 1 },
  { start: 2, end: 3 },
  { start: 3, end: 0 },
];
const square = (...loops) => ({ vertices, segments, regions: [{ windingRule: 'NONZERO', loops }] });
const bulge = {
  vertices: [
    { x: 5, y: 0 },
    { x: 25, y: 0 },
  ],
  segments: [{ start: 0, end: 1, tangentStart: { x: 0, y: -8 }, tangentEnd: { x: 0, y: -8 } }],
};
const rounded = ({ x, y }) => [x, y].map((value) => Math.round(value * 1e3) / 1e3 + 0);
const corner = (node) => rounded(node.absoluteBoundingBox);

describe('the network setter', () => {
  test.each([
    ['a vertex index out of range', { vertices, segments: [{ start: 0, end: 4 }] }, /vertex index/],
    ['a fractional index', { vertices, segments: [{ start: 0, end: 0.5 }] }, /segments.0.end/],
    ['a coordinate that is not finite', { vertices: [{ x: NaN, y: 0 }], segments: [] }, /vertices.0.x/],
    ['an unknown key', { vertices: [{ x: 0, y: 0, source: 1 }], segments: [] }, /vertices.0.source/],
    ['an unknown cap', { vertices: [{ x: 0, y: 0, strokeCap: 'BUTT' }], segments: [] }, /strokeCap/],
    ['an empty region', square(), /loops/],
    ['an empty loop', square([]), /loops.0/],
    ['a segment index out of range', square([0, 1, 2, 4]), /segment index/],
    ['a broken loop', square([0, 2, 1, 3]), /continuous/],
    ['an unclosed loop', square([0, 1, 2]), /does not close/],
  ])('refuses %s and changes nothing', async (_, network, message) => {
    const host = new Host();
    const node = host.add.vector({ d: 'M0 0L5 5' });
    const before = host.snapshot();
    await expect(node.setVectorNetworkAsync(network)).rejects.toThrow(message);
    expect(host.snapshot()).toEqual(before);
  });

  test('takes loops that start anywhere and walk segments backwards, on a locked layer', async () => {
    const node = new Host().add.vector({ locked: true });
    await node.setVectorNetworkAsync(square([1, 2, 3, 0], [3, 2, 1, 0]));
    expect(node.fillGeometry[0].data).toBe(
      'M 10 0 L 10 10 L 0 10 L 0 0 L 10 0 Z M 0 0 L 0 10 L 10 10 L 10 0 L 0 0 Z',
    );
  });

  test('stores float32, frozen, with each style spelled out', async () => {
    const node = new Host().add.vector({ strokeJoin: 'ROUND' });
    await node.setVectorNetworkAsync({
      vertices: [vertices[0], { x: 0.1, y: 0, strokeCap: 'ROUND' }],
      segments: [segments[0]],
    });
    const [, end] = node.vectorNetwork.vertices;
    const style = { strokeCap: 'ROUND', strokeJoin: 'ROUND', cornerRadius: 0, handleMirroring: 'NONE' };
    expect(end).toEqual({ x: Math.fround(0.1), y: 0, ...style });
    expect(Object.isFrozen(end)).toBe(true);
    expect([node.strokeCap, node.strokeJoin]).toEqual([MIXED, 'ROUND']);
    node.vectorPaths = [{ windingRule: 'NONE', data: 'M 0 0 L 5 5' }];
    expect([node.strokeCap, node.strokeJoin]).toEqual(['NONE', 'MITER']);
  });

  test('refits the box to the curve, so the same write twice displaces the drawing', async () => {
    const node = new Host().add.vector({ x: 100, y: 100 });
    await node.setVectorNetworkAsync(bulge);
    expect([node.x, node.y, node.width, node.height]).toEqual([105, 94, 20, 6]);
    expect(node.vectorNetwork.vertices[0]).toMatchObject({ x: 0, y: 6 });
    await node.setVectorNetworkAsync(bulge);
    expect([node.x, node.y]).toEqual([110, 88]);
  });

  test('is refused in an instance, which follows its component', async () => {
    const host = new Host();
    const component = host.add.component();
    const main = host.add.vector({ d: 'M0 0L5 5', parent: component });
    const [inner] = host.add.instance(component).children;
    await expect(inner.setVectorNetworkAsync(bulge)).rejects.toThrow(/instance/);
    expect(() => inner.parent.appendChild(host.add.vector())).toThrow(/instance/);
    await main.setVectorNetworkAsync(bulge);
    expect(inner.width).toBe(20);
  });
});

describe('each unknown changes what happens', () => {
  const gradient = {
    type: 'GRADIENT_LINEAR',
    gradientTransform: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    gradientStops: [],
  };
  const observers = {
    acceptsUnclosedLoops: [
      (_, node) =>
        node.setVectorNetworkAsync(square([0, 1])).then(
          () => 'yes',
          () => 'no',
        ),
      'no',
      'yes',
    ],
    refitKeepsTurnedInPlace: [
      (host, node) => rounded(host.absoluteNetwork(node).vertices[0]),
      [0, -5],
      [11, -6],
    ],
    keepsVertexOrder: [(_, node) => node.vectorNetwork.segments[0].start, 0, 1],
    paintsFollowBox: [(_, node) => node.fills[0].gradientTransform[0], [1, 0, 0], [2, 0, 0.5]],
    keepsVariableWidth: [
      (_, node) => node.variableWidthStrokeProperties,
      { widthProfile: 'TAPER' },
      { widthProfile: 'UNIFORM', variableWidthPoints: [] },
    ],
    writtenFillsFollowLayer: [
      async (_, node) => {
        await node.setVectorNetworkAsync(square([0, 1, 2, 3]));
        await node.setVectorNetworkAsync(node.vectorNetwork);
        node.fills = [];
        return node.vectorNetwork.regions[0].fills.length;
      },
      0,
      1,
    ],
    undoPassesCommit: [
      ({ doc }, node) => {
        doc.commit();
        doc.triggerUndo();
        return node.removed;
      },
      true,
      false,
    ],
    undoTakesUncommitted: [
      ({ doc }, node) => {
        doc.as('plugin', () => (node.name = 'New'));
        doc.triggerUndo();
        return node.name;
      },
      'Vector',
      'New',
    ],
    undoKeepsSelection: [
      (host, node) => {
        host.select(node);
        host.doc.commit();
        node.name = 'New';
        host.doc.triggerUndo();
        return host.page.selection.length;
      },
      1,
      0,
    ],
    recordsCancelledEdits: [
      (host) => {
        host.doc.commit();
        host.add.ellipse().remove();
        host.doc.commit();
        return host.undoSteps;
      },
      2,
      1,
    ],
    returnsUnknownCaps: [
      (host) => {
        const highlight = host.add.highlight({ d: 'M0 0L9 9' });
        return host.doc.as('plugin', () => highlight.strokeCap);
      },
      'HIGHLIGHT',
      'NONE',
    ],
    copiesPluginData: [(host, node) => host.duplicate(node).getPluginData('key'), 'value', ''],
  };

  test.each(Object.keys(observers))('%s', async (name) => {
    const [observe, ...expected] = observers[name];
    const seen = [];
    for (const value of [UNKNOWNS[name], !UNKNOWNS[name]]) {
      const host = new Host({ unknowns: { [name]: value } });
      const node = host.add.vector({ d: 'M0 0L10 10', rotation: 90, fills: [gradient] });
      node.variableWidthStrokeProperties = { widthProfile: 'TAPER' };
      node.setPluginData('key', 'value');
      await node.setVectorNetworkAsync(bulge);
      seen.push(await observe(host, node));
    }
    expect(seen).toEqual(expected);
  });

  test('and has a row of its own', () => {
    expect(everyUnknown()).toHaveLength(Object.keys(UNKNOWNS).length + 2);
  });
});

describe('placement', () => {
  test('skips groups, which hug their children and take them along', () => {
    const host = new Host();
    const frame = host.add.frame({ x: 100, y: 200 });
    const [a, b] = [10, 50].map((x) => host.add.ellipse({ parent: frame, x, width: 10, height: 10 }));
    const group = host.add.group([a, b]);
    expect([group.x, group.width, b.x, corner(b)]).toEqual([10, 50, 50, [150, 200]]);
    group.x = 20;
    group.resize(100, 10);
    expect([b.x, b.width, corner(b)]).toEqual([100, 20, [200, 200]]);
    a.remove();
    expect([group.x, group.width]).toEqual([100, 20]);
    b.remove();
    expect(group.removed).toBe(true);
  });

  test('puts a clone under the page with the same relative transform', () => {
    const host = new Host();
    const twin = host.add.vector({ d: 'M5 5L9 9', parent: host.add.section({ x: 100 }) }).clone();
    expect([twin.parent, corner(twin)]).toEqual([host.page, [5, 5]]);
  });

  test('ignores the translation of a child of auto-layout', async () => {
    const host = new Host();
    const row = host.add.frame({ layoutMode: 'HORIZONTAL', itemSpacing: 4, paddingLeft: 2 });
    const [first, second] = [0, 1].map(() => host.add.vector({ d: 'M30 30L40 40', parent: row }));
    first.x = 70;
    expect([first.x, second.x, row.width]).toEqual([2, 16, 26]);
    await first.setVectorNetworkAsync(bulge);
    expect([first.x, first.y, second.x]).toEqual([2, 0, 26]);
  });

  test('scales by resizing, never by the transform', () => {
    const node = new Host().add.vector({ d: 'M0 0C0 5 10 5 10 10' });
    node.resize(20, 5);
    expect(node.vectorPaths[0].data).toBe('M 0 0 C 0 2.5 20 2.5 20 5');
    expect(() => node.resize(0, 5)).toThrow(/resize/);
    const doubled = [
      [2, 0, 0],
      [0, 2, 0],
    ];
    expect(() => (node.relativeTransform = doubled)).toThrow(/unit length/);
  });
});

test('a layer inside a selected one is not selected', () => {
  const host = new Host();
  const child = host.add.rectangle();
  const group = host.add.group([child]);
  host.select(child, group);
  expect(host.page.selection).toEqual([group]);
});

test('fill geometry is what is enclosed, or the outline given', () => {
  const { add } = new Host();
  const data = (node) => node.fillGeometry.map((path) => path.data);
  expect(data(add.vector({ d: 'M0 0H4V4ZM9 9L8 8', windingRule: 'NONE' }))).toEqual([
    'M 0 0 L 4 0 L 4 4 L 0 0 Z',
  ]);
  expect(data(add.ellipse())[0].match(/C/g)).toHaveLength(4);
  expect(data(add.text({ outline: 'M0 0H2V2Z' }))).toEqual(['M 0 0 L 2 0 L 2 2 L 0 0 Z']);
  expect(() => add.text().fillGeometry).toThrow(/not simulated/);
});
