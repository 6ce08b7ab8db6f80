// A network's loops as rings of cubics, and the network with some of those rings changed or gone.
import { flatMap } from '../base/lists.js';
import { type Cubic, reverse } from '../geometry/cubic.js';
import { walkLoop } from './loops.js';
import type { Network, Segment, Vertex } from './network.js';
import type { Rebuilt } from './rebuild.js';
import { cubicSegment, segmentCubic } from './segments.js';

/** A closed walk through a network. */
export interface Ring {
  /** In the direction of the walk. */
  readonly segments: readonly Cubic[];
  readonly segmentIds: readonly number[];
  /** The vertices passed, one more than the segments. */
  readonly vertexIds: readonly number[];
}

/** Nothing for a loop that does not close. */
export function ringOf(network: Network, loop: readonly number[]): Ring | undefined {
  const vertexIds = walkLoop(network.segments, loop);
  if (!vertexIds || vertexIds[0] !== vertexIds[loop.length]) return undefined;
  const segments = loop.map((id, i) => {
    const cubic = segmentCubic(network, network.segments[id]);
    return network.segments[id].start === vertexIds[i] ? cubic : reverse(cubic);
  });
  return { segments, segmentIds: loop, vertexIds };
}

/** Adds what a ring's new cubics need to the lists, and gives its loop. Cubics that it had keep their segments. */
function addRing(ring: Ring, cubics: readonly Cubic[], vertices: Vertex[], segments: Segment[]): number[] {
  const places = new Map(ring.segments.map((cubic, i) => [cubic, i]));
  const known = new Map(ring.vertexIds.map((v) => [`${vertices[v].x} ${vertices[v].y}`, v]));
  const starts = cubics.map((cubic, i) => {
    const [own, before] = [places.get(cubic), places.get(cubics[(i || cubics.length) - 1])];
    if (own !== undefined) return ring.vertexIds[own];
    if (before !== undefined) return ring.vertexIds[before + 1];
    const [x, y] = cubic;
    const { strokeCap, strokeJoin } = vertices[ring.vertexIds[0]];
    const style = { ...(strokeCap && { strokeCap }), ...(strokeJoin && { strokeJoin }) };
    return known.get(`${x} ${y}`) ?? vertices.push({ x, y, ...style }) - 1;
  });
  return cubics.map((cubic, i) => {
    const [own, end] = [places.get(cubic), starts[(i + 1) % cubics.length]];
    // A loop of two is walked from its first segment's start, so that one must point along the walk.
    if (own !== undefined && ring.vertexIds[own + 1] === end && cubics.length > 2)
      return ring.segmentIds[own];
    return segments.push(cubicSegment(cubic, starts[i], end)) - 1;
  });
}

/**
 * The network with new cubics for some rings, or none. A segment or vertex goes once no loop or segment uses it any
 * more, and a region when it has no loop left.
 */
export function replaceRings(network: Network, changes: ReadonlyMap<Ring, readonly Cubic[]>): Rebuilt {
  const [vertices, segments] = [network.vertices.slice(), network.segments.slice()];
  const loops = new Map<readonly number[], number[]>();
  const dropped = new Set<number>();
  changes.forEach((cubics, ring) => {
    loops.set(ring.segmentIds, addRing(ring, cubics, vertices, segments));
    for (const id of ring.segmentIds) dropped.add(id);
  });
  const regions = network.regions
    ?.map((region) => ({
      ...region,
      loops: region.loops.map((loop) => loops.get(loop) ?? loop).filter((loop) => loop.length > 0),
    }))
    .filter((region) => region.loops.length > 0);
  const walked = flatMap(regions ?? [], (region) => region.loops).concat(Array.from(loops.values()));
  for (const loop of walked) for (const id of loop) dropped.delete(id);

  const segmentIds = segments.map((_, id) => id).filter((id) => !dropped.has(id));
  const orphans = new Set(flatMap(Array.from(dropped), (id) => [segments[id].start, segments[id].end]));
  for (const id of segmentIds) for (const v of [segments[id].start, segments[id].end]) orphans.delete(v);
  const vertexIds = vertices.map((_, v) => v).filter((v) => !orphans.has(v));
  const [segmentAt, vertexAt] = [new Int32Array(segments.length), new Int32Array(vertices.length)];
  segmentIds.forEach((id, place) => (segmentAt[id] = place));
  vertexIds.forEach((v, place) => (vertexAt[v] = place));
  const renumbered = regions?.map((region) => ({
    ...region,
    loops: region.loops.map((loop) => loop.map((id) => segmentAt[id])),
  }));
  return {
    network: {
      vertices: vertexIds.map((v) => vertices[v]),
      segments: segmentIds.map((id) => {
        const segment = segments[id];
        return { ...segment, start: vertexAt[segment.start], end: vertexAt[segment.end] };
      }),
      ...(renumbered && { regions: renumbered }),
    },
    vertexSources: vertexIds.map((v) => (v < network.vertices.length ? v : -1)),
  };
}
