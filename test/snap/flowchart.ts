// Flowcharts by the simulated hand: labelled shapes in one to four strokes, and arrows in one to three.
import { type Point, radians, rotate } from '../../shared/geometry/cubic.js';
import { seededRandom } from '../support/shapes.js';
import { FREE, moved, oval, roundedBox, shaky, through } from './hand.js';

export type Meant = 'rectangle' | 'diamond' | 'parallelogram' | 'round' | 'arrow' | 'text';

export interface Flowchart {
  readonly d: string;
  readonly symbols: { meant: Meant; strokes: number[] }[];
}

const scaled = (points: readonly Point[], by: number): Point[] => points.map(([x, y]) => [by * x, by * y]);

/** About 40 px high. Half of them would be shapes by themselves. */
const LETTERS: Point[][] = [
  moved(scaled(FREE[1][1], 0.21), 10, -20),
  moved(scaled(FREE[3][1], 0.2), -8, 0),
  moved(scaled(FREE[4][1], 0.16), 0, 0, 90),
  oval(12, 16, 350),
  through(0, -20, 0, 20),
  through(-10, -20, -10, 20, 12, 20),
];

/** Three letters round a place. */
export const word = ([x, y]: Point): Point[][] =>
  [0, 1, 2].map((i) => moved(LETTERS[i], x + 32 * (i - 1), y));

/** `miss` is the most by which an end misses its place, in pixels. */
export function flowchart(seed: number, miss = 8, steps = 4): Flowchart {
  const random = seededRandom(seed);
  const between = (low: number, high: number) => low + (high - low) * random();
  const oneOf = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const near = ([x, y]: Point, most = miss): Point => [x + between(-most, most), y + between(-most, most)];
  const inks: string[] = [];
  const symbols: Flowchart['symbols'] = [];
  const add = (meant: Meant, strokes: Point[][], laps?: number) => {
    const ink = (ideal: Point[]) =>
      shaky(ideal, { seed: 1000 * seed + inks.length, laps, from: laps && random(), hook: random() < 0.15 });
    symbols.push({ meant, strokes: strokes.map((ideal) => inks.push(ink(ideal)) - 1) });
  };
  const write = ([x, y]: Point, count: number) => {
    const letterAt = (i: number) => (count > 2 && i % 2 === 0 ? LETTERS[i / 2] : oneOf(LETTERS));
    add(
      'text',
      Array.from({ length: count }, (_, i) => moved(letterAt(i), x + 32 * (i - (count - 1) / 2), y)),
    );
  };
  const polygon = (meant: Meant, corners: Point[]) => {
    const cuts = oneOf([[0], [0, 2], [0, 1], [1, 2], [0, 1, 3], [0, 1, 2, 3]]);
    const strokes = cuts.map((from, i) => {
      const ideal = Array.from(
        { length: (cuts[i + 1] ?? cuts[0] + 4) - from + 1 },
        (_, k) => corners[(from + k) % 4],
      );
      const loose = [near(ideal[0]), ...ideal.slice(1, -1), near(ideal[ideal.length - 1])];
      return random() < 0.4 ? loose.reverse() : loose;
    });
    add(meant, strokes);
  };
  const arrow = (path: Point[]) => {
    const [before, tip] = path.slice(-2);
    const back = Math.atan2(before[1] - tip[1], before[0] - tip[0]);
    const length = between(15, 28);
    const [a, b] = [1, -1].map(
      (side) =>
        moved([rotate([length * between(0.8, 1.2), 0], back + side * radians(between(22, 48)))], ...tip)[0],
    );
    const apex = near(tip, 3);
    add(
      'arrow',
      oneOf([
        [[...path, a, tip, b]],
        [path, [a, apex, b]],
        [path, [a, apex, b]],
        [path, [a, apex], [near(tip, 2), b]],
        [
          [...path, a],
          [apex, b],
        ],
      ]),
    );
  };

  let [bottom, branch]: (Point | undefined)[] = [];
  for (let step = 0; step <= steps + 1; step++) {
    const isEnd = step === 0 || step === steps + 1;
    const meant = isEnd ? 'round' : oneOf(['rectangle', 'diamond', 'parallelogram'] as const);
    const [a, b] = [between(130, 190), meant === 'diamond' ? between(85, 110) : between(48, 70)];
    const [x, y] = [between(-8, 8), (bottom?.[1] ?? 0) + between(110, 160) + b];
    const lean = meant === 'parallelogram' ? between(0.35, 0.6) * b : 0;
    if (meant === 'diamond') polygon(meant, moved(through(0, -b, a, 0, 0, b, -a, 0), x, y));
    else if (meant !== 'round')
      polygon(meant, moved(through(lean - a, -b, a + lean, -b, a - lean, b, -a - lean, b), x, y));
    else if (random() < 0.3) add(meant, [moved(oval(a, b, 176), x, y), moved(oval(a, -b, 184), x, y)]);
    else
      add(
        meant,
        [moved(random() < 0.3 ? roundedBox(2 * a, 2 * b, b) : oval(a, b), x, y)],
        between(0.97, 1.08),
      );
    write([x, y], step === 0 ? 5 : oneOf([1, 2, 4, 5]));
    if (bottom) arrow([near(bottom, miss / 2), near([x, y - b], miss / 2)]);
    if (branch) arrow([near(branch, miss / 2), [300, branch[1]], [300, y], near([x + a, y], miss / 2)]);
    [bottom, branch] = [[x, y + b], meant === 'diamond' && !branch ? [x + a, y] : undefined];
    if (branch) write([branch[0] + 50, y - 45], 2);
  }
  return { d: inks.join(''), symbols };
}
