// The paper's example 4: the line along the middle of a filled shape.
import { lengthOf, pointAlong } from '../geometry/polyline.js';
import type { Steps } from '../steps.js';
import { attachEnds } from './attach.js';
import { traceCloud } from './dots.js';
import { gather } from './gather.js';
import type { Interior } from './interior.js';
import { indexOf } from './overlaps.js';
import { distanceBetween, quantile, type Weighted } from './statistics.js';
import { settle, type Strand, type Tracing } from './strand.js';
import { untangle } from './untangle.js';

/** Only points deeper than this share of the local half-width are fitted: the rest lean outward at every bend. */
const CORE_DEPTH = 0.55;

/** A disc sets the half-width this many radii round it, which takes in the corners of a square end. */
const DISC_REACH = 1.45;

/** The automatic distance, in steps of the grid, links diagonal neighbours and steps over one missing point. */
const GRID_STEPS = 2.3;

/** An end is cut back to where the shape is this share as deep as it is one stroke width farther in. */
const FULL_DEPTH = 0.93;

/** An outline is exact, so its middle is known to a small share of the band. */
const PRECISION = 0.04;

/** The points near the middle, each weighted by how near, so that the grid leaves no steps in the line. */
function* coreOf({ points }: Interior): Steps<Weighted[]> {
  const index = indexOf(points);
  const halfWidth = new Float64Array(points.length);
  const served = new Uint8Array(points.length);
  for (const i of points.map((_, i) => i).sort((a, b) => points[b].depth - points[a].depth || a - b)) {
    const { x, y, depth } = points[i];
    if (served[i] || depth < CORE_DEPTH * halfWidth[i]) continue;
    for (const j of index.within(x, y, DISC_REACH * depth)) {
      halfWidth[j] = Math.max(halfWidth[j], depth);
      if (distanceBetween(points[i], points[j]) <= depth / 2) served[j] = 1;
    }
    yield 0;
  }
  return points
    .map(({ x, y, depth }, i) => ({ x, y, weight: (depth / halfWidth[i] - CORE_DEPTH) / (1 - CORE_DEPTH) }))
    .filter(({ weight }) => weight > 0);
}

function depthAlong({ depthAt }: Interior, { spine }: Strand, t: number): number {
  const [x, y] = pointAlong(spine, t);
  return depthAt({ x, y });
}

/** The strand with its free ends cut back to where a round cap would fill the shape; nothing if no line is left. */
function trimToCaps(interior: Interior, strand: Strand): Strand | undefined {
  const { spine, blocked } = strand;
  const length = lengthOf(spine);
  if (spine.closed) return strand;
  const [start, end] = [0, 1].map((side) => {
    const depth = (inward: number): number => depthAlong(interior, strand, side ? length - inward : inward);
    const half = depth(Math.min(length / 2, 3 * depth(0)));
    let cut = 0;
    while (!blocked[side] && cut < half / 2 && depth(cut) < FULL_DEPTH * half) cut += interior.spacing / 4;
    return cut;
  });
  const members = strand.members.filter(({ t }) => t >= start && t <= length - end);
  const least = depthAlong(interior, strand, length / 2) * (blocked[0] || blocked[1] ? 1 : 2);
  return members.length > 2 && length - start - end >= least ? settle(members, blocked) : undefined;
}

export function* traceCentreline(interior: Interior, asked: number | 'auto'): Steps<Tracing> {
  const automatic = GRID_STEPS * interior.spacing;
  const core = yield* coreOf(interior);
  const traced = yield* traceCloud(core, asked === 'auto' ? automatic : Math.max(automatic, asked));
  const found = yield* gather(yield* untangle(traced), core, false);
  const strands: Strand[] = [];
  for (const strand of found) {
    const trimmed = trimToCaps(interior, strand);
    if (trimmed) strands.push(trimmed);
  }
  const depths: number[] = [];
  for (const strand of strands) {
    for (let t = 0; t < lengthOf(strand.spine); t += 2 * interior.spacing)
      depths.push(depthAlong(interior, strand, t));
  }
  return {
    strands: yield* attachEnds(strands, true),
    distance: asked === 'auto' ? automatic : asked,
    precision: PRECISION,
    strokeWeight: 2 * quantile(depths, 0.5),
  };
}
