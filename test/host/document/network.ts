// Vector networks as Figma checks and stores them. It shares no code with the engine, which it judges.
import * as v from 'valibot';
import type { Rect, Transform, Vector, VectorNetwork, VectorSegment } from '../figma.js';
import { paints, VERTEX_STYLE } from '../nodes/properties.js';
import { deepFreeze, finite, validate } from '../values.js';
import { apply, boundsOf, movedTo } from './matrix.js';

export type FullNetwork = Required<VectorNetwork>;

const ZERO: Vector = { x: 0, y: 0 };
const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const tangent = v.optional(v.strictObject({ x: finite, y: finite }));

const NETWORK = v.strictObject({
  vertices: v.array(v.strictObject({ x: finite, y: finite, ...v.partial(v.object(VERTEX_STYLE)).entries })),
  segments: v.array(v.strictObject({ start: index, end: index, tangentStart: tangent, tangentEnd: tangent })),
  regions: v.optional(
    v.array(
      v.strictObject({
        windingRule: v.picklist(['NONZERO', 'EVENODD']),
        loops: v.pipe(v.array(v.pipe(v.array(index), v.nonEmpty())), v.nonEmpty()),
        fills: v.optional(paints),
        fillStyleId: v.optional(v.string()),
      }),
    ),
    [],
  ),
});

export function checkNetwork(member: string, input: unknown, acceptsUnclosedLoops: boolean): FullNetwork {
  const network: FullNetwork = validate(member, NETWORK, input);
  const refuse = (reason: string): never => {
    throw new Error(`in ${member}: ${reason}`);
  };
  network.segments.forEach(({ start, end }, i) => {
    if (Math.max(start, end) >= network.vertices.length) refuse(`Segment ${i} has an invalid vertex index`);
  });
  network.regions.forEach(({ loops }, i) => {
    for (const loop of loops) {
      if (loop.some((at) => at >= network.segments.length))
        refuse(`Region ${i} has an invalid segment index`);
      const walk = walkLoop(network, loop) ?? refuse(`A loop of region ${i} is not a continuous chain`);
      if (!isClosed(walk) && !acceptsUnclosedLoops) refuse(`A loop of region ${i} does not close`);
    }
  });
  return network;
}

/** Whether three or more segments meet at some vertex. */
export function branches({ vertices, segments }: VectorNetwork): boolean {
  const degrees = vertices.map(() => 0);
  return segments.some(({ start, end }) => ++degrees[start] > 2 || ++degrees[end] > 2);
}

export function reversed({ start, end, tangentStart, tangentEnd }: VectorSegment): VectorSegment {
  return { start: end, end: start, tangentStart: tangentEnd, tangentEnd: tangentStart };
}

const isClosed = (walk: readonly VectorSegment[]): boolean => walk[0].start === walk[walk.length - 1].end;

/** A loop's segments, each turned the way it is walked; nothing if they are not an unbroken chain. */
export function walkLoop({ segments }: VectorNetwork, loop: readonly number[]): VectorSegment[] | undefined {
  const first = segments[loop[0]];
  const walks = [first, reversed(first)].flatMap((opening) => {
    const walk = [opening];
    for (const at of loop.slice(1)) {
      const next = segments[at].start === walk[walk.length - 1].end ? segments[at] : reversed(segments[at]);
      if (next.start !== walk[walk.length - 1].end) return [];
      walk.push(next);
    }
    return [walk];
  });
  return walks.find(isClosed) ?? walks[0];
}

export function transformNetwork(network: FullNetwork, transform: Transform): FullNetwork {
  const linear = movedTo(transform, 0, 0);
  return {
    vertices: network.vertices.map((vertex) => ({ ...vertex, ...apply(transform, vertex) })),
    segments: network.segments.map(({ start, end, tangentStart = ZERO, tangentEnd = ZERO }) => ({
      start,
      end,
      tangentStart: apply(linear, tangentStart),
      tangentEnd: apply(linear, tangentEnd),
    })),
    regions: network.regions,
  };
}

/** In float32, with every tangent spelled out, and frozen. */
export function storedNetwork(network: FullNetwork): FullNetwork {
  const round = ({ x, y }: Vector): Vector => ({ x: Math.fround(x) + 0, y: Math.fround(y) + 0 });
  return deepFreeze({
    vertices: network.vertices.map((vertex) => ({ ...vertex, ...round(vertex) })),
    segments: network.segments.map(({ start, end, tangentStart = ZERO, tangentEnd = ZERO }) => ({
      start,
      end,
      tangentStart: round(tangentStart),
      tangentEnd: round(tangentEnd),
    })),
    regions: network.regions,
  });
}

/** The same drawing with its vertices listed backwards. */
export function renumbered(network: FullNetwork): FullNetwork {
  const last = network.vertices.length - 1;
  return {
    vertices: [...network.vertices].reverse(),
    segments: network.segments.map((each) => ({ ...each, start: last - each.start, end: last - each.end })),
    regions: network.regions,
  };
}

export function controlPoints({ vertices }: VectorNetwork, segment: VectorSegment): Vector[] {
  const { tangentStart = ZERO, tangentEnd = ZERO } = segment;
  const [from, to] = [vertices[segment.start], vertices[segment.end]];
  return [
    from,
    { x: from.x + tangentStart.x, y: from.y + tangentStart.y },
    { x: to.x + tangentEnd.x, y: to.y + tangentEnd.y },
    to,
  ];
}

/** The box of the curves themselves, not of their handles. */
export function networkBounds(network: VectorNetwork): Rect {
  const extremes = network.segments.flatMap((segment) => {
    const points = controlPoints(network, segment);
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    return [...turningPoints(xs), ...turningPoints(ys)].map((t) => ({ x: bezier(xs, t), y: bezier(ys, t) }));
  });
  return boundsOf([...network.vertices, ...extremes]);
}

function bezier([p0, p1, p2, p3]: number[], t: number): number {
  const u = 1 - t;
  return u * u * (u * p0 + 3 * t * p1) + t * t * (3 * u * p2 + t * p3);
}

/** Roots of the derivative inside (0, 1), in the form that stays exact as the quadratic term vanishes. */
function turningPoints([p0, p1, p2, p3]: number[]): number[] {
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), 2 * (p0 - 2 * p1 + p2), p1 - p0];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q].filter((t) => t > 0 && t < 1);
}
