import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BattenError, simplifyNetwork, simplifyPath, simplifyPaths } from '../../shared/index.js';
import { ringOf } from '../../shared/network/replace-loops.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { tangledNetwork } from '../support/networks.js';
import { box, SEAM } from '../support/specks.js';

const ON = { removeSpecks: true, tolerance: 0.1 };
const PLATE = box(0, 0, 200, 200);
const plain = (d) => simplifyPath(d, { tolerance: 0.1 });

/** A region for each polygon, filled with its index. */
function networkOf(...polygons) {
  const [vertices, segments] = [[], []];
  const regions = polygons.map((points, fill) => {
    const first = vertices.length;
    const loop = points.map(([x, y], i) => {
      vertices.push({ x, y });
      return segments.push({ start: first + i, end: first + ((i + 1) % points.length) }) - 1;
    });
    return { windingRule: 'NONZERO', loops: [loop], fills: [fill] };
  });
  return { vertices, segments, regions };
}

describe('what goes', () => {
  test.each([
    ['a pinhole', PLATE + box(50, 50, 1, 1)],
    ['dust beside the shape', PLATE + box(230, 50, 1.2, 1.2)],
    ['a tapering sliver', `${PLATE}M20 90L180 90L100 91.2Z`],
    ['a faint slit', PLATE + box(20, 90, 150, 0.1)],
    ['a curved sliver', `${PLATE}M20 90Q100 150 180 90Q100 151 20 90Z`],
    ['a spike', 'M0 0H200V80H260H200V200H0Z'],
    ['a spike at the start', 'M260 80H200V200H0V0H200V80Z'],
    ['a spike with a mouth', 'M0 0H200V80L260 80.4L200 80.8V200H0Z'],
    ['a blunt spike', 'M0 0H200V80H260V80.05H200V200H0Z'],
    ['a bent spike of many segments', 'M0 0H200V80H220L240 90L250 120L240 90L220 80H210H200V200H0Z'],
    ['a curved spike', 'M0 0H200V80Q240 80 250 120Q240 80 200 80V200H0Z'],
    ['a crack', 'M0 0H200V80H120H200V200H0Z'],
    ['an overshot corner', 'M0 0H230H200V200H0Z'],
    ['an edge that doubles back', 'M0 0H150H90H200V200H0Z'],
  ])('%s', (_, d) => {
    const [before, { d: result, report }] = [plain(d).report, simplifyPath(d, ON)];
    expect(before).toMatchObject({ specks: 1, specksRemoved: 0 });
    const { pointsBefore, segmentsBefore } = before;
    expect(report).toMatchObject({ specks: 0, specksRemoved: 1, segments: 4, pointsBefore, segmentsBefore });
    expect(new Set(result.match(/[\d.]+/g))).toEqual(new Set(['0', '200']));
  });

  test('spikes that share an edge', () => {
    const d = 'M0 0H200V40H230H200V80H230H200V120H230H200V200H0Z';
    expect(simplifyPath(d, ON).report).toMatchObject({ specksRemoved: 3, segments: 4 });
  });

  test("all that is under a given width, in the job's pixels", () => {
    const d = PLATE + box(20, 20, 3, 3) + box(20, 90, 150, 1) + box(50, 50, 5, 5);
    expect(simplifyPath(d, { removeSpecks: 4 }).report.specksRemoved).toBe(2);
    const transform = [
      [2, 0, 7],
      [0, 2, 7],
    ] as const;
    expect(simplifyPaths([{ d, transform }], { removeSpecks: 4 }).report.specksRemoved).toBe(1);
  });

  test('a path that is all specks, unless it is fixed', () => {
    const dust = box(230, 50, 1, 1);
    const { paths, reports } = simplifyPaths([PLATE, dust, { d: box(-40, 50, 1, 1), fixed: true }], ON);
    expect(paths.map(Boolean)).toEqual([true, false, true]);
    expect(reports[1]).toMatchObject({ pointsBefore: 4, points: 0, specksRemoved: 1 });
  });
});

describe('what stays, and is not counted', () => {
  test.each([
    ['the dot of an i in a 16 px icon', box(0, 0, 16, 16) + box(7.4, 4, 1.2, 1.2) + box(7.4, 7, 1.2, 5)],
    ['the dot of an i in small text', PLATE + box(50, 50, 1, 1) + box(50, 52, 1, 7)],
    ['the counter of a small letter', PLATE + box(50, 50, 6, 7) + box(52, 52, 2, 1)],
    ['a small V', `${PLATE}M50 50h1l1 6l1 -6h1l-1.5 9h-1z`],
    ['a hairline', PLATE + box(20, 90, 150, 0.5)],
    ['an antenna', 'M0 0H200V80H260V81H200V200H0Z'],
    ['the horns of a crescent', 'M0 0C60 100 140 100 200 0C140 80 60 80 0 0Z'],
    ['a long thin wedge', 'M0 0L100 1L200 2L300 3L0 6Z'],
    ['a figure of eight, which has no net area', `${PLATE}M20 20L60 60V20L20 60Z`],
    ['open strokes, however short or retraced', `${PLATE}M50 50h0.5M20 90H120H60`],
    ['a drawing that is all thin', 'M0 0L300 0L150 1Z' + box(9, 9, 1, 1)],
  ])('%s', (_, d) => {
    expect(plain(d).report.specks).toBe(0);
    expect(simplifyPath(d, ON).d).toBe(plain(d).d);
  });

  test('what a stroke makes visible', () => {
    const count = (d, strokeWeight) => simplifyPath(PLATE + d, { ...ON, strokeWeight }).report.specksRemoved;
    expect([0, 1, 2].map((weight) => count(box(50, 50, 1, 1), weight))).toEqual([1, 1, 0]);
    expect([0, 1].map((weight) => count('M20 90H180Z', weight))).toEqual([1, 0]);
  });

  test('what is marked', () => {
    const d = `M0 0H200V80H260H200V200H0Z${box(50, 50, 1, 1)}`;
    const count = (marks) => simplifyPath(d, { ...ON, ...marks }).report.specksRemoved;
    expect(count({})).toBe(2);
    expect(count({ pins: [{ at: [260, 80] }] })).toBe(1);
    expect(count({ keepAsDrawn: [{ along: [[50, 50]], radius: 3 }] })).toBe(1);
  });
});

describe('a seam', () => {
  const plug = 'M100 50L101 50L100.5 53Z';
  const [west, east] = [box(0, 0, 100, 200), box(101, 0, 100, 200)];

  test('between unstroked colours keeps its sliver, even over a backdrop', () => {
    for (const paths of [
      [west, east, plug],
      [box(-50, -50, 300, 300), west, east, plug],
    ]) {
      expect(simplifyPaths(paths).report.specks).toBe(0);
      expect(simplifyPaths(paths, ON).paths).toEqual(simplifyPaths(paths, { tolerance: 0.1 }).paths);
    }
  });

  test('loses a sliver that has a neighbour under it', () => {
    expect(simplifyPaths([box(0, 0, 102, 200), east, plug], ON).paths[2]).toBe('');
  });

  test('between stroked colours is shut by the lower one alone', () => {
    const { paths, report } = simplifyPaths([SEAM.west, SEAM.east, ...SEAM.slivers], {
      ...ON,
      strokeWeight: 1,
    });
    expect(report.specksRemoved).toBe(12);
    expect(paths[1]).toBe(plain(SEAM.east).d);
    const reach = Math.max(...paths[0].match(/[\d.]+(?= )/g).map(Number));
    expect(reach).toBeGreaterThan(100.6);
    expect(reach).toBeLessThan(102.5);
  });
});

describe('a network', () => {
  const SPIKED = [
    [0, 0],
    [200, 0],
    [200, 80],
    [260, 80],
    [200, 80],
    [200, 200],
    [0, 200],
  ];
  const DUST = [
    [230, 9],
    [231, 9],
    [231, 10],
  ];

  test('loses spikes and whole regions, and the rest keep their paints and sources', () => {
    const input = networkOf(DUST, SPIKED);
    const { network, report, vertexSources } = simplifyNetwork(input, ON);
    expect(report).toMatchObject({ specksRemoved: 2, pointsBefore: 10, segmentsBefore: 10, points: 4 });
    expect(network.regions).toMatchObject([{ fills: [1] }]);
    const kept = network.vertices.filter((_, v) => vertexSources[v] >= 0);
    expect(kept.length).toBeGreaterThan(0);
    expect(vertexSources.filter((v) => v >= 0).map((v) => input.vertices[v])).toEqual(kept);
  });

  test('with no regions loses them too', () => {
    const { vertices, segments } = networkOf(DUST, SPIKED);
    expect(simplifyNetwork({ vertices, segments }, ON).report).toMatchObject({ specksRemoved: 2, points: 4 });
  });

  test('stays valid, with its loops closed, at any width', () => {
    const openLoops = (network) =>
      network.regions.flatMap(({ loops }) => loops).filter((loop) => !ringOf(network, loop)).length;
    const grid = fc.array(
      fc.tuple(fc.nat(4), fc.nat(4)).map(([x, y]) => [50 * x, 50 * y]),
      { minLength: 2 },
    );
    const networks = fc.oneof(
      fc.nat().map(tangledNetwork),
      fc.array(grid, { minLength: 1, maxLength: 3 }).map((polygons) => networkOf(...polygons)),
    );
    fc.assert(
      fc.property(networks, fc.constantFrom(true, 3, 30), fc.nat(1), (input, removeSpecks, strokeWeight) => {
        const { network } = simplifyNetwork(input, { removeSpecks, strokeWeight });
        checkNetwork(network);
        expect(openLoops(network)).toBeLessThanOrEqual(openLoops(input));
        expect(network.segments.length).toBeGreaterThan(0);
        expect(network.segments.length).toBeLessThanOrEqual(input.segments.length + 2);
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 20), seed: 1 },
    );
  });
});

test.each([0, -1, NaN, Infinity, '2', null])('refuses %s', (removeSpecks) => {
  const call = () => simplifyPath(PLATE, { removeSpecks });
  expect(call).toThrow(BattenError);
  expect(call).toThrow('removeSpecks must be true, false or a width above 0');
});
