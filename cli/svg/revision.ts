import { segmentCount } from '../../shared/geometry/chain.js';
import { combineSources, type Report, type Treated } from '../../shared/simplify/report.js';
import { pointCount } from './counts.js';
import type { SvgDocument, SvgShape } from './document.js';
import { type Note, SvgError } from './place.js';
import type { Counts, ShapeReport, SvgReport } from './report.js';
import type { Replacement } from './rewrite.js';
import type { CleanedDocument } from './specks.js';

/** What is to be done to a document, and what to say of it. */
export class Revision {
  readonly replacements = new Map<SvgShape, Replacement>();
  private readonly reports = new Map<
    SvgShape,
    Pick<Report, 'tolerance' | 'maxError' | 'fallbacks'> & Treated
  >();
  private readonly left = new Set<SvgShape>();
  private readonly removed = new Set<SvgShape>();
  private readonly notes: Note[];
  private specks = { specks: 0, specksRemoved: 0 };

  /** `shapes` are those that the report lists. With `strict`, a fault in one of them is thrown. */
  constructor(
    readonly document: SvgDocument,
    readonly shapes: readonly SvgShape[],
    private readonly strict = false,
  ) {
    this.notes = [...document.notes];
    for (const shape of shapes) {
      if (shape.fault) this.fail(shape, shape.fault.message, shape.fault);
      else if (shape.reason) this.leave(shape, shape.reason);
    }
  }

  note({ line, column }: Pick<Note, 'line' | 'column'>, message: string): void {
    this.notes.push({ line, column, message });
  }

  /** `reason` finishes the sentence "Left as it is: …". */
  leave(shape: SvgShape, reason: string): void {
    this.left.add(shape);
    this.note(shape, `Left this ${shape.element.name} as it is: ${reason}.`);
  }

  /** Leaves a shape that is broken or past a limit. `message` is a sentence or more. */
  fail(shape: SvgShape, message: string, { line, column }: Pick<Note, 'line' | 'column'> = shape): void {
    if (this.strict) throw new SvgError(message, { line, column });
    this.left.add(shape);
    this.note({ line, column }, `Left this ${shape.element.name} as it is. ${message}`);
  }

  /** Says that a result is doubtful. With `strict`, that is an error. */
  warn(shape: SvgShape, message: string): void {
    if (this.strict) throw new SvgError(message, { line: shape.line, column: shape.column });
    this.note(shape, message);
  }

  /** Records the search for specks, whose changes stand unless a fit replaces them. */
  addCleaning({ shapes, count }: CleanedDocument, wasAskedFor: boolean): void {
    this.specks = { specks: wasAskedFor ? 0 : count, specksRemoved: wasAskedFor ? count : 0 };
    for (const [shape, { replacement, error }] of shapes) {
      this.replacements.set(shape, replacement);
      if (replacement.subpaths.length === 0) this.removed.add(shape);
      else this.reports.set(shape, { tolerance: error, maxError: error, fallbacks: 0 });
    }
  }

  /** Records the outcome of one fit, which may cover several shapes. */
  add(shapes: readonly SvgShape[], replacements: ReadonlyMap<SvgShape, Replacement>, report: Report): void {
    shapes.forEach((shape, i) => {
      const replacement = replacements.get(shape);
      if (replacement) this.replacements.set(shape, replacement);
      const { tolerance, maxError } = replacement
        ? report
        : (this.reports.get(shape) ?? { tolerance: 0, maxError: 0 });
      this.reports.set(shape, {
        ...combineSources([report]),
        tolerance,
        maxError,
        fallbacks: i === 0 ? report.fallbacks : 0,
      });
    });
  }

  /** In the order of the file. */
  sortedNotes(): Note[] {
    return this.notes.toSorted((a, b) => a.line - b.line || a.column - b.column);
  }

  /** `bytes` is the size of the result. */
  report(bytes: number): Omit<SvgReport, 'method' | 'joinable'> {
    const shapes = this.shapes.map((shape) => this.reportOn(shape));
    const sizes = { bytesBefore: this.document.source.bytes.length, bytes };
    return { ...totalOf(shapes), ...this.specks, ...sizes, shapes, notes: this.sortedNotes() };
  }

  private reportOn(shape: SvgShape): ShapeReport {
    const { element, line, column, subpaths } = shape;
    const replacement = this.replacements.get(shape);
    const result = replacement ? [...replacement.subpaths, ...(replacement.remainder ?? [])] : subpaths;
    const rewritten = result.length > 0 ? 'simplified' : this.removed.has(shape) ? 'removed' : 'joined';
    return {
      element: element.name,
      id: element.attributes.get('id'),
      line,
      column,
      outcome: replacement ? rewritten : this.left.has(shape) ? 'left' : 'unchanged',
      pointsBefore: pointCount(subpaths),
      points: pointCount(result),
      segmentsBefore: segmentCount(subpaths),
      segments: segmentCount(result),
      ...(this.reports.get(shape) ?? { tolerance: 0, maxError: 0, fallbacks: 0 }),
    };
  }
}

/** The report as it reads when the result is thrown away. */
export function asUnchanged(report: SvgReport): SvgReport {
  const shapes = report.shapes.map((shape): ShapeReport => ({
    ...shape,
    outcome: shape.outcome === 'left' ? 'left' : 'unchanged',
    points: shape.pointsBefore,
    segments: shape.segmentsBefore,
    tolerance: 0,
    maxError: 0,
  }));
  return { ...report, ...totalOf(shapes), shapes, specksRemoved: 0, bytes: report.bytesBefore };
}

function totalOf(shapes: readonly Counts[]): Counts {
  type Figure = Exclude<keyof Counts, keyof Treated>;
  const sum = (field: Figure): number => shapes.reduce((total, shape) => total + shape[field], 0);
  const most = (field: Figure): number => shapes.reduce((high, shape) => Math.max(high, shape[field]), 0);
  return {
    ...combineSources(shapes),
    pointsBefore: sum('pointsBefore'),
    points: sum('points'),
    segmentsBefore: sum('segmentsBefore'),
    segments: sum('segments'),
    tolerance: most('tolerance'),
    maxError: most('maxError'),
    fallbacks: sum('fallbacks'),
  };
}
