import { describe, expect, test } from 'vitest';
import { signedArea } from '../../shared/geometry/chain.js';
import { turnAt } from '../../shared/geometry/cubic.js';
import { BattenError, simplifyNetwork } from '../../shared/index.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { checkedNetwork, loopChain } from '../support/invariants.js';
import { backwards, PLAIN_STYLE, Sketch } from '../support/networks.js';
import { blobPoints, circlePoints, curvePoints } from '../support/shapes.js';

const at = ({ vertices }, x, y) => vertices.find((v) => v.x === x && v.y === y);

test('an edge shared by two regions stays one edge, and both keep their winding', () => {
  const sketch = new Sketch();
  const [a, b] = [sketch.vertex([0, 0]), sketch.vertex([100, 0])];
  const [top, middle, bottom] = [-30, 8, 35].map((bow) => sketch.bowed(a, b, bow, 0.3));
  sketch.fill([...top, ...backwards(middle)]);
  sketch.fill([...backwards(middle), ...bottom]);
  const { network } = checkedNetwork(sketch.network);
  expect(network.segments).toHaveLength(3);
  const [first, second] = network.regions.map((region) => region.loops[0]);
  expect(first.filter((segment) => second.includes(segment))).toHaveLength(1);
  const windings = (n) => n.regions.map((r) => Math.sign(signedArea(loopChain(n, r.loops[0]).segments)));
  expect(windings(network)).toEqual(windings(sketch.network));
});

test('no region is added or dropped', () => {
  const sketch = new Sketch();
  sketch.ring(blobPoints(1, 90));
  const { vertices, segments } = sketch;
  expect(checkedNetwork({ vertices, segments }).network).not.toHaveProperty('regions');
  expect(checkedNetwork(sketch.network).network.regions).toEqual([]);
});

test('a stroke keeps its start, direction and caps, and its smooth points are marked so', () => {
  const sketch = new Sketch();
  const wave = curvePoints((t) => [300 * t, 40 * Math.sin(14 * t)], 150);
  const start = sketch.vertex(wave[0], { strokeCap: 'ROUND' });
  sketch.path(start, wave.slice(1, -1), sketch.vertex(wave[149], { strokeCap: 'ARROW_LINES' }));
  const { network } = checkedNetwork(sketch.network);
  expect(network.segments.map((s) => [s.start, s.end])).toEqual(network.segments.map((_, i) => [i, i + 1]));
  expect(network.vertices.map((v) => v.strokeCap).join(' ')).toMatch(/^ROUND( NONE)+ ARROW_LINES$/);
  expect(network.vertices[1]).toMatchObject({ ...PLAIN_STYLE, handleMirroring: 'ANGLE' });
});

test('a change of vertex style keeps its place, and the curve stays smooth through it', () => {
  const sketch = new Sketch();
  const arch = curvePoints((t) => [200 * t, 200 * t * (1 - t)], 101);
  sketch.path(sketch.vertex(arch[0]), arch.slice(1, -1), sketch.vertex(arch[100]));
  sketch.vertices.forEach((v, i) => v.x >= 100 && (sketch.vertices[i] = { ...v, strokeJoin: 'ROUND' }));
  const { network } = checkedNetwork(sketch.network);
  expect(network.vertices.map((v) => [v.x, v.strokeJoin])).toEqual([
    [0, 'MITER'],
    [100, 'ROUND'],
    [200, 'ROUND'],
  ]);
  const [before, after] = network.segments.map((s) => segmentCubic(network, s));
  expect(Math.abs(turnAt(before, after))).toBeLessThan(1e-9);
});

test('a rounded corner stays, with the edge that caps its radius', () => {
  const sketch = new Sketch();
  const corner = sketch.vertex([100, 0], { cornerRadius: 12 });
  sketch.path(
    sketch.vertex([0, 0]),
    [30, 60, 90].map((x) => [x, 0]),
    corner,
  );
  sketch.path(
    corner,
    [40, 70].map((y) => [100, y]),
    sketch.vertex([100, 100]),
  );
  const { network } = checkedNetwork(sketch.network);
  expect(at(network, 100, 0).cornerRadius).toBe(12);
  expect(at(network, 90, 0)).toBeDefined();
  expect(network.segments).toHaveLength(3);
});

test('keepStart keeps the first point of a ring', () => {
  const sketch = new Sketch();
  const ring = blobPoints(2, 200);
  sketch.fill(sketch.ring(ring));
  const { network, vertexSources } = checkedNetwork(sketch.network, { keepStart: true });
  expect(network.vertices[0]).toMatchObject({ x: ring[0][0], y: ring[0][1] });
  expect(vertexSources[0]).toBe(0);
});

test('a hole smaller than the tolerance stays a hole', () => {
  const sketch = new Sketch();
  sketch.fill(sketch.ring(circlePoints(80, 90)), backwards(sketch.ring(blobPoints(3, 40, 2))));
  const { network } = checkedNetwork(sketch.network, { tolerance: 10 });
  const hole = (n) => signedArea(loopChain(n, n.regions[0].loops[1]).segments);
  expect(hole(network) / hole(sketch.network)).toBeGreaterThan(0.7);
});

test.each([
  ['nothing', { vertices: [], segments: [] }],
  ['a lone vertex', { vertices: [{ x: 1, y: 2 }], segments: [], regions: [] }],
  ['a dot', { vertices: [{ x: 1, y: 2 }], segments: [{ start: 0, end: 0 }] }],
])('%s passes through', (_, network) => {
  expect(checkedNetwork(network, { tolerance: 'auto' }).network).toEqual(network);
});

describe('an invalid network is refused by name', () => {
  const vertices = [0, 1, 2, 3].map((x) => ({ x, y: 0 }));
  const segments = [0, 1, 2].map((start) => ({ start, end: start + 1 }));
  const looped = (...loops) => ({ vertices, segments, regions: [{ windingRule: 'EVENODD', loops }] });
  test.each([
    [null, /must be an object, but got null/],
    [{ vertices }, /segments must be a list/],
    [{ vertices: [{ x: NaN, y: 0 }], segments: [] }, /vertex 0 is at \(NaN, 0\)/],
    [{ vertices, segments: [{ start: 0, end: 4 }] }, /segment 0 runs from vertex 0 to 4, but there are 4/],
    [{ vertices, segments: [{ start: 0, end: 1, tangentEnd: { x: '1', y: 0 } }] }, /tangentEnd of segment 0/],
    [{ vertices, segments, regions: [{ windingRule: 'NONE', loops: [[0]] }] }, /winding rule "NONE"/],
    [looped(), /region 0 has no loops/],
    [looped([]), /loop 0 of region 0 is empty/],
    [looped([0, 7]), /lists segment 7/],
    [looped([0, 2]), /do not join up/],
  ])('%#', (network, message) => {
    expect(() => simplifyNetwork(network)).toThrow(BattenError);
    expect(() => simplifyNetwork(network)).toThrow(message);
  });
});
