import type { JSX } from 'preact';
import type { MethodInfo } from '../../shared/methods/method.js';
import type { FitResult } from '../engine/protocol.js';
import type { Work } from '../session/use-jobs.js';

/** One method in the comparison. */
export interface Contender {
  readonly method: MethodInfo;
  /** Its place in the table of methods, which gives it a colour and a symbol. */
  readonly series: number;
  readonly status: Work<FitResult>['status'];
  /** The latest result, which is out of date unless the status is 'done'. */
  readonly result?: FitResult;
  readonly failure?: string;
  readonly adopted: boolean;
}

/** Circle, square, triangle, diamond, cross and inverted triangle: series differ by more than colour. */
const SYMBOLS = [
  'M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
  'M-3-3h6v6h-6z',
  'M0-4l4 7h-8z',
  'M0-4.2L4.2 0 0 4.2-4.2 0z',
  'M-1.2-4h2.4v2.8H4v2.4H1.2V4h-2.4V1.2H-4v-2.4h2.8z',
  'M0 4l4-7h-8z',
];

export function seriesClass(series: number): string {
  return `series-${series % SYMBOLS.length}`;
}

/** Path data around the origin. */
export function seriesSymbol(series: number): string {
  return SYMBOLS[series % SYMBOLS.length];
}

export function MethodName({ contender }: { contender: Contender }): JSX.Element {
  return (
    <span class="method-name">
      <svg class={seriesClass(contender.series)} viewBox="-5 -5 10 10" aria-hidden="true">
        <path class="symbol" d={seriesSymbol(contender.series)} />
      </svg>
      <span>{contender.method.label}</span>
    </span>
  );
}
