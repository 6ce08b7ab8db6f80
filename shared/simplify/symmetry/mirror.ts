// Mirror images of parts, and where on the input they belong.
import { sumOf } from '../../base/numbers.js';
import { type Axis, reflect } from '../../features/symmetry.js';
import { signedArea } from '../../geometry/chain.js';
import { type Cubic, norm, type Point, pointAt, reverse } from '../../geometry/cubic.js';
import { withEnds } from '../../geometry/position.js';
import type { Primitive } from '../../geometry/primitive.js';
import type { BSpline } from '../../spline/bspline.js';
import type { DrawnPart } from '../draw-chain.js';
import { joined } from '../outcome.js';
import { type End, loopOf } from '../parts.js';
import { type Target, verifyPart } from '../verify-part.js';

/** A part's end is looked for on the input within this share of its length, and these tolerances, of where it is expected. */
const SEARCH_SHARE = 0.2;
const SEARCH_TOLERANCES = 4;

/** Of two halves the cheaper is kept, a free curve counting as this many lines or arcs. */
const FREE_CURVE_PRICE = 3;

export const priceOf = (parts: readonly DrawnPart[]): number =>
  sumOf(parts, ({ piece, outcome }) => outcome.cubics.length * (piece ? 1 : FREE_CURVE_PRICE));

const startOf = ({ outcome: { cubics } }: DrawnPart): Point => [cubics[0][0], cubics[0][1]];
const endOf = ({ outcome: { cubics } }: DrawnPart): Point => pointAt(cubics[cubics.length - 1], 1);

/** A part walked the other way. */
export function backwards({ start, end, piece, outcome, closed }: DrawnPart): DrawnPart {
  const back = (from: End): End => ({
    point: from.point,
    place: -from.place,
    tangent: from.tangent && [-from.tangent[0], -from.tangent[1]],
  });
  const turned = ({ x, y, tx, ty, curvature }: Primitive): Primitive => ({
    x,
    y,
    tx: -tx,
    ty: -ty,
    curvature: -curvature || 0,
  });
  const reversed = ({ knots, controlPoints, ...rest }: BSpline): BSpline => ({
    ...rest,
    knots: knots.map((knot) => knots[0] + knots[knots.length - 1] - knot).reverse(),
    controlPoints: controlPoints.slice().reverse(),
  });
  return {
    start: back(end),
    end: back(start),
    closed,
    bends: [],
    piece: piece && { ...piece, primitive: turned(piece.primitive) },
    outcome: {
      ...outcome,
      cubics: outcome.cubics.map(reverse).reverse(),
      spline: outcome.spline && reversed(outcome.spline),
    },
  };
}

/** A part's image. Its places still have their lengths, but lie nowhere until it is placed. */
export function imageOf({ start, end, piece, outcome, closed }: DrawnPart, axis: Axis): DrawnPart {
  const point = (p: Point): Point => reflect(axis, p);
  const direction = (d: Point): Point => reflect({ ...axis, at: 0 }, d);
  const image = (from: End): End => ({
    point: point(from.point),
    place: from.place,
    tangent: from.tangent && direction(from.tangent),
  });
  const mirrored = ({ x, y, tx, ty, curvature }: Primitive): Primitive => {
    const [[px, py], [dx, dy]] = [point([x, y]), direction([tx, ty])];
    return { x: px, y: py, tx: dx, ty: dy, curvature: -curvature || 0 };
  };
  const cubics = outcome.cubics.map((c): Cubic => [
    ...point([c[0], c[1]]),
    ...point([c[2], c[3]]),
    ...point([c[4], c[5]]),
    ...point([c[6], c[7]]),
  ]);
  const spline = outcome.spline && {
    ...outcome.spline,
    controlPoints: outcome.spline.controlPoints.map(point),
  };
  return {
    start: image(start),
    end: image(end),
    closed,
    bends: [],
    piece: piece && { ...piece, primitive: mirrored(piece.primitive) },
    outcome: { ...outcome, cubics, spline },
  };
}

function verifiedAs(part: DrawnPart, cubics: readonly Cubic[], target: Target): DrawnPart | undefined {
  const { spline, fitted, ownTolerance } = part.outcome;
  const verified =
    verifyPart(part, cubics, target) ??
    (spline && ownTolerance ? verifyPart(part, cubics, target, { ownTolerance }) : undefined);
  return verified && { ...part, bends: [], outcome: { ...verified, spline, fitted } };
}

/** Finds where on the input each of some joined parts lies, from the place `from`, and verifies it there. */
function place(parts: readonly DrawnPart[], from: number, target: Target): DrawnPart[] | undefined {
  const { ruler, tolerance } = target;
  const to = ruler.chain.closed ? from + ruler.length : ruler.length;
  const placed: DrawnPart[] = [];
  for (const part of parts) {
    const length = part.end.place - part.start.place;
    const reach = SEARCH_SHARE * length + SEARCH_TOLERANCES * tolerance;
    const last = placed.length + 1 === parts.length;
    const start = { ...part.start, place: placed[placed.length - 1]?.end.place ?? from };
    const expected = start.place + length;
    const end = {
      ...part.end,
      place: last
        ? to
        : ruler.nearest(
            part.end.point,
            Math.max(start.place, expected - reach),
            Math.min(to, expected + reach),
          ),
    };
    const verified = verifiedAs(
      { ...part, start, end },
      withEnds(part.outcome.cubics, start.point, end.point),
      target,
    );
    if (!verified) return undefined;
    placed.push(verified);
  }
  return placed;
}

/** Verifies parts that go from end to end of a chain, or all round it. An open chain keeps its own two ends. */
export function placeAll(parts: readonly DrawnPart[], target: Target): DrawnPart[] | undefined {
  const { ruler } = target;
  const { chain } = ruler;
  if (parts[0].closed) {
    const verified = verifiedAs({ ...parts[0], ...loopOf(ruler) }, parts[0].outcome.cubics, target);
    return verified && [verified];
  }
  if (chain.closed) return place(parts, ruler.nearest(parts[0].start.point, 0, ruler.length), target);
  const held = parts.slice();
  const last = held.length - 1;
  held[0] = {
    ...held[0],
    start: { ...held[0].start, point: pointAt(chain.segments[0], 0), tangent: chain.startTangent },
  };
  held[last] = {
    ...held[last],
    end: {
      ...held[last].end,
      point: pointAt(chain.segments[chain.segments.length - 1], 1),
      tangent: chain.endTangent,
    },
  };
  return place(held, 0, target);
}

/** The result for a chain that is the image of another, whose parts these are. */
export function mirrorOnto(parts: readonly DrawnPart[], axis: Axis, target: Target): DrawnPart[] | undefined {
  const { segments, closed } = target.ruler.chain;
  const image = parts.map((part) => imageOf(part, axis));
  const gap = ([x, y]: Point): number => norm(x - segments[0][0], y - segments[0][1]);
  const sameWay = closed
    ? signedArea(joined(image.map(({ outcome }) => outcome))) * signedArea(segments) > 0
    : gap(startOf(image[0])) <= gap(endOf(image[image.length - 1]));
  return placeAll(sameWay ? image : image.map(backwards).reverse(), target);
}
