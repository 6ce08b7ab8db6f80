// A few dots placed one by one are too far apart to make a band, but their spanning tree puts them in order.
import { quantile } from '../../base/quantile.js';
import { radians, turnBetween } from '../../geometry/cubic.js';
import { distanceBetween, type Weighted } from '../strands/statistics.js';
import { settle, type Strand } from '../strands/strand.js';
import type { Edge } from './cloud.js';

/** More dots than this are close enough together to grow a curve through. */
const MOST_DOTS = 40;

/** A line that turns by more than this at a dot is a chance path through scattered ones. */
const SHARPEST_TURN = radians(100);

/** The ends close if they are no farther apart than this many times the longest step. */
const CLOSING_STEPS = 1.6;

/** A step of more than this many usual ones leads to another line, or to a stray dot. */
const LONGEST_STEP = 3;

/** The points in order along the tree; nothing if it branches. */
function inOrder(points: readonly Weighted[], tree: readonly Edge[]): Weighted[] | undefined {
  const neighbours = points.map((): number[] => []);
  for (const { from, to } of tree) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  if (neighbours.some((list) => list.length === 0 || list.length > 2)) return undefined;
  const order = [neighbours.findIndex((list) => list.length === 1)];
  for (let i = 0; i < tree.length; i++)
    order.push(neighbours[order[i]].filter((next) => next !== order[i - 1])[0]);
  return order.map((i) => points[i]);
}

function isGentle(path: readonly Weighted[]): boolean {
  return path.slice(2).every((c, i) => {
    const [a, b] = [path[i], path[i + 1]];
    return Math.abs(turnBetween([b.x - a.x, b.y - a.y], [c.x - b.x, c.y - b.y])) <= SHARPEST_TURN;
  });
}

/** The one strand through all the points, if there are few and their tree is one gently turning path. */
export function strandThrough(points: readonly Weighted[], tree: readonly Edge[]): Strand | undefined {
  const path = points.length <= MOST_DOTS ? inOrder(points, tree) : undefined;
  const steps = tree.map((edge) => edge.length);
  const [usual, longest] = [quantile(steps, 0.5), quantile(steps, 1)];
  if (!path || !isGentle(path) || longest > LONGEST_STEP * usual) return undefined;
  let t = 0;
  const members = path.map(({ x, y, weight }, i) => {
    if (i > 0) t += distanceBetween(path[i - 1], path[i]);
    return { x, y, t, weight, size: usual, reach: Infinity };
  });
  const gap = distanceBetween(path[0], path[path.length - 1]);
  const closes = gap <= CLOSING_STEPS * longest && isGentle(path.slice(-2).concat(path.slice(0, 2)));
  return settle(members, [false, false], closes ? t + gap : undefined);
}
