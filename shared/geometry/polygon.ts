import { nearestShare, type Polyline } from './polyline.js';

/** Longer stretches are halved first, which bounds the time that an unlucky one can take. */
const LONGEST_STRETCH = 512;

/**
 * The vertices after `from`, up to and with `to`, of a polygon within `width` of the points between: Douglas and
 * Peucker's. It is not the one with the fewest sides, but it has a vertex on every corner.
 */
export function polygonVertices({ x, y }: Polyline, from: number, to: number, width: number): number[] {
  const vertices: number[] = [];
  for (const ends = [to]; ends.length > 0;) {
    const end = ends[ends.length - 1];
    const ex = x[end] - x[from];
    const ey = y[end] - y[from];
    let farthest = end - from > LONGEST_STRETCH ? (from + end) >> 1 : from;
    let largest = width * width;
    for (let i = from + 1; i < end && end - from <= LONGEST_STRETCH; i++) {
      const dx = x[i] - x[from];
      const dy = y[i] - y[from];
      const share = nearestShare(dx, dy, ex, ey);
      const squaredGap = (dx - share * ex) * (dx - share * ex) + (dy - share * ey) * (dy - share * ey);
      if (squaredGap <= largest) continue;
      largest = squaredGap;
      farthest = i;
    }
    if (farthest > from) ends.push(farthest);
    else vertices.push((from = ends.splice(-1)[0]));
  }
  return vertices;
}
