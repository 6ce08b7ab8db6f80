import { norm } from '../../geometry/cubic.js';
import { columns, edgeAt, lengthOf, nearestShare, type Polyline } from '../../geometry/polyline.js';

/** An edge's direction is the chord from this many tolerances behind it to as many ahead, which jitter barely tilts. */
const ARM = 2;

/** As a share of the target, so that one hardly larger than the tolerance still has directions. */
const LONGEST_ARM = 1 / 16;

/** A foot pays this much distance for each length that it lies from the guess, which tells retraced branches apart. */
const STRAY_COST = 0.2;

/** That cost holds a foot back by 4 % of its way, which is negligible within this many tolerances of the guess. */
const TRUSTED_STRAY = 3;
const MOST_SEARCHES = 4;

/** The search goes on until the target is this many tolerances farther off than its best, to get past jitter. */
const SEARCH_SLACK = 0.5;

/**
 * The curve to approximate, with a Frenet frame for each edge. A place on it is a length along it. A loop is laid
 * out three times over and fitted on the middle lap, so that no search has to wrap.
 */
export interface Target extends Polyline {
  /** The place where the fit starts, and the length that it covers. */
  readonly start: number;
  readonly length: number;
  /** The number of edges in that length. */
  readonly edges: number;
  readonly tx: Float64Array;
  readonly ty: Float64Array;
  /** Unsigned: 1 / |ρ|. */
  readonly curvature: Float64Array;
}

/** A foot point on the target, with the unit tangent and the unsigned curvature there. */
export interface Foot {
  place: number;
  x: number;
  y: number;
  tx: number;
  ty: number;
  curvature: number;
}

/** Writes to `foot` the foot point of (x, y) on that branch of the target which passes the place `near`. */
export type FootFinder = (x: number, y: number, near: number, foot: Foot) => void;

export function targetOf(trace: Polyline, tolerance: number): Target {
  const laps = trace.closed ? 3 : 1;
  const length = lengthOf(trace);
  const [x, y, arc, tx, ty, curvature] = columns(6, laps * trace.count);
  let count = 0;
  for (let lap = 0; lap < laps; lap++) {
    for (let i = 0; i < trace.count; i++) {
      if (count > 0 && trace.x[i] === x[count - 1] && trace.y[i] === y[count - 1]) continue;
      x[count] = trace.x[i];
      y[count] = trace.y[i];
      arc[count++] = lap * length + trace.arc[i];
    }
  }
  const start = trace.closed ? length : 0;
  const edges = (count - 1) / laps;
  const target = { count, x, y, arc, closed: false, start, length, edges, tx, ty, curvature };
  addFrames(target, Math.min(ARM * tolerance, LONGEST_ARM * length));
  return target;
}

function addFrames({ count, x, y, arc, tx, ty, curvature }: Target, arm: number): void {
  const apart = (i: number, j: number): number => norm(x[j] - x[i], y[j] - y[i]);
  const behind = new Int32Array(count);
  const ahead = new Int32Array(count);
  // Arms are measured straight, since dense jitter adds length along the path without going anywhere.
  for (let i = count - 2, j = i; i >= 0; i--) {
    j = Math.min(j, i);
    while (j > 0 && apart(j, i + 1) < arm) j--;
    behind[i] = j;
  }
  for (let i = 0, j = 1; i < count - 1; i++) {
    j = Math.max(j, i + 1);
    while (j < count - 1 && apart(i, j) < arm) j++;
    // Arms that fold onto each other at a tip have no direction between them.
    const folded = apart(behind[i], j) < arm / 2;
    const from = folded ? i : behind[i];
    const to = folded ? i + 1 : j;
    ahead[i] = j;
    tx[i] = (x[to] - x[from]) / apart(from, to);
    ty[i] = (y[to] - y[from]) / apart(from, to);
  }
  for (let i = 0; i < count - 1; i++) {
    const from = Math.max(0, behind[i] - 1);
    const to = Math.min(count - 2, ahead[i]);
    const between = (arc[to] + arc[to + 1] - arc[from] - arc[from + 1]) / 2;
    curvature[i] = between > 0 ? norm(tx[to] - tx[from], ty[to] - ty[from]) / between : 0;
  }
}

/** A search that is true only within `trusted` of its guess, begun again from what it finds until that is so. */
export function repeated(search: FootFinder, trusted: number): FootFinder {
  return (x, y, near, foot) => {
    let guess = near;
    for (let i = 0; i < MOST_SEARCHES; i++, guess = foot.place) {
      search(x, y, guess, foot);
      if (Math.abs(foot.place - guess) <= trusted) return;
    }
  };
}

/** Finds foot points by walking along the target from `near`, both ways, while it comes no farther off. */
export function orderedFeet(target: Target, tolerance: number): FootFinder {
  const { count, x, y, arc, tx, ty, curvature } = target;
  let edge = 0;
  const search: FootFinder = (px, py, near, foot) => {
    if (near < arc[edge] || near > arc[edge + 1]) edge = edgeAt(target, near);
    let least = Infinity;
    let reachSquared = Infinity;
    let best = edge;
    let bestShare = 0;
    for (let step = 1; step >= -1; step -= 2) {
      for (let i = step > 0 ? edge : edge - 1; i >= 0 && i < count - 1; i += step) {
        const entry = step > 0 ? i : i + 1;
        if ((px - x[entry]) ** 2 + (py - y[entry]) ** 2 > reachSquared) break;
        if ((STRAY_COST * (arc[entry] - near)) ** 2 > least) break;
        const ex = x[i + 1] - x[i];
        const ey = y[i + 1] - y[i];
        const share = nearestShare(px - x[i], py - y[i], ex, ey);
        const distanceSquared = (px - x[i] - share * ex) ** 2 + (py - y[i] - share * ey) ** 2;
        const stray = STRAY_COST * (arc[i] + share * (arc[i + 1] - arc[i]) - near);
        if (distanceSquared + stray * stray >= least) continue;
        least = distanceSquared + stray * stray;
        reachSquared = (Math.sqrt(distanceSquared) + SEARCH_SLACK * tolerance) ** 2;
        best = i;
        bestShare = share;
      }
    }
    foot.place = arc[best] + bestShare * (arc[best + 1] - arc[best]);
    foot.x = x[best] + bestShare * (x[best + 1] - x[best]);
    foot.y = y[best] + bestShare * (y[best + 1] - y[best]);
    foot.tx = tx[best];
    foot.ty = ty[best];
    foot.curvature = curvature[best];
  };
  return repeated(search, TRUSTED_STRAY * tolerance);
}
