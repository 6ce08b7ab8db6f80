// Lists of 32-bit integers as short text. Each value is its difference from the one before, zigzagged and
// raised by one, in base-64 digits of five bits with a sixth that says "more". A 0 and a count repeat the last
// difference, so that a plain chain's indices, or a polyline's handles, take a few characters in all.
import { BattenError } from '../../shared/base/errors.js';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const BASE = 32;
const REPEAT = 0;
/** Seven digits hold 35 bits. */
const LARGEST_PLACE = BASE ** 6;

function numeral(value: number): string {
  let text = '';
  for (; value >= BASE; value = Math.floor(value / BASE)) text += DIGITS[BASE + (value % BASE)];
  return text + DIGITS[value];
}

export function packIntegers(values: ArrayLike<number>): string {
  const numerals: string[] = [];
  let previous = 0;
  let step = 0;
  let repeats = 0;
  for (let i = 0; i < values.length; i++) {
    const difference = (values[i] - previous) | 0;
    previous = values[i];
    if (difference === step) {
      repeats++;
      continue;
    }
    if (repeats > 0) numerals.push(numeral(REPEAT), numeral(repeats));
    repeats = 0;
    step = difference;
    numerals.push(numeral((((step << 1) ^ (step >> 31)) >>> 0) + 1));
  }
  if (repeats > 0) numerals.push(numeral(REPEAT), numeral(repeats));
  return numerals.join('');
}

/** Refuses text that does not hold exactly `count` values. */
export function unpackIntegers(text: string, count: number): Int32Array {
  const refuse = (): never => {
    throw new BattenError(`The packed text does not hold ${count} numbers.`);
  };
  let at = 0;
  const readNumeral = (): number => {
    let value = 0;
    for (let place = 1; place <= LARGEST_PLACE && at < text.length; place *= BASE) {
      const digit = DIGITS.indexOf(text[at++]);
      if (digit < 0) break;
      value += (digit % BASE) * place;
      if (digit < BASE) return value;
    }
    return refuse();
  };
  const values = new Int32Array(count);
  let filled = 0;
  let value = 0;
  let step = 0;
  while (at < text.length) {
    const code = readNumeral();
    const end = filled + (code === REPEAT ? readNumeral() : 1);
    if (code !== REPEAT) step = ((code - 1) >>> 1) ^ -((code - 1) & 1);
    if (end > count) refuse();
    while (filled < end) values[filled++] = value = (value + step) | 0;
  }
  return filled === count ? values : refuse();
}

/** Packs float32 bit patterns with the sign moved to the lowest bit, so that values of like size lie close. */
export function packFloats(values: readonly number[]): string {
  const bits = new Int32Array(new Float32Array(values).buffer);
  for (let i = 0; i < bits.length; i++) bits[i] = (bits[i] << 1) | (bits[i] >>> 31);
  return packIntegers(bits);
}

export function unpackFloats(text: string, count: number): Float32Array {
  const bits = unpackIntegers(text, count);
  for (let i = 0; i < count; i++) bits[i] = (bits[i] >>> 1) | (bits[i] << 31);
  return new Float32Array(bits.buffer);
}
