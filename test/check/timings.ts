// How fast the sandbox is. These are figures to read, and neither pass nor fail.
import { type Cubic, pointAt } from '../../shared/geometry/cubic.js';
import { runCommand } from './batten.js';
import { addStroke, wave } from './drawings.js';
import type { Step } from './report.js';

const CURVE: Cubic = [0, 0, 30, 90, 70, -20, 100, 50];
const EVALUATIONS = 50_000;

/** A timer that is due every few milliseconds comes late by as long as the sandbox holds the editor up. */
const HEARTBEAT_MS = 4;

function timeSimplify(name: string, points: number): Step {
  return {
    name: `Time: Simplify, ${name}`,
    async run(stage) {
      const node = await addStroke(stage, wave(points));
      const start = Date.now();
      let [last, longest] = [start, 0];
      const beat = (): void => {
        longest = Math.max(longest, Date.now() - last);
        last = Date.now();
      };
      const timer = setInterval(beat, HEARTBEAT_MS);
      try {
        await runCommand('simplify', [node]);
      } finally {
        clearInterval(timer);
      }
      beat();
      return {
        status: 'INFO',
        detail: `${last - start} ms in all, and at most ${longest} ms without a pause.`,
      };
    },
  };
}

export const TIMINGS: readonly Step[] = [
  {
    name: 'Time: Bézier arithmetic',
    async run() {
      const start = Date.now();
      for (let i = 0; i < EVALUATIONS; i++) pointAt(CURVE, i / EVALUATIONS);
      return { status: 'INFO', detail: `${Date.now() - start} ms for ${EVALUATIONS} points of a curve.` };
    },
  },
  timeSimplify('100 points in the sandbox', 100),
  timeSimplify('3,000 points handed over', 3000),
];
