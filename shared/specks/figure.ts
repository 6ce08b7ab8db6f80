// A drawing as the search for specks sees it: painted figures, from the bottom up.
import { sumOf } from '../base/numbers.js';
import { signedArea, sizeOf } from '../geometry/chain.js';
import { type Cubic, hullLength } from '../geometry/cubic.js';

/** Segments joined end to start. */
export type Path = readonly Cubic[];

/** What is painted in one colour, in the drawing's pixels. */
export interface Figure {
  /** The outlines of its fill, holes too. Each ends where it starts. */
  readonly rings: readonly Path[];
  /** Paths that bound no fill. They never change. */
  readonly lines: readonly Path[];
  /** 0 when it has no stroke. */
  readonly strokeWeight: number;
  /** It stays as drawn. */
  readonly fixed: boolean;
  /** It may lose all its rings. */
  readonly mayVanish: boolean;
  /** Segments that must stay as they are. */
  readonly held?: ReadonlySet<Cubic>;
}

/** A ring or a line of a figure, with what is to become of it. */
export interface Contour {
  readonly figure: Figure;
  /** Its figure's place in the order of painting. */
  readonly level: number;
  readonly filled: boolean;
  readonly drawn: Path;
  /** The diagonal of its box. */
  readonly size: number;
  /** `drawn` itself until it changes, and empty once it is removed. */
  result: Path;
}

/** Paint that is to go: a whole ring, or a spike that was cut from one, closed across its mouth. */
export interface Speck {
  readonly contour: Contour;
  readonly outline: Path;
}

export function contourOf(figure: Figure, level: number, drawn: Path, filled: boolean): Contour {
  const size = sizeOf([{ segments: drawn, closed: filled }]);
  return { figure, level, filled, drawn, size, result: drawn };
}

/** The width of a long strip of the ring's area and perimeter. A disc measures half its diameter. */
export function meanWidth(ring: Path): number {
  return (2 * Math.abs(signedArea(ring))) / (sumOf(ring, hullLength) || 1);
}

export function holdsAny({ held }: Figure, segments: Path): boolean {
  return held !== undefined && segments.some((segment) => held.has(segment));
}
