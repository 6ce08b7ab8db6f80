// A selection may hold several drawings, and each is judged at its own scale.
import { sumOf } from '../../base/numbers.js';
import { type Bounds, BoundsIndex } from '../../geometry/bounds-index.js';
import { type Box, boxAround, type Place } from '../strands/statistics.js';
import type { Pen } from './bundle.js';

/** Strokes are of one figure if their boxes meet once each has grown by this share of its diagonal. */
const MARGIN = 0.2;

/** A figure larger than this many of its usual strokes is a scene, whose parts are drawn at their own size. */
const MOST_STROKES_ACROSS = 10;

interface StrokeGroup {
  readonly box: Box;
  readonly strokes: readonly number[];
}

function unite(figures: readonly StrokeGroup[]): StrokeGroup {
  const corners: Place[] = [];
  const strokes: number[] = [];
  for (const { box, strokes: own } of figures) {
    corners.push({ x: box.left, y: box.top }, { x: box.right, y: box.bottom });
    for (const stroke of own) strokes.push(stroke);
  }
  return { box: boxAround(corners), strokes };
}

/** Unites the figures whose boxes meet, directly or by way of others. */
function uniteNeighbours(figures: readonly StrokeGroup[], marginOf: (box: Box) => number): StrokeGroup[] {
  const grown = figures.map(({ box }): Bounds => {
    const margin = marginOf(box);
    return [box.left - margin, box.top - margin, box.right + margin, box.bottom + margin];
  });
  const index = new BoundsIndex(grown);
  const taken = new Uint8Array(figures.length);
  const united: StrokeGroup[] = [];
  for (let first = 0, left = figures.length; first < figures.length; first++) {
    if (taken[first]) continue;
    taken[first] = 1;
    const group = [first];
    for (let k = 0; k < group.length && group.length < left; k++) {
      for (const other of index.search(...grown[group[k]], (i) => !taken[i])) {
        taken[other] = 1;
        group.push(other);
      }
    }
    left -= group.length;
    united.push(unite(group.map((i) => figures[i])));
  }
  return united;
}

/** For the box of each of one or more strokes, what is known of the figure that it is part of. */
export function figuresOf(boxes: readonly Box[]): Pick<Pen, 'figureSize' | 'figureStrokes'>[] {
  const strokes = boxes.map((box, i) => ({ box, strokes: [i] }));
  // The second pass takes in what lies inside an outline without coming near it, such as an eye.
  const figures = uniteNeighbours(
    uniteNeighbours(strokes, (box) => MARGIN * box.diagonal),
    () => 0,
  );
  const found: Pick<Pen, 'figureSize' | 'figureStrokes'>[] = [];
  for (const figure of figures) {
    // Sorted, so that rounding does not depend on the order of the strokes.
    const diagonals = figure.strokes.map((i) => boxes[i].diagonal).sort((a, b) => a - b);
    const usual = sumOf(diagonals, (size) => size * size) / sumOf(diagonals, (size) => size);
    const figureSize = Math.min(figure.box.diagonal, MOST_STROKES_ACROSS * usual);
    for (const i of figure.strokes) found[i] = { figureSize, figureStrokes: diagonals.length };
  }
  return found;
}
