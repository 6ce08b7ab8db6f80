// Roughens clean paths the way a hand, a sketcher or a bitmap tracer does.
import { pointAt, type Point } from '../../shared/geometry/cubic.js';
import { parsePathData } from '../../shared/network/path-data.js';

/** Steps along a segment, fine enough to measure its length by. */
const FINE_STEPS = 200;

/** Points about `spacing` apart along each subpath of `d`, its anchors among them. */
export function pointsAlong(d: string, spacing: number): Point[][] {
  return parsePathData(d).map(({ start, segments }) => {
    const points = [start];
    for (const segment of segments) {
      for (let i = 1; i <= FINE_STEPS; i++) {
        const [x, y] = pointAt(segment, i / FINE_STEPS);
        const [lastX, lastY] = points[points.length - 1];
        if (i === FINE_STEPS || Math.hypot(x - lastX, y - lastY) >= spacing) points.push([x, y]);
      }
    }
    return points;
  });
}

export function polyline(points: readonly Point[], closed = false): string {
  return `M${points.join('L')}${closed ? 'Z' : ''}`;
}

export class Hand {
  constructor(private readonly random: () => number) {}

  /** From -1 to 1, and mostly near 0. */
  noise(): number {
    return this.random() + this.random() - 1;
  }

  /** Moves each point by a smooth random drift of up to `amount`, which changes course every `period` points. */
  drift(points: readonly Point[], amount: number, period: number): Point[] {
    const knots = Array.from({ length: points.length / period + 2 }, () => [this.noise(), this.noise()]);
    return points.map(([x, y], i) => {
      const [from, to] = knots.slice(Math.floor(i / period));
      const blend = (1 - Math.cos((Math.PI * (i % period)) / period)) / 2;
      const offset = (axis: number): number => amount * (from[axis] + (to[axis] - from[axis]) * blend);
      return [x + offset(0), y + offset(1)];
    });
  }

  /** A pencil stroke along `d`, with tremor and the pointer's own jitter. */
  shaky(d: string): string {
    return pointsAlong(d, 2.5)
      .map((points) => polyline(this.drift(this.drift(points, 1.1, 3), 0.5, 1)))
      .join('');
  }

  /** A slow stroke along `d` on whole pixels, with a wobble that is too wide for a tolerance to clear. */
  wobbly(d: string, amount = 2.2): string {
    const onPixel = ([x, y]: Point): Point => [Math.round(x), Math.round(y)];
    return pointsAlong(d, 2.5)
      .map((points) => polyline(this.drift(points, amount, 5).map(onPixel)))
      .join('');
  }

  /** Several passes over `d`, each covering only a part of it. */
  overdrawn(d: string, passes: number): string[] {
    const [points] = pointsAlong(d, 4);
    return Array.from({ length: passes }, (_, pass) => {
      const middle = pass / (passes - 1);
      const [from, to] = [Math.max(0, middle - 0.6), middle + 0.6].map((share) =>
        Math.round(share * points.length),
      );
      return polyline(this.drift(points.slice(from, to), 7, 12));
    });
  }

  /** An outline with a point on every pixel or two, snapped to a half-pixel grid. */
  traced(d: string): string {
    const snap = (value: number): number => Math.round(value * 2) / 2;
    return pointsAlong(d, 1.5)
      .map((points) =>
        polyline(
          points.map(([x, y]) => [snap(x), snap(y)]),
          true,
        ),
      )
      .join('');
  }
}
