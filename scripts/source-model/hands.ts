// Simulated freehand strokes: as a pointer or a pen reports them, and as a pencil tool stores them.
import { sizeOf } from '../../shared/geometry/chain.js';
import { isLine, type Point } from '../../shared/geometry/cubic.js';
import { flatten, lengthOf, pointAlong } from '../../shared/geometry/polyline.js';
import { cubicsThrough, linesThrough } from '../../test/support/shapes.js';
import type { Artwork } from './artwork.js';
import type { Chance } from './chance.js';
import { curvesNear, type Drawing, polyline, resized, rounded, turned } from './drawing.js';

/** A smooth random function of deviation about 1, which changes course about once in `period`. */
function wander(period: number, chance: Chance): (at: number) => number {
  const waves = Array.from({ length: 6 }, () => [
    (2 * Math.PI) / period / chance.scale(0.5, 2),
    chance.between(0, 7),
  ]);
  return (at) => waves.reduce((sum, [rate, phase]) => sum + Math.sin(rate * at + phase), 0) / Math.sqrt(3);
}

/** What the hand means to draw: a line of an icon, joined-up writing, a loop or a polygon. */
function intent(artwork: Artwork, chance: Chance): Drawing {
  const kind = chance.next();
  if (kind < 0.35) return artwork.stroke();
  if (kind < 0.52)
    return [
      polyline(Array.from({ length: Math.floor(chance.scale(2, 8)) }, () => [chance.next(), chance.next()])),
    ];
  const [x, y] = [wander(1, chance), wander(1, chance)];
  const [turns, drift, round] = [chance.scale(0.3, 8), chance.pick([0, 1, 3, 5]), chance.pick([0, 0, 2, 10])];
  const points = Array.from({ length: 400 }, (_, i): Point => {
    const t = ((round === 10 ? 1.05 : turns) * i) / 400;
    return [x(t) + drift * t + round * Math.cos(2 * Math.PI * t), y(t) + round * Math.sin(2 * Math.PI * t)];
  });
  return [polyline(points)];
}

/** Positions at even times, from a hand that wanders and trembles and whose speed varies. */
function follow(meant: Drawing, usualStep: number, chance: Chance, shakiness = 1): Point[] {
  const size = sizeOf(meant);
  const path = flatten(meant[0].segments, false, size / 5000);
  const length = lengthOf(path);
  const step = Math.max(length / 3000, Math.min(usualStep, length / 20));
  const sways = [
    [size / chance.scale(2, 6), size * chance.scale(0.001, 0.02)],
    [chance.scale(8, 40), chance.scale(0.05, 0.8)],
  ].map(([period, amount]) => ({
    amount: shakiness * amount,
    x: wander(period, chance),
    y: wander(period, chance),
  }));
  const [pace, unevenness] = [wander(size / chance.scale(0.5, 3), chance), chance.between(0.1, 0.8)];
  const [jitter, hiccups] = [
    shakiness * Math.min(step / 3, chance.scale(0.02, 0.7)),
    chance.pick([0, 0.1, 0.4]),
  ];
  const points: Point[] = [];
  for (let along = 0; along < length;) {
    let [x, y] = pointAlong(path, along);
    for (const sway of sways) [x, y] = [x + sway.amount * sway.x(along), y + sway.amount * sway.y(along)];
    points.push([x + jitter * chance.normal(), y + jitter * chance.normal()]);
    const easing = Math.min(1, 0.15 + Math.min(along, length - along) / (4 * step));
    along += step * easing * Math.exp(unevenness * pace(along) + hiccups * chance.normal());
  }
  return points;
}

/** Drawing programs let the ink lag behind the pointer. */
function streamlined(points: readonly Point[], lag: number): Point[] {
  let ink = points[0];
  return points.map(([x, y]) => (ink = [x + lag * (ink[0] - x), y + lag * (ink[1] - y)]));
}

/** A slow mouse reports every pixel that it passes, or nearly. It is often drawn along a level or an upright. */
function slowMouse(artwork: Artwork, chance: Chance): Drawing {
  const meant = chance.odds(0.5)
    ? intent(artwork, chance)
    : [
        polyline([
          [0, 0],
          chance.pick([
            [1, 0],
            [0, 1],
          ]),
        ]),
      ];
  const placed = resized(turned(meant, chance.normal() * chance.scale(0.005, 0.1)), chance.scale(60, 500));
  const [points, diagonals] = [[] as Point[], chance.next()];
  for (const [x, y] of follow(
    placed,
    chance.pick([0.4, chance.scale(0.8, 2.5)]),
    chance,
    chance.scale(0.02, 1),
  ).map((point) => point.map(Math.round))) {
    const [lastX, lastY] = points[points.length - 1] ?? [NaN, y];
    if (x !== lastX && y !== lastY && !chance.odds(diagonals)) points.push([x, lastY]);
    if (x !== lastX || y !== lastY) points.push([x, y]);
  }
  return [polyline(points)];
}

function stroke(artwork: Artwork, chance: Chance): Drawing {
  const meant = resized(
    turned(intent(artwork, chance), chance.normal() * chance.scale(0.01, 0.2)),
    chance.scale(40, 1000),
  );
  let points = follow(meant, chance.scale(0.7, 14), chance);
  // A tablet reports finely, and filters what it reports.
  if (chance.odds(0.12)) points = streamlined(streamlined(points, 0.6), chance.between(0.5, 0.8));
  else if (chance.odds(0.65)) points = points.map(([x, y]) => [Math.round(x), Math.round(y)]);
  if (chance.odds(0.25)) points = streamlined(points, chance.between(0.3, 0.7));
  const kind = chance.next();
  const distinct = points.filter((point, i) => i === 0 || `${point}` !== `${points[i - 1]}`);
  if (distinct.length < 3) return stroke(artwork, chance);
  // Some programs close a stroke that ends near its start.
  const [first, last] = [distinct[0], distinct[distinct.length - 1]];
  const closes = Math.hypot(last[0] - first[0], last[1] - first[1]) < sizeOf(meant) / 5 && chance.odds(0.4);
  if (kind < 0.45) return [polyline(chance.odds(0.5) ? points : distinct, closes)];
  if (closes) distinct.push(first);
  const segments =
    kind < 0.52
      ? cubicsThrough(distinct)
      : curvesNear(
          distinct,
          Math.max(
            chance.scale(0.4, 3),
            sizeOf([{ segments: linesThrough(distinct), closed: false }]) / chance.scale(60, 2000),
          ),
        );
  return segments.length >= 3 && segments.flat().every(Number.isFinite)
    ? [{ segments, closed: false }]
    : stroke(artwork, chance);
}

/** A stroke as curves. */
export function pencilLine(artwork: Artwork, chance: Chance): Drawing {
  const drawing = stroke(artwork, chance);
  return drawing[0].segments.some(isLine) ? pencilLine(artwork, chance) : drawing;
}

export function hand(artwork: Artwork, chance: Chance): Drawing {
  const drawing = (chance.odds(0.15) ? slowMouse : stroke)(artwork, chance);
  return chance.odds(0.5)
    ? drawing
    : rounded(turned(drawing, chance.pick([0, 0, 0, 1]), chance.scale(0.3, 3)), 0.01);
}
