// The lines that sum up a file, and what was skipped in a folder.
import { formatCount } from '../shared/base/limits.js';
import { formatPixels } from '../shared/simplify/comparison.js';
import { TREATED_AS } from '../shared/source/wording.js';
import { counted } from './counted.js';
import type { Skipped } from './jobs.js';
import type { SvgReport } from './svg/index.js';

/** Of more paths than this, the rest are counted. `--json` lists them all. */
const MOST_NAMED = 5;

const WHY_SKIPPED: Readonly<Record<Skipped['reason'], string>> = {
  subfolder: 'Subfolders need --recursive.',
  other: 'Only .svg and .svgz files are read.',
  hidden: 'Hidden files and folders are read only when named.',
  output: 'It is the output folder.',
  loop: 'It links to a folder that it is in.',
};

const PREVENT_GROWTH = '--only-smaller would prevent that.';

const change = (before: number, after: number): string => `${formatCount(before)} → ${formatCount(after)}`;

/** `headline` is what a command that draws shapes anew has to say. No tolerance bounds its result. */
export function summaryOf(report: SvgReport, headline?: string): string {
  const { pointsBefore, points, maxError, bytesBefore, bytes, shapes, joinable, specks, specksRemoved } =
    report;
  const count = (wanted: string): number => shapes.filter(({ outcome }) => outcome === wanted).length;
  if (headline !== undefined) {
    if (count('simplified') === 0) return `unchanged: ${headline}`;
    return `${headline}; ${change(pointsBefore, points)} points, ${change(bytesBefore, bytes)} bytes`;
  }
  const hints = [
    bytes > bytesBefore && `The file grew: ${PREVENT_GROWTH}`,
    report.source && `Treated as ${TREATED_AS[report.source]}${report.sourceGuessed ? ', by a guess' : ''}.`,
    joinable > 0 && `Ends touch in ${counted(joinable, 'place')}: --join-ends would join them.`,
    specks > 0 &&
      `It has ${counted(specks, 'speck')}: --remove-specks would remove ${specks === 1 ? 'it' : 'them'}.`,
  ].filter(Boolean);
  const hint = hints.length > 0 ? `. ${hints.join(' ')}` : '';
  if (shapes.length === 0) return `unchanged: it has no path, polyline or polygon${hint}`;
  if (count('simplified') + count('removed') === 0)
    return `unchanged at ${formatCount(points)} points${hint}`;
  const joined = count('joined') > 0 ? `, ${counted(count('joined'), 'element')} joined to others` : '';
  const removed = specksRemoved > 0 ? `, ${counted(specksRemoved, 'speck')} removed` : '';
  return `${change(pointsBefore, points)} points, within ${formatPixels(maxError)}, ${change(bytesBefore, bytes)} bytes${joined}${removed}${hint}`;
}

/** After many files, the line on each has scrolled away. */
export function growthLine(grown: number, total: number): string {
  return `${formatCount(grown)} of ${formatCount(total)} files grew: ${PREVENT_GROWTH}`;
}

export function skippedLines(skipped: readonly Skipped[]): string[] {
  return Object.entries(WHY_SKIPPED).flatMap(([wanted, why]) => {
    const paths = skipped.filter(({ reason }) => reason === wanted).map(({ path }) => path);
    const rest = paths.length > MOST_NAMED ? ` and ${formatCount(paths.length - MOST_NAMED)} more` : '';
    return paths.length > 0 ? `Skipped ${paths.slice(0, MOST_NAMED).join(', ')}${rest}. ${why}` : [];
  });
}
