import type { Cubic, Point } from '../geometry/cubic.js';
import {
  columns,
  edgeAt,
  flatten,
  lengthOf,
  type Polyline,
  squaredDistanceToEdge,
  type Trace,
} from '../geometry/polyline.js';

/** Curves are flattened to this share of the tolerance, and the verifier's reach shrinks by as much. */
export const FLATNESS_SHARE = 0.006;

/** A loop that passes its result's start more often than this is judged on its nearest passes only. */
const MOST_SEAM_TRIES = 8;

const UNREACHED = 2;

/** One of two compared paths, with each point's squared distance to the matching stretch of the other. */
export interface MatchedPath {
  readonly path: Polyline;
  readonly squaredGaps: Float64Array;
  /** For each point, the edge of the other path that is that near. */
  readonly nearest: Float64Array;
}

export interface Held {
  readonly holds: true;
  readonly max: number;
  /** Root mean square distance from the input, by length along it. */
  readonly rms: number;
  readonly worst: Point;
  readonly input: MatchedPath;
  readonly output: MatchedPath;
}

export interface Broken {
  readonly holds: false;
  /** Length along the trace at which distance or order first fails. */
  readonly stuckAt: number;
  readonly stuckCubic: number;
}

export type Deviation = Held | Broken;

/** Where along an edge, from 0 to 1, a point is within reach; empty when `low > high`. */
class FreeInterval {
  low = 0.5;
  high = 0.5;

  /** Takes the point and the edge's far end as offsets from its near end. Returns their squared distance. */
  find(px: number, py: number, ex: number, ey: number, squaredReach: number): number {
    const squaredLength = ex * ex + ey * ey;
    const inverse = squaredLength > 0 ? 1 / squaredLength : 0;
    const t = (px * ex + py * ey) * inverse;
    const squaredAcross = (px - t * ex) * (px - t * ex) + (py - t * ey) * (py - t * ey);
    const beyond = t < 0 ? t : t > 1 ? t - 1 : 0;
    const squaredDistance = squaredAcross + beyond * beyond * squaredLength;
    if (squaredDistance <= squaredReach) {
      const half = squaredLength > 0 ? Math.sqrt((squaredReach - squaredAcross) * inverse) : 1;
      this.low = t - half < 0 ? 0 : t - half > 1 ? 1 : t - half;
      this.high = t + half > 1 ? 1 : t + half < 0 ? 0 : t + half;
    } else {
      this.low = UNREACHED;
      this.high = 0;
    }
    return squaredDistance;
  }
}

function summarise(input: MatchedPath, output: MatchedPath): Held {
  let squaredMax = -1;
  let worst: Point = [0, 0];
  for (const { path, squaredGaps } of [input, output]) {
    let at = 0;
    for (let i = 1; i < path.count; i++) if (squaredGaps[i] > squaredGaps[at]) at = i;
    if (squaredGaps[at] <= squaredMax) continue;
    squaredMax = squaredGaps[at];
    worst = [path.x[at], path.y[at]];
  }
  const { arc, count } = input.path;
  let sum = 0;
  for (let i = 1; i < count; i++)
    sum += (input.squaredGaps[i - 1] + input.squaredGaps[i]) * (arc[i] - arc[i - 1]);
  const rms = sum > 0 ? Math.sqrt(sum / (2 * lengthOf(input.path))) : 0;
  return { holds: true, max: Math.sqrt(squaredMax), rms, worst, input, output };
}

/**
 * Alt and Godau's decision of the Fréchet distance: can both paths be walked forward, start to end, never more
 * than `reach` apart? Only the reachable band of their free space is visited, so time is linear in practice.
 */
function walkTogether(p: Polyline, q: Trace, reach: number): Deviation {
  const squaredReach = reach * reach;
  const { x: px, y: py } = p;
  const { x: qx, y: qy } = q;
  // entry[j]: the earliest place on edge j of q that can be reached together with the current point of p.
  const [entry, qGaps, pGaps, qNearest, pNearest] = columns(5, Math.max(p.count, q.count));
  qGaps.fill(Infinity);
  const stuck = (i: number, j: number): Broken => {
    let cubic = 0;
    while (cubic + 2 < q.anchors.length && q.anchors[cubic + 1] <= j) cubic++;
    return { holds: false, stuckAt: p.arc[i], stuckCubic: cubic };
  };
  pGaps[0] = qGaps[0] = (px[0] - qx[0]) ** 2 + (py[0] - qy[0]) ** 2;
  if (!(pGaps[0] <= squaredReach)) return stuck(0, 0);

  const free = new FreeInterval();
  const lastEdge = q.count - 2;
  let first = 0;
  let last = 0;
  for (let i = 0; i + 1 < p.count; i++) {
    const ex = px[i + 1] - px[i];
    const ey = py[i + 1] - py[i];
    let below = UNREACHED;
    let nextFirst = -1;
    let nextLast = -1;
    let nearest = Infinity;
    let j = first;
    for (; j <= lastEdge && (j <= last || below !== UNREACHED); j++) {
      const left = j <= last ? entry[j] : UNREACHED;
      if (left === UNREACHED && below === UNREACHED) continue;
      const gap = free.find(
        px[i + 1] - qx[j],
        py[i + 1] - qy[j],
        qx[j + 1] - qx[j],
        qy[j + 1] - qy[j],
        squaredReach,
      );
      if (gap < nearest) {
        nearest = gap;
        pNearest[i + 1] = j;
      }
      const right = below === UNREACHED && left > free.low ? left : free.low;
      entry[j] = right <= free.high ? right : UNREACHED;
      if (right <= free.high) {
        if (nextFirst < 0) nextFirst = j;
        nextLast = j;
      }
      const qGap = free.find(qx[j + 1] - px[i], qy[j + 1] - py[i], ex, ey, squaredReach);
      if (qGap < qGaps[j + 1]) {
        qGaps[j + 1] = qGap;
        qNearest[j + 1] = i;
      }
      const above = left === UNREACHED && below > free.low ? below : free.low;
      below = above <= free.high ? above : UNREACHED;
    }
    if (nextFirst < 0) return stuck(i + 1, j - 1);
    pGaps[i + 1] = nearest;
    first = nextFirst;
    last = nextLast;
  }
  const endGap = (px[p.count - 1] - qx[lastEdge + 1]) ** 2 + (py[p.count - 1] - qy[lastEdge + 1]) ** 2;
  if (last < lastEdge || !(endGap <= squaredReach)) return stuck(p.count - 1, last);
  return summarise(
    { path: p, squaredGaps: pGaps, nearest: pNearest },
    { path: q, squaredGaps: qGaps, nearest: qNearest },
  );
}

/** For each pass of a loop within reach of a point, the length along it to its nearest place; nearest first. */
function passesNear(loop: Polyline, x: number, y: number, reach: number): number[] {
  const passes: { along: number; squaredGap: number }[] = [];
  for (let i = 0; i + 1 < loop.count; i++) {
    const squaredGap = squaredDistanceToEdge(loop, i, x, y);
    if (!(squaredGap <= reach * reach)) continue;
    const ex = loop.x[i + 1] - loop.x[i];
    const ey = loop.y[i + 1] - loop.y[i];
    const span = loop.arc[i + 1] - loop.arc[i];
    const into = span > 0 ? ((x - loop.x[i]) * ex + (y - loop.y[i]) * ey) / span : 0;
    const along = loop.arc[i] + Math.min(span, Math.max(0, into));
    const previous = passes[passes.length - 1];
    if (!previous || along - previous.along > reach / 2) passes.push({ along, squaredGap });
    else if (squaredGap < previous.squaredGap) passes[passes.length - 1] = { along, squaredGap };
  }
  return passes.sort((a, b) => a.squaredGap - b.squaredGap).map((pass) => pass.along);
}

/** The same loop, begun at a length along it. */
function restart(loop: Polyline, along: number): Polyline {
  const edges = loop.count - 1;
  const edge = edgeAt(loop, along);
  const span = loop.arc[edge + 1] - loop.arc[edge];
  const t = span > 0 ? (along - loop.arc[edge]) / span : 0;
  const [x, y, arc] = columns(3, edges + 2);
  x[0] = x[edges + 1] = loop.x[edge] + t * (loop.x[edge + 1] - loop.x[edge]);
  y[0] = y[edges + 1] = loop.y[edge] + t * (loop.y[edge + 1] - loop.y[edge]);
  arc[edges + 1] = lengthOf(loop);
  for (let i = 1; i <= edges; i++) {
    const wrapped = edge + i > edges;
    const from = wrapped ? edge + i - edges : edge + i;
    x[i] = loop.x[from];
    y[i] = loop.y[from];
    arc[i] = loop.arc[from] - along + (wrapped ? lengthOf(loop) : 0);
  }
  return { count: edges + 2, x, y, arc, closed: true };
}

/**
 * The verifier. It holds only if the cubics stay within the tolerance of the traced path both ways, along whole
 * curves and in order. It errs on the safe side, by about 1 % of the tolerance. A closed fit may start anywhere.
 */
export function measureDeviation(trace: Trace, cubics: readonly Cubic[], tolerance: number): Deviation {
  let broken: Broken = { holds: false, stuckAt: 0, stuckCubic: 0 };
  // Control points this far away, or not finite, cannot hold, and flattening them might never end.
  const longest = 20 * (lengthOf(trace) + tolerance);
  const wild = cubics.findIndex(
    (c) => !c.every((value, i) => Math.abs(value - (i % 2 ? trace.y : trace.x)[0]) <= longest),
  );
  if (cubics.length === 0 || wild >= 0) return { ...broken, stuckCubic: Math.max(0, wild) };

  const fitted = flatten(cubics, trace.closed, FLATNESS_SHARE * tolerance);
  const reach = tolerance - trace.flatness - fitted.flatness;
  if (!trace.closed) return walkTogether(trace, fitted, reach);

  const length = lengthOf(trace);
  let farthest = -1;
  for (const along of passesNear(trace, fitted.x[0], fitted.y[0], reach).slice(0, MOST_SEAM_TRIES)) {
    const deviation = walkTogether(restart(trace, along), fitted, reach);
    if (deviation.holds) return deviation;
    if (deviation.stuckAt <= farthest) continue;
    farthest = deviation.stuckAt;
    broken = { ...deviation, stuckAt: length > 0 ? (deviation.stuckAt + along) % length : 0 };
  }
  return broken;
}
