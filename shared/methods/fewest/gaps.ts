import { clamp } from '../../base/numbers.js';
import { norm } from '../../geometry/cubic.js';
import { shareOnEdge } from '../../geometry/polyline.js';
import { type Anchor, SHARP } from './anchor.js';
import { FOOT_PRECISION } from './feet.js';
import type { Track } from './track.js';

/** Curve points between two feet are tried until what lies between them is within this many tolerances. */
const GAP_PRECISION = 0.006;
const MOST_GAP_POINTS = 64;

/** Fills `track.orderedFoot` with the feet put in order: those of a step backwards meet halfway. */
function putInOrder({ trialFoot, orderedFoot }: Track, first: number, last: number): void {
  let lowest = 1;
  for (let i = last; i >= first; i--) orderedFoot[i] = lowest = trialFoot[i] < lowest ? trialFoot[i] : lowest;
  let highest = 0;
  for (let i = first; i <= last; i++) {
    if (trialFoot[i] > highest) highest = trialFoot[i];
    orderedFoot[i] = (orderedFoot[i] + highest) / 2;
  }
}

/**
 * Proves that a segment whose samples all hold also holds between them and in order, by walking curve and
 * polyline together. A smooth anchor is matched to its nearest place on the edge that it stands by, so each
 * segment's proof is its own. A gap that fails raises the errors beside it, and reweighting draws the curve in.
 */
export function holdsBetweenSamples(track: Track, a: Anchor, b: Anchor): boolean {
  const { x, y, trialFoot, orderedFoot, squaredError, limit, scale } = track;
  const cx1 = 3 * a.after * a.outX;
  const cy1 = 3 * a.after * a.outY;
  const cx2 = 3 * (b.x - a.x - b.before * b.inX) - 2 * cx1;
  const cy2 = 3 * (b.y - a.y - b.before * b.inY) - 2 * cy1;
  const cx3 = b.x - a.x - cx1 - cx2;
  const cy3 = b.y - a.y - cy1 - cy2;
  // A cubic leaves its chord by at most an eighth of its second derivative times the parameter step squared.
  const sag = Math.max(norm(cx2, cy2), norm(cx2 + 3 * cx3, cy2 + 3 * cy3)) / 4;
  putInOrder(track, a.sample + 1, b.sample);

  let holds = true;
  let from = 0;
  let previous = Infinity;
  const lastEdge = b.freedom & SHARP ? b.sample - 1 : b.sample;
  for (let i = a.sample; i <= lastEdge; i++) {
    const beyond = i === b.sample;
    const to = beyond ? 1 : orderedFoot[i + 1];
    const squared = beyond || to !== trialFoot[i + 1] ? Infinity : squaredError[i + 1];
    const bulge = sag * (to - from) * (to - from);
    const room = limit - FOOT_PRECISION * scale - bulge;
    if (room < 0 || Math.max(previous, squared) > room * room) {
      const points = Math.min(MOST_GAP_POINTS, Math.floor(Math.sqrt(bulge / (GAP_PRECISION * scale))) + 1);
      const end = beyond ? shareOnEdge(track, i, b.x, b.y) : 1;
      let place = i === a.sample && !(a.freedom & SHARP) ? shareOnEdge(track, i, a.x, a.y) : 0;
      let largest = 0;
      for (let p = 0; p <= points; p++) {
        const t = from + ((to - from) * p) / points;
        const px = a.x + t * (cx1 + t * (cx2 + t * cx3));
        const py = a.y + t * (cy1 + t * (cy2 + t * cy3));
        if (p > 0) place = p === points ? end : clamp(shareOnEdge(track, i, px, py), place, end);
        const dx = px - x[i] - place * (x[i + 1] - x[i]);
        const dy = py - y[i] - place * (y[i + 1] - y[i]);
        largest = Math.max(largest, dx * dx + dy * dy);
      }
      if (!(largest <= limit * limit)) {
        holds = false;
        squaredError[i] = Math.max(squaredError[i], largest);
        squaredError[i + 1] = Math.max(squaredError[i + 1], largest);
      }
    }
    from = to;
    previous = squared;
  }
  return holds;
}
