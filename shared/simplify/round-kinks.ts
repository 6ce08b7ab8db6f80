// At a hairpin, a fit may find no smooth way on, and kink. Where the input is smooth that would lose the whole fit, so
// the kink gives way to a small curve, as the input has one there.
import { type Chain, SMOOTH_TURN } from '../geometry/chain.js';
import { type Cubic, endDirection, hullLength, norm, startDirection, turnAt } from '../geometry/cubic.js';
import { sliceSegment } from '../geometry/position.js';

/** Two cuts in one segment then leave some of it between them. */
const MOST_CUT = 1 / 3;

/** The segments with each kink rounded off over about `reach` to either side. */
export function roundKinks({ segments, closed }: Chain, reach: number): Cubic[] {
  const count = segments.length;
  const isKink = (j: number): boolean =>
    (closed || (j > 0 && j < count)) &&
    Math.abs(turnAt(segments[(j + count - 1) % count], segments[j % count])) > SMOOTH_TURN;
  const kept = segments.map((c, j) => {
    const cut = Math.min(MOST_CUT, reach / hullLength(c));
    return sliceSegment(c, isKink(j) ? cut : 0, isKink(j + 1) ? 1 - cut : 1);
  });
  const rounded: Cubic[] = [];
  kept.forEach((a, j) => {
    rounded.push(a);
    if (!isKink(j + 1)) return;
    const b = kept[(j + 1) % count];
    const [[ax, ay], [bx, by]] = [endDirection(a), startDirection(b)];
    // These handles make a parabola with its control point on the kink.
    const [out, back] = [
      [a[6], a[7]],
      [b[0], b[1]],
    ].map(([x, y]) => (2 / 3) * norm(x - segments[j][6], y - segments[j][7]));
    rounded.push([
      a[6],
      a[7],
      a[6] + out * ax,
      a[7] + out * ay,
      b[0] - back * bx,
      b[1] - back * by,
      b[0],
      b[1],
    ]);
  });
  return rounded;
}
