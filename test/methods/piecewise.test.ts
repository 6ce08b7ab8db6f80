// What the three methods that fit piece by piece owe to any run.
import { describe, expect, it } from 'vitest';
import {
  curvatureAt,
  endDirection,
  type Point,
  startDirection,
  turnBetween,
  velocityAt,
} from '../../shared/geometry/cubic.js';
import { growing } from '../../shared/methods/growing/index.js';
import { mdl } from '../../shared/methods/mdl/index.js';
import { shape } from '../../shared/methods/shape/index.js';
import { makeRun } from '../../shared/methods/run.js';
import { checkedPath } from '../support/invariants.js';
import {
  blobPoints,
  cubicsData,
  cubicsThrough,
  curvePoints,
  jitter,
  linesThrough,
  pixelStairs,
  seededRandom,
  strokePoints,
} from '../support/shapes.js';
import { fitPolyline, settingsOf } from './fitting.js';

const forms = [
  { name: 'shape', method: shape, options: {}, c2: true },
  { name: 'shape at G1', method: shape, options: { continuity: 'G1' }, c2: false },
  { name: 'growing', method: growing, options: {}, c2: true },
  { name: 'quadratic growing', method: growing, options: { degree: 2 }, c2: false },
  { name: 'mdl', method: mdl, options: {}, c2: true },
];

describe.each(forms)('$name', ({ method, options, c2 }) => {
  const fit = (points: Point[], setting = {}) => fitPolyline(method, points, { options, ...setting }).cubics;

  it('is as smooth at the seam of a loop as at every other joint', () => {
    for (const radius of [8, 80]) {
      const cubics = fit(pixelStairs(blobPoints(1, 200, radius)), { closed: true });
      expect(cubics.length).toBeLessThan(50);
      cubics.forEach((cubic, i) => {
        const previous = cubics.at(i - 1)!;
        expect(turnBetween(endDirection(previous), startDirection(cubic))).toBeCloseTo(0, 8);
        if (c2) expect(curvatureAt(cubic, 0)).toBeCloseTo(curvatureAt(previous, 1), 7);
      });
    }
  });

  it.each([0.8, 4])('keeps the ends, and takes prescribed tangents, over %s radians of a wave', (length) => {
    const points = curvePoints((t) => [50 * length * t, 30 * Math.sin(length * t)], 80);
    const tangents: Point[] = [
      [0.8, 0.6],
      [1, 0],
    ];
    const cubics = fit(points, { tangents });
    const ends = [...cubics[0].slice(0, 2), ...cubics.at(-1)!.slice(6)];
    [...points[0], ...points[79]].forEach((value, i) => expect(ends[i]).toBeCloseTo(value, 9));
    expect(turnBetween(startDirection(cubics[0]), tangents[0])).toBeCloseTo(0, 6);
    expect(turnBetween(endDirection(cubics.at(-1)!), tangents[1])).toBeCloseTo(0, 6);
  });

  it('retraces a stroke that goes back over itself, with no sliver at the tip', () => {
    const out = curvePoints((t) => [300 * t, 25 * Math.sin(7 * t)], 150);
    const cubics = fit([...out, ...out.slice(0, -1).reverse()]);
    expect(cubics.length).toBeLessThan(30);
    for (const c of cubics) expect(Math.hypot(c[2] - c[0], c[3] - c[1])).toBeGreaterThan(1e-6);
  });

  it('adds no loop, hook or wobble to a shaky arch', () => {
    const arch = curvePoints((t) => [100 * Math.cos(3 * t), 60 * Math.sin(3 * t)], 120);
    for (const seed of [1, 2, 3]) {
      const headings = fit(jitter(arch, 0.35, seed)).flatMap((c) => curvePoints((t) => velocityAt(c, t), 40));
      const turns = headings.slice(1).map((to, i) => Math.abs(turnBetween(headings[i], to)));
      expect(turns.reduce((sum, turn) => sum + turn)).toBeLessThan(3.3);
    }
  });

  it('gives like results when moved, turned, scaled or reversed', () => {
    const points = strokePoints(2, 300);
    const placed = (scale: number, angle: number, shift: number) =>
      points.map(([x, y]): Point => [
        shift + scale * (x * Math.cos(angle) - y * Math.sin(angle)),
        shift + scale * (x * Math.sin(angle) + y * Math.cos(angle)),
      ]);
    const { length } = fit(points);
    expect(fit(placed(1, 1, 1e5))).toHaveLength(length);
    expect(fit(placed(1e-3, 2, 0), { tolerance: 1e-3 })).toHaveLength(length);
    expect(fit(placed(1e4, 3, 0), { tolerance: 1e4 })).toHaveLength(length);
    expect(Math.abs(fit([...points].reverse()).length - length)).toBeLessThanOrEqual(0.2 * length);
  });

  it('holds the bound on random walks, which are all sharp turns, and on loops smaller than the tolerance', () => {
    for (let seed = 0; seed < 24; seed++) {
      const random = seededRandom(seed);
      const step = [0.1, 1, 3, 10][seed % 4];
      let [x, y] = [0, 0];
      const walk = curvePoints(
        () => [(x += step * (2 * random() - 1)), (y += step * (2 * random() - 1))],
        15,
      );
      expect(fit(walk, { closed: seed % 3 === 0 }).length).toBeLessThan(80);
    }
  });

  it('simplifies a pencil stroke end to end', () => {
    const d = cubicsData(cubicsThrough(strokePoints(4, 200)));
    const { report } = checkedPath(d, { method: method.id, methodOptions: options });
    expect(report.fallbacks).toBe(0);
    expect(report.segments).toBeLessThan(40);
  });
});

it.each([shape, growing, mdl])(
  '$id pauses often on a long stroke, and its progress never goes back',
  (method) => {
    const run = makeRun(linesThrough(strokePoints(1, 2000)), false, 1);
    const shares = [...method.fit(run, settingsOf(method))];
    expect(shares.length).toBeGreaterThan(100);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  },
);
