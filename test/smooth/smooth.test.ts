import { describe, expect, test } from 'vitest';
import { signedArea } from '../../shared/geometry/chain.js';
import { curvatureAt, isLine } from '../../shared/geometry/cubic.js';
import { simplifyPath, simplifyPaths } from '../../shared/index.js';
import { methodTable } from '../../shared/methods/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkOptions } from '../../shared/simplify/options.js';
import { Hand, pointsAlong } from '../playground/hand.js';
import { countCrossings, distanceFrom } from '../support/crossings.js';
import { checkedPath, hausdorff } from '../support/invariants.js';
import { closeLines, mapRegions } from '../support/maps.js';
import { cornersOf, jointsOf } from '../support/paths.js';
import { cubicsData, cubicsThrough, curvePoints, polylineData, seededRandom } from '../support/shapes.js';
import { ICONS } from '../support/tracing.js';

const WAVE = 'M20 200C100 40 180 60 240 180S380 320 440 140';
const HOUSE = 'M40 300V140L180 30L320 140V300';
const TALL_LOOPS =
  'M0 300C90 280 130 60 110 30C90 0 70 280 140 300C200 310 250 60 230 30C210 0 190 280 280 300';
const AMOUNTS = ['auto', 0.2, 0.5, 1] as const;

const wobbly = (d, amount = 3, seed = 1) => new Hand(seededRandom(seed)).wobbly(d, amount);
const chainOf = (d) => parsePathData(d)[0];
const gap = (a, b) => hausdorff(chainOf(a), chainOf(b), 1);
const ring = (radius, wobble) =>
  polylineData(
    curvePoints(
      (t) => {
        const angle = 2 * Math.PI * t;
        const own = radius * (1 + wobble * (Math.sin(5 * angle) + Math.sin(11 * angle + 1)));
        return [own * Math.cos(angle), own * Math.sin(angle)];
      },
      160,
      true,
    ),
    true,
  );

describe('what smoothing makes of a stroke', () => {
  test('it is nearer to what the hand followed than a plain fit is, and has only its one inflection', () => {
    const drawn = wobbly(WAVE, 4);
    const [plain, smooth] = [0, 'auto'].map((smooth) => checkedPath(drawn, { tolerance: 'auto', smooth }));
    expect(smooth.report.inflections).toBe(1);
    expect(plain.report.inflections).toBeGreaterThan(3);
    expect(gap(WAVE, smooth.d)).toBeLessThan(gap(WAVE, plain.d));
    expect(smooth.report.smooth).toBeGreaterThan(0.3);
    expect(plain.report).not.toHaveProperty('smooth');
  });

  test.each(AMOUNTS)(
    'corners stay sharp at %s, also those that a pencil stored as smooth joints',
    (smooth) => {
      const pencil = cubicsData(
        cubicsThrough(new Hand(seededRandom(2)).drift(pointsAlong(HOUSE, 9)[0], 1.5, 3)),
      );
      expect(cornersOf(chainOf(pencil))).toEqual([]);
      for (const drawn of [wobbly(HOUSE), pencil]) {
        const corners = cornersOf(checkedPath(drawn, { smooth }).subpaths[0]);
        expect(corners).toHaveLength(3);
        expect(Math.hypot(corners[1][0] - 180, corners[1][1] - 30)).toBeLessThan(8);
      }
    },
  );

  test.each(AMOUNTS)('the tops of narrow loops stay round, and as high, at %s', (smooth) => {
    const { d, subpaths } = checkedPath(wobbly(TALL_LOOPS, 1), { smooth });
    expect(cornersOf(subpaths[0])).toEqual([]);
    const top = (d) => Math.min(...pointsAlong(d, 1)[0].map(([, y]) => y));
    expect(Math.abs(top(d) - top(TALL_LOOPS))).toBeLessThan(3);
  });

  test.each([3, 300])('a circle of radius %s keeps its size, and at 1 is an oval with no seam', (radius) => {
    const { subpaths, report } = checkedPath(ring(radius, 0.02), { smooth: 1 });
    const [{ segments }] = subpaths;
    expect(Math.sqrt(Math.abs(signedArea(segments)) / Math.PI) / radius).toBeCloseTo(1, 1.7);
    expect(Math.max(...jointsOf(subpaths[0]).map(({ turn }) => Math.abs(turn)))).toBeLessThan(0.02);
    expect(report.inflections).toBe(0);
    for (const c of segments) expect(Math.abs(curvatureAt(c, 0.5)) * radius).toBeCloseTo(1, 0);
  });

  test('a small loop in a long stroke, and the middle of a spiral, keep their size at 1', () => {
    const looped =
      'M0 100C80 100 160 104 200 100A11 11 0 0 0 200 78A11 11 0 0 0 200 100C260 104 320 100 400 100';
    const spiral = polylineData(
      curvePoints((t) => [(8 + 150 * t) * Math.cos(20 * t), (8 + 150 * t) * Math.sin(20 * t)], 700),
    );
    for (const meant of [looped, spiral])
      expect(gap(meant, checkedPath(wobbly(meant, 0.8), { smooth: 1 }).d)).toBeLessThan(3);
  });

  test('a long line of writing is smoothed at the scale of its letters', () => {
    const letters = (count) =>
      polylineData(
        curvePoints(
          (t) => [
            26 * count * t + 12 * Math.sin(2 * Math.PI * count * t),
            22 * Math.cos(2 * Math.PI * count * t),
          ],
          60 * count,
        ),
      );
    const { d, report } = checkedPath(wobbly(letters(40), 0.8), { smooth: 1 });
    expect(report.smooth).toBe(1);
    expect(gap(letters(40), d)).toBeLessThan(4);
  });

  test('a small eye on whole pixels is round', () => {
    const { subpaths } = checkedPath(wobbly('M10 0A9 7 0 0 0 10 14A9 7 0 0 0 10 0', 0.5), {
      smooth: 0.5,
      source: 'hand',
    });
    expect(cornersOf(subpaths[0])).toEqual([]);
    expect(subpaths[0].segments.length).toBeLessThanOrEqual(4);
  });

  test('a short spike where the hand paused leaves no trace', () => {
    const points = pointsAlong(WAVE, 5)[0];
    const paused = [...points.slice(0, 52), ...points.slice(49, 51).reverse(), ...points.slice(50)];
    const { d, report } = checkedPath(polylineData(paused), { smooth: 0.5 });
    expect([report.corners, report.inflections]).toEqual([0, 1]);
    expect(gap(WAVE, d)).toBeLessThan(2.5);
  });

  test('at 1 a side is one sweep, and the result changes steadily on the way there', () => {
    const drawn = wobbly(HOUSE, 4);
    const results = Array.from({ length: 10 }, (_, i) => checkedPath(drawn, { smooth: (i + 1) / 10 }));
    expect(results[9].report.segments).toBe(4);
    for (let i = 1; i < 10; i++) expect(gap(results[i - 1].d, results[i].d)).toBeLessThan(3.5);
  });

  test('scaling the drawing scales the result', () => {
    const counts = [0.01, 1, 100].map((scale) => {
      const drawn = wobbly(HOUSE).replace(/-?[\d.]+/g, (value) => `${value * scale}`);
      const { segments, corners, smooth } = checkedPath(drawn, { smooth: 'auto' }).report;
      return [segments, corners, smooth];
    });
    expect(counts).toEqual([counts[1], counts[1], counts[1]]);
  });
});

describe('on other sources', () => {
  const clean = [WAVE, HOUSE, polylineData(pointsAlong(WAVE, 2)[0]), ...Object.values(ICONS)];
  test.each(clean.map((d, i) => [i, d]))('auto leaves clean drawing %s to the plain fit', (_, d) => {
    expect(simplifyPath(d, { smooth: 'auto' })).toEqual(simplifyPath(d, { tolerance: 'auto' }));
  });

  test('the fine scallops of an outline in curves are design, unless the user says that a hand drew them', () => {
    const at = (t) =>
      [Math.cos, Math.sin].map((of) => (100 + Math.sin(60 * Math.PI * t)) * of(2 * Math.PI * t));
    const points = curvePoints(at, 120, true);
    const seal = cubicsData(cubicsThrough([...points, ...points.slice(0, 3)]).slice(1, -1), true);
    const amounts = ['exact', 'hand'].map(
      (source) => checkedPath(seal, { smooth: 'auto', source }).report.smooth,
    );
    expect(amounts).toEqual([undefined, expect.any(Number)]);
  });

  test.each(['exact', 'trace', 'hand'])('a wobbly stroke is smoothed when it is taken for %s', (source) => {
    expect(checkedPath(wobbly(WAVE), { smooth: 'auto', source }).report.inflections).toBe(1);
  });

  test('the straight sides of a clean polygon stay lines at any amount', () => {
    const [{ segments }] = checkedPath(`${HOUSE}Z`, { smooth: 1 }).subpaths;
    expect(segments.map(isLine)).toEqual([true, true, true, true, true]);
  });

  test.each(['M0 0', 'M0 0L0 0L0 0', 'M0 0L9 0L0 0', 'M0 0L9 0L9 0.001Z', 'M0 0C9 9 0 9 9 0'])(
    '%s is no trouble',
    (d) => {
      expect(checkedPath(d, { smooth: 1 }).report.segments).toBeLessThanOrEqual(3);
    },
  );
});

describe('the promise', () => {
  test.each([0.3, 1, 2, 4, 30])('a tolerance of %s limits the smoothing', (tolerance) => {
    const { report } = checkedPath(wobbly(WAVE, 4), { smooth: 1, tolerance });
    expect(report.tolerance).toBe(tolerance);
    if (tolerance >= 2) expect(report.smooth).toBe(1);
  });

  test('room that smoothing does not need saves points', () => {
    const [tight, loose] = ['auto', 60].map(
      (tolerance) => checkedPath(wobbly(TALL_LOOPS), { smooth: 0.3, tolerance }).report,
    );
    expect(loose.segments).toBeLessThan(tight.segments);
  });

  test('the number that Auto reports gives the same result in the panel', () => {
    const drawn = [wobbly(WAVE), wobbly('M0 400C30 340 60 460 90 400', 1), ICONS.tag];
    const automatic = simplifyPaths(drawn, { smooth: 'auto' });
    const typed = simplifyPaths(drawn, {
      smooth: 'auto',
      tolerance: automatic.report.tolerance,
      aroundAuto: true,
    });
    expect(typed.paths).toEqual(automatic.paths);
  });

  test.each(methodTable.map(({ id }) => id))('%s fits the smoothed stroke', (method) => {
    const { report } = checkedPath(wobbly(WAVE), { smooth: 0.6, method });
    expect([report.method, report.smooth, report.fallbacks]).toEqual([method, 0.6, 0]);
    expect(report.segments).toBeLessThan(16);
  });

  test('a pin and a kept stretch stay where they are', () => {
    const drawn = wobbly(WAVE);
    const { segments } = chainOf(drawn);
    const [at, kept] = [segments[40].slice(0, 2), segments[150]];
    const keepAsDrawn = [{ along: [[(kept[0] + kept[6]) / 2, (kept[1] + kept[7]) / 2]], radius: 0.1 }];
    const { subpaths, report } = checkedPath(drawn, { smooth: 1, pins: [{ at }], keepAsDrawn });
    expect(report.smooth).toBe(1);
    expect(subpaths[0].segments.map((c) => c.slice(0, 2))).toContainEqual(at);
    expect(subpaths[0].segments).toContainEqual(kept);
  });

  test('a ring keeps its start when it must', () => {
    const drawn = ring(100, 0.02);
    const { subpaths, report } = checkedPath(drawn, { smooth: 1, keepStart: true });
    expect([report.smooth, report.corners]).toEqual([1, 0]);
    expect(subpaths[0].start[0]).toBeCloseTo(chainOf(drawn).start[0], 2);
  });

  test('rough borders stay shared', () => {
    const { paths, report } = simplifyPaths(
      mapRegions(2, 1).map((points) => polylineData(points, true)),
      { smooth: 0.7 },
    );
    const [west, east] = paths.map(chainOf);
    const toEast = distanceFrom([east]);
    const shared = pointsAlong(paths[0], 2)[0]
      .map(toEast)
      .filter((distance) => distance < 3);
    expect(report.smooth).toBe(0.7);
    expect(shared.filter((distance) => distance < 0.05).length).toBeGreaterThan(0.85 * shared.length);
    expect(countCrossings([west])).toBe(0);
  });

  test.each([1, 2, 3])('lines that run close together do not come to cross (%s)', (seed) => {
    const drawn = closeLines(seed, 4, 1.5).map((points) => polylineData(points));
    expect(countCrossings(drawn.map(chainOf))).toBe(0);
    const { paths, report } = simplifyPaths(drawn, { smooth: 1 });
    expect(report.smooth).toBe(1);
    expect(countCrossings(paths.map(chainOf))).toBe(0);
  });

  test('lines only, and points on extremes, hold for a smoothed stroke', () => {
    const [lines, extremes] = [{ linesOnly: true }, { extremes: true }].map(
      (options) => checkedPath(wobbly(WAVE), { smooth: 0.6, ...options }).subpaths[0].segments,
    );
    expect(lines.every(isLine)).toBe(true);
    expect(extremes.slice(1).filter((c) => Math.abs(c[3] - c[1]) < 0.02)).toHaveLength(2);
  });

  test.each([-0.1, 1.5, NaN, true, 'lots', null])('the amount %s is refused by name', (smooth) => {
    expect(() => checkOptions({ smooth })).toThrow('smooth must be a number from 0 to 1, or "auto"');
  });
});
