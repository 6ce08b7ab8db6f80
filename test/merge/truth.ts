// Curves whose shape is known, ways to scatter and sketch them, and how far a result is from them.
import type { Chain } from '../../shared/geometry/chain.js';
import type { Point } from '../../shared/geometry/cubic.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { curvePoints, densePoints, polylineData, seededRandom } from '../support/shapes.js';

export type Curve = (t: number) => Point;

const { cos, sin, PI } = Math;

export const ring: Curve = (t) => [200 * cos(2 * PI * t), 200 * sin(2 * PI * t)];
export const eight: Curve = (t) => [240 * sin(2 * PI * t), 120 * sin(4 * PI * t)];
export const wave: Curve = (t) => [500 * t - 250, 80 * sin(4 * PI * t)];

/** Two and a half turns, at about even speed. */
export const spiral: Curve = (t) => {
  const u = Math.sqrt(0.04 + 0.96 * t);
  return [240 * u * cos(5 * PI * u), 240 * u * sin(5 * PI * u)];
};

/** Straight from corner to corner, with an equal share of t for each side. It goes on beyond its ends. */
export function through(...corners: Point[]): Curve {
  return (t) => {
    const side = Math.max(0, Math.min(corners.length - 2, Math.floor(t * (corners.length - 1))));
    const share = t * (corners.length - 1) - side;
    const [[x0, y0], [x1, y1]] = [corners[side], corners[side + 1]];
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  };
}

export function gaussian(random: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * cos(2 * PI * random());
}

/** Points at random places on the curves, moved by Gaussian noise of the given standard deviation. */
export function scatter(
  curves: Curve[],
  count: number,
  noise: number | ((t: number) => number),
  seed = 1,
): Point[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const t = random();
    const [x, y] = curves[i % curves.length](t);
    const deviation = typeof noise === 'number' ? noise : noise(t);
    return [x + deviation * gaussian(random), y + deviation * gaussian(random)];
  });
}

/** One pass of a pen over part of a curve, which drifts slowly by up to `drift` in x and in y. */
export function pass(curve: Curve, drift: number, seed: number, from = 0, to = 1): string {
  const random = seededRandom(seed);
  const [a, b] = [2 * PI * random(), 2 * PI * random()];
  const drawn: Curve = (u) => {
    const [x, y] = curve(from + (to - from) * u);
    return [x + drift * sin(4 * u + a) + 0.5 * random(), y + drift * sin(5 * u + b) + 0.5 * random()];
  };
  return polylineData(curvePoints(drawn, Math.ceil(200 * Math.abs(to - from)) + 10));
}

/** Three passes over each curve, the second of them backward. */
export function overdrawn(curves: Curve[], drift: number): string {
  return curves
    .map(
      (curve, i) =>
        pass(curve, drift, 3 * i) + pass(curve, drift, 3 * i + 1, 1, 0) + pass(curve, drift, 3 * i + 2),
    )
    .join('');
}

export function chainsOf(result: { d: string } | { chains: readonly Chain[] }): readonly Chain[] {
  return 'd' in result ? parsePathData(result.d) : result.chains;
}

export function endsOf({ segments }: Chain): Point[] {
  const last = segments[segments.length - 1];
  return [
    [segments[0][0], segments[0][1]],
    [last[6], last[7]],
  ];
}

/** How far the farthest of the points is from the nearest of the others. */
export function farthest(points: readonly Point[], others: readonly Point[]): number {
  let worst = 0;
  for (const [x, y] of points) {
    let least = Infinity;
    for (const other of others) least = Math.min(least, (other[0] - x) ** 2 + (other[1] - y) ** 2);
    worst = Math.max(worst, least);
  }
  return Math.sqrt(worst);
}

export function pointsOn(chains: readonly Chain[], step = 1): Point[] {
  return chains.flatMap((chain) => densePoints(chain.segments, step));
}

/** The Hausdorff distance between the chains and the curves, to within about half a pixel. */
export function errorOf(chains: readonly Chain[], curves: Curve[]): number {
  const truth = (count: number): Point[] => curves.flatMap((curve) => curvePoints(curve, count));
  return Math.max(farthest(pointsOn(chains, 8), truth(2000)), farthest(truth(300), pointsOn(chains)));
}
