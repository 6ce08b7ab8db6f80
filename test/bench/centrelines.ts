// The section on `centreline`: an icon, and ten times the input as more icons and as one longer stroke.
import { formatCount } from '../../shared/base/limits.js';
import { circle, outlined } from '../merge/centreline/outlined.js';
import { curvePoints, polylineData } from '../support/shapes.js';
import type { Setup } from './engine.js';
import { library } from './fitters.js';
import { cpuTimes } from './measure.js';
import { milliseconds, printTable, ratio } from './table.js';

const WEIGHT = 15;

/** A calendar with pegs, a tick and a clock, 240 px across. */
function icon(left: number): string {
  const box = `M${left + 30} 40h170a10 10 0 0 1 10 10v150a10 10 0 0 1 -10 10h-170a10 10 0 0 1 -10 -10v-150a10 10 0 0 1 10 -10z`;
  const lines = `M${left + 20} 85h190M${left + 70} 20v40M${left + 160} 20v40M${left + 45} 150l17 17l33 -40`;
  return outlined(`${box}${lines}${circle(left + 150, 148, 33)}M${left + 150} 130v18h15`, WEIGHT);
}

const icons = (count: number): string => Array.from({ length: count }, (_, i) => icon(240 * i)).join('');

/** One stroke that crosses itself in each of its loops. */
function coil(loops: number): string {
  const turn = 2 * Math.PI * loops;
  const points = curvePoints(
    (t) => [20 * turn * t - 45 * Math.sin(turn * t), 60 * Math.cos(turn * t)],
    100 * loops,
  );
  return outlined(polylineData(points), WEIGHT);
}

export async function centrelines({ rounds }: Setup): Promise<void> {
  const inputs = { 'An icon': [icons(1), icons(10)], 'A stroke of 4 loops': [coil(4), coil(40)] };
  const rows = [];
  for (const [name, paths] of Object.entries(inputs)) {
    const times = await cpuTimes(
      paths.map((d) => () => library.centreline(d)),
      rounds,
    );
    // These show that the large input was solved, and not just given up quickly.
    const { report, check } = library.centreline(paths[1]);
    rows.push([
      name,
      ...times.map(milliseconds),
      ratio(times[1] / times[0]),
      formatCount(report.segments),
      check.verdict,
    ]);
  }
  printTable(
    'Centrelines, with ten times the input',
    ['Input', 'Time', 'Time, 10×', 'Growth', 'Segments, 10×', 'Check, 10×'],
    rows,
  );
}
