// Every method, on generated input, through the one checker. PROPERTY_RUNS=200 searches harder.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rotate } from '../../shared/geometry/cubic.js';
import { methods, simplifyPath } from '../../shared/index.js';
import { checkedNetwork, checkedPath } from '../support/invariants.js';
import { Sketch, tangledNetwork } from '../support/networks.js';
import {
  blobPoints,
  cubicsData,
  cubicsThrough,
  jitter,
  pixelStairs,
  polylineData,
  strokePoints,
} from '../support/shapes.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 12);

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const seeds = fc.nat(1e6);
const strokes = fc
  .record({
    seed: seeds,
    count: fc.integer({ min: 2, max: 120 }),
    step: between(0.5, 12),
    noise: between(0, 1),
  })
  .map(({ seed, count, ...shape }) => strokePoints(seed, count, shape));
/** Points on a coarse grid, which repeat, line up and double back. */
const scribbles = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 2, maxLength: 30, size: 'max' });
const paths = fc.oneof(
  strokes.map((points) => polylineData(points)),
  strokes.map((points) => polylineData(points.map((p) => p.map(Math.round)))),
  strokes.map((points) => cubicsData(cubicsThrough(points))),
  fc
    .tuple(seeds, between(2, 60), between(0, 1))
    .map(([s, r, noise]) => polylineData(jitter(blobPoints(s, 80, r), noise, s), true)),
  seeds.map((seed) => polylineData(pixelStairs(blobPoints(seed, 60, 20)), true)),
  fc.tuple(scribbles, fc.boolean()).map(([points, closed]) => polylineData(points, closed)),
  scribbles.map((points) => cubicsData(cubicsThrough(points))),
);
const settings = fc.record({
  tolerance: fc.oneof(between(0.25, 5), fc.constant('auto')),
  cornerAngle: fc.constantFrom(30, 30, 10, 90, 180),
  keepStraight: fc.boolean(),
  keepStart: fc.boolean(),
});

describe.each(methods.map((m) => m.id))('%s', (method) => {
  const check = (property) =>
    fc.assert(property, { seed: 7, numRuns: method === 'fewest' ? 6 * RUNS : RUNS });

  test('keeps the promise on paths, and repeats itself', () => {
    check(
      fc.property(paths, settings, (d, options) => {
        const result = checkedPath(d, { ...options, method });
        expect(simplifyPath(d, { ...options, method }).d).toBe(result.d);
      }),
    );
  });

  test('keeps the promise on tangled networks', () => {
    check(
      fc.property(seeds, between(0.5, 6), fc.boolean(), (seed, tolerance, keepStart) => {
        checkedNetwork(tangledNetwork(seed), { method, tolerance, keepStart });
      }),
    );
  });

  test('gives like results moved, turned, reversed and scaled', () => {
    const placings = fc.record({
      angle: between(0, 6),
      power: between(-3, 4),
      shift: between(-500, 500),
      reversed: fc.boolean(),
    });
    check(
      fc.property(seeds, placings, (seed, { angle, power, shift, reversed }) => {
        const points = strokePoints(seed, 150);
        const scale = 10 ** power;
        const placed = points.map((p) => rotate(p, angle).map((value) => scale * (value + shift)));
        const { report } = checkedPath(polylineData(reversed ? placed.reverse() : placed), {
          method,
          tolerance: scale,
        });
        const { segments } = simplifyPath(polylineData(points), { method }).report;
        expect(Math.abs(report.segments - segments)).toBeLessThanOrEqual(2 + 0.25 * segments);
      }),
    );
  });

  test('holds far from the origin once the result is stored as float32', () => {
    check(
      fc.property(seeds, (seed) => {
        const points = strokePoints(seed, 80).map((p) => p.map((value) => Math.fround(value + 1e6)));
        const sketch = new Sketch();
        sketch.path(sketch.vertex(points[0]), points.slice(1, -1), sketch.vertex(points[79]));
        const { network } = checkedNetwork(sketch.network, { method }, Math.fround);
        expect(network.segments.length).toBeLessThan(30);
      }),
    );
  });
});
