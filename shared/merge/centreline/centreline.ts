// The paper's example 4: the line along the middle of a filled shape.
import { quantile } from '../../base/quantile.js';
import type { Steps } from '../../base/steps.js';
import { lengthOf, pointAlong } from '../../geometry/polyline.js';
import { analyse, flood } from '../dots/cloud.js';
import { gather } from '../dots/gather.js';
import { untangle } from '../dots/junctions.js';
import { traceCloud } from '../dots/trace.js';
import type { Member } from '../strands/approximate.js';
import { attachEnds, SHARED_WEIGHT } from '../strands/attach.js';
import { NearestPoints } from '../strands/nearest.js';
import { distanceBetween, type Place, principalAxis, type Weighted } from '../strands/statistics.js';
import { type End, endOf, memberAt, settle, sizeAt, type Strand, type Tracing } from '../strands/strand.js';
import { indexOf } from '../strokes/overlaps.js';
import type { Interior } from './interior.js';

/** Only points deeper than this share of the local half-width are fitted: the rest lean outward at every bend. */
const CORE_DEPTH = 0.55;

/** A disc sets the half-width this many radii round it, which takes in the corners of a square end. */
const DISC_REACH = 1.45;

/** The automatic distance, in steps of the grid, links diagonal neighbours and steps over one missing point. */
const GRID_STEPS = 2.3;

/** An end is cut back to where the shape is this share as deep as it is one band width farther in, by at most so many. */
const FULL_DEPTH = 0.93;
const CAP_REACH = 2;

/** A shape that stays deep for this many half-widths beyond a line's end does not end there. */
const CONTINUING_DEPTHS = 2;

/** A swelling is this much deeper than the shape is at so many half-widths to either side. */
const SWOLLEN = 1.06;
const SWELLING_ARM = 2.5;

/** An outline is exact, so its middle is known to a small share of the band. */
const PRECISION = 0.04;

/** The points near the middle, each weighted by how near, so that the grid leaves no steps in the line. */
function* coreOf({ points, spacing }: Interior): Steps<Weighted[]> {
  const index = indexOf(points);
  const halfWidth = new Float64Array(points.length);
  const served = new Uint8Array(points.length);
  for (const i of points.map((_, i) => i).sort((a, b) => points[b].depth - points[a].depth || a - b)) {
    const { x, y, depth } = points[i];
    if (served[i] || depth < CORE_DEPTH * halfWidth[i]) continue;
    for (const j of index.within(x, y, DISC_REACH * depth + (GRID_STEPS * spacing) / 2)) {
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

/** Whether the shape goes on beyond a strand's end, as it does where a thin line runs into a thick one's disc. */
function goesOn({ depthAt }: Interior, end: End): boolean {
  const depth = depthAt(end);
  for (let ahead = 0; ahead < CONTINUING_DEPTHS * depth; ahead += depth / 4) {
    const place = { x: end.x + ahead * end.direction[0], y: end.y + ahead * end.direction[1] };
    if (depthAt(place) < depth / 2) return false;
  }
  return depth > 0;
}

/** The strand with its free ends cut back to where a round cap would fill the shape; nothing if no line is left. */
function trimToCaps(interior: Interior, strand: Strand): Strand | undefined {
  const { spine } = strand;
  if (spine.closed) return strand;
  const length = lengthOf(spine);
  const [first, last] = [0, 1].map((side) => {
    const end = endOf(strand, side);
    const depth = (inward: number): number => depthAlong(interior, strand, side ? length - inward : inward);
    const reach = Math.min(length / 2, CAP_REACH * end.size);
    // An end that has run into the tip of a corner is free, whatever stopped it.
    const blocked = depth(0) > CORE_DEPTH * depth(reach) && (end.blocked || goesOn(interior, end));
    let cut = 0;
    const isShallow = (): boolean => depth(cut) < FULL_DEPTH * depth(cut + end.size);
    while (!blocked && cut < reach && isShallow()) cut += interior.spacing / 4;
    return { blocked, cut };
  });
  const [from, to] = [first.cut, length - last.cut];
  const least = depthAlong(interior, strand, length / 2) * (first.blocked || last.blocked ? 1 : 2);
  if (to - from < least) return undefined;
  // The middle stands for the points, so that the line ends exactly at its caps.
  const members = strand.members.filter(({ t }) => t > from && t < to);
  for (const t of [from, to]) {
    const [x, y] = pointAlong(spine, t);
    members.push({ x, y, t, weight: 1, size: sizeAt(strand.members, t), reach: Infinity });
  }
  return settle(members, [first.blocked, last.blocked]);
}

/** A shape swells at a corner or a junction, where its middle is on none of the lines, so points there count little. */
function discountSwellings(interior: Interior, strand: Strand): Strand {
  const { members, spine } = strand;
  const length = lengthOf(spine);
  const faint = new Set<Member>();
  for (let t = 0; t < length; t += interior.spacing) {
    const depth = depthAlong(interior, strand, t);
    const arm = SWELLING_ARM * depth;
    if (!spine.closed && (t < arm || t > length - arm)) continue;
    const [before, after] = [t - arm, t + arm].map((at) => depthAlong(interior, strand, at));
    if (depth <= SWOLLEN * Math.max(before, after)) continue;
    for (const lap of spine.closed ? [t - length, t, t + length] : [t]) {
      for (let i = memberAt(members, lap - depth); i < members.length && members[i].t <= lap + depth; i++) {
        if (members[i].t >= lap - depth) faint.add(members[i]);
      }
    }
  }
  return {
    ...strand,
    members: members.map((m) => (faint.has(m) ? { ...m, weight: SHARED_WEIGHT * m.weight } : m)),
  };
}

/** The middles of the separate blobs that no line reaches, such as the dot of an i. */
function spotsOf(
  interior: Interior,
  core: readonly Weighted[],
  strands: readonly Strand[],
  weight: number,
): Place[] {
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  const cloud = analyse(core, GRID_STEPS * interior.spacing);
  const seen = new Uint8Array(cloud.sites.length);
  const spots: Place[] = [];
  for (let i = 0; i < seen.length; i++) {
    if (seen[i]) continue;
    const island = [i].concat(flood(cloud, [i], () => true));
    for (const site of island) seen[site] = 1;
    const { x, y } = principalAxis(island.map((site) => cloud.sites[site]));
    const isApart = island.every((site) => !nearest.find(cloud.sites[site], weight));
    if (isApart && interior.depthAt({ x, y }) > weight / 4) spots.push({ x, y });
  }
  return spots;
}

export function* traceCentreline(interior: Interior, asked: number | 'auto'): Steps<Tracing> {
  const automatic = GRID_STEPS * interior.spacing;
  const core = yield* coreOf(interior);
  const traced = yield* traceCloud(core, asked === 'auto' ? automatic : Math.max(automatic, asked));
  const found = yield* gather(yield* untangle(traced), core, 'even');
  const strands: Strand[] = [];
  for (const strand of found) {
    const trimmed = trimToCaps(interior, strand);
    if (trimmed) strands.push(discountSwellings(interior, trimmed));
  }
  const depths: number[] = [];
  for (const strand of strands) {
    for (let t = 0; t < lengthOf(strand.spine); t += 2 * interior.spacing)
      depths.push(depthAlong(interior, strand, t));
  }
  const strokeWeight = 2 * quantile(depths, 0.5);
  return {
    spots: strands.length > 0 ? spotsOf(interior, core, strands, strokeWeight) : [],
    strands: yield* attachEnds(strands, true),
    distance: asked === 'auto' ? automatic : asked,
    precision: PRECISION,
    strokeWeight,
  };
}
