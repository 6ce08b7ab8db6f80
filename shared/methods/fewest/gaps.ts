import { norm } from '../../geometry/cubic.js';
import { squaredDistanceToEdge } from '../../geometry/polyline.js';
import type { Anchor } from './anchor.js';
import { FOOT_PRECISION } from './feet.js';
import type { Track } from './track.js';

/** Curve points between two feet are tried until what lies between them is within this many tolerances. */
const GAP_PRECISION = 0.004;
const MOST_GAP_POINTS = 24;

/**
 * Whether a segment whose samples all hold also holds between them, where it could bulge or swing out. A gap
 * that does not raises the errors of the samples on either side, so that reweighting draws the curve in there.
 */
export function holdsBetweenSamples(track: Track, a: Anchor, b: Anchor): boolean {
  const { x, y, trialFoot, squaredError, limit } = track;
  const cx1 = 3 * a.after * a.outX;
  const cy1 = 3 * a.after * a.outY;
  const cx2 = 3 * (b.x - a.x - b.before * b.inX) - 2 * cx1;
  const cy2 = 3 * (b.y - a.y - b.before * b.inY) - 2 * cy1;
  const cx3 = b.x - a.x - cx1 - cx2;
  const cy3 = b.y - a.y - cy1 - cy2;
  // A cubic leaves its chord by at most an eighth of its second derivative times the parameter step squared.
  const sag = Math.max(norm(cx2, cy2), norm(cx2 + 3 * cx3, cy2 + 3 * cy3)) / 4;
  const squaredLimit = limit * limit;
  let holds = true;
  let from = 0;
  let previous = squaredLimit;
  for (let i = a.sample + 1; i <= b.sample + 1; i++) {
    const beyond = i > b.sample;
    const to = beyond ? 1 : trialFoot[i];
    const squared = beyond ? squaredLimit : squaredError[i];
    const bulge = sag * (to - from) * (to - from);
    const room = limit - FOOT_PRECISION - bulge;
    if (to > from && (room < 0 || Math.max(previous, squared) > room * room)) {
      const points = Math.min(MOST_GAP_POINTS, Math.ceil(Math.sqrt(bulge / GAP_PRECISION)));
      const edge = Math.min(i, x.length - 1) - 1;
      let largest = 0;
      for (let p = i === a.sample + 1 ? 0 : 1; p <= points; p++) {
        const t = from + ((to - from) * p) / points;
        const px = a.x + t * (cx1 + t * (cx2 + t * cx3));
        const py = a.y + t * (cy1 + t * (cy2 + t * cy3));
        const atFoot = p === points && !beyond;
        const gap = atFoot ? (px - x[i]) ** 2 + (py - y[i]) ** 2 : squaredDistanceToEdge(track, edge, px, py);
        largest = Math.max(largest, gap);
      }
      if (largest > squaredLimit) {
        holds = false;
        squaredError[edge] = Math.max(squaredError[edge], largest);
        squaredError[edge + 1] = Math.max(squaredError[edge + 1], largest);
      }
    }
    if (to < from) continue;
    from = to;
    previous = squared;
  }
  return holds;
}
