// Which part of an input each place on its result stands for, read from the verifier's walk along both.
import { clamp, lastAtMost } from '../base/numbers.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic } from '../geometry/cubic.js';
import {
  edgeAt,
  flatten,
  lengthOf,
  shareOnEdge,
  squaredDistanceToEdge,
  type Trace,
} from '../geometry/polyline.js';
import { nearestPosition, pointAtPosition, sliceSegments } from '../geometry/position.js';
import { FLATNESS_SHARE, type Held, measureDeviation } from './deviation.js';

/** A closed result is walked from an anchor. Its nearest input may be another stretch, so a few are tried. */
const MOST_STARTS = 8;

/** The position on a trace's segments of a place on it, given as the index of an edge plus a share. */
function positionOf({ anchors }: Trace, place: number): number {
  const low = lastAtMost(anchors, place, 0, anchors.length - 1);
  return low + (place - anchors[low]) / (anchors[low + 1] - anchors[low]);
}

function placeOf({ anchors }: Trace, position: number): number {
  const i = Math.min(Math.floor(position), anchors.length - 2);
  return anchors[i] + (position - i) * (anchors[i + 1] - anchors[i]);
}

/** Positions on a closed chain may lie on any lap, and answers are on the same one. */
export class Alignment {
  private readonly result: Trace;

  constructor(
    private readonly input: Chain,
    private readonly cubics: readonly Cubic[],
    private readonly trace: Trace,
    readonly deviation: Held,
    /** The positions, on the input and on the result, from which both were walked. */
    private readonly starts: readonly [number, number],
  ) {
    this.result = deviation.output.path as Trace;
  }

  /** The position on the input that a position on the result stands for. */
  sourceOf(position: number): number {
    const { segments, closed } = this.input;
    if (!closed && (position <= 0 || position >= this.cubics.length))
      return position > 0 ? segments.length : 0;
    const [laps, place] = this.locate(position);
    const edge = Math.min(Math.floor(place), this.result.count - 2);
    const [x, y] = pointAtPosition(this.cubics, position);
    const { nearest } = this.deviation.output;
    let [best, least] = [0, Infinity];
    const last = Math.max(nearest[edge], nearest[edge + 1]);
    for (let i = Math.min(nearest[edge], nearest[edge + 1]); i <= last; i++) {
      const squaredGap = squaredDistanceToEdge(this.trace, i, x, y);
      if (squaredGap < least) [best, least] = [i, squaredGap];
    }
    const walked = place === 0 ? 0 : positionOf(this.trace, best + shareOnEdge(this.trace, best, x, y));
    // The walk's first and last segments are the two parts of the one that it starts in.
    const [start, i] = [this.starts[0], Math.min(Math.floor(walked), this.trace.anchors.length - 2)];
    const from = Math.max(start, Math.floor(start) + i);
    const to = Math.min(start + segments.length, Math.floor(start) + i + 1);
    return laps * segments.length + from + (walked - i) * (to - from);
  }

  /** The position that lies a length farther along the result, or back if that is negative. */
  moveAlong(position: number, length: number): number {
    const { arc, count } = this.result;
    const [laps, place] = this.locate(position);
    const edge = Math.min(Math.floor(place), count - 2);
    const total = lengthOf(this.result);
    const target = arc[edge] + (place - edge) * (arc[edge + 1] - arc[edge]) + length;
    const more = this.input.closed ? Math.floor(target / total) : 0;
    const along = clamp(target - more * total, 0, total);
    const i = edgeAt(this.result, along);
    const reached = i + ((along - arc[i]) / (arc[i + 1] - arc[i]) || 0);
    return this.starts[1] + (laps + more) * this.cubics.length + positionOf(this.result, reached);
  }

  private locate(position: number): [laps: number, place: number] {
    const count = this.cubics.length;
    const walked = position - this.starts[1];
    const laps = this.input.closed ? Math.floor(walked / count) : 0;
    return [laps, placeOf(this.result, walked - laps * count)];
  }
}

/** Aligns a result with its input. Nothing if it is not within the tolerance. */
export function align(input: Chain, cubics: readonly Cubic[], tolerance: number): Alignment | undefined {
  const { segments, closed } = input;
  const tries = closed ? Math.min(MOST_STARTS, cubics.length) : 1;
  for (let n = 0; n < tries; n++) {
    const anchor = Math.floor((n * cubics.length) / tries);
    const nearest = closed ? nearestPosition(segments, pointAtPosition(cubics, anchor)).position : 0;
    const start = Math.abs(nearest - Math.round(nearest)) < 1e-6 ? Math.round(nearest) : nearest;
    const lap = (list: readonly Cubic[], from: number): Cubic[] =>
      sliceSegments(list, [from, from + list.length]);
    const trace = flatten(lap(segments, start), false, FLATNESS_SHARE * tolerance);
    const deviation = measureDeviation(trace, lap(cubics, anchor), tolerance);
    if (deviation.holds) return new Alignment(input, cubics, trace, deviation, [start, anchor]);
  }
  return undefined;
}
