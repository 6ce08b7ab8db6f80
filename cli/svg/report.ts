// What is said about a file, and about each of its shapes. These types are public.
import type { Report, Treated } from '../../shared/simplify/report.js';
import type { Note, Place } from './place.js';

/** It has no source where nothing was fitted. A tracer's signature in the file counts as being told. */
export interface Counts extends Treated {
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
  /**
   * 'unchanged' when there was nothing to gain, 'left' when it must not change, 'joined' when another took it in,
   * 'removed' when it was all specks.
   */
  readonly outcome: 'simplified' | 'joined' | 'removed' | 'unchanged' | 'left';
}

export interface SvgReport extends Counts {
  readonly method: Report['method'];
  /** Places where two ends touch and the path runs on, which `joinEnds` would join. 0 when it is on. */
  readonly joinable: number;
  /** About how many specks, slivers and spikes `removeSpecks` would remove. 0 when it is on. */
  readonly specks: number;
  /** How many it did remove. */
  readonly specksRemoved: number;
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
