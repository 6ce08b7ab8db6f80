// Sections 3.3, 3.5 and 3.7: seeds, and growth through the bands at a curve's two ends.
import { sumOf } from '../../base/numbers.js';
import { quantileOf } from '../../base/quantile.js';
import type { Steps } from '../../base/steps.js';
import { type Point, unit } from '../../geometry/cubic.js';
import { Cursor } from '../../spline/basis.js';
import { approximate, layOut, type Member } from '../strands/approximate.js';
import { distanceBetween, type Place, principalAxis } from '../strands/statistics.js';
import { byParameter, settle, type Strand } from '../strands/strand.js';
import { type Cloud, flood } from './cloud.js';

// Lengths are in band widths: the thickness of the cloud plus the distance.

/** A seed's neighbourhood. The paper's ten thicknesses would rarely be straight in a drawing. */
const SEED_RADIUS = 1.5;

/** A neighbourhood whose spread across is more than this share of that along is a crossing, a corner or a blob. */
const ROUNDEST_SEED = 0.55;

/** Only this much of the curve, behind its end, is fitted while it grows, which keeps the time linear. */
const TIP_LENGTH = 3;

/** The tip has this many spans, and up to the most where it needs them to follow the points. */
const FEWEST_TIP_SPANS = 2;
const MOST_TIP_SPANS = 4;

/** A few control points are fixed as well by this many points as by more. */
const MOST_TIP_POINTS = 80;

/** The search areas, tried in turn: the usual band, a wide one for corners, and long ones for crossings and gaps. */
const BANDS = [
  { length: 0.7, halfWidth: 0.6 },
  { length: 1.2, halfWidth: 1 },
  { length: 2.2, halfWidth: 0.7 },
  { length: 3.5, halfWidth: 0.7 },
];

/** Points that another curve has taken count this much, so that a crossing is even but does not steer. */
const TAKEN_WEIGHT = 0.3;

/** With less than this share of free points at its far end, a band runs along another curve. */
const LEAST_FREE_SHARE = 0.4;

/** A point this far from the curve is filtered. A little over the paper's half, since thickness is an estimate. */
const FILTER_REACH = 0.7;

/** Points this near those of a finished curve are its own too, and seed no other. */
const OWNED_REACH = 0.5;

interface Recruit extends Member {
  readonly site: number;
}

/** The growing end: Q and T of the paper, the points that hold it, and the width of its band. */
interface GrowingEnd extends Place {
  readonly t: number;
  readonly direction: Point;
  readonly head: readonly Recruit[];
  readonly size: number;
  readonly spans: number;
}

interface CloudGrowth {
  readonly cloud: Cloud;
  readonly taken: Uint8Array;
}

function bandWidth({ sites, distance }: Cloud, site: number): number {
  return sites[site].thickness + distance;
}

function recruit({ cloud, taken }: CloudGrowth, site: number, t: number, size: number): Recruit {
  const { x, y, weight } = cloud.sites[site];
  const share = taken[site] ? TAKEN_WEIGHT : 1;
  taken[site] = 1;
  return { x, y, t, weight: share * weight, size, reach: FILTER_REACH * size, site };
}

function neighbourhood({ cloud, taken }: CloudGrowth, seed: number): number[] {
  const radius = SEED_RADIUS * bandWidth(cloud, seed);
  const { sites } = cloud;
  return [seed].concat(
    flood(cloud, [seed], (i) => !taken[i] && distanceBetween(sites[i], sites[seed]) <= radius),
  );
}

/** One site for each stretch of the cloud, those in the most line-like and best-filled places first. */
function* rankSeeds(growth: CloudGrowth): Steps<number[]> {
  const { sites } = growth.cloud;
  const covered = new Uint8Array(sites.length);
  const seeds: { site: number; doubt: number }[] = [];
  for (let site = 0; site < sites.length; site++) {
    if (covered[site]) continue;
    const near = neighbourhood(growth, site);
    const radius = bandWidth(growth.cloud, site) / 2;
    for (const i of near) if (distanceBetween(sites[i], sites[site]) <= radius) covered[i] = 1;
    if (near.length < 2) continue;
    const { along, across } = principalAxis(near.map((i) => sites[i]));
    const weight = sumOf(near, (i) => sites[i].weight);
    seeds.push({ site, doubt: across / along + 1 / Math.sqrt(weight) });
    if (seeds.length % 64 === 0) yield 0;
  }
  return seeds.sort((a, b) => a.doubt - b.doubt || a.site - b.site).map((seed) => seed.site);
}

/** The set I, in order along its regression line; nothing if it is not like a line. */
function plant(growth: CloudGrowth, seed: number): Recruit[] | undefined {
  const { sites, distance } = growth.cloud;
  const near = neighbourhood(growth, seed);
  const { x, y, direction, along, across } = principalAxis(near.map((i) => sites[i]));
  const size = distance + quantileOf(near, (i) => sites[i].thickness);
  if (along < size / 4 || across > ROUNDEST_SEED * along) return undefined;
  return near
    .map((i) => recruit(growth, i, (sites[i].x - x) * direction[0] + (sites[i].y - y) * direction[1], size))
    .sort(byParameter);
}

/**
 * Fits the end of the ordered members, and projects them anew. While the error is above ξ, a knot is added and
 * all are spaced evenly (section 3.4.1, case 2).
 */
function fitTip({ sites, distance }: Cloud, members: Recruit[], fewestSpans: number): GrowingEnd {
  const { t: end, size: lastSize } = members[members.length - 1];
  let first = members.length - 1;
  // The last member may lie beyond a gap, and then takes its direction from those before the gap.
  while (first > 0 && (members[first - 1].t > end - TIP_LENGTH * lastSize || first > members.length - 3))
    first--;
  while (first > 0 && end - members[first].t < lastSize) first--;
  const head = members.splice(first);
  const thickness = quantileOf(head, (m) => sites[m.site].thickness);
  const start = Math.min(head[0].t, end - distance / 4);
  const stride = Math.ceil(head.length / MOST_TIP_POINTS);
  const fitted = head.filter((_, i) => (head.length - 1 - i) % stride === 0);
  for (let spans = fewestSpans; ; spans++) {
    const breaks = Array.from({ length: spans + 1 }, (_, i) => start + ((end - start) * i) / spans);
    const { spline, feet } = approximate(layOut(fitted, breaks, false), fitted, 1);
    const meanSquare = sumOf(feet, (foot) => foot.distance ** 2) / feet.length;
    if (spans < MOST_TIP_SPANS && Math.sqrt(meanSquare) > (thickness + distance / 2) / 2) continue;
    fitted.forEach((member, i) => (member.t = feet[i].t));
    for (const member of head.sort(byParameter)) members.push(member);
    const { x, y, dx, dy } = new Cursor(spline).moveTo(end, 1);
    return { x, y, t: end, direction: unit(dx, dy, [0, 0]), head, size: thickness + distance, spans };
  }
}

/** The points within one band that are linked to the tip's own, unless another curve has taken most at its far end. */
function search(
  growth: CloudGrowth,
  tip: GrowingEnd,
  band: (typeof BANDS)[number],
): Recruit[] | 'empty' | 'blocked' {
  const { cloud, taken } = growth;
  const [tx, ty] = tip.direction;
  const ahead = (i: number): number => (cloud.sites[i].x - tip.x) * tx + (cloud.sites[i].y - tip.y) * ty;
  const aside = (i: number): number => (cloud.sites[i].y - tip.y) * tx - (cloud.sites[i].x - tip.x) * ty;
  const length = band.length * tip.size;
  const found = flood(
    cloud,
    tip.head.map((member) => member.site),
    (i) => ahead(i) > -tip.size / 2 && ahead(i) <= length && Math.abs(aside(i)) <= band.halfWidth * tip.size,
  );
  const farthest = found.reduce((most, i) => Math.max(most, ahead(i)), 0);
  if (farthest <= cloud.distance / 10) return 'empty';
  const front = found.filter((i) => ahead(i) > Math.max(0, farthest - tip.size / 2));
  const balance = sumOf(front, (i) => cloud.sites[i].weight * (1 - taken[i] - LEAST_FREE_SHARE));
  if (balance < 0) return 'blocked';
  // A new point continues from the end, and never falls back onto the curve: that is what turns a sharp corner.
  return found.map((i) => recruit(growth, i, tip.t + ahead(i), tip.size));
}

/** Grows the end of the members until it stops. Says whether another curve stopped it. */
function* extend(growth: CloudGrowth, members: Recruit[]): Steps<boolean> {
  let tip = fitTip(growth.cloud, members, FEWEST_TIP_SPANS);
  // Each step takes a free point or adds a knot, so this ends.
  for (let step = 1; ; step++) {
    let blocked = false;
    let recruits: Recruit[] = [];
    for (const band of BANDS) {
      // An end that has met another curve may cross it, but not turn to follow it.
      if (blocked && band.halfWidth >= 1) continue;
      const result = search(growth, tip, band);
      blocked ||= result === 'blocked';
      if (typeof result !== 'string') recruits = result;
      if (recruits.length > 0) break;
    }
    if (recruits.length === 0 && (blocked || tip.spans >= MOST_TIP_SPANS)) return blocked;
    for (const member of members.splice(-tip.head.length).concat(recruits).sort(byParameter))
      members.push(member);
    // Section 3.7, case 1: an end that finds nothing may only be too stiff to point the right way.
    tip = fitTip(growth.cloud, members, recruits.length > 0 ? FEWEST_TIP_SPANS : MOST_TIP_SPANS);
    if (step % 16 === 0) yield 0;
  }
}

/** Marks the points beside a finished curve as taken, so that they seed no other. */
function takeStragglers({ cloud, taken }: CloudGrowth, members: readonly Recruit[]): void {
  for (const { site, size } of members) {
    if (cloud.sites[site].neighbours.every((i) => taken[i])) continue;
    const isNear = (i: number): boolean =>
      !taken[i] && distanceBetween(cloud.sites[i], cloud.sites[site]) <= OWNED_REACH * size;
    for (const i of flood(cloud, [site], isNear)) taken[i] = 1;
  }
}

/** Grows a curve from the best seed, then from the best that is left (section 3.7, case 3), until none is. */
export function* growStrands(cloud: Cloud): Steps<Strand[]> {
  const growth = { cloud, taken: new Uint8Array(cloud.sites.length) };
  const strands: Strand[] = [];
  const seeds = yield* rankSeeds(growth);
  for (const seed of seeds) {
    const members = growth.taken[seed] ? undefined : plant(growth, seed);
    if (!members) continue;
    const startBlocked = yield* extend(growth, members);
    for (const member of members.reverse()) member.t = -member.t;
    const endBlocked = yield* extend(growth, members);
    if (members[members.length - 1].t - members[0].t < cloud.distance / 4) continue;
    takeStragglers(growth, members);
    strands.push(settle(members, [startBlocked, endBlocked]));
    yield 0;
  }
  return strands;
}
