import { expect, test } from 'vitest';
import { finish } from '../../../shared/base/steps.js';
import { curvatureAt, hullLength, split, startDirection } from '../../../shared/geometry/cubic.js';
import { simplifyPath } from '../../../shared/index.js';
import { bestBreaks } from '../../../shared/methods/fewest/breaks.js';
import { fewest } from '../../../shared/methods/fewest/index.js';
import { makeRun } from '../../../shared/methods/run.js';
import { measureDeviation } from '../../../shared/verify/deviation.js';
import { checkedPath } from '../../support/invariants.js';
import {
  cubicsData,
  cubicsThrough,
  curvePoints,
  densePoints,
  jitter,
  linesThrough,
  polylineData,
  strokePoints,
} from '../../support/shapes.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const STROKES = SEEDS.map((seed) => polylineData(strokePoints(seed, 400)));
const CURVE = [0, 0, 90, 140, 120, -110, 200, 30];
const total = (paths, options) => paths.reduce((sum, d) => sum + simplifyPath(d, options).report.segments, 0);

test('an exact subdivision is undone exactly', () => {
  const [first, rest] = split(CURVE, 0.15);
  const { d, report } = checkedPath(cubicsData([first, ...split(rest, 0.6)]), { tolerance: 0.01 });
  expect(d).toMatch(/^M0 0C[^C]+$/);
  expect(d.match(/-?[\d.]+/g).map((value) => Math.round(Number(value)))).toEqual(CURVE);
  expect(report.maxError).toBeLessThan(0.001);
});

test('noise within the tolerance costs no segment', () => {
  const noisy = jitter(densePoints([CURVE], 8), 0.5);
  expect(checkedPath(polylineData(noisy)).report.segments).toBe(1);
});

test('nor does noise on points that lie far closer together than it is large', () => {
  const wave = curvePoints((t) => [200 * t, 30 * Math.sin(6 * t)], 12_000);
  expect(simplifyPath(polylineData(jitter(wave, 0.4))).report.segments).toBeLessThanOrEqual(2);
});

test('a pencil stroke of short cubics needs no more segments than its points would', () => {
  const points = strokePoints(3, 200, { step: 5 });
  const fromCurves = checkedPath(cubicsData(cubicsThrough(points))).report.segments;
  expect(fromCurves).toBeLessThanOrEqual(simplifyPath(polylineData(points)).report.segments + 1);
});

test('it needs far fewer segments than least squares', () => {
  expect(total(STROKES)).toBeLessThan(0.5 * total(STROKES, { method: 'least-squares' }));
});

test('no handle hides a corner, and no curve is much tighter than the stroke was', () => {
  for (const d of STROKES) {
    for (const c of checkedPath(d).subpaths[0].segments) {
      const handles = [Math.hypot(c[2] - c[0], c[3] - c[1]), Math.hypot(c[6] - c[4], c[7] - c[5])];
      expect(Math.min(...handles) / hullLength(c)).toBeGreaterThan(0.03);
      // These strokes turn with a radius of 6 px or more.
      for (let t = 0; t <= 1; t += 1 / 32) expect(Math.abs(curvatureAt(c, t))).toBeLessThan(1 / 2);
    }
  }
});

test('a step back as the pen lifts leaves no hook', () => {
  const points = [...curvePoints((t) => [120 * t, 30 * t * t], 25), [119.5, 29.9]];
  const [curve, ...more] = checkedPath(polylineData(points)).subpaths[0].segments;
  expect(more).toEqual([]);
  expect(Math.atan2(curve[7] - curve[5], curve[6] - curve[4])).toBeCloseTo(Math.atan(0.5), 0);
});

test('a shaky arch has no inflection', () => {
  for (const seed of SEEDS) {
    const arch = jitter(
      curvePoints((t) => [150 * Math.cos(3 * t), 90 * Math.sin(3 * t)], 150),
      0.4,
      seed,
    );
    expect(simplifyPath(polylineData(arch)).report.inflections).toBe(0);
  }
});

test('a shaky straight stroke becomes a line', () => {
  const points = [
    [0, 0],
    ...jitter(
      curvePoints((t) => [3 + 94 * t, 1 + 31 * t], 40),
      0.4,
    ),
    [100, 33],
  ];
  expect(checkedPath(polylineData(points)).d).toBe('M0 0L100 33');
});

test('an anchor near an extreme is put on it, with level handles, unless that costs much closeness', () => {
  const hill = curvePoints((t) => [240 * t, 70 * Math.exp(-(((t - 0.47) / 0.22) ** 2))], 160);
  const { cubics } = fitted(jitter(hill, 0.6), 1.5);
  expect(cubics).toHaveLength(2);
  expect(startDirection(cubics[1])).toEqual([1, 0]);
  expect(Math.abs(cubics[1][0] - 0.47 * 240)).toBeLessThan(3);
  // With no jitter to hide it, an anchor on the top would leave 0.75.
  expect(fitted(hill, 1)).toMatchObject({ segments: 2, maxError: expect.closeTo(0.3, 1) });
});

test('simplifying a result again barely changes it', () => {
  const once = STROKES.map((d) => simplifyPath(d).d);
  expect(total(once)).toBeGreaterThanOrEqual(0.95 * total(STROKES));
});

test('the count does not rise as the tolerance grows', () => {
  for (const d of STROKES) {
    const counts = [0.5, 0.7, 1, 1.4, 2, 3, 5, 8].map((tolerance) => total([d], { tolerance }));
    counts.slice(1).forEach((count, i) => expect(count).toBeLessThanOrEqual(counts[i] + 1));
  }
});

/** A circle as a hand draws it: a little oval, shaky, and open unless it is `closed`. */
const drawnCircle = (seed, closed) => {
  const at = (t) => {
    const angle = seed + 2 * Math.PI * t * (closed ? 1 : 0.97);
    const radius = 120 + 5 * Math.sin(2 * angle + seed) + 3 * Math.sin(3 * angle);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  return jitter(curvePoints(at, 200, closed), 0.4, seed);
};

/** The method alone, on the points as one run. */
function fitted(points, tolerance, closed = false, bends = []) {
  const run = makeRun(linesThrough(points, closed), closed, tolerance, undefined, undefined, bends);
  const { cubics } = finish(fewest.fit(run, { tolerance, automatic: false, options: {} }));
  const { holds, max } = measureDeviation(run.trace, cubics, tolerance);
  expect(holds).toBe(true);
  return { cubics, segments: cubics.length, maxError: max };
}

test('more room gives no worse curve for the same count', () => {
  let compared = 0;
  for (const seed of SEEDS) {
    const points = drawnCircle(seed, false);
    const reports = [2, 3, 4.5, 6.5, 9, 13, 18].map((tolerance) => fitted(points, tolerance));
    reports.slice(1).forEach(({ segments, maxError }, i) => {
      expect(segments).toBeLessThanOrEqual(reports[i].segments);
      if (segments < reports[i].segments) return;
      expect(maxError).toBeLessThan(1.3 * reports[i].maxError);
      compared++;
    });
  }
  expect(compared).toBeGreaterThan(20);
});

test('nor does a loop turn into an egg', () => {
  for (const seed of SEEDS) {
    for (const tolerance of [2, 4.5, 9, 18]) {
      const { segments, maxError } = fitted(drawnCircle(seed, true), tolerance, true);
      expect(segments).toBe(2);
      expect(maxError).toBeLessThan(1.8);
    }
  }
});

test('a curve that one cubic follows closely is followed as closely at any tolerance', () => {
  const points = jitter(densePoints([CURVE], 8), 0.2);
  for (const tolerance of [1, 4, 16]) expect(fitted(points, tolerance).maxError).toBeLessThan(0.45);
});

test('a bend stays a corner for as long as rounding it would save no segment', () => {
  const tent = curvePoints((t) => [200 * t, 40 * Math.sin(5 * Math.abs(t - 0.5))], 101);
  for (const tolerance of [1, 2, 4, 6]) {
    const { cubics, maxError } = fitted(tent, tolerance, false, [{ joint: 50, pinned: false }]);
    expect(cubics).toHaveLength(2);
    expect(maxError).toBeLessThan(0.3);
  }
});

test('the first guess at anchors finds where the cubics of a path meet', () => {
  const x = Array.from({ length: 41 }, (_, i) => i);
  const y = x.map((i) => (i < 9 ? i ** 3 / 81 : i < 27 ? 9 - (i - 9) ** 2 / 18 : i - 36));
  expect(bestBreaks(x, y, 3)).toEqual([0, 9, 27, 40]);
});
