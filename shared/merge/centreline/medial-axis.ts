// The medial axis: the centres of the largest discs that fit in the shape. The circumcircles of the Delaunay
// triangles between the outline's samples are those discs, and triangles that share a side are neighbours on the
// axis. Branches that only lead into a corner, a cap or a bump are pruned.
import Delaunator from 'delaunator';
import type { Steps } from '../../base/steps.js';
import { type Point, radians } from '../../geometry/cubic.js';
import type { SampledOutline } from './outline.js';
import { distance, dot, last, lengthsAlong, sideOf } from './points.js';

export interface Disc {
  readonly centre: Point;
  readonly radius: number;
  /** The three samples that it touches, in the outline's own direction. */
  readonly contacts: readonly number[];
  readonly neighbours: Disc[];
  /** The neighbours that are left after pruning. */
  readonly links: Disc[];
  /** The farthest from its centre that the outline of the branches pruned from it gets. */
  farthest: Point;
}

/** Discs in order, from an end or a fork of the pruned axis to the next. A loop repeats its first disc. */
export interface Branch {
  readonly discs: readonly Disc[];
  readonly along: readonly number[];
}

/** A separate piece of the shape. */
export interface ShapePart {
  readonly discs: readonly Disc[];
  readonly branches: readonly Branch[];
  readonly rings: readonly number[];
  readonly largest: Disc;
}

/**
 * Seen from the axis of a stroke, its sides are opposite. Seen from the way into a square corner, they are 90° apart.
 * At 110°, 2 outlined icons, 24 letters and 11 traced icons got worse, and 4 traced icons better; at 163°, 9 letters
 * and 5 traced icons got worse, and 3 traced icons better.
 */
const LEAST_SPREAD = radians(145);

/**
 * A short, flat-ended stub shows as a disc with corners this many radii away, and sides this far apart. At 1.13 or 1.5,
 * no shape got better or worse.
 */
const STUB_CORNER = 1.25;
/** At 50° or 200°, no shape got better or worse. */
const STUB_SPREAD = radians(100);

/**
 * Within this many samples of the tip of a corner, the discs are too coarse to show that. At 4, 1 traced icon got
 * worse; at 16, 1 traced icon got worse, and 2 letters and 1 traced icon better.
 */
const TIP_SAMPLES = 8;

/** A stroke's sides are parallel to within this angle. At 6° or 24°, no shape got better or worse. */
const PARALLEL = radians(12);

/**
 * A side branch is a stroke if it leaves at a notch, or has parallel sides for so many radii of its fork. At 0.04 or
 * 0.16, no shape got better or worse.
 */
const LEAST_PARALLEL = 0.08;

const TRIANGLES_PER_STEP = 2048;

function circumcentre(a: Point, b: Point, c: Point): Point {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const uu = ux * ux + uy * uy;
  const vv = vx * vx + vy * vy;
  const scale = 0.5 / sideOf(a, b, c);
  return [a[0] + (vy * uu - uy * vv) * scale, a[1] + (ux * vv - vx * uu) * scale];
}

/** The disc through three samples, if at least two of them face it. */
function discThrough(outline: SampledOutline, a: number, b: number, c: number): Disc | undefined {
  const { points } = outline;
  const centre = circumcentre(points[a], points[b], points[c]);
  const radius = distance(centre, points[a]);
  const first = outline.faces(a, centre);
  const isInside = first === outline.faces(b, centre) ? first : outline.faces(c, centre);
  if (!isInside || !(radius < Infinity)) return undefined;
  return { centre, radius, contacts: [a, b, c], neighbours: [], links: [], farthest: points[a] };
}

function* inscribeDiscs(outline: SampledOutline): Steps<Disc[]> {
  const { points } = outline;
  // Delaunator takes points within a fixed distance for one, so it is given them in units of the spacing.
  const { triangles, halfedges } = Delaunator.from(
    points,
    ([x]) => (x - points[0][0]) / outline.spacing,
    ([, y]) => (y - points[0][1]) / outline.spacing,
  );
  const discs: (Disc | undefined)[] = [];
  for (let e = 0; e < triangles.length; e += 3) {
    if (discs.length % TRIANGLES_PER_STEP === 0) yield e / triangles.length;
    const disc = discThrough(outline, triangles[e], triangles[e + 2], triangles[e + 1]);
    discs.push(disc);
    for (let side = e; disc && side < e + 3; side++) {
      const other = halfedges[side] >= 0 && halfedges[side] < e && discs[Math.floor(halfedges[side] / 3)];
      if (!other) continue;
      const a = triangles[side];
      const b = triangles[halfedges[side]];
      if (outline.after(a) === b || outline.after(b) === a) continue;
      disc.neighbours.push(other);
      other.neighbours.push(disc);
    }
  }
  return discs.filter((disc): disc is Disc => disc !== undefined);
}

/** The two samples that neighbours share, in the order in which the outline of `disc` passes them. */
export function chordBetween(disc: Disc, neighbour: Disc): [number, number] {
  const { contacts } = disc;
  const apart = contacts.findIndex((i) => !neighbour.contacts.includes(i));
  return [contacts[(apart + 1) % 3], contacts[(apart + 2) % 3]];
}

/** The discs that can be reached from `first` without a step that is barred. They are added to `seen`. */
export function flood(first: Disc, seen: Set<Disc>, isBarred?: (from: Disc, to: Disc) => boolean): Disc[] {
  const found = [first];
  seen.add(first);
  for (const disc of found) {
    for (const next of disc.neighbours) {
      if (seen.has(next) || isBarred?.(disc, next)) continue;
      seen.add(next);
      found.push(next);
    }
  }
  return found;
}

function removeLeaf({ points }: SampledOutline, leaf: Disc): Disc {
  const [stem] = leaf.links.splice(0);
  stem.links.splice(stem.links.indexOf(leaf), 1);
  for (const point of [leaf.farthest, ...leaf.contacts.map((i) => points[i])]) {
    if (distance(stem.centre, point) > distance(stem.centre, stem.farthest)) stem.farthest = point;
  }
  return stem;
}

/**
 * Whether a disc lies across a stroke, between opposite sides or beside the notch where a stub leaves another
 * stroke.
 */
function isAcross(outline: SampledOutline, disc: Disc, next: Disc): boolean {
  const [a, b] = chordBetween(disc, next);
  if (outline.stepsBetween(b, a) <= TIP_SAMPLES) return false;
  const spread = 2 * Math.asin(Math.min(1, distance(outline.points[a], outline.points[b]) / 2 / disc.radius));
  if (spread >= LEAST_SPREAD && dot(outline.inwardAt(a, 1), outline.inwardAt(b, 1)) < Math.cos(LEAST_SPREAD))
    return true;
  const isForked =
    disc.neighbours.length > 2 && distance(disc.centre, disc.farthest) > STUB_CORNER * disc.radius;
  return isForked && spread >= STUB_SPREAD && [a, b].some((i) => outline.isNotch(i, disc.radius));
}

function trimLeaves(outline: SampledOutline, discs: readonly Disc[]): void {
  for (let disc of discs) {
    while (disc.links.length === 1 && !isAcross(outline, disc, disc.links[0]))
      disc = removeLeaf(outline, disc);
  }
}

function follow(start: Disc, next: Disc): Branch {
  const discs = [start, next];
  while (last(discs).links.length === 2 && last(discs) !== start) {
    const { links } = last(discs);
    discs.push(links[links[0] === discs[discs.length - 2] ? 1 : 0]);
  }
  return { discs, along: lengthsAlong(discs.map(({ centre }) => centre)) };
}

/** Whether the two sides of the shape are parallel, to within an angle, between a disc and its neighbour. */
export function isParallel(outline: SampledOutline, disc: Disc, next: Disc, within: number): boolean {
  const [a, b] = chordBetween(disc, next).map((i) => outline.inwardAt(i, outline.armFor(disc.radius / 2)));
  return dot(a, b) < -Math.cos(within);
}

/** The length of a branch along which its sides are parallel. */
export function parallelLength(outline: SampledOutline, { discs, along }: Branch): number {
  return discs.reduce(
    (sum, disc, i) =>
      i > 0 && isParallel(outline, discs[i - 1], disc, PARALLEL) ? sum + along[i] - along[i - 1] : sum,
    0,
  );
}

/** Removes the side branches that are no strokes, such as the way into a sharp mitre. The shortest go first. */
function pruneSpurs(outline: SampledOutline, discs: readonly Disc[]): boolean {
  const spurs = discs
    .filter(({ links }) => links.length === 1)
    .map((leaf) => follow(leaf, leaf.links[0]))
    .sort((a, b) => last(a.along) - last(b.along));
  let pruned = false;
  for (const spur of spurs) {
    const fork = last(spur.discs);
    if (fork.links.length < 3) continue;
    // The sides of a stroke leave another at a notch, where those of a corner's tip just run on.
    const hasNotch = spur.discs
      .slice(1)
      .some((disc, i) => chordBetween(spur.discs[i], disc).some((c) => outline.isNotch(c, fork.radius)));
    if (hasNotch || parallelLength(outline, spur) > LEAST_PARALLEL * fork.radius) continue;
    for (const disc of spur.discs.slice(0, -1)) removeLeaf(outline, disc);
    pruned = true;
  }
  return pruned;
}

function branchesOf(discs: readonly Disc[]): Branch[] {
  const branches: Branch[] = [];
  const arrivals = new Map<Disc, Disc[]>();
  const nodes = discs.filter(({ links }) => links.length === 1 || links.length > 2);
  for (const node of nodes.length > 0 ? nodes : discs.filter(({ links }) => links.length > 0).slice(0, 1)) {
    for (const next of node.links) {
      if (arrivals.get(node)?.includes(next)) continue;
      const branch = follow(node, next);
      const [before, end] = branch.discs.slice(-2);
      arrivals.set(end, [...(arrivals.get(end) ?? []), before]);
      branches.push(branch);
    }
  }
  return branches;
}

export interface MedialAxis {
  readonly outline: SampledOutline;
  readonly parts: readonly ShapePart[];
}

export function* findMedialAxis(outline: SampledOutline): Steps<MedialAxis> {
  const all = yield* inscribeDiscs(outline);
  const seen = new Set<Disc>();
  const groups: Disc[][] = [];
  for (const disc of all) if (!seen.has(disc)) groups.push(flood(disc, seen));
  // Where the samples are too coarse for a neck, a ring has several groups. It is listed with the largest.
  const listed = new Set<number>();
  const parts: ShapePart[] = [];
  for (const discs of groups.sort((a, b) => b.length - a.length)) {
    const rings = Array.from(new Set(discs.map(({ contacts }) => outline.ringOf[contacts[0]])));
    for (const disc of discs) disc.links.push(...disc.neighbours);
    do trimLeaves(outline, discs);
    while (pruneSpurs(outline, discs));
    const largest = discs.reduce((a, b) => (b.radius > a.radius ? b : a));
    parts.push({
      discs,
      branches: branchesOf(discs),
      rings: rings.filter((ring) => !listed.has(ring)),
      largest,
    });
    for (const ring of rings) listed.add(ring);
    yield 1;
  }
  return { outline, parts };
}
