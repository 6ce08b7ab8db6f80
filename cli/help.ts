import { methodTable } from '../shared/methods/index.js';
import type { Method, MethodOption } from '../shared/methods/method.js';
import { DEFAULT_OPTIONS } from '../shared/simplify/options.js';
import { flagOf } from './arguments.js';

const WIDTH = 80;
const TERM_WIDTH = 26;

/** A term with its text wrapped in a column beside it. */
function entry(term: string, text: string): string {
  const lines: string[] =
    text.match(new RegExp(`\\S.{0,${WIDTH - TERM_WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  if (term.length + '  '.length >= TERM_WIDTH) lines.unshift('');
  return `  ${term}`.padEnd(TERM_WIDTH) + lines.join(`\n${' '.repeat(TERM_WIDTH)}`);
}

function optionEntry(option: MethodOption): string {
  const { label, choices } = option;
  if (!choices) return entry(`  --${flagOf(option)}`, `${label}: turn it ${option.default ? 'off' : 'on'}`);
  const values = choices.map(({ value, label }) =>
    label.toLowerCase() === String(value).toLowerCase()
      ? label.toLowerCase()
      : `${value} (${label.toLowerCase()})`,
  );
  return entry(`  --${flagOf(option)} VALUE`, `${label}: ${values.join(', ')}. Default ${option.default}`);
}

function methodEntries({ id, summary, options }: Method): string[] {
  return [entry(id, summary), ...options.map(optionEntry)];
}

export function helpText(): string {
  return [
    'Simplifies the paths, polylines and polygons of SVG files, and leaves the rest.',
    '',
    'Usage:',
    '  batten [in.svg] [-o out.svg] [options]',
    '  batten in.svg... -o folder [options]',
    '  batten COMMAND [in.svg...] [-o PATH] [options]',
    '',
    'Standard input and output are the defaults. A folder as input stands for the',
    '.svg and .svgz files in it.',
    '',
    'Commands:',
    entry('compare', 'Runs every method on one file and prints a table. -o draws a picture'),
    entry('merge', 'Makes one line of the strokes of a colour that go over it'),
    entry('  --distance PX', 'How far apart strokes may lie and still merge. Default auto'),
    entry('  --distance-scale N', 'Above 1, auto merges more; below 1, less'),
    entry('  --dots', 'Finds the lines through dots instead'),
    entry('centreline', 'Turns filled outlines back into strokes, with their weight, cap and join'),
    entry('  --stroke-all', 'Also strokes the parts that match poorly, which otherwise stay filled'),
    entry('snap', 'Turns hand-drawn strokes into the lines, circles, boxes and polygons that were meant'),
    entry(
      '  --eagerness N',
      'From 0, only careful shapes, to 1. Default auto: 0.5, and handwriting stays free',
    ),
    entry('  --line-up', 'Gives nearly equal shapes one size, and nearly aligned ones one centre line'),
    '',
    'Options:',
    entry('-o, --output PATH', 'A file, or a folder if it is one, ends in / or takes several files'),
    entry(
      '-t, --tolerance PX',
      "How far the result may stray, in the document's pixels. Default auto: by what made each shape",
    ),
    entry(
      '--strict',
      'Fail a file that has a broken or oversized shape, instead of leaving that shape with a note',
    ),
    entry('-r, --recursive', 'Read subfolders too, and make the same ones in the output'),
    entry(
      '--json',
      'Print the report as JSON: on standard output, or on standard error if the SVG goes there',
    ),
    entry('-q, --quiet', 'Print no progress, summary or notes'),
    entry('-h, --help', 'Print this text'),
    entry('-v, --version', 'Print the version'),
    '',
    'Options for simplifying and for compare:',
    entry('-m, --method ID', `One of the methods below. Default ${DEFAULT_OPTIONS.method}`),
    entry(
      '--source SOURCE',
      "What made the shapes: exact (clean artwork), trace or hand. Default auto: a tracer's signature in the file, or else a guess for each shape",
    ),
    entry(
      '--smooth [AMOUNT]',
      "Take the shake out of strokes, from 0 to 1. Without an amount it is auto: by each stroke's wobble",
    ),
    entry(
      '--corner-angle DEGREES',
      `Corners that turn this much stay sharp. Default ${DEFAULT_OPTIONS.cornerAngle}`,
    ),
    entry('--no-keep-straight', 'Let straight edges become part of curves'),
    entry('--extremes', 'Put an anchor with level or upright handles on every extreme. It may add points'),
    entry('--lines-only', 'Use the fewest straight lines, and no curves'),
    entry(
      '--join-ends',
      'Join open ends that touch, also of separate lines and paths of like style, and close loops',
    ),
    entry(
      '--remove-specks[=PX]',
      'Remove specks, slivers and spikes under this width. Default about 1.5, and less beside small shapes. Not for compare',
    ),
    entry('--only-smaller', 'Take only changes that make the file smaller'),
    '',
    'Methods, with their own options:',
    ...methodTable.flatMap(methodEntries),
    '',
    'Exit status: 0 all went well, 1 a file or a compared method failed, 2 the',
    'command line is wrong.',
    '',
  ].join('\n');
}
