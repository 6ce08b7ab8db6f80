// Merging the strokes of a whole sketch, and of one ten times as large.
import { formatCount } from '../../shared/base/limits.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { sketch, STROKES_PER_CELL } from '../merge/strokes/drawings.js';
import type { Setup } from './engine.js';
import { library } from './fitters.js';
import { cpuTimes, segmentsIn } from './measure.js';
import { milliseconds, printTable, ratio } from './table.js';

export async function sketches({ rounds }: Setup): Promise<void> {
  const sizes = [300, 3000];
  const drawings = sizes.map((strokes) => sketch(strokes / STROKES_PER_CELL));
  const times = await cpuTimes(
    drawings.map(
      ({ d }) =>
        () =>
          library.mergeStrokes(d),
    ),
    rounds,
  );
  printTable(
    'Merging a sketch with ten times the strokes',
    ['Strokes', 'Segments', 'Lines meant', 'Lines found', 'Time', 'Growth'],
    drawings.map(({ d, lines }, i) => [
      ...[sizes[i], segmentsIn(d), lines.length, parsePathData(library.mergeStrokes(d).d).length].map(
        formatCount,
      ),
      milliseconds(times[i]),
      ratio(times[i] / times[0]),
    ]),
  );
}
