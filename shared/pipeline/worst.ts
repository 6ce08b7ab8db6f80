import type { Point } from '../geometry/cubic.js';
import { FLATNESS_SHARE, type Side } from '../geometry/deviation.js';
import { flatten, type Polyline, squaredDistanceToEdge } from '../geometry/polyline.js';
import type { Outcome } from './piece.js';

export interface Worst {
  readonly distance: number;
  readonly point?: Point;
}

/** The figure may overstate the true distance by this share of the tolerance. */
const PRECISION = 0.05;

/** Edges that the search may visit before it settles for an upper bound. Only dense scribbles get that far. */
const SEARCH_BUDGET = 1_000_000;

function squaredDistance(paths: readonly Polyline[], x: number, y: number): number {
  let least = Infinity;
  for (const path of paths) {
    for (let i = 0; i + 1 < path.count; i++) least = Math.min(least, squaredDistanceToEdge(path, i, x, y));
  }
  return least;
}

/**
 * The largest distance between a chain and its result. The verifier measures each point against the matching
 * stretch only; where a stroke crosses or retraces itself, another stretch can be nearer. So the largest gaps
 * are measured again, against everything, until one stands. This lowers the outcomes' gaps in place.
 */
export function findWorst(outcomes: readonly Outcome[], tolerance: number): Worst {
  if (!outcomes.some((outcome) => outcome.deviation)) return { distance: 0 };
  const inputs: Polyline[] = [];
  const outputs: Polyline[] = [];
  const sides: [Side, Polyline[]][] = [];
  let edges = 0;
  for (const { deviation, cubics } of outcomes) {
    const input = deviation?.input.path ?? flatten(cubics, false, 5 * FLATNESS_SHARE * tolerance);
    inputs.push(input);
    outputs.push(deviation?.output.path ?? input);
    edges += input.count + outputs[outputs.length - 1].count;
    if (deviation) sides.push([deviation.input, outputs], [deviation.output, inputs]);
  }
  for (let spent = 0; ; spent += edges) {
    let [worstSide, others] = sides[0];
    let at = 0;
    for (const [side, against] of sides) {
      let largest = worstSide.squaredGaps[at];
      for (let i = 0; i < side.path.count; i++) {
        if (side.squaredGaps[i] <= largest) continue;
        largest = side.squaredGaps[i];
        worstSide = side;
        others = against;
        at = i;
      }
    }
    const point: Point = [worstSide.path.x[at], worstSide.path.y[at]];
    const distance = Math.sqrt(worstSide.squaredGaps[at]);
    if (spent + edges > SEARCH_BUDGET) return { distance, point };
    worstSide.squaredGaps[at] = squaredDistance(others, point[0], point[1]);
    if (distance - Math.sqrt(worstSide.squaredGaps[at]) <= PRECISION * tolerance) return { distance, point };
  }
}
