import { flatten, squaredDistanceToEdge } from '../../../shared/geometry/polyline.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { pointsOn } from '../truth.js';

/** The two-sided distance between two paths. */
export function gapBetween(a: string, b: string): number {
  const [first, second] = [a, b].map(parsePathData);
  const gapFrom = (from: typeof first, to: typeof first) => {
    const lines = to.map(({ segments }) => flatten(segments, false, 0.01));
    return pointsOn(from, 2).reduce((worst, [x, y]) => {
      let least = Infinity;
      for (const line of lines) {
        for (let i = 0; i + 1 < line.count; i++)
          least = Math.min(least, squaredDistanceToEdge(line, i, x, y));
      }
      return Math.max(worst, Math.sqrt(least));
    }, 0);
  };
  return Math.max(gapFrom(first, second), gapFrom(second, first));
}
