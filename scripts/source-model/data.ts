// Drawings that are irregular and yet meant: charts and coasts.
import type { Point } from '../../shared/geometry/cubic.js';
import type { Chance } from './chance.js';
import { type Drawing, polyline, resized, rounded, turned } from './drawing.js';

/** A series as a line or a filled area, perhaps with gaps, uneven dates or rounded numbers. */
function chart(chance: Chance): Drawing {
  const count = Math.round(chance.scale(20, 2000));
  const [width, height] = [chance.scale(200, 1600), chance.scale(40, 400)];
  const [memory, swell, period] = [1 - chance.scale(0.003, 1), chance.scale(0.1, 30), chance.scale(10, 300)];
  const uneven = chance.odds(0.2);
  // Prices, counts and settings hold still, and then jump.
  const changes = chance.odds(0.25) ? chance.scale(0.02, 0.3) : 1;
  let [x, level, shown] = [0, 0, 0];
  const series = Array.from({ length: count }, (_, i): Point => {
    x += uneven ? chance.scale(0.4, 3) : 1;
    level = memory * level + chance.normal();
    if (chance.odds(changes) || i === count >> 1) shown = level + swell * Math.sin(i / period);
    return [x, shown];
  });
  const values = series.map(([, y]) => y);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = series.map(([at, y]): Point => [(at * width) / x, ((y - low) * height) / (high - low)]);
  const gap = Math.floor(chance.between(0.2, 0.7) * count);
  const drawing = chance.pick<Drawing>([
    [polyline(points)],
    [polyline(points.slice(0, gap)), polyline(points.slice(gap + 2))],
    [polyline([...points, [width, 1.1 * height], [points[0][0], 1.1 * height]], true)],
    [
      polyline(
        [...points, ...points.map(([at, y]): Point => [at, y + height / 4 + chance.normal()]).reverse()],
        true,
      ),
    ],
  ]);
  return rounded(
    turned(drawing, chance.odds(0.1) ? Math.PI / 2 : 0),
    chance.pick([0.001, 0.01, 0.1, width > 2 * count ? 1 : 0.1]),
  );
}

/** Each stretch is cut in two, and its middle moved by a share of its length. Some stretches are rougher, or straight. */
function coast(chance: Chance): Drawing {
  const [step, roughness] = [1 / chance.scale(15, 400), chance.scale(0.07, 0.25)];
  const between = (a: Point, b: Point, rough: number): Point[] => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    if (Math.hypot(dx, dy) < step * chance.scale(0.6, 3)) return [b];
    const [along, across] = [chance.between(0.3, 0.7), rough * chance.normal()];
    const middle: Point = [a[0] + along * dx - across * dy, a[1] + along * dy + across * dx];
    const half = (): number => Math.min(0.3, rough * chance.scale(0.75, 1.33));
    return [...between(a, middle, half()), ...between(middle, b, half())];
  };
  const land = (x: number, radius: number): Drawing => {
    const capes = Array.from({ length: 6 }, (_, i): Point => {
      const reach = radius * chance.between(0.5, 1);
      return [x + reach * Math.cos(i), reach * Math.sin(i)];
    });
    const points = capes.flatMap((cape, i) =>
      chance.odds(0.07) ? [cape] : between(capes[(i + 5) % 6], cape, roughness),
    );
    return [polyline(points, chance.odds(0.9))];
  };
  const islands = Array.from({ length: chance.pick([0, 0, 2, 10]) }, () =>
    land(chance.between(1, 1.5), chance.scale(0.02, 0.2)),
  );
  const all = resized([land(0, 1), ...islands].flat(), 1);
  // Atlases store their points on a grid, which a projection then turns.
  return chance.odds(0.5) ? all : turned(rounded(all, step / chance.scale(10, 60)), chance.between(0, 1));
}

export function data(chance: Chance): Drawing {
  return chance.odds(0.5) ? chart(chance) : coast(chance);
}
