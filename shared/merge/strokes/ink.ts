// Keeps a mean line near its strokes. Where they part widely, their mean would run through empty paper.
import { quantile } from '../../base/quantile.js';
import { lengthOf } from '../../geometry/polyline.js';
import { directionAlong } from '../strands/strand.js';
import { type Bundle, bundleOf, shifted, smoothStep } from './bundle.js';
import type { CrossSections } from './cross-sections.js';

/** A line may be this share of its figure's size from the ink, or as far as it is for half of its length. */
export const FARTHEST_FROM_INK = 0.004;

/** Ink is looked for within this many times the root mean square distance of the strokes. */
const SEARCH_DEVIATIONS = 4;

/** A move toward the ink is eased out over this many times the distance to it. */
const EASE = 8;

/** How far the nearest stroke is to the left of a point, and to the right; Infinity for none. */
function gapsAt(bundle: Bundle, point: number, ink: CrossSections): [number, number] {
  const gaps: [number, number] = [Infinity, Infinity];
  for (const { offset } of ink.at(
    bundle,
    point,
    SEARCH_DEVIATIONS * Math.sqrt(bundle.points[point].variance),
  )) {
    const side = offset < 0 ? 0 : 1;
    gaps[side] = Math.min(gaps[side], Math.abs(offset));
  }
  return gaps;
}

/** The bundle, with each stretch that is too far from all the strokes moved toward those on its nearer side. */
export function keepToInk(bundle: Bundle, ink: CrossSections): Bundle {
  const { arc, closed, pen } = bundle;
  const points = bundle.points.slice(0, closed ? -1 : undefined);
  const allowed = FARTHEST_FROM_INK * pen.figureSize;
  // The nearest stroke is no farther than their root mean square.
  if (points.every(({ variance }) => variance <= allowed ** 2)) return bundle;
  const gaps = points.map((_, i) => gapsAt(bundle, i, ink));
  const nearest = gaps.map(([left, right]) => (Math.min(left, right) < Infinity ? Math.min(left, right) : 0));
  const farthest = Math.max(allowed, quantile(nearest, 0.5));
  const length = lengthOf(bundle);
  const moves = [0, 1].map(() => new Float64Array(points.length));

  const move = (i: number, side: number): void => {
    const ease = Math.min(EASE * gaps[i][side], length / 2);
    for (const step of [-1, 1]) {
      for (let k = i; closed || (k >= 0 && k < points.length); k += step) {
        const lap = Math.floor(k / points.length);
        const j = k - lap * points.length;
        const share = 1 - smoothStep(Math.abs(arc[j] + lap * length - arc[i]) / ease);
        if (share === 0) break;
        moves[side][j] = Math.max(moves[side][j], share * (gaps[i][side] - farthest));
      }
    }
  };

  let side = 0;
  for (let from = 0, to = 0, previous = -Infinity; from < points.length; from = ++to) {
    if (nearest[from] <= farthest) continue;
    while (nearest[to + 1] > farthest) to++;
    const widest = (which: number): number =>
      gaps.slice(from, to + 1).reduce((most, gap) => Math.max(most, gap[which]), 0);
    // Stretches that follow closely keep to one side, or the line would weave.
    const keepsSide = arc[from] - previous < EASE * farthest && widest(side) < Infinity;
    if (!keepsSide) side = widest(0) <= widest(1) ? 0 : 1;
    for (let i = from; i <= to; i++) if (gaps[i][side] < Infinity) move(i, side);
    previous = arc[to];
  }
  const moved = points.map((point, i) => {
    const [tx, ty] = directionAlong(bundle, arc[i] - 2 * farthest, arc[i] + 2 * farthest);
    const offset = moves[1][i] - moves[0][i];
    return shifted(point, -ty * offset, tx * offset);
  });
  return bundleOf(moved, closed, pen, bundle.branches);
}
