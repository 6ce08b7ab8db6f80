import { describe, expect, it } from 'vitest';
import { signedArea } from '../../../shared/geometry/chain.js';
import { isLine, type Point } from '../../../shared/geometry/cubic.js';
import { fitPoints } from '../../../shared/index.js';
import { curvePoints, seededRandom } from '../../support/shapes.js';
import {
  chainsOf,
  type Curve,
  eight,
  endsOf,
  errorOf,
  farthest,
  pointsOn,
  ring,
  scatter,
  spiral,
  through,
  wave,
} from '../truth.js';

describe.each([1, 2, 3])('a cloud with known truth, seed %i', (seed) => {
  it('follows a spiral of varying thickness', () => {
    const chains = chainsOf(fitPoints(scatter([spiral], 1500, (t) => 1 + 6 * t, seed)));
    expect(chains.map((chain) => chain.closed)).toEqual([false]);
    expect(chains[0].segments.length).toBeLessThanOrEqual(8);
    // The outer end goes as far as its last point, about two standard deviations.
    expect(errorOf(chains, [spiral])).toBeLessThan(15);
    expect(farthest(curvePoints(spiral, 200).slice(5, -5), pointsOn(chains))).toBeLessThan(8);
  });

  it.each([
    ['right', through([0, 0], [0, 300], [300, 300]), [0, 300]],
    ['acute', through([-150, -200], [0, 200], [150, -200]), [0, 200]],
  ] as [string, Curve, Point][])('keeps a %s corner sharp and in place', (_, curve, corner) => {
    const result = fitPoints(scatter([curve], 800, 4, seed));
    const chains = chainsOf(result);
    expect(chains).toHaveLength(1);
    expect(result.report.corners).toBe(1);
    expect(
      farthest(
        [corner],
        chains[0].segments.map((c) => [c[0], c[1]]),
      ),
    ).toBeLessThan(8);
    expect(errorOf(chains, [curve])).toBeLessThan(12);
  });

  it('crosses a figure eight with heavy noise', () => {
    const chains = chainsOf(fitPoints(scatter([eight], 2000, 14, seed)));
    expect(chains.map((chain) => chain.closed)).toEqual([true]);
    expect(errorOf(chains, [eight])).toBeLessThan(14);
    // The lobes of a crossed eight run opposite ways, and their areas cancel; each is 38,400 px².
    expect(Math.abs(signedArea(chains[0].segments))).toBeLessThan(5000);
  });

  it('closes a ring, and makes it a circle', () => {
    const result = fitPoints(scatter([ring], 1000, 8, seed));
    const chains = chainsOf(result);
    expect(chains.map((chain) => [chain.closed, chain.segments.length])).toEqual([[true, 4]]);
    expect(result.report.corners).toBe(0);
    expect(errorOf(chains, [ring])).toBeLessThan(3);
  });

  it('leads a branch onto the line that it meets', () => {
    const truth = [through([-200, 0], [200, 0]), through([0, 0], [0, 300])];
    const [bar, stem, ...rest] = chainsOf(fitPoints(scatter(truth, 900, 4, seed)));
    expect(rest).toEqual([]);
    expect(errorOf([bar], [truth[0]])).toBeLessThan(12);
    expect(errorOf([stem], [truth[1]])).toBeLessThan(12);
    expect(Math.min(...endsOf(stem).map((end) => farthest([end], pointsOn([bar], 0.2))))).toBeLessThan(0.3);
  });

  it('covers three branches with two curves', () => {
    const truth = [through([0, 0], [0, 200]), through([0, 0], [-150, -150]), through([0, 0], [150, -150])];
    const chains = chainsOf(fitPoints(scatter(truth, 900, 4, seed)));
    expect(chains).toHaveLength(2);
    expect(errorOf(chains, truth)).toBeLessThan(12);
  });

  it('goes straight through a shallow crossing', () => {
    const truth = [through([-200, -80], [200, 80]), through([-200, 80], [200, -80])];
    const chains = chainsOf(fitPoints(scatter(truth, 900, 4, seed)));
    expect(chains).toHaveLength(2);
    for (const curve of truth)
      expect(Math.min(...chains.map((chain) => errorOf([chain], [curve])))).toBeLessThan(12);
  });

  it('copes with uneven density and with outliers', () => {
    const random = seededRandom(seed + 100);
    const outliers = Array.from({ length: 60 }, (): Point => [500 * random() - 250, 500 * random() - 250]);
    const chains = chainsOf(fitPoints(scatter([(t) => wave(t * t)], 1000, 3, seed).concat(outliers)));
    expect(chains).toHaveLength(1);
    expect(farthest(curvePoints(wave, 200).slice(4, -4), pointsOn(chains))).toBeLessThan(8);
  });

  it('refuses a blob', () => {
    const random = seededRandom(seed);
    const even = Array.from({ length: 500 }, (): Point => [300 * random(), 300 * random()]);
    for (const blob of [even, scatter([() => [0, 0]], 500, 50, seed)]) {
      expect(() => fitPoints(blob)).toThrow(/blob with no curve/);
    }
  });
});

describe('fitPoints', () => {
  it('gives the same path however the points are shuffled', () => {
    const points = scatter([eight], 800, 6);
    const random = seededRandom(9);
    const shuffled = points
      .map((point) => ({ point, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ point }) => point);
    expect(fitPoints(shuffled)).toEqual(fitPoints(points));
  });

  it.each([1e-4, 1e5])('finds the same line at a scale of %d, far from the origin', (scale) => {
    const moved = scatter([wave], 500, 3).map(([x, y]): Point => [scale * (x + 1e4), scale * y]);
    const back = pointsOn(chainsOf(fitPoints(moved)), scale).map(([x, y]): Point => [
      x / scale - 1e4,
      y / scale,
    ]);
    expect(farthest(curvePoints(wave, 200), back)).toBeLessThan(7);
  });

  it.each([
    ['an arc', 4, (t: number) => ring(0.4 * t), false],
    ['a ring', 8, ring, true],
    ['a wave', 17, wave, false],
  ])('passes through %s of %i dots placed one by one', (_, count, curve, closed) => {
    const dots = curvePoints(curve, count, closed);
    const result = fitPoints(dots);
    expect(chainsOf(result).map((chain) => chain.closed)).toEqual([closed]);
    expect(result.report.corners).toBe(0);
    expect(farthest(dots, pointsOn(chainsOf(result)))).toBeLessThan(6);
  });

  it('makes lines of a row of dots, and of the sides of a square', () => {
    const row = chainsOf(fitPoints(curvePoints(through([0, 0], [300, 0]), 60)));
    expect(row[0].segments.map(isLine)).toEqual([true]);
    const square = through([0, 0], [300, 0], [300, 300], [0, 300], [0, 0]);
    const chains = chainsOf(fitPoints(curvePoints(square, 24, true)));
    expect(chains[0].segments.map(isLine)).toEqual([true, true, true, true]);
    expect(errorOf(chains, [square])).toBeLessThan(3);
  });

  it('merges two rows that lie within the distance, and keeps them apart otherwise', () => {
    const rows = [0, 20].flatMap((y) => curvePoints(through([0, y], [400, y]), 150));
    expect(chainsOf(fitPoints(rows, { distance: 8 }))).toHaveLength(2);
    const merged = chainsOf(fitPoints(rows, { distance: 25 }));
    expect(errorOf(merged, [through([0, 10], [400, 10])])).toBeLessThan(5);
  });

  it('finds one line in dots that are dense along several strands', () => {
    const strands = [-7, 0, 7].flatMap((by) =>
      curvePoints((t) => [ring(t)[0] * (1 + by / 200), ring(t)[1] * (1 + by / 200)], 600, true),
    );
    const chains = chainsOf(fitPoints(strands));
    expect(chains).toHaveLength(1);
    expect(errorOf(chains, [ring])).toBeLessThan(3);
  });

  it('scales the automatic distance, but not below the spacing of the dots', () => {
    const points = scatter([wave], 300, 3);
    const [least, plain, wide] = [0.001, 1, 1.5].map((distanceScale) => fitPoints(points, { distanceScale }));
    expect(wide.distance).toBeCloseTo(1.5 * plain.distance);
    expect(least.distance).toBeGreaterThan(2);
    expect(errorOf(chainsOf(wide), [wave])).toBeLessThan(12);
  });
});
