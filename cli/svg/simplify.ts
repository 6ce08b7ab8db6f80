import { segmentCount } from '../../shared/geometry/chain.js';
import type { MethodId } from '../../shared/methods/method.js';
import { readPathData } from '../../shared/network/path-reader.js';
import { checkOptions, type Options } from '../../shared/simplify/options.js';
import { asPart, finish, type Steps } from '../../shared/base/steps.js';
import { compactPathData } from './compact.js';
import { readSvg, type SvgShape } from './document.js';
import { fitShape, type ShapeFit } from './fit.js';
import type { Note, Place } from './place.js';
import { rewriteSvg } from './rewrite.js';

interface Counts {
  readonly pointsBefore: number;
  readonly points: number;
  readonly segmentsBefore: number;
  readonly segments: number;
  /** The bound that holds, in the document's pixels; 0 where nothing was rewritten. */
  readonly tolerance: number;
  /** The largest distance from the original, with all that rounding can add. */
  readonly maxError: number;
  readonly fallbacks: number;
}

export interface ShapeReport extends Counts, Place {
  readonly element: string;
  readonly id?: string;
  /** 'unchanged' when there was nothing to gain, 'left' when it must not change. */
  readonly outcome: 'simplified' | 'unchanged' | 'left';
}

export interface SvgReport extends Counts {
  readonly method: MethodId;
  readonly bytesBefore: number;
  readonly bytes: number;
  readonly shapes: readonly ShapeReport[];
  /** Each shape that was left, with its reason, and what could not be taken into account. */
  readonly notes: readonly Note[];
}

export interface SvgResult {
  readonly bytes: Uint8Array;
  readonly report: SvgReport;
}

function countsAsDrawn({ subpaths }: SvgShape): Counts {
  const segments = segmentCount(subpaths);
  const points =
    segments + subpaths.filter((subpath) => !subpath.closed && subpath.segments.length > 0).length;
  return {
    pointsBefore: points,
    points,
    segmentsBefore: segments,
    segments,
    tolerance: 0,
    maxError: 0,
    fallbacks: 0,
  };
}

/**
 * Fewer segments, by a larger factor than the text grows: one point saved is not worth turning whole numbers into
 * decimals. An arc is read as several cubics, so a path with arcs must also have fewer commands than before.
 */
function improves(shape: SvgShape, { report, subpaths, decimals }: ShapeFit): boolean {
  if (report.segments >= report.segmentsBefore) return false;
  const written = compactPathData(subpaths, decimals);
  const growth = written.length / shape.d.trim().replace(/\s+/g, ' ').length;
  if (growth >= report.segmentsBefore / report.segments) return false;
  return shape.arcError === 0 || readPathData(written).commands < shape.commands;
}

function reportOn(shape: SvgShape, fit: ShapeFit | undefined, fallbacks: number): ShapeReport {
  const { element, line, column, reason } = shape;
  const outcome = fit ? 'simplified' : reason ? 'left' : 'unchanged';
  const before = countsAsDrawn(shape);
  const { points, segments, tolerance, maxError } = fit?.report ?? before;
  const counts = { ...before, points, segments, tolerance, maxError, fallbacks };
  return { element: element.name, id: element.attributes.get('id'), line, column, outcome, ...counts };
}

function totalOf(shapes: readonly Counts[]): Counts {
  const sum = (field: keyof Counts): number => shapes.reduce((total, shape) => total + shape[field], 0);
  const most = (field: keyof Counts): number =>
    shapes.reduce((high, shape) => Math.max(high, shape[field]), 0);
  return {
    pointsBefore: sum('pointsBefore'),
    points: sum('points'),
    segmentsBefore: sum('segmentsBefore'),
    segments: sum('segments'),
    tolerance: most('tolerance'),
    maxError: most('maxError'),
    fallbacks: sum('fallbacks'),
  };
}

/** The document's own notes, and one for each shape that must be left, in the order of the file. */
export function notesOn(shapes: readonly SvgShape[], notes: readonly Note[]): Note[] {
  const left = shapes.flatMap(({ line, column, element, reason }) =>
    reason ? { line, column, message: `Left this ${element.name} as it is: ${reason}.` } : [],
  );
  return [...notes, ...left].sort((a, b) => a.line - b.line || a.column - b.column);
}

/** `simplifySvg` as work that can be paused. */
export function* simplifySvgSteps(bytes: Uint8Array, options: Options = {}): Steps<SvgResult> {
  const fitOptions = { ...options, tolerance: options.tolerance ?? 'auto' };
  const { method } = checkOptions(fitOptions);
  const document = readSvg(bytes);
  const fits = new Map<SvgShape, ShapeFit>();
  const shapes: ShapeReport[] = [];
  const allWork = document.shapes.reduce((total, { d }) => total + d.length, 0);
  let done = 0;
  for (const shape of document.shapes) {
    const from = done / allWork;
    done += shape.d.length;
    const fit = shape.reason ? undefined : yield* asPart(fitShape(shape, fitOptions), from, done / allWork);
    if (fit && improves(shape, fit)) fits.set(shape, fit);
    shapes.push(reportOn(shape, fits.get(shape), fit?.report.fallbacks ?? 0));
    yield done / allWork;
  }
  const result = rewriteSvg(document, fits);
  const sizes = { bytesBefore: bytes.length, bytes: result.length };
  const notes = notesOn(document.shapes, document.notes);
  return { bytes: result, report: { method: method.id, ...totalOf(shapes), ...sizes, shapes, notes } };
}

/** Simplifies the shapes of an SVG file. The tolerance is in the document's pixels, and 'auto' by default. */
export function simplifySvg(bytes: Uint8Array, options?: Options): SvgResult {
  return finish(simplifySvgSteps(bytes, options));
}
