// What sdm, in each of its forms, and the baseline beside it owe to any run.
import { describe, expect, it } from 'vitest';
import {
  curvatureAt,
  endDirection,
  type Point,
  startDirection,
  turnBetween,
  velocityAt,
} from '../../../shared/geometry/cubic.js';
import { measureDeviation } from '../../../shared/verify/deviation.js';
import { leastSquares } from '../../../shared/methods/least-squares/index.js';
import type { Method } from '../../../shared/methods/method.js';
import { sdm } from '../../../shared/methods/sdm/index.js';
import { makeRun } from '../../../shared/methods/run.js';
import { toCubics } from '../../../shared/spline/beziers.js';
import { fromBSpline } from '../../../shared/spline/spline.js';
import { finish } from '../../../shared/base/steps.js';
import {
  blobPoints,
  curvePoints,
  jitter,
  linesThrough,
  pixelStairs,
  seededRandom,
  strokePoints,
} from '../../support/shapes.js';

interface Setting {
  closed?: boolean;
  tolerance?: number;
  tangents?: [Point, Point];
}

function fitter(method: Method, degree = 3, footPoints = 'ordered') {
  return (points: Point[], { closed = false, tolerance = 1, tangents }: Setting = {}) => {
    const run = makeRun(linesThrough(points, closed), closed, tolerance, tangents?.[0], tangents?.[1]);
    const fit = finish(method.fit(run, { tolerance, automatic: false, options: { degree, footPoints } }))!;
    expect(measureDeviation(run.trace, fit.cubics, tolerance).holds).toBe(true);
    expect(fit.spline).toMatchObject({ degree, closed });
    expect(toCubics(fromBSpline(fit.spline!))).toEqual(fit.cubics);
    return fit.cubics;
  };
}

const forms = [
  { name: 'sdm', fit: fitter(sdm), curvatureIsEven: true },
  { name: 'quadratic sdm', fit: fitter(sdm, 2), curvatureIsEven: false },
  { name: 'sdm on the field', fit: fitter(sdm, 3, 'field'), curvatureIsEven: true },
  { name: 'least-squares', fit: fitter(leastSquares), curvatureIsEven: true },
];

describe.each(forms)('$name', ({ fit, curvatureIsEven }) => {
  it('is as smooth at the seam of a loop as at every other joint', () => {
    const cubics = fit(pixelStairs(blobPoints(1, 200, 80)), { closed: true });
    expect(cubics.length).toBeLessThan(45);
    cubics.forEach((cubic, i) => {
      const previous = cubics.at(i - 1)!;
      expect(turnBetween(endDirection(previous), startDirection(cubic))).toBeCloseTo(0, 8);
      if (curvatureIsEven) expect(curvatureAt(cubic, 0)).toBeCloseTo(curvatureAt(previous, 1), 8);
    });
  });

  it('keeps the ends, and takes prescribed tangents that the data do not have', () => {
    const points = curvePoints((t) => [200 * t, 30 * Math.sin(4 * t)], 80);
    const tangents: [Point, Point] = [
      [1, 0],
      [0.6, -0.8],
    ];
    const cubics = fit(points, { tangents });
    expect([cubics[0].slice(0, 2), cubics.at(-1)!.slice(6)]).toEqual([points[0], points[79]]);
    expect(turnBetween(startDirection(cubics[0]), tangents[0])).toBeCloseTo(0, 6);
    expect(turnBetween(endDirection(cubics.at(-1)!), tangents[1])).toBeCloseTo(0, 6);
  });

  it('follows two branches that are closer than the tolerance, and a curve that crosses itself', () => {
    const out = curvePoints((t) => [300 * t, 25 * Math.sin(7 * t)], 150);
    const back = out.map(([x, y]): Point => [x, y + 0.4]).reverse();
    expect(fit([...out, ...back]).length).toBeLessThan(40);
    const knot = curvePoints(
      (t) => [100 * Math.sin(4 * Math.PI * t), 100 * Math.sin(6 * Math.PI * t)],
      400,
      true,
    );
    expect(fit(knot, { closed: true }).length).toBeLessThan(50);
  });

  it('adds no loop, hook or wobble to a shaky arch', () => {
    for (const seed of [1, 2, 3]) {
      const cubics = fit(
        jitter(
          curvePoints((t) => [100 * Math.cos(3 * t), 60 * Math.sin(3 * t)], 120),
          0.35,
          seed,
        ),
      );
      const headings = cubics.flatMap((cubic) => curvePoints((t) => velocityAt(cubic, t), 40));
      const turning = headings
        .slice(1)
        .reduce((sum, to, i) => sum + Math.abs(turnBetween(headings[i], to)), 0);
      expect(turning).toBeLessThan(3.3);
    }
  });

  it('gives like results when moved, turned, scaled or reversed', () => {
    const points = strokePoints(2, 200);
    const placed = (scale: number, angle: number, shift: number) =>
      points.map(([x, y]): Point => [
        shift + scale * (x * Math.cos(angle) - y * Math.sin(angle)),
        shift + scale * (x * Math.sin(angle) + y * Math.cos(angle)),
      ]);
    const { length } = fit(points);
    expect(fit(placed(1, 1, 1e5))).toHaveLength(length);
    expect(fit(placed(1e-3, 2, 0), { tolerance: 1e-3 })).toHaveLength(length);
    expect(fit(placed(1e4, 3, 0), { tolerance: 1e4 })).toHaveLength(length);
    expect(Math.abs(fit([...points].reverse()).length - length)).toBeLessThanOrEqual(2);
  });
});

describe.each([sdm, leastSquares])('$id', (method) => {
  it('holds the bound on random walks, which are all sharp turns', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      const step = [0.3, 1, 3, 10][seed % 4];
      let [x, y] = [0, 0];
      const walk = curvePoints(
        () => [(x += step * (2 * random() - 1)), (y += step * (2 * random() - 1))],
        15,
      );
      fitter(method)(walk, { closed: seed % 3 === 0 });
    }
  });

  it('pauses often on a long stroke, and its progress never goes back', () => {
    const run = makeRun(linesThrough(strokePoints(1, 6000)), false, 1);
    const shares = [...method.fit(run, { tolerance: 1, automatic: false, options: { degree: 3 } })];
    expect(shares.length).toBeGreaterThan(20);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });
});

it('sdm needs well under the baseline’s points', () => {
  const total = (method: Method) =>
    [1, 2, 3].reduce((sum, seed) => sum + fitter(method)(strokePoints(seed, 300)).length, 0);
  expect(total(sdm)).toBeLessThan(0.7 * total(leastSquares));
});

it('sdm reaches the tip of a small hook at the start of a stroke', () => {
  const hook: Point[] = [
    [0, 0],
    [1.2, 1.2],
    [0, -0.3],
  ];
  expect(
    fitter(sdm)([...hook, ...curvePoints((t) => [20 * t * t, -1 - 40 * t], 30)]).length,
  ).toBeLessThanOrEqual(5);
});
