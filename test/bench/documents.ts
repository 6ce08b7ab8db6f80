// Whole SVG documents, beside SVGO.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { optimize } from 'svgo';
import { DIST } from '../../scripts/bundles/bundle.js';
import { formatCount } from '../../shared/base/limits.js';
import { blobPoints, cubicsData, cubicsThrough, seededRandom } from '../support/shapes.js';
import type { Setup } from './engine.js';
import { cpuTimes } from './measure.js';
import { milliseconds, printTable, ratio } from './table.js';

const { simplifySvg }: typeof import('../../cli/entries/svg.js') = await import(
  pathToFileURL(join(DIST, 'svg.js')).href
);

/** Like a coat of arms: small filled shapes that lie over each other on a large field, so that many fits would cross. */
function emblem(shapes: number): string {
  const random = seededRandom(1);
  const paths = Array.from({ length: shapes }, (_, i) => {
    const [x, y] = [220 + 200 * random(), 140 + 200 * random()];
    const ring = blobPoints(i, 18, 3 + 9 * random()).map(([dx, dy]) => [x + dx, y + dy] as const);
    const d = cubicsData(cubicsThrough([...ring, ...ring.slice(0, 3)]).slice(1, -1), true);
    return `<path fill="#${((i * 2654435761) % 4096).toString(16).padStart(3, '0')}" d="${d.replace(/(\.\d\d)\d+/g, '$1')}"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="480"><path d="M0 0H640V480H0Z"/>${paths.join('')}</svg>`;
}

export async function documents({ rounds, corpus }: Setup): Promise<void> {
  const names = corpus ? readdirSync(corpus).filter((name) => name.endsWith('.svg')) : [];
  const sets = [
    { name: 'A detailed emblem', files: [emblem(350)] },
    {
      name: `${names.length} files of the corpus`,
      files: names.map((name) => readFileSync(join(corpus!, name), 'utf8')),
    },
  ];
  const rows = [];
  for (const { name, files } of sets.filter(({ files }) => files.length > 0)) {
    const reports = files.map((file) => simplifySvg(file).report);
    const total = (field: 'bytesBefore' | 'pointsBefore' | 'points') =>
      formatCount(reports.reduce((sum, report) => sum + report[field], 0));
    const [ours, theirs] = await cpuTimes(
      [() => files.map((file) => simplifySvg(file)), () => files.map((file) => optimize(file))],
      rounds,
    );
    rows.push([
      name,
      total('bytesBefore'),
      `${total('pointsBefore')} → ${total('points')}`,
      milliseconds(ours),
      ratio(ours / theirs),
    ]);
  }
  printTable('Whole documents, on Auto', ['Input', 'Bytes', 'Points', 'Time', 'Time / SVGO'], rows);
}
