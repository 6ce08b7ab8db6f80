// Tells a path that was constructed from one that was drawn by hand. A rectangle of 100 by 105 is no shaky square.
import { sumOf } from '../base/numbers.js';
import { type Chain, isRing, sizeOf } from '../geometry/chain.js';
import {
  chord,
  type Cubic,
  endDirection,
  hullLength,
  isLine,
  type Point,
  radians,
  startDirection,
  sweepOf,
  turnAt,
} from '../geometry/cubic.js';

/**
 * A clean path has this share of its length in segments that were placed on purpose. At 0.4, 12 designed paths got
 * better; at 0.85, 13 designed paths got worse.
 */
const DESIGNED_SHARE = 0.7;

/**
 * A pencil leaves its strokes open, so a closed curve needs only this share, or no more than a few segments. At 0.175,
 * 1 drawn stroke got worse, and 13 designed paths better; at 0.7, 70 designed paths got worse.
 */
const DESIGNED_SHARE_OF_CLOSED = 0.35;
/** At 6, 14 designed paths got worse; at 24, 3 drawn strokes got worse, and 9 designed paths better. */
const FEW_SEGMENTS = 12;

/**
 * Samples of a stroke are shorter than this share of its size, or turn by less than this. At 0.0357, 2 designed paths
 * got better; at 0.143, 28 designed paths got worse.
 */
const LONGEST_SAMPLE = 1 / 14;
/** At 10°, 1 drawn stroke got worse, and 3 designed paths better; at 40°, 27 designed paths got worse. */
const SAMPLE_TURN = radians(20);

/**
 * A mouse leaves long level runs too, with steps of up to this share of the size between them. At 0.0333, 1 designed
 * path got worse; at 0.00833, there was no difference.
 */
const LONGEST_JOG = 1 / 60;

/**
 * A pencil's short curves are close to arcs too, but few of them sweep this far. At 20°, 12 designed paths got better;
 * at 80°, 17 designed paths got worse.
 */
const LEAST_SWEEP = radians(40);

/**
 * What rounding leaves of an exact direction, or of an exact ratio. At 0.001, 2 designed paths got worse; at 0.004, 1
 * designed path got better.
 */
const ROUNDING = 2e-3;

const isLevelOrUpright = ([x, y]: Point): boolean => Math.min(Math.abs(x), Math.abs(y)) < ROUNDING;

/** On an arc of a circle or an ellipse, the handles' tips lie on a parallel to the chord. */
function isArc(c: Cubic): boolean {
  const height = (i: number): number => (c[i] - c[0]) * (c[7] - c[1]) - (c[i + 1] - c[1]) * (c[6] - c[0]);
  return Math.abs(height(2) - height(4)) <= ROUNDING * Math.abs(height(2));
}

/** Path data often ends where it began without saying that it closes. */
const isClosed = (chain: Chain): boolean => chain.segments.length > 0 && isRing(chain);

function designedLength(chain: Chain): number {
  const closed = isClosed(chain);
  const segments = chain.segments.filter((c) => hullLength(c) > 0);
  const count = segments.length;
  const size = sizeOf([chain]);
  const [long, jog] = [LONGEST_SAMPLE * size, closed && !segments.every(isLine) ? 0 : LONGEST_JOG * size];
  const isPlaced = (joint: number): boolean => {
    if (!closed && (joint === 0 || joint === count)) return true;
    const [a, b] = [segments[(joint + count - 1) % count], segments[joint % count]];
    if (Math.min(hullLength(a), hullLength(b)) < jog) return false;
    return !isLine(a) || !isLine(b) || Math.abs(turnAt(a, b)) >= SAMPLE_TURN;
  };
  const isDesigned = (c: Cubic, i: number): boolean => {
    if (isLine(c)) return chord(c) >= long && isPlaced(i) && isPlaced(i + 1);
    // A fitter may put an anchor of a pencil's stroke on an extreme too, but seldom two in a row.
    const extremes = [startDirection(c), endDirection(c)].filter(isLevelOrUpright).length;
    const onExtreme = extremes >= (closed ? 1 : 2);
    const sweep = Math.abs(sweepOf(c));
    return (onExtreme && chord(c) >= long && sweep >= SAMPLE_TURN) || (sweep >= LEAST_SWEEP && isArc(c));
  };
  return sumOf(segments.filter(isDesigned), hullLength);
}

/** For each chain of one path, whether it is clean. A closed curve, or a chain of a few segments, goes with the rest. */
export function findClean(chains: readonly Chain[]): boolean[] {
  const isClosedCurve = (chain: Chain): boolean => isClosed(chain) && !chain.segments.every(isLine);
  const surplus = chains.map((chain) => {
    const share = isClosedCurve(chain) ? DESIGNED_SHARE_OF_CLOSED : DESIGNED_SHARE;
    return designedLength(chain) - share * sumOf(chain.segments, hullLength);
  });
  const mostlyClean = sumOf(surplus, (length) => length) >= 0;
  return chains.map(
    (chain, c) =>
      surplus[c] >= 0 ||
      (chain.segments.length <= FEW_SEGMENTS
        ? mostlyClean || isClosed(chain)
        : mostlyClean && isClosedCurve(chain)),
  );
}
