// A loop may be one circle or ellipse. It is, if that is a shorter description than its pieces.
import { norm } from '../geometry/cubic.js';
import { fitEllipse, offsetFromEllipse } from '../geometry/ellipse-fit.js';
import type { Ellipse } from '../geometry/ellipse.js';
import type { Evidence } from './evidence.js';
import { arcVariance, momentsOf, PRICE } from './piece.js';
import { ARC_PRICE } from './segmentation.js';

const ELLIPSE_PRICE = ARC_PRICE + 2 * PRICE;

function errorOf({ points }: Evidence, ellipse: Ellipse): number {
  const { x, y, weight, count } = points;
  let error = 0;
  for (let i = 1; i < count; i++) error += weight[i] * offsetFromEllipse(ellipse, x[i], y[i]) ** 2;
  return error;
}

/** The same ellipse with its axes level and upright. */
function upright({ x, y, u, v }: Ellipse): Ellipse {
  const [width, height] = Math.abs(u[0]) >= Math.abs(u[1]) ? [u, v] : [v, u];
  return { x, y, u: [norm(...width), 0], v: [0, norm(...height)] };
}

/** What a closed chain is as a whole, if a circle or an ellipse costs less than its pieces do. */
export function wholeShapeOf(
  evidence: Evidence,
  cost: number,
  mayBeEllipse: boolean,
): 'circle' | Ellipse | undefined {
  const { points } = evidence;
  const moments = momentsOf(points, 0, points.count - 1);
  moments.measure();
  const variance = arcVariance(evidence, moments);
  const asCircle = ARC_PRICE + moments.circleError / variance;
  const tilted = mayBeEllipse ? fitEllipse(points) : undefined;
  const asEllipse = tilted ? ELLIPSE_PRICE + errorOf(evidence, tilted) / variance : Infinity;
  if (asCircle <= cost + PRICE && asCircle <= asEllipse + 2 * PRICE) return 'circle';
  if (!tilted || !(asEllipse <= cost + PRICE)) return undefined;
  return ELLIPSE_PRICE + errorOf(evidence, upright(tilted)) / variance <= asEllipse + 2 * PRICE
    ? upright(tilted)
    : tilted;
}
