// Circles, ellipses and arcs. They are fitted without the stroke's two ends, where the hooks are.
import { drawPiece } from '../features/draw.js';
import { Moments } from '../geometry/moments.js';
import type { Chain } from '../geometry/chain.js';
import { norm, type Point, radians, rotate, turnBetween } from '../geometry/cubic.js';
import { fitEllipse, offsetFromEllipse } from '../geometry/ellipse-fit.js';
import { arcCubics, type Ellipse, pinEnds } from '../geometry/ellipse.js';
import { advance, centreOf, offsetFrom, type Primitive, projectOnto } from '../geometry/primitive.js';
import { type Candidate, readingOf } from './reading.js';
import { angleOf, levelled, MOST_TILT, offMultiple } from './regularities.js';
import {
  distanceBetween,
  loopOf,
  meanOf,
  rootMeanSquare,
  type Stroke,
  vectorBetween,
  withoutEnds,
} from './stroke.js';

/**
 * How far a hand strays from an ellipse, as shares of its mean radius: in root mean square, and at worst. With `usual`
 * at 0.03, 3 recorded strokes and 10 flowchart symbols got worse; at 0.12, 5 simulated strokes got worse. With `worst`
 * at 0.09, 4 recorded strokes and 5 flowchart symbols got worse; at 0.36, there was no difference.
 */
const ROUND_ERROR = { usual: 0.06, worst: 0.18 };

/**
 * A thin loop is soon another shape, so its radius counts for at most this many times its shorter half axis. At 0.75, 1
 * recorded stroke and 9 flowchart symbols got worse; at 3, there was no difference.
 */
const MOST_ROOM = 1.5;

/**
 * A loop is closed if it lacks no more than this. At 25°, 5 recorded strokes and 2 simulated strokes got worse; at
 * 100°, 11 recorded strokes, 5 simulated strokes and 6 flowchart symbols got worse, and 1 simulated stroke better.
 */
const WIDEST_GAP = radians(50);

/**
 * Circles drawn by hand come out as ellipses with axes up to this ratio. At 1.13 or 1.5, no drawing got better or
 * worse.
 */
const MOST_AXIS_RATIO = 1.25;

/**
 * How far a hand strays from an arc, in root mean square: shares of its length, and of its height over its chord. With
 * `ofLength` at 0.0045, 4 simulated strokes got worse; at 0.018, 5 simulated strokes got worse. With `ofHeight` at
 * 0.045 or 0.18, no drawing got better or worse.
 */
const ARC_ERROR = { ofLength: 0.009, ofHeight: 0.09 };

/** How far round a point the stroke gets, signed. */
function sweepAbout(spokes: readonly Point[]): number {
  let [at, least, most] = [0, 0, 0];
  for (let i = 1; i < spokes.length; i++) {
    at += turnBetween(spokes[i - 1], spokes[i]);
    [least, most] = [Math.min(least, at), Math.max(most, at)];
  }
  return at < 0 ? least - most : most - least;
}

/** How doubtful it is that a stroke goes once or more round an ellipse's middle, and which way it goes. */
export function lapOf({ points }: Stroke, { x, y, u, v }: Ellipse): { doubt: number; direction: number } {
  const share = ([ax, ay]: Point, [px, py]: Point): number =>
    ((px - x) * ax + (py - y) * ay) / (ax * ax + ay * ay);
  const sweep = sweepAbout(points.map((point) => [share(u, point), share(v, point)]));
  return { doubt: (2 * Math.PI - Math.abs(sweep)) / WIDEST_GAP, direction: Math.sign(sweep) };
}

/** Four quarters, from the end of an axis that is nearest to where the stroke began. */
function drawEllipse(stroke: Stroke, ellipse: Ellipse, direction: number): Chain {
  const quarters = arcCubics(ellipse, 0, 2 * Math.PI * direction, 4);
  const gaps = quarters.map((c) => distanceBetween([c[0], c[1]], stroke.points[0]));
  const first = gaps.indexOf(Math.min(...gaps));
  const start: Point = [quarters[first][0], quarters[first][1]];
  const last: Point = [quarters[0][0], quarters[0][1]];
  pinEnds(quarters, last, last);
  return {
    segments: pinEnds([...quarters.slice(first), ...quarters.slice(0, first)], start, start),
    closed: true,
  };
}

/** The ellipse that fits a stroke best, and the stroke's offsets from it. */
export interface EllipseFit {
  readonly ellipse: Ellipse;
  readonly offsets: readonly number[];
}

export function ellipseOf(stroke: Stroke): EllipseFit | undefined {
  const points = loopOf(stroke);
  const [x, y] = [0, 1].map((k) => Float64Array.from(points, (point) => point[k]));
  const ellipse = fitEllipse({ x, y, count: points.length });
  return ellipse && { ellipse, offsets: points.map((point) => offsetFromEllipse(ellipse, ...point)) };
}

export function readRound(stroke: Stroke, { ellipse, offsets }: EllipseFit): Candidate[] {
  const { x, y, u, v } = ellipse;
  const [major, minor] = [norm(...u), norm(...v)];
  const radius = Math.sqrt(major * minor);
  const lap = lapOf(stroke, ellipse);
  const room = Math.min(radius, MOST_ROOM * minor);
  const doubt = Math.max(
    lap.doubt,
    rootMeanSquare(offsets) / (ROUND_ERROR.usual * room),
    Math.max(...offsets.map(Math.abs)) / (ROUND_ERROR.worst * room),
  );
  const tilt = offMultiple(angleOf(u), Math.PI / 2);
  const straighten = (axis: Point): Point => {
    // The rounder an ellipse, the less sure its tilt.
    if (Math.abs(tilt) > MOST_TILT * Math.max(1, (2 * minor) / major)) return axis;
    const [ax, ay] = rotate(axis, -tilt);
    return Math.abs(ax) > Math.abs(ay) ? [ax, 0] : [0, ay];
  };
  return [
    {
      reading: readingOf('circle', 'Circle'),
      family: 'round',
      shape: drawEllipse(stroke, { x, y, u: [radius, 0], v: [0, radius] }, lap.direction),
      doubt: Math.max(doubt, Math.log(major / minor) / Math.log(MOST_AXIS_RATIO)),
    },
    {
      reading: readingOf('ellipse', 'Ellipse'),
      family: 'round',
      shape: drawEllipse(stroke, { x, y, u: straighten(u), v: straighten(v) }, lap.direction),
      doubt,
    },
  ];
}

/** The arc from one point to another that turns by `sweep`. */
export function drawArc(start: Point, end: Point, sweep: number): Chain {
  const chord = distanceBetween(start, end);
  const [tx, ty] = rotate([1, 0], angleOf(vectorBetween(start, end)) - sweep / 2);
  const curvature = (2 * Math.sin(sweep / 2)) / chord;
  const primitive = advance({ x: start[0], y: start[1], tx, ty, curvature }, sweep / curvature / 2);
  const piece = { first: 0, last: 0, primitive, free: false, rules: {} };
  return { segments: drawPiece(piece, start, end, false), closed: false };
}

function circleThrough(points: readonly Point[]): Primitive {
  const moments = new Moments(...meanOf(points));
  for (const [x, y] of points) moments.addPoint(x, y, 1);
  return moments.fit(true, ...points[points.length >> 1]);
}

export function readArc(stroke: Stroke): Candidate[] {
  if (stroke.ring) return [];
  const { points, path } = stroke;
  const circle = circleThrough(withoutEnds(stroke));
  if (circle.curvature === 0) return [];
  const offsetOf = (point: Point): number => Math.abs(offsetFrom(circle, ...point));
  const usual = ARC_ERROR.ofLength * path.arc[path.count - 1];
  const centre = centreOf(circle);
  const sweep = sweepAbout(points.map((point) => vectorBetween(centre, point)));
  const angle = Math.abs(sweep);
  if (!(angle > 0 && angle < 2 * Math.PI)) return [];
  const height = (1 - Math.cos(angle / 2)) / circle.curvature;
  const ends = [points[0], points[points.length - 1]].map((point): Point => {
    const { x, y } = projectOnto(circle, ...point);
    return [x, y];
  });
  const [start, end] = levelled(ends, false);
  const doubt = rootMeanSquare(points.map(offsetOf)) / Math.min(usual, ARC_ERROR.ofHeight * height);
  const isHalf = Math.abs(angle - Math.PI) <= MOST_TILT;
  const shape = drawArc(start, end, isHalf ? Math.sign(sweep) * Math.PI : sweep);
  return shape.segments.length > 0 ? [{ reading: readingOf('arc', 'Arc'), family: 'arc', shape, doubt }] : [];
}
