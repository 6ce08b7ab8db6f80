// The sections that run the built library.
import { formatCount } from '../../shared/base/limits.js';
import { methodTable } from '../../shared/methods/index.js';
import { type Fitter, library, PAPER, PEERS, perform, type Task } from './fitters.js';
import { cloud, type PathSet, stroke } from './inputs.js';
import { cpuTimes, errorOf, peakMemories, segmentsIn } from './measure.js';
import { megabytes, milliseconds, printTable, ratio } from './table.js';

export interface Setup {
  readonly methods: readonly Fitter[];
  readonly sets: readonly PathSet[];
  /** The folder of the user's own inputs, if one was given. */
  readonly corpus?: string;
  readonly tolerance: number;
  readonly rounds: number;
}

/** The measurement's own sampling error. */
const SLACK = 1.01;

/** How a fitter that misses the tolerance is asked again: this much tighter, this many times. */
const TIGHTENING = 0.7;
const RETRIES = 8;

/** Corners and straight edges would cut a long stroke into short runs, and hide how a method scales. */
const ONE_RUN = { cornerAngle: 180, keepStraight: false };

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function timesOf(tasks: readonly Task[], rounds: number): Promise<number[]> {
  return cpuTimes(
    tasks.map((task) => () => perform(task)),
    rounds,
  );
}

/** `holding` is the count once the measured error is within the tolerance, or the input's if it never is. */
function qualityOf({ simplify }: Fitter, d: string, tolerance: number) {
  const attempt = (retry: number) => {
    const result = simplify(d, tolerance * TIGHTENING ** retry);
    return { segments: segmentsIn(result), error: errorOf(d, result, tolerance) };
  };
  const first = attempt(0);
  let last = first;
  for (let retry = 1; retry <= RETRIES && last.error > SLACK * tolerance; retry++) last = attempt(retry);
  return { ...first, holding: last.error <= SLACK * tolerance ? last.segments : segmentsIn(d) };
}

export async function besidePeers({ methods, sets, tolerance, rounds }: Setup): Promise<void> {
  const fitters = [...methods, ...PEERS];
  for (const { name, paths } of sets) {
    const tasks = fitters.map(({ id }) => ({ fitter: id, paths, tolerance }));
    const times = await timesOf(tasks, rounds);
    const memories = await peakMemories(tasks);
    const rows = fitters.map((fitter, i) => {
      const results = paths.map((d) => qualityOf(fitter, d, tolerance));
      return [
        fitter.id,
        formatCount(sum(results.map(({ segments }) => segments))),
        `${results.reduce((largest, { error }) => Math.max(largest, error), 0).toFixed(2)} px`,
        `${results.filter(({ error }) => error > SLACK * tolerance).length}`,
        formatCount(sum(results.map(({ holding }) => holding))),
        ratio(times[i] / times[fitters.indexOf(PAPER)]),
        megabytes(memories[i]),
      ];
    });
    printTable(
      `${name}: ${paths.length} paths, ${formatCount(sum(paths.map(segmentsIn)))} segments, at ${tolerance} px`,
      [
        'Fitter',
        'Segments',
        'Largest error',
        'Paths over',
        'Segments when held',
        'Time / paper',
        'Peak memory',
      ],
      rows,
    );
  }
}

export async function oneStroke({ methods, tolerance, rounds }: Setup): Promise<void> {
  const d = stroke(500);
  const times = await timesOf(
    methods.map(({ id }) => ({ fitter: id, paths: [d], tolerance })),
    rounds,
  );
  printTable(
    `A stroke of 500 points, at ${tolerance} px`,
    ['Method', 'Segments', 'Time', `Time / ${methods[0].id}`, 'Cost in the method table'],
    methods.map(({ id, simplify }, i) => [
      id,
      `${segmentsIn(simplify(d, tolerance))}`,
      milliseconds(times[i]),
      ratio(times[i] / times[0]),
      `${methodTable.find((method) => method.id === id)?.cost}`,
    ]),
  );
}

/** A row that compares a small task with one ten times its size. */
async function growthOf(name: string, tasks: readonly Task[], rounds: number): Promise<string[]> {
  const times = await timesOf(tasks, rounds);
  const memories = await peakMemories(tasks);
  return [
    name,
    ...times.map(milliseconds),
    ratio(times[1] / times[0]),
    ...memories.map(megabytes),
    ratio(memories[1] / memories[0]),
  ];
}

function growthHead(sizes: readonly number[]): string[] {
  return ['Time', 'Memory'].flatMap((what) => [
    ...sizes.map((size) => `${what}, ${formatCount(size)}`),
    'Growth',
  ]);
}

export async function scaling({ methods, tolerance, rounds }: Setup): Promise<void> {
  const sizes = [5000, 50_000];
  const rows = [];
  for (const { id } of methods) {
    console.error(`Scaling ${id}…`);
    const tasks = sizes.map((size) => ({ fitter: id, paths: [stroke(size)], tolerance, options: ONE_RUN }));
    // These show that the stroke was fitted, and in one piece.
    const { corners, fallbacks, segments } = library.simplifyPath(tasks[1].paths[0], {
      ...ONE_RUN,
      method: id as never,
      tolerance,
    }).report;
    rows.push([...(await growthOf(id, tasks, rounds)), ...[segments, corners, fallbacks].map(formatCount)]);
  }
  printTable(
    `One stroke with ten times the points, at ${tolerance} px`,
    ['Method', ...growthHead(sizes), 'Segments', 'Corners', 'Fallbacks'],
    rows,
  );
}

export async function clouds({ rounds }: Setup): Promise<void> {
  const sizes = [2000, 20_000];
  const row = await growthOf(
    'fitPoints',
    sizes.map((size) => ({ cloud: cloud(size) })),
    rounds,
  );
  printTable('A cloud with ten times the points', ['Function', ...growthHead(sizes)], [row]);
}

/** Smoothing beside a plain fit, both on Auto, and on a stroke that is ten times as long. */
export async function smoothing({ sets, rounds }: Setup): Promise<void> {
  const long = [5000, 50_000].map((points) => ({
    name: `A stroke of ${formatCount(points)} points`,
    paths: [stroke(points)],
  }));
  const rows = [];
  for (const { name, paths } of [...sets.filter(({ name }) => !/outlines|traces/.test(name)), ...long]) {
    const works = ([0, 'auto', 1] as const).map(
      (smooth) => () =>
        sum(paths.map((d) => library.simplifyPath(d, { tolerance: 'auto', smooth }).report.segments)),
    );
    const [plain, automatic, full] = await cpuTimes(works, rounds);
    rows.push([
      name,
      works.map((work) => formatCount(work())).join(', '),
      milliseconds(automatic),
      ratio(automatic / plain),
      ratio(full / plain),
    ]);
  }
  printTable(
    'Smoothing',
    ['Input', 'Segments at 0, Auto, 1', 'Time on Auto', 'Auto / plain', '1 / plain'],
    rows,
  );
}
