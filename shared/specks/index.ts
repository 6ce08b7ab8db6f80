// Finds the debris in a drawing: specks, slivers and spikes. All are too thin to hold a disc of some width. A width that
// the user gives is taken at its word. The automatic one spares what was plainly drawn: hairlines, and whatever is in
// proportion to the shape beside it, such as the dot of a small i. Nothing goes from a drawing that is all thin.
import { flatMap } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import type { Point } from '../geometry/cubic.js';
import { type Contour, contourOf, type Figure, holdsAny, type Path, type Speck } from './figure.js';
import { Paint } from './paint.js';
import { guessNeeded, shutSeams } from './seams.js';
import { withoutSpikes } from './spikes.js';
import { FAINT, isDot, isThin, looksLikeDebris } from './thinness.js';

export type { Figure, Path };

/** What becomes of one figure. */
export interface Cleaning {
  /** One for each of its rings: the very same list if it is unchanged, and an empty one if it goes. */
  readonly rings: readonly Path[];
  /** Specks, slivers and spikes that go. */
  readonly count: number;
}

/** In pixels. What a tracer makes of anti-aliasing is a pixel wide, or 1.41 on a diagonal. */
const AUTOMATIC_WIDTH = 1.5;

/** It is at most this share of the largest shape's size. At a twentieth, one logo in eight lost details at 16 px. */
const SHARE_OF_DRAWING = 1 / 100;

/** Debris is under this share of the size of the shape beside it. The dots and counters of text are over a tenth. */
const PROPORTION = 1 / 20;

/** Beside line work, whose dots are as thin as its lines, only this share of the width is surely debris. */
const BESIDE_LINES = 1 / 20;

class Search {
  private readonly solids = new Map<Contour, boolean>();

  constructor(
    private readonly contours: readonly Contour[],
    private readonly width: number,
    private readonly automatic: boolean,
  ) {}

  /** A stroke as wide as the width makes even a point visible, so it is the drawing. */
  private mayChange({ filled, figure }: Contour): boolean {
    return filled && !figure.fixed && figure.strokeWeight < this.width;
  }

  private isSolid(contour: Contour): boolean {
    const solid = this.solids.get(contour) ?? (contour.filled && !isThin(contour, this.width));
    this.solids.set(contour, solid);
    return solid;
  }

  /** Whether a ring that looks like debris still does beside its neighbours in `paint`. */
  private standsOut(contour: Contour, paint: Paint): boolean {
    const { width } = this;
    const places = contour.drawn.map(([x, y]): Point => [x, y]);
    const touched = places.map((place) => paint.near(place, width).map((foot) => foot.contour));
    const neighbours = flatMap(touched, (list) => list).concat(paint.nearest(places[0]));
    const allowedBy = (other: Contour): number =>
      this.isSolid(other) ? PROPORTION * other.size : BESIDE_LINES * width;
    const allowed = neighbours.reduce((most, other) => Math.max(most, allowedBy(other)), 0);
    // A stroked strip is a visible line, unless it only frays the edge of something else.
    const isLine = contour.figure.strokeWeight > 0 && touched.some((list) => list.length === 0);
    return (!isLine || isDot(contour, width)) && (allowed >= width || looksLikeDebris(contour, allowed));
  }

  /** Empties the result of each ring that is debris as a whole. */
  *takeRings(): Steps<Speck[]> {
    const { contours, width, automatic } = this;
    let found: Contour[] = [];
    for (const contour of contours) {
      if (!this.mayChange(contour) || holdsAny(contour.figure, contour.drawn)) continue;
      if ((automatic ? looksLikeDebris : isThin)(contour, width)) found.push(contour);
      yield 0;
    }
    if (found.length === 0 || !contours.some((contour) => this.isSolid(contour))) return [];
    if (automatic) {
      const suspects = new Set(found);
      const paint = new Paint(
        contours.filter((contour) => !suspects.has(contour)),
        width,
      );
      found = [];
      for (const contour of suspects) {
        if (this.standsOut(contour, paint)) found.push(contour);
        yield 0;
      }
    }
    const lost = new Map<Figure, number>();
    for (const { figure } of found) lost.set(figure, (lost.get(figure) ?? 0) + 1);
    found = found.filter(({ figure }) => figure.mayVanish || lost.get(figure)! < figure.rings.length);
    for (const contour of found) contour.result = [];
    return found.map((contour) => ({ contour, outline: contour.drawn }));
  }

  /** Cuts the spikes from the result of each solid ring. */
  *takeSpikes(): Steps<Speck[]> {
    const specks: Speck[] = [];
    for (const contour of this.contours) {
      if (!this.mayChange(contour) || contour.result.length === 0) continue;
      const pointed = this.automatic ? Math.min(this.width, PROPORTION * contour.size) : this.width;
      const { ring, spikes } = withoutSpikes(
        contour.drawn,
        { pointed, blunt: this.automatic ? FAINT * pointed : pointed },
        (segments) => !holdsAny(contour.figure, segments) && this.isSolid(contour),
      );
      contour.result = ring;
      for (const outline of spikes) specks.push({ contour, outline });
      yield 0;
    }
    return specks;
  }
}

/**
 * What `removeSpecks` makes of each figure, given in the order of painting. When that is false the rings stay as they
 * are, and the counts are a quick estimate of what true would remove.
 */
export function* cleanFigures(figures: readonly Figure[], removeSpecks: boolean | number): Steps<Cleaning[]> {
  const rings = figures.map((figure, level) =>
    figure.rings.map((ring) => contourOf(figure, level, ring, true)),
  );
  const contours = flatMap(figures, (figure, level) =>
    rings[level].concat(figure.lines.map((path) => contourOf(figure, level, path, false))),
  );
  const automatic = typeof removeSpecks !== 'number';
  const largest = contours.reduce((most, { size }) => Math.max(most, size), 0);
  const width = automatic ? Math.min(AUTOMATIC_WIDTH, SHARE_OF_DRAWING * largest) : removeSpecks;
  const search = new Search(contours, width, automatic);
  const specks = width > 0 ? (yield* search.takeRings()).concat(yield* search.takeSpikes()) : [];

  let needed: Speck[] = [];
  if (figures.length > 1 && specks.length > 0) {
    needed = removeSpecks
      ? yield* shutSeams(contours, specks, width)
      : guessNeeded(new Paint(contours, width), specks, width);
  }
  const staying = new Set(needed.map(({ contour }) => contour));
  const counts = figures.map(() => 0);
  for (const { contour } of specks) if (!staying.has(contour)) counts[contour.level]++;
  return rings.map((own, level) => ({
    rings: own.map((contour) => (removeSpecks && !staying.has(contour) ? contour.result : contour.drawn)),
    count: counts[level],
  }));
}
