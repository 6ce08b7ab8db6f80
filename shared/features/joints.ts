import type { Chain } from '../geometry/chain.js';
import { isLine, norm, radians, turnAt } from '../geometry/cubic.js';
import { columns } from '../geometry/polyline.js';

/** A segment under this many tolerances is too short to show by itself that it was designed. */
export const LONG_SIDE = 8;

/** Lines of like length that turn by less than this are samples of a curve. */
export const GENTLE_TURN = radians(30);

/** A curve through samples bulges from their chords; past this many tolerances they cannot be its samples. */
export const MOST_SAMPLE_BULGE = 2;

/** Fewer segments than this were placed one by one, however they turn. */
const FEWEST_SAMPLES = 8;

/** A chain's segments and the joints between them, measured once. Joint j is where segment j starts. */
export interface Joints extends Chain {
  /** The anchors, one more than the segments. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly chords: Float64Array;
  /** Signed turn of the tangent at each anchor; 0 at open ends. */
  readonly turns: Float64Array;
  readonly allLines: boolean;
  /** All lines, or open and all curves, and mostly short steps and gentle turns: made by a tool, not placed by hand. */
  readonly sampled: boolean;
  /** Sampled and open, as a pointer or a pencil leaves a stroke. */
  readonly freehand: boolean;
}

export function measureJoints({ segments, closed }: Chain, tolerance: number): Joints {
  const count = segments.length;
  const [x, y, chords, turns] = columns(4, count + 1);
  let lines = 0;
  let casual = 0;
  for (let j = 0; j < count; j++) {
    const c = segments[j];
    x[j] = c[0];
    y[j] = c[1];
    chords[j] = norm(c[6] - c[0], c[7] - c[1]);
    if (isLine(c)) lines++;
    if (j > 0 || closed) turns[j] = turnAt(segments[j > 0 ? j - 1 : count - 1], c);
    if (chords[j] < LONG_SIDE * tolerance || (j > 0 && Math.abs(turns[j]) < GENTLE_TURN)) casual++;
  }
  x[count] = segments[count - 1][6];
  y[count] = segments[count - 1][7];
  turns[count] = turns[0];
  const allLines = lines === count;
  const sampled = (allLines || (lines === 0 && !closed)) && count >= FEWEST_SAMPLES && 2 * casual > count;
  return { segments, closed, x, y, chords, turns, allLines, sampled, freehand: sampled && !closed };
}
