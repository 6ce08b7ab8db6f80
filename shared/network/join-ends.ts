// Joins open chains whose ends touch, as CAD and plotter files need: they hold each line on its own. Where three or
// more ends meet, that is a junction, and nothing is joined.
import type { Chain } from '../geometry/chain.js';
import {
  type Cubic,
  hullLength,
  moveEnd,
  norm,
  type Point,
  radians,
  reverse,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { reverseSegments } from '../geometry/position.js';
import { type Bounds, BoundsIndex } from '../geometry/bounds-index.js';
import { findWalks } from '../geometry/walks.js';
import type { Network, Vertex } from './network.js';
import { segmentCubic } from './segments.js';

/** The segment at a loose end, leading away from it. */
interface LooseEnd {
  readonly id: number;
  readonly leaving: Cubic;
  /** It bears a marker, or is part of something else, and so stays an end. */
  readonly stays: boolean;
}

/** Two ends that touch. */
export interface EndPair {
  readonly ids: readonly [number, number];
  readonly gap: number;
  /** How sharply the path would turn there, in radians. */
  readonly turn: number;
}

/** A third end counts as being in the same place if it is no more than this many times as far as the second. */
const CROWDING = 2;

/** Ends closer than this share of the reach are in the same place, however close two of them are. */
const SAME_PLACE = 0.05;

function pairEnds(ends: readonly LooseEnd[], reach: number): EndPair[] {
  if (ends.length < 2) return [];
  const index = new BoundsIndex(ends.map(({ leaving: [x, y] }): Bounds => [x, y, x, y]));
  const gap = (a: number, b: number): number =>
    norm(ends[a].leaving[0] - ends[b].leaving[0], ends[a].leaving[1] - ends[b].leaving[1]);
  const partners = ends.map(({ leaving: [x, y] }, i) => {
    const [nearest, next] = index.neighbors(x, y, 2, reach, (other) => other !== i);
    const crowded = next !== undefined && gap(i, next) <= CROWDING * gap(i, nearest) + SAME_PLACE * reach;
    return nearest === undefined || crowded ? -1 : nearest;
  });
  const pairs: EndPair[] = [];
  partners.forEach((j, i) => {
    if (j < i || partners[j] !== i || ends[i].stays || ends[j].stays) return;
    const [a, b]: Point[] = [startDirection(ends[i].leaving), startDirection(ends[j].leaving)];
    pairs.push({
      ids: [ends[i].id, ends[j].id],
      gap: gap(i, j),
      turn: Math.PI - Math.abs(turnBetween(a, b)),
    });
  });
  return pairs;
}

/** The ends of open chains that touch within `reach`. End 2c is the start of chain c, and 2c + 1 its end. */
export function touchingChainEnds(
  chains: readonly Chain[],
  reach: number,
  stays: (end: number) => boolean,
): EndPair[] {
  const ends: LooseEnd[] = [];
  chains.forEach(({ segments, closed }, c) => {
    if (closed || !segments.some((segment) => hullLength(segment) > 0)) return;
    ends.push({ id: 2 * c, leaving: segments[0], stays: stays(2 * c) });
    ends.push({ id: 2 * c + 1, leaving: reverse(segments[segments.length - 1]), stays: stays(2 * c + 1) });
  });
  const isSpeck = ({ ids: [a, b] }: EndPair): boolean =>
    a >> 1 === b >> 1 && chains[a >> 1].segments.every((segment) => hullLength(segment) <= reach);
  return pairEnds(ends, reach).filter((pair) => !isSpeck(pair));
}

/** A chain made of one or more others. */
export interface JoinedChain extends Chain {
  /** For each of those in order, the end by which it is entered: 2c for chain c as it runs, 2c + 1 against it. */
  readonly entries: readonly number[];
}

/** The chains with each pair of ends joined. A result takes the place and direction of its earliest chain. */
export function joinChains(chains: readonly Chain[], pairs: readonly EndPair[]): JoinedChain[] {
  const partners = new Map<number, number>();
  for (const { ids } of pairs) partners.set(ids[0], ids[1]).set(ids[1], ids[0]);
  return findWalks(chains.length, (end) => partners.get(end)).map(({ entries, closed }) =>
    entries.length === 1 && !closed
      ? { ...chains[entries[0] >> 1], entries }
      : { segments: endToEnd(chains, entries, closed), closed, entries },
  );
}

function endToEnd(chains: readonly Chain[], entries: readonly number[], closed: boolean): Cubic[] {
  const all: Cubic[] = [];
  const meet = ([x, y]: Cubic): void => void (all[all.length - 1] = moveEnd(all[all.length - 1], x, y));
  for (const entry of entries) {
    const { segments } = chains[entry >> 1];
    const ordered = entry & 1 ? reverseSegments(segments) : segments;
    if (all.length > 0) meet(ordered[0]);
    for (const c of ordered) all.push(c);
  }
  if (closed) meet(all[0]);
  return all;
}

/** The vertices of a valid network that end one segment each and touch within `reach`. Regions stay as they are. */
export function touchingVertices(
  network: Network,
  reach: number,
  stays: (vertex: number) => boolean,
): EndPair[] {
  const { vertices, segments, regions = [] } = network;
  const degrees = new Int32Array(vertices.length);
  for (const { start, end } of segments) for (const vertex of [start, end]) degrees[vertex]++;
  const inRegion = segmentsInRegions(segments.length, regions);
  const ends: LooseEnd[] = [];
  const segmentAt = new Map<number, number>();
  segments.forEach((segment, s) => {
    if (degrees[segment.start] > 1 && degrees[segment.end] > 1) return;
    const c = segmentCubic(network, segment);
    [segment.start, segment.end].forEach((id, side) => {
      if (degrees[id] > 1 || hullLength(c) === 0) return;
      ends.push({ id, leaving: side ? reverse(c) : c, stays: inRegion[s] === 1 || stays(id) });
      segmentAt.set(id, s);
    });
  });
  return pairEnds(ends, reach).filter(({ ids }) => segmentAt.get(ids[0]) !== segmentAt.get(ids[1]));
}

/** 1 for each segment that a loop walks. */
export function segmentsInRegions(count: number, regions: NonNullable<Network['regions']>): Uint8Array {
  const inRegion = new Uint8Array(count);
  for (const { loops } of regions) for (const loop of loops) for (const s of loop) inRegion[s] = 1;
  return inRegion;
}

/** Under this turn, a miter reaches past a round join by less than a fiftieth of the weight. */
const VISIBLE_TURN = /* @__PURE__ */ radians(30);

/** Past a right angle a miter becomes a spike. The degree more is for corners that were rounded when saved. */
const SQUARE_TURN = /* @__PURE__ */ radians(91);

/** The vertex with the join that looks most like the two caps that met there. */
function withJoin(vertex: Vertex, other: Vertex, turn: number): Vertex {
  if (turn < VISIBLE_TURN || vertex.strokeCap === undefined) return vertex;
  if (vertex.strokeCap === 'ROUND' || other.strokeCap === 'ROUND') return { ...vertex, strokeJoin: 'ROUND' };
  return turn > SQUARE_TURN && vertex.strokeJoin === 'MITER' ? { ...vertex, strokeJoin: 'BEVEL' } : vertex;
}

/** The network with the first vertex of each pair standing for both, and the old index of each of its vertices. */
export function joinVertices(
  network: Network,
  pairs: readonly EndPair[],
): { network: Network; sources: number[] } {
  const standIns = network.vertices.map((_, v) => v);
  const vertices = network.vertices.slice();
  for (const { ids, turn } of pairs) {
    standIns[ids[1]] = ids[0];
    vertices[ids[0]] = withJoin(vertices[ids[0]], vertices[ids[1]], turn);
  }
  const sources = standIns.filter((standIn, v) => standIn === v);
  const places = new Int32Array(standIns.length);
  sources.forEach((source, place) => (places[source] = place));
  const segments = network.segments.map((segment) => ({
    ...segment,
    start: places[standIns[segment.start]],
    end: places[standIns[segment.end]],
  }));
  return { network: { ...network, vertices: sources.map((v) => vertices[v]), segments }, sources };
}
