import { type Chain, SMOOTH_TURN } from '../geometry/chain.js';
import { type Cubic, hullLength, isLine, turnAt } from '../geometry/cubic.js';

/** Bending below this share of a curve's squared size is rounding noise on a straight stretch. */
const STRAIGHT_SHARE = 1e-6;

const ENERGY_STEPS = 16;

/** The cross product of two legs of the control polygon, which begin at coordinates `i` and `j`. */
function legCross(c: Cubic, i: number, j: number): number {
  return (c[i + 2] - c[i]) * (c[j + 3] - c[j + 1]) - (c[i + 3] - c[i + 1]) * (c[j + 2] - c[j]);
}

/** The sides, 1 or -1, to which a cubic bends from start to end, without repeats. Empty when it is straight. */
export function bendingSides(c: Cubic): number[] {
  if (isLine(c)) return [];
  // Curvature has the sign of the quadratic with these Bernstein coefficients.
  const [start, middle, end] = [legCross(c, 0, 2), legCross(c, 0, 4) / 2, legCross(c, 2, 4)];
  const t = (start - middle) / (start - 2 * middle + end);
  const extreme = t > 0 && t < 1 ? start + t * (middle - start) : 0;
  const floor = STRAIGHT_SHARE * hullLength(c) ** 2;
  const sides: number[] = [];
  for (const value of [start, extreme, end]) {
    if (Math.abs(value) > floor && Math.sign(value) !== sides[sides.length - 1]) sides.push(Math.sign(value));
  }
  return sides;
}

export interface Fairness {
  /** Changes of bending direction, at smooth joints too, but not across a corner. */
  readonly inflections: number;
  readonly corners: number;
  readonly bendingEnergy: number;
}

/** Squared curvature summed along the curve. */
export function bendingEnergyOf(c: Cubic): number {
  if (isLine(c)) return 0;
  const [start, middle, end] = [legCross(c, 0, 2), legCross(c, 0, 4), legCross(c, 2, 4)];
  let energy = 0;
  for (let i = 0; i < ENERGY_STEPS; i++) {
    const t = (i + 0.5) / ENERGY_STEPS;
    const u = 1 - t;
    const dx = u * u * (c[2] - c[0]) + 2 * u * t * (c[4] - c[2]) + t * t * (c[6] - c[4]);
    const dy = u * u * (c[3] - c[1]) + 2 * u * t * (c[5] - c[3]) + t * t * (c[7] - c[5]);
    const cross = u * u * start + u * t * middle + t * t * end;
    const squaredSpeed = dx * dx + dy * dy;
    // With a third of the velocity in dx and dy, curvature is 2/3 of cross over that speed cubed.
    if (squaredSpeed > 0) energy += (cross * cross) / (squaredSpeed * squaredSpeed * Math.sqrt(squaredSpeed));
  }
  return (4 * energy) / (3 * ENERGY_STEPS);
}

export function measureFairness({ segments, closed }: Chain): Fairness {
  let [inflections, corners, bendingEnergy, side] = [0, 0, 0, 0];
  if (closed && segments.length > 0) side = bendingSides(segments[segments.length - 1]).pop() ?? 0;
  segments.forEach((c, j) => {
    const before = segments[j > 0 ? j - 1 : segments.length - 1];
    if ((j > 0 || closed) && Math.abs(turnAt(before, c)) > SMOOTH_TURN) {
      corners++;
      side = 0;
    }
    for (const next of bendingSides(c)) {
      if (next === -side) inflections++;
      side = next;
    }
    bendingEnergy += bendingEnergyOf(c);
  });
  return { inflections, corners, bendingEnergy };
}
