import type { Steps } from '../base/steps.js';
import { norm } from './cubic.js';
import type { Polyline } from './polyline.js';

/** Of the vertices that a number of lines can reach, only this many of the farthest are gone on from. */
const FRONTIER = 48;

/** Calls `reach` with each later vertex to which one line from vertex `from` follows the path within `width`. */
function scan({ x, y, count }: Polyline, from: number, width: number, reach: (to: number) => void): void {
  let [heading, low, high, farthest] = [NaN, -Math.PI, Math.PI, 0];
  for (let i = from + 1; i < count && low <= high; i++) {
    const distance = norm(x[i] - x[from], y[i] - y[from]);
    const angle = Math.atan2(y[i] - y[from], x[i] - x[from]);
    if (Number.isNaN(heading) && distance > width) heading = angle;
    const turn = angle - heading - 2 * Math.PI * Math.round((angle - heading) / (2 * Math.PI));
    if (Number.isNaN(heading) || (distance >= farthest && turn >= low && turn <= high)) reach(i);
    if (Number.isNaN(heading)) continue;
    // While the path doubles back, a walker on the line must wait, which leaves less room to the side.
    const behind = Math.max(0, farthest - distance);
    if (behind > width) return;
    const spread = Math.asin(Math.min(1, Math.sqrt(width * width - behind * behind) / distance));
    [low, high] = [Math.max(low, turn - spread), Math.min(high, turn + spread)];
    farthest = Math.max(farthest, distance);
  }
}

/**
 * The indices of the fewest of a path's vertices whose polyline stays within `width` of it, ends included. It is
 * Imai and Iri's breadth-first search, with a bounded frontier so that time stays linear.
 */
export function* fewestLines(path: Polyline, width: number): Steps<number[]> {
  const last = path.count - 1;
  const before = new Int32Array(path.count).fill(-1);
  for (let frontier = [0], lines = 1; before[last] < 0; lines++) {
    const reached: number[] = [];
    for (const from of frontier) {
      scan(path, from, width, (to) => {
        if (before[to] >= 0) return;
        before[to] = from;
        reached.push(to);
      });
    }
    frontier = reached.sort((a, b) => b - a).slice(0, FRONTIER);
    if (lines % 16 === 0) yield frontier[0] / path.count;
  }
  const vertices = [last];
  while (vertices[vertices.length - 1] > 0) vertices.push(before[vertices[vertices.length - 1]]);
  return vertices.reverse();
}
