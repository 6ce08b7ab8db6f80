// The section on `snapShapes`: a labelled flowchart of about 200 strokes, and one of ten times as many.
import { formatCount } from '../../shared/base/limits.js';
import { flowchart } from '../snap/flowchart.js';
import type { Setup } from './engine.js';
import { library } from './fitters.js';
import { cpuTimes } from './measure.js';
import { milliseconds, printTable, ratio } from './table.js';

export async function diagrams({ rounds }: Setup): Promise<void> {
  const pages = [26, 270].map((steps) => flowchart(1, 8, steps).d);
  const times = await cpuTimes(
    pages.map((d) => () => library.snapShapes(d)),
    rounds,
  );
  printTable(
    'Snapping a flowchart',
    ['Strokes', 'Shapes and arrows found', 'Time', 'Growth'],
    pages.map((d, i) => {
      const { strokes } = library.snapShapes(d);
      const found = strokes.filter(
        ({ counted, reading: { kind } }) => counted && kind !== 'free' && kind !== 'drawn',
      );
      return [
        formatCount(strokes.length),
        formatCount(found.length),
        milliseconds(times[i]),
        ratio(times[i] / times[0]),
      ];
    }),
  );
}
