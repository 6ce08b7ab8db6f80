// Sorts a result's curves by their distance from the original. It is for the eye: the verifier gives the figures.
import { type Bounds, BoundsIndex } from '../../shared/geometry/bounds-index.js';
import { type Cubic, hullLength, norm, type Point, pointAt, split } from '../../shared/geometry/cubic.js';
import { edgesNeeded } from '../../shared/geometry/polyline.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import type { LayerFit } from './fitting.js';
import { forEach, pageCubics, Pen } from './pen.js';
import type { Grid } from './protocol.js';

const BANDS = 4;
/** The original is flattened to this share of the tolerance, well under the width of a band. */
const FLATNESS = 0.05;
/** Curves are coloured in pieces this many tolerances long, until there would be more than `MOST_PIECES`. */
const PIECE_LENGTH = 2;
const MOST_PIECES = 6000;

type Edge = readonly [Point, Point];

function distanceToEdge([x, y]: Point, [[ax, ay], [bx, by]]: Edge): number {
  const lengthSquared = (bx - ax) ** 2 + (by - ay) ** 2;
  const along = lengthSquared > 0 ? ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / lengthSquared : 0;
  const t = Math.min(1, Math.max(0, along));
  return norm(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
}

/** A function for the distance to `cubics`, which gives `reach` for anything farther. */
function* distanceTo(cubics: readonly Cubic[], reach: number): Steps<(point: Point) => number> {
  const edges: Edge[] = [];
  yield* forEach(cubics, (c) => {
    const count = edgesNeeded(c, reach * FLATNESS);
    for (let i = 0; i < count; i++) edges.push([pointAt(c, i / count), pointAt(c, (i + 1) / count)]);
  });
  const boxes: Bounds[] = [];
  yield* forEach(edges, ([[ax, ay], [bx, by]]) => {
    boxes.push([Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)]);
  });
  const index = new BoundsIndex(boxes);
  return (point) =>
    index
      .search(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach)
      .reduce((nearest, i) => Math.min(nearest, distanceToEdge(point, edges[i])), reach);
}

function* drawLayer({ layer, network, report }: LayerFit, mostPieces: number, pens: Pen[]): Steps<void> {
  if (layer.network.segments.length === 0) return;
  const distance = yield* distanceTo(yield* pageCubics(layer.network, layer.transform), report.tolerance);
  const cubics = yield* pageCubics(network, layer.transform);
  const length = cubics.reduce((sum, c) => sum + hullLength(c), 0);
  const pieceLength = Math.max(report.tolerance * PIECE_LENGTH, length / mostPieces);
  const pieces: Cubic[] = [];
  for (let rest of cubics) {
    for (let left = Math.ceil(hullLength(rest) / pieceLength); left > 1; left--) {
      const halves = split(rest, 1 / left);
      pieces.push(halves[0]);
      rest = halves[1];
    }
    pieces.push(rest);
  }
  yield* forEach(pieces, (piece) => {
    const error = Math.max(...[0.25, 0.5, 0.75].map((t) => distance(pointAt(piece, t))));
    pens[Math.min(BANDS - 1, Math.floor((BANDS * error) / report.tolerance))].cubic(piece);
  });
}

export function* errorBandSteps(fits: readonly LayerFit[], grid: Grid): Steps<string[]> {
  const pens = Array.from({ length: BANDS }, () => new Pen(grid));
  for (const [i, fit] of fits.entries()) {
    yield* asPart(drawLayer(fit, MOST_PIECES / fits.length, pens), i / fits.length, i / fits.length);
    yield (i + 1) / fits.length;
  }
  return pens.map(({ d }) => d);
}
