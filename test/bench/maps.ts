// How a job grows with the number of its paths, and what finding their borders and crossings costs.
import { formatCount } from '../../shared/base/limits.js';
import { mapRegions } from '../support/maps.js';
import { polylineData } from '../support/shapes.js';
import type { Setup } from './engine.js';
import { library } from './fitters.js';
import { cpuTimes } from './measure.js';
import { milliseconds, printTable, ratio } from './table.js';

const GRIDS = [
  [10, 10],
  [40, 25],
];

export async function maps({ tolerance, rounds }: Setup): Promise<void> {
  const jobs = GRIDS.map(([columns, rows]) =>
    mapRegions(columns, rows).map((points) => polylineData(points, true)),
  );
  const rows = [];
  for (const asked of [tolerance, 'auto'] as const) {
    const together = (paths: string[]) => library.simplifyPaths(paths, { tolerance: asked });
    const { report } = together(jobs[1]);
    const oneByOne = () => jobs[1].map((d) => library.simplifyPath(d, { tolerance: report.tolerance }));
    const times = await cpuTimes([...jobs.map((paths) => () => together(paths)), oneByOne], rounds);
    rows.push([
      asked === 'auto' ? 'auto' : `${asked} px`,
      ...times.slice(0, 2).map(milliseconds),
      ratio(times[1] / times[0]),
      ratio(times[1] / times[2]),
      `${formatCount(report.segmentsBefore)} → ${formatCount(report.segments)}`,
    ]);
  }
  printTable(
    'A map with ten times the regions',
    [
      'Tolerance',
      ...jobs.map(({ length }) => `Time, ${formatCount(length)}`),
      'Growth',
      'Time / one by one',
      'Segments',
    ],
    rows,
  );
}
