import { SMOOTH_TURN } from '../geometry/chain.js';
import { type Cubic, isLine, split, turnAt } from '../geometry/cubic.js';
import type { NetworkChain } from './chains.js';
import { walkLoop } from './loops.js';
import type { Network, Segment, Vertex } from './network.js';
import { cubicSegment, flip, segmentCubic } from './segments.js';

export interface Rebuilt {
  readonly network: Network;
  /** For each vertex, the index of the input vertex that it is, unmoved, or -1 for a new one. */
  readonly vertexSources: readonly number[];
}

/** A loop with the vertex that its walk must start from. */
interface Walk {
  loop: number[];
  start: number;
}

class Builder {
  readonly vertices: Vertex[] = [];
  readonly segments: Segment[] = [];
  readonly sources: number[] = [];
  private readonly kept: Int32Array;

  constructor(private readonly input: Network) {
    this.kept = new Int32Array(input.vertices.length).fill(-1);
  }

  add(vertex: Vertex, source: number): number {
    this.sources.push(source);
    return this.vertices.push(vertex) - 1;
  }

  /** The new index of an input vertex, which is copied the first time that it is asked for. */
  keep(source: number): number {
    if (this.kept[source] < 0) this.kept[source] = this.add({ ...this.input.vertices[source] }, source);
    return this.kept[source];
  }

  /** Copies a chain's segments as they were, and returns their new indices. */
  copyChain(chain: NetworkChain): number[] {
    for (const vertex of chain.vertexIds) this.keep(vertex);
    return chain.segmentIds.map((id) => {
      const segment = this.input.segments[id];
      return (
        this.segments.push({ ...segment, start: this.keep(segment.start), end: this.keep(segment.end) }) - 1
      );
    });
  }

  /** Writes cubics in a chain's place, and returns their indices. */
  replaceChain(chain: NetworkChain, cubics: readonly Cubic[]): number[] {
    const { vertexIds, closed } = chain;
    const unmoved = new Map<number, number>();
    for (let i = closed ? 0 : 1; i < vertexIds.length - 1; i++)
      unmoved.set(chain.segments[i][0], vertexIds[i]);
    const inner = (before: Cubic, after: Cubic): number => {
      const source = unmoved.get(after[0]) ?? -1;
      const stays = source >= 0 && this.input.vertices[source].y === after[1];
      if (stays) unmoved.delete(after[0]);
      const style = this.input.vertices[stays ? source : vertexIds[1]];
      return this.add(innerVertex(style, before, after), stays ? source : -1);
    };
    const first = closed ? inner(cubics[cubics.length - 1], cubics[0]) : this.keepEnd(vertexIds[0]);
    let start = first;
    return cubics.map((cubic, i) => {
      const last = i === cubics.length - 1;
      const end = !last
        ? inner(cubic, cubics[i + 1])
        : closed
          ? first
          : this.keepEnd(vertexIds[vertexIds.length - 1]);
      this.segments.push(cubicSegment(cubic, start, end));
      start = end;
      return this.segments.length - 1;
    });
  }

  /** Keeps the end of a refitted chain, whose handle no longer has the length of the one opposite. */
  private keepEnd(source: number): number {
    const index = this.keep(source);
    const vertex = this.vertices[index];
    if (vertex.handleMirroring === 'ANGLE_AND_LENGTH')
      this.vertices[index] = { ...vertex, handleMirroring: 'ANGLE' };
    return index;
  }
}

/** A vertex in a chain's style. A smooth one stays smooth under editing; a sharp one gains no rounding. */
function innerVertex(style: Vertex, before: Cubic, after: Cubic): Vertex {
  const smooth = Math.abs(turnAt(before, after)) <= SMOOTH_TURN;
  const mirrored = smooth && !isLine(before) && !isLine(after);
  return {
    ...style,
    x: after[0],
    y: after[1],
    ...(style.handleMirroring !== undefined && { handleMirroring: mirrored ? 'ANGLE' : 'NONE' }),
    ...(!smooth && style.cornerRadius ? { cornerRadius: 0 } : {}),
  };
}

/**
 * A loop that can be walked from either end of its first segment is walked from that segment's start, which
 * could reverse its winding. Each such loop gets a first segment that points along its walk: by starting
 * elsewhere, by flipping a segment that no other loop relies on, or at worst by splitting one.
 */
function pointAlongWalks(builder: Builder, walks: readonly Walk[]): void {
  const { segments } = builder;
  const leads = new Set<number>();
  const settle = (walk: Walk): boolean => {
    const { loop, start } = walk;
    const ambiguous =
      loop.every((s) => segments[s].start === start || segments[s].end === start) || loop.length <= 2;
    if (!ambiguous && walkLoop(segments, loop)?.[0] === start) return true;
    const first = segments[loop[0]];
    const far = first.start === start ? first.end : first.start;
    const canRotate = loop.length === 2 && [segments[loop[1]].start, segments[loop[1]].end].includes(start);
    if (first.start !== start && canRotate && (segments[loop[1]].start === far || leads.has(loop[0]))) {
      walk.loop = [loop[1], loop[0]];
      walk.start = far;
    }
    const lead = walk.loop[0];
    if (walkLoop(segments, walk.loop)?.[0] !== walk.start) {
      if (leads.has(lead)) return false;
      segments[lead] = flip(segments[lead]);
    }
    leads.add(lead);
    return true;
  };
  for (const walk of walks) if (!settle(walk)) splitLead(builder, walk, walks);
}

/** Halves the walk's first segment in every loop. Its first half keeps its start; the second points back. */
function splitLead(builder: Builder, walk: Walk, walks: readonly Walk[]): void {
  const { segments, vertices } = builder;
  const index = walk.loop[0];
  const { start, end } = segments[index];
  const [head, tail] = split(segmentCubic(builder, segments[index]), 0.5);
  const middle = builder.add(innerVertex(vertices[start], head, tail), -1);
  for (const other of walks) {
    let at = other.start;
    const loop: number[] = [];
    for (const s of other.loop) {
      if (s !== index) loop.push(s);
      else loop.push(...(at === start ? [index, segments.length] : [segments.length, index]));
      at = segments[s].start === at ? segments[s].end : segments[s].start;
    }
    other.loop = loop;
  }
  segments[index] = cubicSegment(head, start, middle);
  segments.push(flip(cubicSegment(tail, middle, end)));
}

/** A segment from a vertex to itself shows no direction in a loop, so a ring in a region keeps two. */
function avoidSelfLoop(chain: NetworkChain, cubics: readonly Cubic[]): readonly Cubic[] {
  const ring = chain.vertexIds[0] === chain.vertexIds[chain.vertexIds.length - 1];
  return ring && cubics.length === 1 ? split(cubics[0], 0.5) : cubics;
}

/**
 * The network with each chain's segments replaced by `results`; a result that is the chain's own list leaves it
 * untouched. Regions keep their loops, each walked as before.
 */
export function rebuildNetwork(
  input: Network,
  chains: readonly NetworkChain[],
  results: readonly (readonly Cubic[])[],
): Rebuilt {
  if (chains.every((chain, c) => results[c] === chain.segments)) {
    return { network: input, vertexSources: input.vertices.map((_, v) => v) };
  }
  const builder = new Builder(input);
  const chainOf = new Int32Array(input.segments.length);
  const placeOf = new Int32Array(input.segments.length);
  const written = chains.map((chain, c) => {
    chain.segmentIds.forEach((id, place) => {
      chainOf[id] = c;
      placeOf[id] = place;
    });
    if (results[c] === chain.segments) return builder.copyChain(chain);
    return builder.replaceChain(chain, input.regions?.length ? avoidSelfLoop(chain, results[c]) : results[c]);
  });
  const used = new Uint8Array(input.vertices.length);
  for (const { start, end } of input.segments) used[start] = used[end] = 1;
  used.forEach((isUsed, v) => isUsed || builder.keep(v));

  // A loop takes a chain whole, so each pass through one is written where the loop meets the chain's first segment.
  const rewalk = (loop: readonly number[]): Walk => {
    const passed = walkLoop(input.segments, loop) ?? [];
    const walk: Walk = { loop: [], start: -1 };
    loop.forEach((id, step) => {
      if (placeOf[id] !== 0) return;
      const { vertexIds, segments, closed } = chains[chainOf[id]];
      const ids = written[chainOf[id]];
      const forward = passed[step] === vertexIds[0];
      const renewed = closed && results[chainOf[id]] !== segments;
      if (walk.start < 0) {
        walk.start = renewed
          ? builder.segments[ids[0]].start
          : builder.keep(vertexIds[forward ? 0 : segments.length]);
      }
      for (let i = 0; i < ids.length; i++) walk.loop.push(ids[forward ? i : ids.length - 1 - i]);
    });
    return walk;
  };
  const walks = (input.regions ?? []).map((region) => region.loops.map(rewalk));
  const all: Walk[] = [];
  for (const ofRegion of walks) for (const walk of ofRegion) all.push(walk);
  pointAlongWalks(builder, all);

  const regions = input.regions?.map((region, r) => ({
    ...region,
    loops: walks[r].map((walk) => walk.loop),
  }));
  const { vertices, segments, sources } = builder;
  return { network: { vertices, segments, ...(regions && { regions }) }, vertexSources: sources };
}
