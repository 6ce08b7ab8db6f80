// The outline as evenly spaced samples, with its corners among them.
import { type Point, radians, turnBetween } from '../../geometry/cubic.js';
import { EdgeIndex } from './edge-index.js';
import { advance, between, directionTo, last, leftOf, lengthsAlong, minus, sideOf } from './points.js';
import type { Ring } from './union.js';

/**
 * A vertex that turns by this much is a sample, so that no corner is cut off. At 7.5°, 1 traced icon got worse; at 30°,
 * 3 traced icons got worse, and 1 outlined icon and 2 traced icons better.
 */
const KEPT_TURN = radians(15);

/**
 * A notch turns by this much over arms of a quarter of the stroke's radius, as the inside of a bend does once its
 * radius is under 0.6 of the stroke's. A slighter turn is a notch too if arms twice as long see little more of it. At
 * 12.5°, 4 outlined icons, 1 letter and 7 traced icons got worse, and 2 outlined icons and 2 traced icons better; at
 * 50°, 2 letters and 2 traced icons got worse, and 1 outlined icon and 4 traced icons better.
 */
const NOTCH_TURN = radians(25);
/** At 6° or 24°, no shape got better or worse. */
const SLIGHT_NOTCH_TURN = radians(12);
/**
 * At 1.6, 3 outlined icons, 1 letter and 5 traced icons got worse, and 1 outlined icon better; at 1.15, there was no
 * difference.
 */
const LITTLE_MORE = 1.3;

function sampleRing(ring: Ring, spacing: number): Point[] {
  const along = lengthsAlong(ring);
  const step = Math.min(spacing, last(along) / 8);
  const stops = [0];
  for (let i = 1; i < ring.length - 1; i++) {
    const turn = turnBetween(minus(ring[i], ring[i - 1]), minus(ring[i + 1], ring[i]));
    const room = Math.min(along[i] - along[last(stops)], last(along) - along[i]);
    if (Math.abs(turn) >= KEPT_TURN && room > step / 2) stops.push(i);
  }
  stops.push(ring.length - 1);
  const samples: Point[] = [];
  for (let s = 1, i = 0; s < stops.length; s++) {
    const [from, to] = [along[stops[s - 1]], along[stops[s]]];
    const count = Math.max(1, Math.round((to - from) / step));
    for (let k = 0; k < count; k++) {
      const place = from + ((to - from) * k) / count;
      while (along[i + 1] <= place) i++;
      samples.push(between(ring[i], ring[i + 1], (place - along[i]) / (along[i + 1] - along[i])));
    }
  }
  return samples;
}

/** Samples are known by their index. Those of a ring are in order, with the fill on their left. */
export class SampledOutline {
  readonly points: Point[] = [];
  readonly ringOf: number[] = [];
  /** The first sample of each ring, and then the number of samples. */
  readonly ringStarts = [0];
  readonly edges: EdgeIndex;

  constructor(
    readonly rings: readonly Ring[],
    readonly spacing: number,
  ) {
    rings.forEach((ring, r) => {
      for (const point of sampleRing(ring, spacing)) {
        this.points.push(point);
        this.ringOf.push(r);
      }
      this.ringStarts.push(this.points.length);
    });
    this.edges = new EdgeIndex(rings);
  }

  samplesOf(ring: number): number[] {
    const first = this.ringStarts[ring];
    return Array.from({ length: this.ringStarts[ring + 1] - first }, (_, i) => first + i);
  }

  /** The sample `steps` on from `i` round its ring, or back if negative. */
  after(i: number, steps = 1): number {
    const first = this.ringStarts[this.ringOf[i]];
    const end = this.ringStarts[this.ringOf[i] + 1];
    const next = i + steps;
    return next >= first && next < end
      ? next
      : first + ((((next - first) % (end - first)) + end - first) % (end - first));
  }

  /** How many samples on from `i` the sample `j` is; Infinity if it is on another ring. */
  stepsBetween(i: number, j: number): number {
    const ring = this.ringOf[i];
    if (ring !== this.ringOf[j]) return Infinity;
    return j >= i ? j - i : j - i + this.ringStarts[ring + 1] - this.ringStarts[ring];
  }

  /** Samples in a quarter of a stroke's radius, over which the outline's roughness evens out. */
  armFor(radius: number): number {
    return Math.max(1, Math.round(radius / 4 / this.spacing));
  }

  /** Positive where the outline is convex. */
  turnAt(i: number, arm: number): number {
    const a = this.points[this.after(i, -arm)];
    const b = this.points[i];
    const c = this.points[this.after(i, arm)];
    return Math.atan2(sideOf(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));
  }

  inwardAt(i: number, arm: number): Point {
    return leftOf(directionTo(this.points[this.after(i, -arm)], this.points[this.after(i, arm)]));
  }

  /** Whether the outline has a concave corner here, as it has where two strokes meet and inside a stroke's corner. */
  isNotch(i: number, radius: number): boolean {
    const arm = this.armFor(radius);
    const turn = -this.turnAt(i, arm);
    return turn > NOTCH_TURN || (turn > SLIGHT_NOTCH_TURN && -this.turnAt(i, 2 * arm) < LITTLE_MORE * turn);
  }

  /** Whether the way from a sample toward a point sets off into the fill. */
  faces(i: number, point: Point): boolean {
    const before = this.points[this.after(i, -1)];
    const here = this.points[i];
    const next = this.points[this.after(i)];
    const first = sideOf(before, here, point) > 0;
    const second = sideOf(here, next, point) > 0;
    return sideOf(before, here, next) > 0 ? first && second : first || second;
  }

  /** The distance to the first edge in a direction, if there is one within `reach`. */
  distanceAhead(from: Point, direction: Point, reach: number): number | undefined {
    return this.edges.firstCrossing(from, advance(from, direction, reach))?.distance;
  }

  /** Whether a disc touches no edge. */
  isClear(centre: Point, radius: number): boolean {
    return !this.edges.nearest(centre, radius);
  }
}
