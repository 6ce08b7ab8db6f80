// Two perceptrons, each with one hidden layer, from a drawing's measurements to what made it and to the size of its
// picture's pixels. `npm run fit:source` fits them.
import { sumOf } from '../base/numbers.js';

/**
 * What the model tells apart. Both `design` and `data` are exact, but data, such as a coast or a chart, is irregular
 * as noise is, and makes lines, arcs and corners by chance.
 */
export const MAKES = ['design', 'data', 'trace', 'hand'] as const;
export type Make = (typeof MAKES)[number];

/** One row for each unit of a layer: a weight for each of its inputs, and then its bias. */
export type Layer = readonly (readonly number[])[];

export interface Perceptron {
  readonly hidden: Layer;
  readonly output: Layer;
}

export interface Model {
  /** The names of the measurements that it takes, in order. */
  readonly inputs: readonly string[];
  /** Gives a score for each of `MAKES`. */
  readonly make: Perceptron;
  /** Gives the logarithm of `pixelRatio`. */
  readonly pixel: Perceptron;
}

export interface Guess {
  /** They add up to 1. */
  readonly chances: Readonly<Record<Make, number>>;
  /** If it is a trace, its picture's pixel as a multiple of its short segments. */
  readonly pixelRatio: number;
}

export function weigh(layer: Layer, inputs: readonly number[]): number[] {
  return layer.map((row) => inputs.reduce((sum, input, i) => sum + input * row[i], row[inputs.length]));
}

export function softmax(scores: readonly number[]): number[] {
  const highest = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - highest));
  const total = sumOf(odds, (each) => each);
  return odds.map((each) => each / total);
}

export function guess({ inputs, make, pixel }: Model, values: Readonly<Record<string, number>>): Guess {
  const measured = inputs.map((name) => values[name]);
  const run = ({ hidden, output }: Perceptron): number[] =>
    weigh(output, weigh(hidden, measured).map(Math.tanh));
  const [design, data, trace, hand] = softmax(run(make));
  return { chances: { design, data, trace, hand }, pixelRatio: Math.exp(run(pixel)[0]) };
}
