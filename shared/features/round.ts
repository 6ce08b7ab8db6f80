import { signedArea, sizeOf, SMOOTH_TURN } from '../geometry/chain.js';
import {
  type Cubic,
  endDirection,
  isLine,
  norm,
  type Point,
  pointAt,
  radians,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { arcCubics, type Ellipse, pinEnds } from '../geometry/ellipse.js';
import { lengthOf, pointAlong, type Polyline } from '../geometry/polyline.js';
import { principalAxes } from '../geometry/principal-axes.js';
import type { Span } from './edges.js';
import type { Joints } from './joints.js';

/** A path whose radius varies by less than this share was drawn round. */
const ROUND_SHARE = 0.004;

/** One cubic follows an arc of up to this sweep to 0.6 % of its radius. Beyond it, fits turn lumpy. */
const WIDEST_SINGLE_ARC = radians(150);

/** Wider arcs are cut into quarters, or a little more where that saves a cubic. */
const ARC_PIECE = radians(100);

/** Inside a longer curve, an arc stands out if its radius is this share of the whole, or it sweeps this far. */
const PROMINENT_RADIUS = 0.05;
const MOSTLY_CIRCLE = radians(215);

/** A rough loop is a circle when lobes, from two to four, explain less than this share of its error. */
const LOBED_SHARE = 0.35;
const PROBES = 64;

const circle = (x: number, y: number, radius: number): Ellipse => ({ x, y, u: [radius, 0], v: [0, radius] });

/** The ellipse with the same centre and second moments as the area inside a loop. */
function ellipseOfMoments({ x, y, count }: Polyline): Ellipse {
  let [area, mx, my, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (let i = 1; i < count; i++) {
    const ax = x[i - 1] - x[0];
    const ay = y[i - 1] - y[0];
    const bx = x[i] - x[0];
    const by = y[i] - y[0];
    const cross = ax * by - ay * bx;
    area += cross / 2;
    mx += (cross * (ax + bx)) / 6;
    my += (cross * (ay + by)) / 6;
    xx += (cross * (ax * ax + ax * bx + bx * bx)) / 12;
    yy += (cross * (ay * ay + ay * by + by * by)) / 12;
    xy += (cross * (2 * ax * ay + ax * by + bx * ay + 2 * bx * by)) / 24;
  }
  const [cx, cy] = [mx / area, my / area];
  const axes = principalAxes(xx / area - cx * cx, xy / area - cx * cy, yy / area - cy * cy);
  const [major, minor, [cos, sin]] = [2 * axes.along, 2 * axes.across, axes.direction];
  return { x: x[0] + cx, y: y[0] + cy, u: [major * cos, major * sin], v: [-minor * sin, minor * cos] };
}

/** How much the path's points vary in distance from the centre, where the ellipse itself is at 1. */
function radialRange({ x, y, u, v }: Ellipse, path: Polyline, giveUpAt: number): number {
  const uu = u[0] * u[0] + u[1] * u[1];
  const vv = v[0] * v[0] + v[1] * v[1];
  let [low, high] = [1, 1];
  for (let i = 0; i < path.count && high - low <= giveUpAt; i++) {
    const dx = path.x[i] - x;
    const dy = path.y[i] - y;
    const radius = norm((dx * u[0] + dy * u[1]) / uu, (dx * v[0] + dy * v[1]) / vv);
    low = Math.min(low, radius);
    high = Math.max(high, radius);
  }
  return high - low;
}

/** Whether a loop strays from a circle by jitter, pixels or flattening, and not by being another shape. */
function straysByNoise({ x, y, u: [radius] }: Ellipse, loop: Polyline): boolean {
  const lobes = [2, 3, 4].map((order) => ({ order, cos: 0, sin: 0 }));
  let energy = 0;
  for (let i = 0; i < PROBES; i++) {
    // Uneven steps, so that the probes do not all fall on the vertices of a regular polygon.
    const [px, py] = pointAlong(loop, (lengthOf(loop) * (i + ((i * 0.618) % 1))) / PROBES);
    const error = norm(px - x, py - y) - radius;
    const angle = Math.atan2(py - y, px - x);
    energy += error * error;
    for (const lobe of lobes) {
      lobe.cos += error * Math.cos(lobe.order * angle);
      lobe.sin += error * Math.sin(lobe.order * angle);
    }
  }
  return (
    lobes.reduce((sum, { cos, sin }) => sum + (2 * (cos * cos + sin * sin)) / PROBES, 0) <
    LOBED_SHARE * energy
  );
}

/** The four quarters of the circle or ellipse that a loop was meant to be, if it was. The caller verifies them. */
export function asEllipse(
  segments: readonly Cubic[],
  loop: Polyline,
  tolerance: number,
): Cubic[] | undefined {
  const ellipse = ellipseOfMoments(loop);
  const radius = Math.sqrt(norm(...ellipse.u) * norm(...ellipse.v));
  const round = circle(ellipse.x, ellipse.y, radius);
  const band = (2 * tolerance) / radius;
  const range = radialRange(round, loop, band);
  const isCircle =
    range <= Math.min(band, 1.5 * ROUND_SHARE) || (range <= band && straysByNoise(round, loop));
  if (!isCircle && !(radialRange(ellipse, loop, 2 * ROUND_SHARE) <= 2 * ROUND_SHARE)) return undefined;
  const quarters = arcCubics(isCircle ? round : ellipse, 0, 2 * Math.PI * Math.sign(signedArea(segments)), 4);
  const start: Point = [quarters[0][0], quarters[0][1]];
  return pinEnds(quarters, start, start);
}

function circleThrough([ax, ay]: Point, b: Point, c: Point): Ellipse {
  const [bx, by, cx, cy] = [b[0] - ax, b[1] - ay, c[0] - ax, c[1] - ay];
  const twice = 2 * (bx * cy - by * cx);
  const x = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / twice;
  const y = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / twice;
  return circle(ax + x, ay + y, norm(x, y));
}

/** The circular arc that an open path was drawn as, if it was and is too wide for one cubic. */
export function asArc(path: Polyline, shortestRadius: number): Cubic[] | undefined {
  const { x, y, count } = path;
  const length = lengthOf(path);
  const gap = norm(x[count - 1] - x[0], y[count - 1] - y[0]);
  // The chord of an arc of 150° is 0.74 of its length.
  if (count < 5 || gap > 0.75 * length) return undefined;
  const vertex = (share: number): Point => [
    x[Math.round(share * (count - 1))],
    y[Math.round(share * (count - 1))],
  ];
  const round = circleThrough(vertex(0), vertex(0.4), vertex(0.8));
  if (round.u[0] < shortestRadius || !(radialRange(round, path, 1.5 * ROUND_SHARE) <= 1.5 * ROUND_SHARE))
    return undefined;
  const spoke = (i: number): Point => [x[i] - round.x, y[i] - round.y];
  let sweep = 0;
  for (let i = 1; i < count; i++) sweep += turnBetween(spoke(i - 1), spoke(i));
  if (!(Math.abs(sweep) > WIDEST_SINGLE_ARC)) return undefined;
  const cubics = arcCubics(
    round,
    turnBetween([1, 0], spoke(0)),
    sweep,
    Math.ceil(Math.abs(sweep) / ARC_PIECE),
  );
  return pinEnds(cubics, vertex(0), vertex(1));
}

function liesOn({ x, y, u: [radius] }: Ellipse, c: Cubic): boolean {
  return [0.2, 0.5, 0.8, 1].every((t) => {
    const [px, py] = pointAt(c, t);
    return Math.abs(norm(px - x, py - y) - radius) <= ROUND_SHARE * radius;
  });
}

/** Smoothly joined curves that lie on one circle and sweep too far for one cubic, in order. */
export function findArcs(joints: Joints, shortestRadius: number): Span[] {
  const { segments, turns, chords } = joints;
  const prominent = PROMINENT_RADIUS * sizeOf([joints]);
  const arcs: Span[] = [];
  const joins = (j: number): boolean =>
    j < segments.length && !isLine(segments[j]) && Math.abs(turns[j]) <= SMOOTH_TURN;
  for (let from = 0; from < segments.length; from++) {
    const first = segments[from];
    if (isLine(first) || !joins(from + 1) || chords[from] === 0) continue;
    const next = segments[from + 1];
    const round = circleThrough([first[0], first[1]], [first[6], first[7]], pointAt(next, 0.8));
    let to = from;
    let sweep = 0;
    for (; (to === from || joins(to)) && round.u[0] >= shortestRadius && liesOn(round, segments[to]); to++) {
      sweep += Math.abs(turnBetween(startDirection(segments[to]), endDirection(segments[to])));
    }
    if (to - from >= 2 && sweep > (round.u[0] >= prominent ? WIDEST_SINGLE_ARC : MOSTLY_CIRCLE))
      arcs.push({ from, to });
    if (to - from > 2 || sweep > WIDEST_SINGLE_ARC) from = to - 1;
  }
  return arcs;
}
