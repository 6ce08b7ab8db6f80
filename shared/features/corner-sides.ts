import { norm, type Point, turnBetween } from '../geometry/cubic.js';
import { lengthOf, pointAlong, type Polyline } from '../geometry/polyline.js';

/** Each side is probed at this many places, over this range of tolerances from the apex. */
const PROBES = 10;
const NEAREST = 2;
const FARTHEST = 18;

/** Sides rougher than this many tolerances have jitter that hides a corner from a closer look. */
const ROUGH = 0.015;

/** Both sides' lines must pass within this many tolerances of the apex; a rounded corner cuts inside them. */
const APEX_GAP = 1;

/** The sides may turn by this share of the angle between them. Round a circle, they turn by half as much again as it. */
const MOST_SIDE_TURN = 0.55;

interface Side {
  /** Away from the apex. */
  readonly direction: Point;
  readonly turn: number;
  readonly gap: number;
  readonly roughness: number;
}

/** A parabola through the probes on one side, by orthogonal polynomials. `stretch` is path length per distance. */
function fitSide(path: Polyline, apex: Point, along: number, stretch: number): Side {
  const centre = (PROBES - 1) / 2;
  const spread = (PROBES * PROBES - 1) / 12;
  const step = (FARTHEST - NEAREST) / (PROBES - 1);
  const probes: Point[] = [];
  let [meanX, meanY, slopeX, slopeY] = [0, 0, 0, 0];
  for (let i = 0; i < PROBES; i++) {
    const point = pointAlong(path, along + stretch * (NEAREST + i * step));
    probes.push(point);
    meanX += (point[0] - apex[0]) / PROBES;
    meanY += (point[1] - apex[1]) / PROBES;
    slopeX += ((i - centre) * (point[0] - apex[0])) / (PROBES * spread);
    slopeY += ((i - centre) * (point[1] - apex[1])) / (PROBES * spread);
  }
  const speed = norm(slopeX, slopeY);
  const [ux, uy] = [slopeX / speed, slopeY / speed];
  const across = probes.map((point) => ux * (point[1] - apex[1] - meanY) - uy * (point[0] - apex[0] - meanX));
  let [bow, bowWeight, squaredJitter] = [0, 0, 0];
  across.forEach((offset, i) => {
    const parabola = (i - centre) ** 2 - spread;
    bow += offset * parabola;
    bowWeight += parabola * parabola;
    // The third difference of white noise has twenty times its variance, and that of a curve next to none.
    if (i >= 3) squaredJitter += (offset - 3 * across[i - 1] + 3 * across[i - 2] - across[i - 3]) ** 2 / 20;
  });
  return {
    direction: [ux, uy],
    turn: (2 * (PROBES - 1) * bow) / (bowWeight * speed),
    gap: Math.abs(ux * meanY - uy * meanX),
    roughness: Math.sqrt(squaredJitter / (PROBES - 3)),
  };
}

export interface Vee {
  readonly turn: number;
  /** How far, in tolerances, the point is off the two sides together. */
  readonly gap: number;
  /** How far, in tolerances, the path typically strays from its sides. */
  readonly roughness: number;
}

/**
 * Whether a point of a jittery path is where two roughly straight sides meet. Fitting the sides averages out the
 * jitter that spoils any turn measured between single points. `stretch` is path length per unit of distance.
 */
export function veeAt(path: Polyline, point: number, tolerance: number, stretch: number): Vee | undefined {
  const along = path.arc[point];
  const room = path.closed ? lengthOf(path) / 3 : Math.min(along, lengthOf(path) - along);
  if (room < FARTHEST * tolerance * stretch) return undefined;
  const apex: Point = [path.x[point], path.y[point]];
  const back = fitSide(path, apex, along, -stretch * tolerance);
  if (!(back.gap <= APEX_GAP * tolerance)) return undefined;
  const forth = fitSide(path, apex, along, stretch * tolerance);
  const turn = turnBetween([-back.direction[0], -back.direction[1]], forth.direction);
  const rough = Math.min(back.roughness, forth.roughness) > ROUGH * tolerance;
  const straight = Math.sign(turn) * (forth.turn - back.turn) <= MOST_SIDE_TURN * Math.abs(turn);
  if (!(rough && straight && forth.gap <= APEX_GAP * tolerance)) return undefined;
  return {
    turn: Math.abs(turn),
    gap: (back.gap + forth.gap) / tolerance,
    roughness: (back.roughness + forth.roughness) / (2 * tolerance),
  };
}
