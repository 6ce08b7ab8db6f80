// A model as it is shipped. Its weights are hundredths, and two characters for each take half the room of decimals.
import type { Layer, Model, Perceptron } from './model.js';

/** The digits are the characters from `#` to `Z`, none of which needs an escape in a string. */
const FIRST_DIGIT = 35;
const BASE = 56;
const ZERO = (BASE * BASE) / 2;

/** A row of a layer is one string. */
type PackedPerceptron = Readonly<Record<keyof Perceptron, readonly string[]>>;
export type PackedModel = Pick<Model, 'inputs'> & Readonly<Record<'make' | 'pixel', PackedPerceptron>>;

function packWeight(weight: number): string {
  const code = Math.round(100 * weight) + ZERO;
  if (!(code >= 0 && code < 2 * ZERO))
    throw new RangeError(`The weight ${weight} does not fit in two characters.`);
  return String.fromCharCode(FIRST_DIGIT + Math.floor(code / BASE), FIRST_DIGIT + (code % BASE));
}

export function packModel({ inputs, make, pixel }: Model): PackedModel {
  const packLayer = (layer: Layer): string[] => layer.map((row) => row.map(packWeight).join(''));
  const pack = ({ hidden, output }: Perceptron): PackedPerceptron => ({
    hidden: packLayer(hidden),
    output: packLayer(output),
  });
  return { inputs, make: pack(make), pixel: pack(pixel) };
}

function unpackRow(row: string): number[] {
  const digit = (i: number): number => row.charCodeAt(i) - FIRST_DIGIT;
  return Array.from(
    { length: row.length / 2 },
    (_, i) => (BASE * digit(2 * i) + digit(2 * i + 1) - ZERO) / 100,
  );
}

export function unpackModel({ inputs, make, pixel }: PackedModel): Model {
  const unpack = ({ hidden, output }: PackedPerceptron): Perceptron => ({
    hidden: hidden.map(unpackRow),
    output: output.map(unpackRow),
  });
  return { inputs, make: unpack(make), pixel: unpack(pixel) };
}
