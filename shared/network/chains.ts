import { type Chain, SMOOTH_TURN } from '../geometry/chain.js';
import {
  chord,
  type Cubic,
  hullLength,
  type Point,
  radians,
  reverse,
  rotate,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { findWalks } from '../geometry/walks.js';
import { walkLoop } from './loops.js';
import type { Network, Vertex } from './network.js';
import { segmentCubic } from './segments.js';

/** A chain that remembers which part of the network it is. */
export interface NetworkChain extends Chain {
  /** The network's segments, in the chain's order. Any of them may point against it. */
  readonly segmentIds: readonly number[];
  /** The vertices passed, one more than the segments. */
  readonly vertexIds: readonly number[];
}

/** A corner radius shows on a joint that turns by this much; gentler joints are samples of a curve. */
const ROUNDED_TURN = radians(25);

/** Smooth pairs are not looked for among more arms than this, as that takes their number squared. */
const MOST_ARMS_PAIRED = 16;

/** Which segments meet at each vertex. An arm is one end of a segment: `2 * segment` at its start, one more at its end. */
class Graph {
  /** The arms at vertex v are `arms[first[v]]` up to `arms[first[v + 1]]`. */
  readonly first: Int32Array;
  readonly arms: Int32Array;

  constructor(readonly network: Network) {
    const { vertices, segments } = network;
    this.first = new Int32Array(vertices.length + 2);
    this.arms = new Int32Array(2 * segments.length);
    for (const { start, end } of segments) {
      this.first[start + 2]++;
      this.first[end + 2]++;
    }
    for (let v = 2; v < this.first.length; v++) this.first[v] += this.first[v - 1];
    segments.forEach(({ start, end }, s) => {
      this.arms[this.first[start + 1]++] = 2 * s;
      this.arms[this.first[end + 1]++] = 2 * s + 1;
    });
  }

  degree(vertex: number): number {
    return this.first[vertex + 1] - this.first[vertex];
  }

  vertexOf(arm: number): number {
    const segment = this.network.segments[arm >> 1];
    return arm & 1 ? segment.end : segment.start;
  }

  /** The other arm at a vertex that has two. */
  opposite(arm: number): number {
    const at = this.first[this.vertexOf(arm)];
    return this.arms[at] === arm ? this.arms[at + 1] : this.arms[at];
  }

  /** The arm's segment, leading away from its vertex. */
  curveOf(arm: number): Cubic {
    const cubic = segmentCubic(this.network, this.network.segments[arm >> 1]);
    return arm & 1 ? reverse(cubic) : cubic;
  }

  /** How sharply a path turns that comes in by one arm and leaves by the other. */
  turn(arm: number, other: number): number {
    return (
      Math.PI - Math.abs(turnBetween(startDirection(this.curveOf(arm)), startDirection(this.curveOf(other))))
    );
  }

  /** The direction that the arm shares with another that continues it smoothly, if one does. */
  smoothDirection(arm: number): Point | undefined {
    const vertex = this.vertexOf(arm);
    if (this.degree(vertex) > MOST_ARMS_PAIRED) return undefined;
    const own = startDirection(this.curveOf(arm));
    for (let at = this.first[vertex]; at < this.first[vertex + 1]; at++) {
      const [x, y] = startDirection(this.curveOf(this.arms[at]));
      const turn = turnBetween(own, [-x, -y]);
      if (x * own[0] + y * own[1] < 0 && Math.abs(turn) <= SMOOTH_TURN) return rotate(own, turn / 2);
    }
    return undefined;
  }
}

/** Figma caps a radius at half the adjoining edge, so an edge that caps one must keep its length too. */
function pinRoundedCorner(graph: Graph, vertex: number, radius: number, pinned: Uint8Array): void {
  const arm = graph.arms[graph.first[vertex]];
  const arms = [arm, graph.opposite(arm)];
  if (graph.turn(arms[0], arms[1]) < ROUNDED_TURN && arms.every((a) => hullLength(graph.curveOf(a)) > 0))
    return;
  pinned[vertex] = 1;
  for (const a of arms) if (chord(graph.curveOf(a)) < 2 * radius) pinned[graph.vertexOf(a ^ 1)] = 1;
}

/** Ends, junctions, rounded corners, and places where a loop stops or turns back. */
function pinnedVertices(graph: Graph): Uint8Array {
  const { vertices, segments, regions = [] } = graph.network;
  const pinned = new Uint8Array(vertices.length);
  vertices.forEach(({ cornerRadius }, v) => {
    if (graph.degree(v) !== 2) pinned[v] = 1;
    else if (cornerRadius) pinRoundedCorner(graph, v, cornerRadius, pinned);
  });
  for (const { loops } of regions) {
    for (const loop of loops) {
      const passed = walkLoop(segments, loop) ?? [];
      const end = passed[loop.length];
      if (passed[0] !== end || loop[0] === loop[loop.length - 1]) pinned[passed[0]] = pinned[end] = 1;
      for (let i = 1; i < loop.length; i++) if (loop[i] === loop[i - 1]) pinned[passed[i]] = 1;
    }
  }
  return pinned;
}

function sameStyle(a: Vertex, b: Vertex): boolean {
  return a.strokeCap === b.strokeCap && a.strokeJoin === b.strokeJoin && a.cornerRadius === b.cornerRadius;
}

/** Cuts a path wherever vertex style changes, so that all the vertices inside a piece have one style. */
function cutAtStyles(graph: Graph, path: readonly number[]): number[][] {
  const vertexAt = (arm: number): Vertex => graph.network.vertices[graph.vertexOf(arm)];
  const pieces = [[path[0]]];
  for (let i = 1; i < path.length; i++) {
    const piece = pieces[pieces.length - 1];
    if (piece.length > 1 && !sameStyle(vertexAt(piece[1]), vertexAt(path[i]))) pieces.push([path[i]]);
    else piece.push(path[i]);
  }
  return pieces;
}

function chainOf(graph: Graph, path: readonly number[], closed: boolean): NetworkChain {
  const lastArm = path[path.length - 1] ^ 1;
  const back = closed ? undefined : graph.smoothDirection(lastArm);
  return {
    segments: path.map((arm) => graph.curveOf(arm)),
    closed,
    startTangent: closed ? undefined : graph.smoothDirection(path[0]),
    endTangent: back && [-back[0], -back[1]],
    segmentIds: path.map((arm) => arm >> 1),
    vertexIds: path.concat(lastArm).map((arm) => graph.vertexOf(arm)),
  };
}

/**
 * Cuts a valid network into chains whose inner vertices are free to go. Each segment is in exactly one chain, so
 * an edge that two regions share is fitted once. A ring with no vertex that must stay is a closed chain.
 */
export function networkToChains(network: Network): NetworkChain[] {
  const graph = new Graph(network);
  const pinned = pinnedVertices(graph);
  const onwardFrom = (arm: number): number | undefined =>
    pinned[graph.vertexOf(arm)] ? undefined : graph.opposite(arm);
  const chains: NetworkChain[] = [];
  for (const { entries: path, closed } of findWalks(network.segments.length, onwardFrom)) {
    const start = graph.vertexOf(path[0]);
    const uniform = (arm: number): boolean =>
      sameStyle(network.vertices[start], network.vertices[graph.vertexOf(arm)]);
    if (closed && path.every(uniform)) chains.push(chainOf(graph, path, true));
    else for (const piece of cutAtStyles(graph, path)) chains.push(chainOf(graph, piece, false));
  }
  return chains;
}
