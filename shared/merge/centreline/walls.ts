// The outline of a junction, and the centrelines that it gives away. Wherever a stroke of even weight shows even one
// of its sides, its centreline is that side moved inward by the radius: behind the bar of a T, round the outside of
// a corner, and along both of two lines that part at a tangent.
import { type Point, radians, turnBetween } from '../../geometry/cubic.js';
import type { SampledOutline } from './outline.js';
import type { PenSize } from './pen.js';
import {
  advance,
  between,
  directionTo,
  distance,
  dot,
  last,
  leftOf,
  meeting,
  minus,
  runsOf,
  stepsTo,
  thinned,
} from './points.js';
import type { Junction, Port } from './track.js';

/** A junction's outline from one port to the next, or a whole ring that has no port. */
export interface Wall {
  readonly samples: readonly number[];
  readonly from?: Port;
  readonly to?: Port;
}

/** The centreline behind a stretch of wall without notches. It starts or ends at a port if the stretch does. */
export interface Offset {
  readonly points: Point[];
  readonly from?: Port;
  readonly to?: Port;
  readonly isLoop?: boolean;
  /** Whether its first and its last point are under a cap. */
  readonly caps?: readonly boolean[];
  /** For a lone cap, whose offset is one point: the way from it into the shape. */
  readonly inward?: Point;
}

/**
 * A sample is no stroke's side unless there is room behind it for this share of the radius. At 0.88, 1 outlined icon
 * got worse; at 0.97, 2 outlined icons got worse and 1 better.
 */
const FULL_RADIUS = 0.94;

/**
 * Near a sharp mitre that slack lets a side run past the vertex, so this many radii of it are left out. At 0.25, 1
 * outlined icon got worse and 1 better; at 1, there was no difference.
 */
const MITRE_MARGIN = 0.5;

/**
 * Round a join or cap, the outline turns by this much while its offset stays within this many radii. At 14°, 2 traced
 * icons got worse, and 1 outlined icon and 1 traced icon better; at 56°, 1 outlined icon got worse.
 */
const PIVOT_TURN = radians(28);
/**
 * At 0.3, 2 outlined icons and 2 traced icons got worse, and 1 traced icon better; at 0.075, there was no difference.
 */
const PIVOT_REACH = 0.15;

/**
 * A sample that turns by this much is a corner. Those of a round join turn by 7°. At 9°, 2 outlined icons got worse; at
 * 36°, 1 outlined icon got worse, and 1 outlined icon and 1 traced icon better.
 */
const SHARP_TURN = radians(18);

/**
 * How far, in radii, a face may be from where a bevel would be. At 0.075, 1 traced icon got better; at 0.3, there was
 * no difference.
 */
const BEVEL_MISFIT = 0.15;

/**
 * The offset of a cap and what little shows of its sides stays within this many radii. At 0.175, 1 outlined icon got
 * worse; at 0.7, 1 outlined icon got worse.
 */
const LONE_CAP_REACH = 0.35;

/** Sides that turn by more than this are those of a flat cap. Their meeting would be too far away to draw. */
const SHARPEST_CORNER = radians(168);

export function wallsOf(outline: SampledOutline, { ports, discs }: Junction): Wall[] {
  const arrivals = new Map(ports.map((port) => [port.chord[0], port]));
  const walls: Wall[] = [];
  const rings = new Set<number>();
  for (const { contacts } of discs) for (const i of contacts) rings.add(outline.ringOf[i]);
  for (const from of ports) {
    const samples = [from.chord[1]];
    while (!arrivals.has(last(samples)) && outline.after(last(samples)) !== samples[0]) {
      samples.push(outline.after(last(samples)));
    }
    walls.push({ samples, from, to: arrivals.get(last(samples)) });
    rings.delete(outline.ringOf[samples[0]]);
  }
  rings.forEach((ring) => walls.push({ samples: outline.samplesOf(ring) }));
  return walls;
}

/** A sample of a wall, moved inward by the radius. */
interface Moved {
  readonly point: Point;
  readonly normal: Point;
  /** Whether a whole disc of the pen fits there, as it does not in a mitre or a flat cap. */
  readonly fits: boolean;
  /** Whether the outline has a convex corner there. */
  readonly isSharp: boolean;
}

const turnAlong = (moved: readonly Moved[]): number =>
  moved.reduce((sum, { normal }, i) => (i > 0 ? sum + turnBetween(moved[i - 1].normal, normal) : 0), 0);

/** Where the centrelines behind two sides meet. */
function meetingOf(before: Moved, after: Moved): Point {
  const [length] = meeting(before.point, leftOf(before.normal), after.point, leftOf(after.normal));
  return advance(before.point, leftOf(before.normal), length);
}

/** Whether a face lies where a bevel between the sides would: at the cosine of half their turn from the vertex. */
function isBevel(before: Moved, face: Moved, after: Moved, radius: number): boolean {
  const turn = turnBetween(before.normal, after.normal);
  const depth = 1 + dot(minus(meetingOf(before, after), face.point), face.normal) / radius;
  return turn > 0 && Math.abs(depth - Math.cos(turn / 2)) < BEVEL_MISFIT;
}

/** Which samples are on a join or a cap, and not on a side. */
function findTurns(moved: readonly Moved[], radius: number): boolean[] {
  const turning = moved.map(({ fits }) => !fits);
  moved.forEach(({ point, normal }, i) => {
    let j = i;
    while (j + 1 < moved.length && distance(point, moved[j + 1].point) < PIVOT_REACH * radius) j++;
    const isPivot = moved.slice(i, j + 1).some((other) => turnBetween(normal, other.normal) > PIVOT_TURN);
    if (isPivot) turning.fill(true, i, j + 1);
  });
  // A side too short to have a direction belongs to the turns round it, and so does the face of a bevel.
  const turns = runsOf(moved.length, (i) => turning[i]);
  const isCut = turns.map(([from, to]) => moved.slice(from, to + 1).some(({ fits }) => !fits));
  for (let i = 1; i < turns.length; i++) {
    const [from, to] = [turns[i - 1][1] + 1, turns[i][0] - 1];
    const [before, face, after] = [turns[i - 1][0] - 1, (from + to) >> 1, turns[i][1] + 1].map(
      (k) => moved[k],
    );
    const isFace = isCut[i - 1] && isCut[i] && before && after && isBevel(before, face, after, radius);
    if (isFace || to - from < 2) turning.fill(true, from, to + 1);
  }
  return turning;
}

/** The mean of the points, each by how far the outline turns there: the centre of a round join or cap. */
function pivotOf(turn: readonly Moved[]): Point {
  let [pivot, total] = [turn[0].point, 0];
  for (let i = 1; i < turn.length; i++) {
    const weight = Math.abs(turnBetween(turn[i - 1].normal, turn[i].normal));
    total += weight;
    if (weight > 0) pivot = between(pivot, between(turn[i - 1].point, turn[i].point, 0.5), weight / total);
  }
  return pivot;
}

/** The vertex that a join was made round, or nothing if the turn does not show it. */
function vertexOf(moved: readonly Moved[], from: number, to: number, radius: number): Point | undefined {
  const turn = moved.slice(from, to + 1);
  const pivot = pivotOf(turn);
  const [before, after] = [moved[from - 1], moved[to + 1]];
  const isRound = turn.every(
    ({ point, isSharp }) => !isSharp && distance(point, pivot) < LONE_CAP_REACH * radius,
  );
  if (isRound) return pivot;
  if (!before || !after) return undefined;
  const angle = turnBetween(before.normal, after.normal);
  if (Math.abs(angle) > SHARPEST_CORNER) return between(before.point, after.point, 0.5);
  return angle < PIVOT_TURN / 2 ? undefined : meetingOf(before, after);
}

/** The centreline behind samples without a notch, with a vertex for each join. It is cut where a cap folds it back. */
function linesBehind(moved: readonly Moved[], radius: number, step: number): Point[][] {
  const turning = findTurns(moved, radius);
  const lines: Point[][] = [[]];
  const add = (point: Point): unknown => {
    const line = last(lines);
    return line.push(...(line.length > 0 ? stepsTo(last(line), point, 2 * step) : [point]));
  };
  let [next, behind] = [0, 0];
  const addSide = (until: number, ahead: number, vertex?: Point): void => {
    const isClear = (point: Point): boolean =>
      [last(last(lines)), vertex].every((end, i) => !end || distance(end, point) > (i ? ahead : behind));
    const side = moved
      .slice(next, until)
      .map(({ point }) => point)
      .filter(isClear);
    if (side.length > 0) thinned(side, 0.75 * step).forEach(add);
    if (vertex) add(vertex);
  };
  for (const [from, to] of runsOf(moved.length, (i) => turning[i])) {
    const vertex = vertexOf(moved, from, to, radius);
    const margin =
      (moved.slice(from, to + 1).every(({ fits }) => fits) ? PIVOT_REACH : MITRE_MARGIN) * radius;
    addSide(from, margin, vertex);
    if (vertex && turnAlong(moved.slice(Math.max(0, from - 1), to + 2)) > SHARPEST_CORNER)
      lines.push([vertex]);
    [next, behind] = [to + 1, margin];
  }
  addSide(moved.length, 0);
  return lines;
}

/**
 * Where the pen stood in a cap that shows without its sides, as that of a short peg does; nothing for other
 * samples.
 */
function loneCap(moved: readonly Moved[], radius: number): Point | undefined {
  const fitting = moved.filter(({ fits }) => fits);
  if (fitting.length === 0 || turnAlong(moved) < PIVOT_TURN) return undefined;
  const pivot = pivotOf(fitting);
  return fitting.every(({ point }) => distance(point, pivot) < LONE_CAP_REACH * radius) ? pivot : undefined;
}

export function offsetsOf(outline: SampledOutline, wall: Wall, pen: PenSize): Offset[] {
  const arm = outline.armFor(pen.radius);
  const isNotch = (i: number): boolean => outline.isNotch(i, pen.radius);
  const move = (i: number): Moved => {
    const normal = outline.inwardAt(i, arm);
    const point = advance(outline.points[i], normal, pen.radius);
    const isSharp = outline.turnAt(i, 1) > SHARP_TURN;
    // Beside a sharp tip the point may be clear because it is outside the shape.
    return { point, normal, isSharp, fits: !isSharp && outline.isClear(point, FULL_RADIUS * pen.radius) };
  };
  const { samples } = wall;
  const isLoop = !wall.from && !samples.some(isNotch);
  const offsets: Offset[] = [];
  for (const [from, to] of runsOf(samples.length, (k) => !isNotch(samples[k]))) {
    // Normals beside a notch lean toward it.
    const skipped = from > 0 ? from + 1 : 0;
    const moved = samples.slice(skipped, to < samples.length - 1 ? to : undefined).map(move);
    if (moved.length < 2) continue;
    const [start, end] = [
      from === 0 ? wall.from : undefined,
      to === samples.length - 1 ? wall.to : undefined,
    ];
    const cap = start || end || isLoop ? undefined : loneCap(moved, pen.radius);
    if (cap) {
      const inward = leftOf(directionTo(outline.points[samples[from]], outline.points[samples[to]]));
      offsets.push({ points: [cap], inward });
      continue;
    }
    linesBehind(moved, pen.radius, outline.spacing).forEach((points, i, { length }) => {
      const caps = [i > 0, i < length - 1];
      const ports = { from: caps[0] ? undefined : start, to: caps[1] ? undefined : end };
      if (points.length > 1 || ports.from || ports.to)
        offsets.push({ points, ...ports, caps, isLoop: isLoop && length === 1 });
    });
  }
  return offsets;
}
