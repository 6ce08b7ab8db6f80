// Artwork drawn into a picture and traced again, by real tracers and by following the pixels.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { type Config, vectorizeRawSync } from '@neplex/vectorizer';
import thin from 'simplify-js';
import { wrap } from '../../shared/base/numbers.js';
import { segmentCount } from '../../shared/geometry/chain.js';
import { type Cubic, line, type Point, turnAt } from '../../shared/geometry/cubic.js';
import { cubicsData, cubicsThrough, linesThrough } from '../../test/support/shapes.js';
import { contourData, coverageOf, stairsData } from '../../test/support/tracing.js';
import type { Artwork } from './artwork.js';
import type { Chance } from './chance.js';
import {
  curvesNear,
  type Drawing,
  drawingOf,
  mapPoints,
  resized,
  rounded,
  turned,
  withLongLines,
} from './drawing.js';

/** The share of each pixel that is inked, by rows. */
type Picture = number[][];
export type Tracer = (picture: Picture, chance: Chance) => Drawing;

const imageTracer = createRequire(import.meta.url)('imagetracerjs') as {
  imagedataToSVG(image: { width: number; height: number; data: Uint8Array }, options: object): string;
};

function imageOf(picture: Picture): { width: number; height: number; data: Buffer } {
  const [width, height] = [picture[0].length, picture.length];
  const data = Buffer.alloc(4 * width * height, 255);
  picture.flat().forEach((ink, i) => data.fill(ink >= 0.5 ? 0 : 255, 4 * i, 4 * i + 3));
  return { width, height, data };
}

/** The paths of an SVG file whose tags match `wanted`, each moved as its own `translate` says. */
function pathsIn(svg: string, wanted = /./): Drawing {
  return (svg.match(/<path[^>]*>/g) ?? [])
    .filter((tag) => wanted.test(tag))
    .flatMap((tag) => {
      const [, dx = 0, dy = 0] = /translate\(([^,]+),([^)]+)\)/.exec(tag) ?? [];
      return mapPoints(drawingOf(/\sd="([^"]*)"/.exec(tag)?.[1] ?? ''), (x, y) => [
        x + Number(dx),
        y + Number(dy),
      ]);
    });
}

/** Those of its command and of its package's example. */
const VTRACER_PRESETS = [
  { lengthThreshold: 4, maxIterations: 10 },
  { lengthThreshold: 5, maxIterations: 2 },
];

const vtracer =
  (mode: Config['mode']): Tracer =>
  (picture, chance) => {
    const { data, ...size } = imageOf(picture);
    const config = {
      colorMode: 1,
      hierarchical: 0,
      filterSpeckle: 4,
      colorPrecision: 6,
      layerDifference: 16,
      mode,
      cornerThreshold: chance.odds(0.9) ? 60 : 30,
      spliceThreshold: 45,
      pathPrecision: chance.pick([2, 5]),
      ...chance.pick(VTRACER_PRESETS),
    };
    return pathsIn(vectorizeRawSync(data, size, config));
  };

const potrace: Tracer = (picture, chance) => {
  const rows = picture.map((row) => row.map((ink) => Number(ink >= 0.5)).join(''));
  const input = `P1 ${picture[0].length} ${picture.length}\n${rows.join('\n')}\n`;
  const unit = chance.pick([10, 1000]);
  const style = chance.pick([[], [], [], [], ['--longcurve'], ['--longcurve'], ['--alphamax=0']]);
  const svg = execFileSync('potrace', ['--svg', `--unit=${unit}`, ...style], { input, encoding: 'utf8' });
  return turned(pathsIn(svg), 0, 1 / unit);
};

const imagetracer: Tracer = (picture, chance) => {
  const pal = [0, 255].map((grey) => ({ r: grey, g: grey, b: grey, a: 255 }));
  const error = chance.pick([1, 1, 1, 0.5, 2]);
  const options = {
    pal,
    colorquantcycles: 1,
    ltres: error,
    qtres: error,
    rightangleenhance: chance.odds(0.8),
  };
  return pathsIn(imageTracer.imagedataToSVG(imageOf(picture), options), /fill="rgb\(0,0,0\)"/);
};

/** As tracers do that fit curves: an outline is cut at its corners, and each side is fitted by Schneider's method. */
const fittedCurves: Tracer = (picture, chance) => {
  const outlines = drawingOf(
    contourData(chance.odds(0.6) ? picture.map((row) => row.map(Math.round)) : picture),
  );
  const [error, arm, sharpest] = [chance.scale(0.3, 1.2), chance.pick([3, 4, 6]), chance.between(0.8, 1.3)];
  const step = chance.odds(0.3) ? chance.scale(6, 24) : 0;
  return outlines.map(({ segments }) => {
    const at = (i: number): Point => [
      segments[wrap(i, segments.length)][0],
      segments[wrap(i, segments.length)][1],
    ];
    const turns = segments.map((_, i) =>
      Math.abs(turnAt(line(...at(i - arm), ...at(i)), line(...at(i), ...at(i + arm)))),
    );
    const cuts: number[] = [];
    turns.forEach((turn, i) => {
      const isSharpest = [-2, -1, 1, 2].every((k) => turns[wrap(i + k, turns.length)] <= turn);
      if (turn > sharpest && isSharpest && !(i - cuts[cuts.length - 1] <= arm)) cuts.push(i);
    });
    if (cuts.length === 0) cuts.push(0);
    const ends = [...cuts, cuts[0] + segments.length];
    const sides = cuts.map((from, k) =>
      Array.from({ length: ends[k + 1] - from + 1 }, (_, i) => at(from + i)),
    );
    const every = (side: Point[]): Point[] => {
      const count = Math.ceil(side.length / step);
      return Array.from({ length: count + 1 }, (_, i) => side[Math.round((i * (side.length - 1)) / count)]);
    };
    const curves = sides.flatMap((side) => (step ? cubicsThrough(every(side)) : curvesNear(side, error)));
    return { segments: curves.filter((c) => c.every(Number.isFinite)), closed: true };
  });
};

/**
 * As home-made tracers do: an outline is thinned to a polygon, which is left so, or rounded from the middle of each
 * side to the next, or given a spline through its vertices. Each variety keeps the model from leaning on one's quirks.
 */
const thinnedPolygons: Tracer = (picture, chance) => {
  const outlines = drawingOf(
    contourData(chance.odds(0.7) ? picture.map((row) => row.map(Math.round)) : picture),
  );
  const [error, sharpest] = [chance.scale(0.5, 1.3), chance.between(0.5, 1.2)];
  const [style, pull] = [
    chance.pick(['lines', 'rounded', 'rounded', 'spline']),
    chance.pick([2 / 3, chance.between(0.5, 0.9)]),
  ];
  return outlines.map(({ segments }) => {
    const ring = segments.map(([x, y]) => ({ x, y }));
    const sides = linesThrough(thin([...ring, ring[0]], error, true).map(({ x, y }): Point => [x, y]));
    const isCorner = (i: number): boolean =>
      Math.abs(turnAt(sides[wrap(i - 1, sides.length)], sides[wrap(i, sides.length)])) > sharpest;
    const drawn = sides.flatMap((side, i): Cubic[] => {
      const [before, after] = [sides[wrap(i - 1, sides.length)], sides[wrap(i + 1, sides.length)]];
      const along = (c: Cubic, share: number): Point => [
        c[0] + share * (c[6] - c[0]),
        c[1] + share * (c[7] - c[1]),
      ];
      if (style === 'lines') return [side];
      if (style === 'spline') {
        const through = [
          isCorner(i) ? along(side, 0) : along(before, 0),
          along(side, 0),
          along(side, 1),
          isCorner(i + 1) ? along(side, 1) : along(after, 1),
        ];
        return [isCorner(i) && isCorner(i + 1) ? side : cubicsThrough(through)[1]];
      }
      const [from, tip, to] = [along(before, 1 / 2), along(side, 0), along(side, 1 / 2)];
      return isCorner(i)
        ? linesThrough([from, tip, to])
        : [[...from, ...along(before, (1 + pull) / 2), ...along(side, (1 - pull) / 2), ...to]];
    });
    return { segments: drawn, closed: true };
  });
};

const perhapsLong = (d: string, chance: Chance): Drawing =>
  chance.odds(0.5) ? withLongLines(drawingOf(d)) : drawingOf(d);

export const TRACERS: Readonly<Record<string, Tracer>> = {
  'VTracer splines': vtracer(2),
  'VTracer polygons': vtracer(1),
  imagetracer,
  potrace,
  'fitted curves': fittedCurves,
  'thinned polygons': thinnedPolygons,
  'pixel edges': (picture, chance) => perhapsLong(stairsData(picture), chance),
  contours: (picture, chance) =>
    perhapsLong(contourData(chance.odds(0.3) ? picture.map((row) => row.map(Math.round)) : picture), chance),
};

/** VTracer's splines stray from the edge as far as the others' curves do from a picture this much coarser. */
const SPLINE_COARSENESS = 1.4;

/** A trace, perhaps scaled or turned afterwards, and the size that its picture's pixels then have. */
export function trace(tracer: Tracer, artwork: Artwork, chance: Chance): { drawing: Drawing; pixel: number } {
  const meant = turned(
    chance.odds(0.5) ? artwork.plain() : artwork.outline(),
    chance.odds(0.15) ? chance.between(0, 7) : 0,
  );
  const placed = resized(
    meant,
    chance.odds(0.15) ? chance.scale(50, 200) : chance.scale(200, 1400),
    chance.between(3, 4),
  );
  // A scan's grain makes edges ragged.
  const grain = chance.pick([0, 0, 0, 0.05, 0.15]);
  const picture = coverageOf(placed.map(({ segments }) => cubicsData(segments, true)).join('')).map((row) =>
    row.map((ink) => (ink > 0 && ink < 1 ? ink + grain * chance.normal() : ink)),
  );
  const traced = tracer(picture, chance);
  if (segmentCount(traced) < 12) return trace(tracer, artwork, chance);
  const pixel = chance.pick([1, chance.scale(0.3, 4)]);
  const angle = chance.odds(0.12) ? chance.between(0, 7) : 0;
  const drawing = rounded(turned(traced, angle, pixel), chance.pick([0.01, 0.001]));
  return { drawing, pixel: tracer === TRACERS['VTracer splines'] ? SPLINE_COARSENESS * pixel : pixel };
}
