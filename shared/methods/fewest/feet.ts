// The method's innermost loop. It repeats the Newton step of `footParameter` on a cubic's own coefficients, as
// going through a cursor for each sample would cost more than the step.
import { norm } from '../../geometry/cubic.js';
import { type Anchor, SHARP } from './anchor.js';
import type { Track } from './track.js';

/** A foot is found once another Newton step could change its distance by less than this many tolerances. */
export const FOOT_PRECISION = 0.03;

const MOST_FOOT_STEPS = 4;
const LONGEST_FOOT_STEP = 0.25;

/**
 * Moves each sample's foot to the nearest place on the window, in order, and records its error there. Samples
 * pass from segment to segment as smooth anchors slide by them. Returns the largest squared error.
 */
export function findFeet(track: Track, window: readonly Anchor[]): number {
  const { x, y, trialFoot, errorX, errorY, speedX, speedY, squaredError } = track;
  let largest = 0;
  let i = window[0].sample + 1;
  for (let k = 1; k < window.length; k++) {
    const a = window[k - 1];
    const b = window[k];
    const cx1 = 3 * a.after * a.outX;
    const cy1 = 3 * a.after * a.outY;
    const endX = 3 * b.before * b.inX;
    const endY = 3 * b.before * b.inY;
    const cx2 = 3 * (b.x - a.x) - 2 * cx1 - endX;
    const cy2 = 3 * (b.y - a.y) - 2 * cy1 - endY;
    const cx3 = cx1 + endX - 2 * (b.x - a.x);
    const cy3 = cy1 + endY - 2 * (b.y - a.y);
    const bend = Math.max(Math.abs(cx2) + Math.abs(cy2), Math.abs(cx2 + 3 * cx3) + Math.abs(cy2 + 3 * cy3));
    const settled = (FOOT_PRECISION * track.scale) / bend;
    const startX = a.x;
    const startY = a.y;
    if (k + 1 < window.length && !(b.freedom & SHARP)) slideBoundary(track, i - 1, b, window[k + 1]);
    const end = b.sample;
    const tied = b.freedom & SHARP ? end : -1;

    let farthest = 0;
    let farthestError = 0;
    for (; i <= end; i++) {
      let t = i === tied ? 1 : trialFoot[i];
      let ex: number, ey: number, dx: number, dy: number;
      for (let steps = MOST_FOOT_STEPS; ; steps--) {
        ex = x[i] - startX - t * (cx1 + t * (cx2 + t * cx3));
        ey = y[i] - startY - t * (cy1 + t * (cy2 + t * cy3));
        if (i === tied) {
          dx = dy = 0;
          break;
        }
        const halfBendX = cx2 + 3 * t * cx3;
        const halfBendY = cy2 + 3 * t * cy3;
        dx = cx1 + t * (cx2 + halfBendX);
        dy = cy1 + t * (cy2 + halfBendY);
        if (steps === 0) break;
        const squaredSpeed = dx * dx + dy * dy;
        const slope = squaredSpeed - 2 * (ex * halfBendX + ey * halfBendY);
        let step = (ex * dx + ey * dy) / (slope > 0.6 * squaredSpeed ? slope : 0.6 * squaredSpeed + 1e-12);
        if (step > LONGEST_FOOT_STEP) step = LONGEST_FOOT_STEP;
        else if (step < -LONGEST_FOOT_STEP) step = -LONGEST_FOOT_STEP;
        step = t + step > 1 ? 1 - t : t + step < 0 ? -t : step;
        t += step;
        if (step * step > settled) continue;
        // The last step is taken to second order, which keeps the error square to the curve.
        ex -= step * (dx + step * halfBendX);
        ey -= step * (dy + step * halfBendY);
        dx += 2 * step * halfBendX;
        dy += 2 * step * halfBendY;
        if (t <= 0 || t >= 1) dx = dy = 0;
        break;
      }
      let squared = ex * ex + ey * ey;
      if (t >= farthest) {
        farthest = t;
        farthestError = squared;
      } else {
        // A step backwards is met halfway.
        const half = (farthest - t) / 2;
        squared = Math.max(squared, (squared + farthestError) / 2 + half * half * (dx * dx + dy * dy));
      }
      trialFoot[i] = t;
      errorX[i] = ex;
      errorY[i] = ey;
      speedX[i] = dx;
      speedY[i] = dy;
      squaredError[i] = squared;
      if (!(squared <= largest)) largest = squared;
    }
  }
  return largest;
}

/** Hands the samples that a smooth anchor has slid past to the segment on their side of it. */
function slideBoundary({ x, y, trialFoot }: Track, lowest: number, anchor: Anchor, next: Anchor): void {
  const ahead = (i: number): number => (x[i] - anchor.x) * anchor.inX + (y[i] - anchor.y) * anchor.inY;
  const highest = next.sample - 1;
  let i = anchor.sample;
  for (; i > lowest + 1 && ahead(i) > 0 && trialFoot[i] > 0.5; i--) {
    trialFoot[i] = Math.min(0.3, ahead(i) / (3 * anchor.after));
  }
  for (; i < highest && ahead(i + 1) < 0 && trialFoot[i + 1] < 0.5; i++) {
    trialFoot[i + 1] = Math.max(0.7, 1 + ahead(i + 1) / (3 * anchor.before));
  }
  anchor.sample = i;
}

/** The length that a segment has to cover, which its handles are measured against. */
export function spanBetween({ along }: Track, a: Anchor, b: Anchor): number {
  return Math.max(norm(b.x - a.x, b.y - a.y), 0.9 * (along[b.sample] - along[a.sample + 1]), 1e-6);
}
