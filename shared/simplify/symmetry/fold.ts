// A chain that is its own image, remade from one of its halves.
import { flatMap } from '../../base/lists.js';
import { sumOf } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import { drawPiece } from '../../features/draw.js';
import { isStraight, type Piece } from '../../features/piece.js';
import { type Axis, reflect } from '../../features/symmetry.js';
import { SMOOTH_TURN } from '../../geometry/chain.js';
import {
  type Cubic,
  line,
  norm,
  type Point,
  pointAt,
  radians,
  turnAt,
  velocityAt,
} from '../../geometry/cubic.js';
import { withEnds } from '../../geometry/position.js';
import { offsetFrom, type Primitive, projectOnto } from '../../geometry/primitive.js';
import type { DrawnPart } from '../draw-chain.js';
import { fitRun } from '../fit-run.js';
import { type End, placeAlongRun, subRun } from '../parts.js';
import type { Target } from '../verify-part.js';
import { backwards, imageOf, placeAll, priceOf } from './mirror.js';

/** A curve that crosses the axis within this angle of squarely is smooth there. */
const SQUARE_CROSSING = radians(20);

const onAxis = ({ k, at }: Axis, [x, y]: Point): Point => (k === 0 ? [at, y] : [x, at]);

/** Where a result passes from one side of the axis to the other: at an anchor of a part, or inside a cubic. */
interface Crossing {
  readonly part: number;
  /** A cubic's index plus the parameter on it. */
  readonly position: number;
  readonly point: Point;
  /** The direction square to the axis, unless the result has a corner here. */
  readonly tangent?: Point;
}

const BISECTIONS = 40;

function crossingsOf(parts: readonly DrawnPart[], axis: Axis, { ruler, tolerance }: Target): Crossing[] {
  const { k, at } = axis;
  const all = flatMap(parts, ({ outcome }, part) => outcome.cubics.map((c, index) => ({ c, part, index })));
  const crossings: Crossing[] = [];
  all.forEach(({ c, part, index }, i) => {
    const leaving = c[k] < at;
    if (leaving === c[6 + k] < at) return;
    let [low, high] = [0, 1];
    for (let step = 0; step < BISECTIONS; step++) {
      if (pointAt(c, (low + high) / 2)[k] < at === leaving) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    const point = pointAt(c, low);
    const way = leaving ? 1 : -1;
    const square: Point = k === 0 ? [way, 0] : [0, way];
    for (const j of low < 0.5 ? [i, i + 1] : [i + 1, i]) {
      if (!ruler.chain.closed && (j === 0 || j === all.length)) continue;
      const [before, after] = [all[(j + all.length - 1) % all.length], all[j % all.length]];
      const off = Math.abs(after.c[k] - at);
      const sharp = Math.abs(turnAt(before.c, after.c)) > SMOOTH_TURN;
      if (
        off > (sharp ? tolerance : after.index === 0 ? 1e-9 * tolerance : -1) ||
        norm(after.c[0] - point[0], after.c[1] - point[1]) > 8 * tolerance
      )
        continue;
      return void crossings.push({
        part: after.part,
        position: after.index,
        point: onAxis(axis, [after.c[0], after.c[1]]),
        tangent: sharp ? undefined : square,
      });
    }
    const velocity = velocityAt(c, low);
    const smooth = Math.abs(velocity[1 - k]) <= Math.tan(SQUARE_CROSSING) * Math.abs(velocity[k]);
    crossings.push({
      part,
      position: index + Math.max(low, 1e-9),
      point: onAxis(axis, point),
      tangent: smooth ? square : undefined,
    });
  });
  return crossings;
}

/** A line or an arc that crosses the axis, made symmetric about it. Its `kept` end stays, and keeps its tangent. */
function across(
  part: DrawnPart,
  piece: Piece,
  { point: apex, tangent }: Crossing,
  kept: 'start' | 'end',
  axis: Axis,
  target: Target,
): DrawnPart | undefined {
  const { point, tangent: held } = part[kept];
  const other: End = {
    point: reflect(axis, point),
    place: 0,
    tangent: held && reflect({ k: axis.k === 0 ? 1 : 0, at: 0 }, held),
  };
  const [start, end] = kept === 'start' ? [part.start, other] : [other, part.end];
  if (!tangent) return undefined;
  const flat = { x: apex[0], y: apex[1], tx: tangent[0], ty: tangent[1], curvature: 0 };
  let primitive: Primitive = { ...flat, x: point[0], y: point[1] };
  if (!isStraight(piece) && held) {
    const curvature = (axis.k === 0 ? -held[1] : held[0]) / (axis.at - point[axis.k]);
    primitive = projectOnto({ x: point[0], y: point[1], tx: held[0], ty: held[1], curvature }, ...apex);
  } else if (!isStraight(piece)) {
    primitive = {
      ...flat,
      curvature: (2 * offsetFrom(flat, ...point)) / norm(point[0] - apex[0], point[1] - apex[1]) ** 2,
    };
  }
  const symmetric = { ...piece, primitive };
  const cubics = isStraight(piece)
    ? [line(...start.point, ...end.point)]
    : drawPiece(symmetric, start.point, end.point, target.options.extremes);
  const length =
    2 * Math.abs(part[kept].place - placeAlongRun(part, part.outcome.cubics.length / 2, apex, target.ruler));
  return cubics.length > 0
    ? {
        start: { ...start, place: 0 },
        end: { ...end, place: length },
        piece: symmetric,
        bends: [],
        outcome: { cubics },
      }
    : undefined;
}

/** Whether a crossing is in the middle one of a free run's cubics, which can then stay one. */
function isMidCurve(parts: readonly DrawnPart[], { part, position }: Crossing): boolean {
  const { piece, closed, outcome } = parts[part];
  return (
    !piece &&
    !closed &&
    !outcome.spline &&
    position % 1 > 0 &&
    2 * Math.floor(position) + 1 === outcome.cubics.length
  );
}

/** Such a run, made symmetric from its start. */
function curveAcross(part: DrawnPart, axis: Axis): DrawnPart {
  const { cubics } = part.outcome;
  const middle = (cubics.length - 1) / 2;
  const image = backwards(imageOf(part, axis));
  const [own, other] = [cubics[middle], image.outcome.cubics[middle]];
  const across: Cubic = [own[0], own[1], own[2], own[3], other[4], other[5], other[6], other[7]];
  const symmetric = [...cubics.slice(0, middle), across, ...image.outcome.cubics.slice(middle + 1)];
  return {
    ...part,
    end: { ...image.end, place: part.end.place },
    outcome: { ...part.outcome, cubics: symmetric },
  };
}

/**
 * The parts from one crossing to the next, or from an open chain's start to its crossing, and then their image. A
 * free run gets an anchor on the axis, unless `keepCurves` lets its middle curve stay whole.
 */
function* unfold(
  parts: readonly DrawnPart[],
  from: Crossing | undefined,
  to: Crossing,
  axis: Axis,
  target: Target,
  keepCurves: boolean,
): Steps<DrawnPart[] | undefined> {
  const { ruler } = target;
  const count = parts.length;
  const first = from?.part ?? 0;
  const wraps = from && (to.part < from.part || (to.part === from.part && to.position <= from.position));
  const last = to.part + (wraps ? count : 0) - Number(to.position === 0 && !parts[0].closed);
  const half: DrawnPart[] = [];
  const bridges: (DrawnPart | undefined)[] = [];
  for (let i = first; i <= last; i++) {
    let part = parts[i % count];
    if (part.closed && i > first) break;
    const stops = [i === first ? from : undefined, i === last || part.closed ? to : undefined];
    const inside = stops.map((stop) => !!stop && (stop.position > 0 || !!part.closed));
    stops.forEach((stop, side) => {
      if (!stop || inside[side]) return;
      const key = side === 0 ? 'start' : 'end';
      part = { ...part, [key]: { point: stop.point, tangent: stop.tangent, place: part[key].place } };
      part = {
        ...part,
        outcome: { ...part.outcome, cubics: withEnds(part.outcome.cubics, part.start.point, part.end.point) },
      };
    });
    const side = inside.indexOf(true);
    if (side >= 0 && (part.piece || (keepCurves && isMidCurve(parts, stops[side]!)))) {
      if (part.piece)
        bridges[side] = across(part, part.piece, stops[side]!, side === 0 ? 'end' : 'start', axis, target);
      else
        bridges[side] = side === 0 ? backwards(curveAcross(backwards(part), axis)) : curveAcross(part, axis);
      if (!bridges[side] || (inside[0] && inside[1])) return undefined;
      continue;
    }
    const [start, end] = stops.map((stop, side): End => {
      if (!stop || !inside[side]) return side === 0 ? part.start : part.end;
      const { position, point, tangent } = stop;
      return { point, tangent, place: placeAlongRun(part, position, point, ruler) };
    });
    const clipped = subRun(
      part,
      start,
      part.closed && end.place <= start.place ? { ...end, place: end.place + ruler.length } : end,
    );
    const outcome = inside.includes(true) ? yield* asPart(fitRun(clipped, target), 0, 0) : part.outcome;
    if (!outcome) return undefined;
    half.push({ ...clipped, piece: part.piece, outcome });
  }
  const image = half.map((part) => backwards(imageOf(part, axis))).reverse();
  const whole = [bridges[0], ...half, bridges[1], ...image].filter((part): part is DrawnPart => !!part);
  // A corner on the axis was moved onto it, so the part beyond a bridge must begin where the one before it ends.
  const linked = whole.map((part, i) =>
    i > 0 ? { ...part, start: { ...part.start, point: whole[i - 1].end.point } } : part,
  );
  if (ruler.chain.closed)
    linked[0] = { ...linked[0], start: { ...linked[0].start, point: linked[linked.length - 1].end.point } };
  return linked;
}

/** Offers `adopt` the verified results that can be made from one half or the other, cheapest first, until it takes one. */
export function* fold(
  parts: readonly DrawnPart[],
  axis: Axis,
  target: Target,
  adopt: (parts?: DrawnPart[]) => boolean,
): Steps<void> {
  const [{ closed, outcome }] = parts;
  if (closed && !outcome.fitted) {
    // A whole circle or ellipse needs only its centre on the axis.
    const shift = axis.at - sumOf(outcome.cubics, (c) => c[axis.k]) / outcome.cubics.length;
    const cubics = outcome.cubics.map(
      (c) => c.map((value, i) => (i % 2 === axis.k ? value + shift : value)) as unknown as Cubic,
    );
    if (outcome.deviation) adopt(placeAll([{ ...parts[0], outcome: { cubics } }], target));
    return;
  }
  const crossings = crossingsOf(parts, axis, target);
  const [first, second] = crossings;
  if (crossings.length !== (target.ruler.chain.closed ? 2 : 1)) return;
  const mayKeep = !target.options.extremes && crossings.some((crossing) => isMidCurve(parts, crossing));
  for (const keepCurves of mayKeep ? [true, false] : [false]) {
    const halves = [yield* unfold(parts, second, first, axis, target, keepCurves)];
    if (second) halves.push(yield* unfold(parts, first, second, axis, target, keepCurves));
    const made = halves.filter((half): half is DrawnPart[] => !!half).sort((a, b) => priceOf(a) - priceOf(b));
    if (made.some((half) => adopt(placeAll(half, target)))) return;
  }
}
