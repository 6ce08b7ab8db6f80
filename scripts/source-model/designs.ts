// Exact drawings: artwork as its designer left it or as an exporter flattened it, and patterns.
import { clamp } from '../../shared/base/numbers.js';
import { type Chain, sizeOf } from '../../shared/geometry/chain.js';
import {
  type Cubic,
  isLine,
  line,
  moveEnd,
  type Point,
  pointAt,
  reverse,
  split,
  unit,
  velocityAt,
} from '../../shared/geometry/cubic.js';
import { edgesNeeded } from '../../shared/geometry/polyline.js';
import { roughLength } from '../../shared/source/probes.js';
import { cubicsThrough, densePoints } from '../../test/support/shapes.js';
import { stairsData } from '../../test/support/tracing.js';
import type { Artwork } from './artwork.js';
import type { Chance } from './chance.js';
import { type Drawing, drawingOf, polyline, resized, rounded, turned, withLongLines } from './drawing.js';
import { pencilLine } from './hands.js';

function flattened(drawing: Drawing, stepsOf: (c: Cubic) => number): Drawing {
  return drawing.map(({ segments, closed }) => {
    const points = segments.flatMap((c) => {
      const steps = Math.max(1, Math.round(stepsOf(c)));
      return isLine(c) && steps > 1
        ? densePoints([c], roughLength(c) / steps).slice(1)
        : Array.from({ length: steps }, (_, i) => pointAt(c, (i + 1) / steps));
    });
    return polyline(closed ? points : [[segments[0][0], segments[0][1]], ...points], closed);
  });
}

/** By length, by error, or in the same number of steps for each curve. */
function exported(drawing: Drawing, chance: Chance): Drawing {
  const size = sizeOf(drawing);
  const [step, error, count] = [
    size / chance.scale(40, 800),
    size / chance.scale(400, 20000),
    chance.scale(3, 30),
  ];
  return flattened(
    drawing,
    chance.pick([
      (c: Cubic): number => roughLength(c) / step,
      (c: Cubic): number => (isLine(c) ? 1 : roughLength(c) / step),
      (c: Cubic): number => edgesNeeded(c, error),
      (c: Cubic): number => (isLine(c) ? 1 : count),
    ]),
  );
}

function subdivided(drawing: Drawing, chance: Chance): Drawing {
  const cut = (c: Cubic): Cubic[] => (isLine(c) ? [c] : split(c, chance.between(0.3, 0.7)));
  const once = drawing.map((chain) => ({ ...chain, segments: chain.segments.flatMap(cut) }));
  return chance.odds(0.5) ? subdivided(once, chance).slice(0, 20) : once;
}

/** A wave, a zigzag or battlements: along a line, as the edge of a band, or round a ring. */
function pattern(chance: Chance): Drawing {
  const [teeth, depth] = [
    Math.round(chance.scale(3, 120)),
    chance.pick([0.5, 1, chance.scale(0.05, 1), chance.scale(0.05, 1)]),
  ];
  const perTooth = Math.round(chance.scale(6, 30));
  const tooth = chance.pick<Point[]>([
    Array.from({ length: perTooth }, (_, i) => [i / perTooth, Math.sin((2 * Math.PI * i) / perTooth) / 2]),
    Array.from({ length: perTooth }, (_, i) => [i / perTooth, Math.sin((2 * Math.PI * i) / perTooth) / 2]),
    [
      [0, 0],
      [chance.pick([0.5, 0.5, 0.8, 1]), 1],
    ],
    [
      [0, 0],
      [0.5, 0],
      [0.5, 1],
      [1, 1],
    ],
  ]);
  const edge = Array.from({ length: teeth }).flatMap((_, n) =>
    tooth.map(([x, y]): Point => [n + x, depth * y]),
  );
  const onRing = ([x, y]: Point): Point => {
    const [angle, radius] = [(2 * Math.PI * x) / teeth, teeth / (2 * Math.PI) + y];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  const height = depth + teeth * chance.scale(0.03, 0.7);
  const smooth: Chain = { segments: cubicsThrough(edge), closed: false };
  const shape = chance.pick([
    polyline(edge),
    polyline([...edge, [teeth, height], [0, height]], true),
    polyline([...edge, ...edge.map(([x, y]): Point => [teeth - x, height - y])], true),
    polyline(edge.map(onRing), true),
    tooth.length === perTooth ? smooth : polyline(edge),
  ]);
  return turned([shape], chance.pick([0, 0, Math.PI / 2]));
}

/** Squares on a grid, as in a barcode or a sprite. */
function pixelArt(chance: Chance): Drawing {
  const [side, ink] = [Math.round(chance.scale(8, 45)), chance.between(0.35, 0.65)];
  const isInside = (i: number): boolean => i > 0 && i <= side;
  const rows = Array.from({ length: side + 2 }, (_, y) =>
    Array.from({ length: side + 2 }, (_, x) => Number(isInside(x) && isInside(y) && chance.odds(ink))),
  );
  const squares = drawingOf(stairsData(rows));
  return chance.odds(0.5) ? withLongLines(squares) : squares;
}

/** A few straight stretches, level ones and jumps among them, with a point at every step in x. */
function plateaus(chance: Chance): Drawing {
  const points: Point[] = [[0, 0]];
  for (let stretches = chance.scale(2, 30); stretches > 0; stretches--) {
    const length = chance.odds(0.25) ? 1 : Math.ceil(chance.scale(0.5, 60));
    const rise = chance.odds(0.5) ? 0 : Math.round(chance.normal() * chance.scale(3, 40));
    const slope = chance.odds(0.5) ? rise / length : Math.round(rise / length);
    for (let steps = length; steps > 0; steps--)
      points.push([points.length, points[points.length - 1][1] + slope]);
  }
  return [polyline(points)];
}

/** The two sides of a stroke, each in many short curves, as an editor's Outline stroke leaves them. */
function outlined([{ segments }]: Drawing, chance: Chance): Drawing {
  const size = sizeOf([{ segments, closed: false }]);
  const [width, step] = [size / chance.scale(15, 400), size / chance.scale(8, 60)];
  const side = (cubics: readonly Cubic[]): Cubic[] =>
    cubics.flatMap((c) => {
      const at = (t: number): Point => {
        const [[x, y], [dx, dy]] = [pointAt(c, t), unit(...velocityAt(c, clamp(t, 1e-4, 1 - 1e-4)))];
        return [x - width * dy, y + width * dx];
      };
      if (isLine(c)) return [line(...at(0), ...at(1))];
      const count = Math.ceil(roughLength(c) / step);
      const handle = (t: number, way: number): Point => {
        const [from, near] = [at(t), at(t + (way * 0.01) / count)];
        return [from[0] + (near[0] - from[0]) / 0.03, from[1] + (near[1] - from[1]) / 0.03];
      };
      return Array.from({ length: count }, (_, i): Cubic => {
        const [from, to] = [i / count, (i + 1) / count];
        return [...at(from), ...handle(from, 1), ...handle(to, -1), ...at(to)];
      });
    });
  const apart = [...side(segments), ...side(segments.map(reverse).reverse())];
  const bridged = apart.flatMap((c, i) => {
    const [x, y] = apart[(i + 1) % apart.length];
    return Math.hypot(x - c[6], y - c[7]) < width / 20 ? [moveEnd(c, x, y)] : [c, line(c[6], c[7], x, y)];
  });
  return [{ segments: bridged, closed: true }];
}

export function design(artwork: Artwork, chance: Chance): Drawing {
  const artworkOf = chance.pick([
    (): Drawing => artwork.outline(),
    (): Drawing => artwork.outline(),
    (): Drawing => artwork.outline(),
    (): Drawing => [chance.pick(artwork.outline())],
    (): Drawing => artwork.stroke(),
    (): Drawing => artwork.stroke(),
    (): Drawing => artwork.lineIcon(),
    (): Drawing => artwork.detailed(),
    (): Drawing => artwork.detailed(),
    (): Drawing => artwork.detailed(),
    (): Drawing => outlined(chance.odds(0.6) ? artwork.stroke() : pencilLine(artwork, chance), chance),
  ]);
  const kind = chance.next();
  let drawing =
    kind < 0.14
      ? chance.pick([pattern, pattern, pattern, pixelArt, plateaus, plateaus])(chance)
      : artworkOf();
  if (kind > 0.8) drawing = exported(drawing, chance);
  else if (kind > 0.76) drawing = subdivided(drawing, chance);
  if (chance.odds(0.12)) drawing = turned(drawing, chance.between(0, 2 * Math.PI));
  // Minifiers leave curves as few as four digits. A flattened curve would be noise at that.
  const digits = chance.scale(kind > 0.8 || kind < 0.14 ? 3e4 : 500, 1e6);
  return chance.odds(0.6) ? rounded(resized(drawing, digits), 1) : drawing;
}
