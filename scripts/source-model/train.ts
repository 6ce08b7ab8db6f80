// Fits the perceptrons by Adam (Kingma and Ba 2015): cross-entropy for the make, squared error for the pixel.
import { sumOf } from '../../shared/base/numbers.js';
import { type Layer, MAKES, type Model, type Perceptron, softmax, weigh } from '../../shared/source/model.js';
import { Chance } from './chance.js';
import type { Example } from './examples.js';

const BATCHES = 14000;
const BATCH_SIZE = 128;
const LEARNING_RATE = 0.01;

/** Weights decay at this rate, which keeps them few and small. */
const DECAY = 2e-4;

interface Task {
  readonly hiddenUnits: number;
  readonly outputs: number;
  /** Inputs are blurred by this many of their deviations, so that the fit leans on no quirk of the examples. */
  readonly blur: number;
  /** The slopes of the loss at the outputs. */
  errorsOf(scores: readonly number[], example: Example): number[];
}

const MAKE: Task = {
  hiddenUnits: 32,
  outputs: MAKES.length,
  blur: 0.2,
  errorsOf: (scores, { maker }) => softmax(scores).map((share, k) => share - Number(MAKES[k] === maker.make)),
};

const PIXEL: Task = {
  hiddenUnits: 10,
  outputs: 1,
  blur: 0.15,
  errorsOf: ([score], { pixel = NaN, shortSegment }) => [score - Math.log(pixel / shortSegment)],
};

class Weights {
  readonly rows: number[][];
  private readonly slopes: number[][];
  private readonly means: number[][];
  private readonly squares: number[][];

  constructor(units: number, inputs: number, chance: Chance) {
    const fill = (value: () => number): number[][] =>
      Array.from({ length: units }, () => Array.from({ length: inputs + 1 }, value));
    this.rows = fill(() => chance.normal() / Math.sqrt(inputs));
    [this.slopes, this.means, this.squares] = [0, 0, 0].map((zero) => fill(() => zero));
  }

  /** Adds one example's slopes, given those of the loss at the units. */
  learn(inputs: readonly number[], errors: readonly number[]): void {
    this.slopes.forEach((row, unit) => {
      for (let i = 0; i < row.length; i++) row[i] += (errors[unit] * (inputs[i] ?? 1)) / BATCH_SIZE;
    });
  }

  step(rate: number): void {
    this.rows.forEach((row, unit) => {
      const [slopes, means, squares] = [this.slopes[unit], this.means[unit], this.squares[unit]];
      for (let i = 0; i < row.length; i++) {
        const slope = slopes[i] + DECAY * row[i];
        means[i] += 0.1 * (slope - means[i]);
        squares[i] += 0.01 * (slope * slope - squares[i]);
        row[i] -= (rate * means[i]) / (Math.sqrt(squares[i]) + 1e-8);
        slopes[i] = 0;
      }
    });
  }
}

const shortened = (layer: Layer): Layer => layer.map((row) => row.map((weight) => Number(weight.toFixed(2))));

function fit(task: Task, inputs: readonly string[], examples: readonly Example[]): Perceptron {
  const chance = new Chance(1);
  const meanOf = (pick: (example: Example) => number): number => sumOf(examples, pick) / examples.length;
  const means = inputs.map((name) => meanOf(({ values }) => values[name]));
  const deviations = inputs.map((name, i) =>
    Math.max(0.05, Math.sqrt(meanOf(({ values }) => (values[name] - means[i]) ** 2))),
  );
  const hidden = new Weights(task.hiddenUnits, inputs.length, chance);
  const output = new Weights(task.outputs, task.hiddenUnits, chance);
  for (let batch = 0; batch < BATCHES; batch++) {
    for (let n = 0; n < BATCH_SIZE; n++) {
      const example = chance.pick(examples);
      const x = inputs.map(
        (name, i) => (example.values[name] - means[i]) / deviations[i] + task.blur * chance.normal(),
      );
      const units = weigh(hidden.rows, x).map(Math.tanh);
      const errors = task.errorsOf(weigh(output.rows, units), example);
      output.learn(units, errors);
      hidden.learn(
        x,
        units.map(
          (unit, j) =>
            (1 - unit * unit) * errors.reduce((sum, error, k) => sum + error * output.rows[k][j], 0),
        ),
      );
    }
    for (const layer of [hidden, output]) layer.step(LEARNING_RATE * (1 - batch / BATCHES));
  }
  // The stored model takes measurements as they are, so their means and deviations go into its first layer.
  const unscaled = hidden.rows.map((row) => {
    const weights = inputs.map((_, i) => row[i] / deviations[i]);
    return [...weights, weights.reduce((bias, weight, i) => bias - weight * means[i], row[inputs.length])];
  });
  return { hidden: shortened(unscaled), output: shortened(output.rows) };
}

export function train(examples: readonly Example[]): Model {
  const inputs = Object.keys(examples[0].values);
  const traces = examples.filter(({ pixel }) => pixel);
  return { inputs, make: fit(MAKE, inputs, examples), pixel: fit(PIXEL, inputs, traces) };
}
