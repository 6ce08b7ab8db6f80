// Crossings and gaps by plain geometry on dense polylines, which shares nothing with the engine's check.
import type { Chain } from '../../shared/geometry/chain.js';
import { isLine, type Point, pointAt } from '../../shared/geometry/cubic.js';

type Edge = [Point, Point];

const STEPS_PER_CURVE = 64;

function edgesOf(chains: readonly Chain[]): Edge[] {
  return chains.flatMap(({ segments }) =>
    segments.flatMap((c) => {
      const steps = isLine(c) ? 1 : STEPS_PER_CURVE;
      return Array.from({ length: steps }, (_, i): Edge => [
        pointAt(c, i / steps),
        pointAt(c, (i + 1) / steps),
      ]);
    }),
  );
}

/** Whether the ends of the second edge are clearly on opposite sides of the first. */
function straddles([a, b]: Edge, [p, q]: Edge): boolean {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const side = ([x, y]: Point) => ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / length;
  return side(p) * side(q) < 0 && Math.min(Math.abs(side(p)), Math.abs(side(q))) > 1e-9;
}

/** How often the chains cross themselves and each other. Touching and running along each other do not count. */
export function countCrossings(chains: readonly Chain[]): number {
  const edges = edgesOf(chains)
    .map(([a, b]): Edge => (a[0] <= b[0] ? [a, b] : [b, a]))
    .sort((e, f) => e[0][0] - f[0][0]);
  let count = 0;
  edges.forEach((edge, i) => {
    for (let j = i + 1; j < edges.length && edges[j][0][0] <= edge[1][0]; j++)
      if (straddles(edge, edges[j]) && straddles(edges[j], edge)) count++;
  });
  return count;
}

/** A function that gives a point's distance from the chains. */
export function distanceFrom(chains: readonly Chain[]): (point: Point) => number {
  const edges = edgesOf(chains);
  return ([x, y]) =>
    edges.reduce((least, [a, b]) => {
      const [ex, ey, dx, dy] = [b[0] - a[0], b[1] - a[1], x - a[0], y - a[1]];
      const t = Math.max(0, Math.min(1, (dx * ex + dy * ey) / (ex * ex + ey * ey || 1)));
      return Math.min(least, Math.sqrt((dx - t * ex) ** 2 + (dy - t * ey) ** 2));
    }, Infinity);
}
