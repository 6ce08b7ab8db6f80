// What a path is taken for, and what 'auto' then does with it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curvatureAt, isLine, startDirection } from '../../shared/geometry/cubic.js';
import { simplifyPath, simplifyPaths } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkedPath } from '../support/invariants.js';
import { cornersOf } from '../support/paths.js';
import {
  cubicsData,
  cubicsThrough,
  curvePoints,
  polylineData,
  seededRandom,
  strokePoints,
} from '../support/shapes.js';
import { pencilled } from '../support/strokes.js';
import { ICONS, sampled, staired, traced } from '../support/tracing.js';

const auto = (d, options = {}) => checkedPath(d, { tolerance: 'auto', ...options });

function moved(d, scale, angle = 0) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const place = (c) => c.map((_, i) => (i % 2 ? c[i - 1] * sin + c[i] * cos : c[i] * cos - c[i + 1] * sin));
  return parsePathData(d)
    .map(({ segments, closed }) => cubicsData(segments.map(place), closed))
    .join('');
}

const MADE = {
  exact: [...Object.values(ICONS), sampled(ICONS.tag), sampled(ICONS.beacon)],
  trace: Object.values(ICONS).flatMap((d) => [traced(d), staired(d)]),
  hand: [1, 2, 3].flatMap((seed) => [polylineData(strokePoints(seed, 200)), pencilled(seed)]),
};

test.each(Object.entries(MADE))('what is %s is taken for it', (source, drawings) => {
  for (const d of drawings) expect(auto(d).report).toMatchObject({ source, sourceGuessed: true });
});

describe("the caller's word", () => {
  test('goes before the guess', () => {
    const { report } = auto(staired(ICONS.flash), { source: 'exact' });
    expect(report).toMatchObject({ source: 'exact', sourceGuessed: false });
    expect(report.segments).toBeGreaterThan(100);
  });

  test("is a path's own before it is the job's", () => {
    const d = polylineData(strokePoints(1, 100));
    const { reports } = simplifyPaths([{ d, options: { source: 'exact' } }, moved(d, -1)], {
      source: 'trace',
    });
    expect(reports.map(({ source }) => source)).toEqual(['exact', 'trace']);
  });

  test('is refused by name if it is no source', () => {
    expect(() => simplifyPath('M0 0L1 1', { source: 'scan' })).toThrow(/source must be one of .*"scan"/);
  });
});

test('a mixed job treats each path as it would alone', () => {
  const paths = [ICONS.beacon, moved(staired(ICONS.tag), -1), moved(pencilled(1), 1, 2)];
  const { reports, report } = simplifyPaths(paths, { tolerance: 'auto' });
  expect(reports.map(({ source }) => source)).toEqual(['exact', 'trace', 'hand']);
  expect(report.source).toBe('mixed');
  expect(reports.map(({ segments }) => segments)).toEqual(paths.map((d) => auto(d).report.segments));
});

/** Each segment as a line, an arc or a free curve, and the number of corners. */
function makeUp({ subpaths }) {
  const isArc = (c) => [0, 1].every((t) => Math.abs(curvatureAt(c, t) / curvatureAt(c, 0.5) - 1) < 0.03);
  return subpaths.map((chain) => ({
    lines: chain.segments.filter(isLine).length,
    arcs: chain.segments.filter((c) => !isLine(c) && isArc(c)).length,
    corners: cornersOf(chain).length,
  }));
}

test('scaling by 0.01 or 100 changes neither the source nor the lines, arcs and corners', () => {
  const damages = [(d) => d, sampled, traced, staired];
  const outline = fc
    .tuple(
      fc.constantFrom(...Object.values(ICONS)),
      fc.constantFrom(...damages),
      fc.integer({ min: 8, max: 15 }),
    )
    .map(([d, damage, size]) => damage(moved(d, size / 10)));
  const stroke = fc
    .nat(50)
    .chain((seed) => fc.constantFrom(polylineData(strokePoints(seed, 150)), pencilled(seed)));
  fc.assert(
    fc.property(fc.oneof(outline, outline, stroke), fc.constantFrom(0.01, 100), (d, scale) => {
      const [plain, scaled] = [auto(d), auto(moved(d, scale))];
      expect(scaled.report.source).toBe(plain.report.source);
      expect(scaled.report.tolerance / scale).toBeCloseTo(plain.report.tolerance, 1);
      expect(makeUp(scaled)).toEqual(makeUp(plain));
    }),
    { numRuns: 40, seed: 1 },
  );
});

test('stairs that were scaled and turned are still a trace', () => {
  const result = auto(moved(staired(ICONS.flash), 2.7, 0.4));
  expect(result.report.source).toBe('trace');
  expect(makeUp(result)).toEqual([{ lines: 7, arcs: 0, corners: 7 }]);
});

describe('exact work keeps its detail', () => {
  const random = seededRandom(4);
  const values = Array.from({ length: 150 }, (_, i) => [
    Math.round(4.3 * i),
    90 + 25 * Math.sin(i / 9) + 9 * random(),
  ]);
  test.each([
    [
      'a finely sampled wavy edge',
      polylineData(
        [...curvePoints((t) => [900 * t, 6 * Math.sin(120 * t)], 500), [900, 300], [0, 300]],
        true,
      ),
    ],
    ['a zigzag', polylineData(Array.from({ length: 120 }, (_, i) => [4 * i, 3 * (i % 2)]))],
    ['a chart with rounded dates', polylineData(values)],
    ['a chart with a gap', polylineData(values.slice(0, 60)) + polylineData(values.slice(65))],
    ['a filled chart', polylineData([...values, [values[149][0], 200], [0, 200]], true)],
  ])('%s', (_, d) => {
    const { report } = auto(d);
    expect(report.source).toBe('exact');
    expect(report.maxError).toBeLessThan(1);
  });

  test('an O keeps the anchors on its extremes', () => {
    const O =
      'M100 0Q146 0 173 37Q200 74 200 140Q200 206 173 243Q146 280 100 280Q54 280 27 243Q0 206 0 140Q0 74 27 37Q54 0 100 0Z';
    const [{ segments }] = auto(O).subpaths;
    const onExtremes = segments.filter((c) => startDirection(c).some((part) => Math.abs(part) < 1e-4));
    expect(onExtremes.map(([x, y]) => [x, y])).toEqual([
      [100, 0],
      [200, 140],
      [100, 280],
      [0, 140],
    ]);
  });
});

describe("a pencil's curves", () => {
  test('lose a third of their points', () => {
    for (const seed of [1, 2, 3]) {
      const { report } = auto(pencilled(seed), { strokeWeight: 3 });
      expect(report.segments).toBeLessThan((2 / 3) * report.segmentsBefore);
    }
  });

  test('move by less than a third of the weight, and never by a 25th of the size', () => {
    const d = pencilled(1);
    expect(auto(d, { source: 'hand', strokeWeight: 3 }).report.tolerance).toBe(0.9);
    const size = Math.hypot(
      ...[0, 1].map((k) => {
        const all = parsePathData(d)[0].segments.map((c) => c[k]);
        return Math.max(...all) - Math.min(...all);
      }),
    );
    expect(auto(d, { source: 'hand', strokeWeight: 500 }).report.tolerance).toBeLessThan(size / 25);
  });
});

test('an outline whose source is only guessed moves by under 0.8 % of its size', () => {
  const small = staired(moved(ICONS.tag, 0.3));
  const [guessed, told] = [auto(small).report, auto(small, { source: 'trace' }).report];
  expect(guessed.tolerance).toBeLessThan(0.008 * 0.3 * Math.hypot(215, 170));
  expect(told.segments).toBeLessThan(guessed.segments);
});

test('at 1 px, the smooth curves of an outline gain no kink from a corner elsewhere in it', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const edge = cubicsThrough(strokePoints(seed, 50, { step: 7, noise: 1.2 }));
    const [[x0, y0], [x1, y1]] = [edge[0], edge.at(-1).slice(6)];
    const d = `${cubicsData(edge)}L${x1} ${y1 + 600}L${x0} ${y0 + 600}Z`;
    expect(cornersOf(checkedPath(d, { source: 'exact' }).subpaths[0]).length).toBeLessThanOrEqual(4);
  }
});
