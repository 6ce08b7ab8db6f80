import { BattenError, quote } from '../base/errors.js';
import { isCoordinate, MAX_COORDINATE } from '../base/limits.js';

const [PLUS, COMMA, MINUS, DOT, ZERO, NINE] = [43, 44, 45, 46, 48, 57];

/** Up to this many digits, a whole number over a power of ten is the correctly rounded value. */
const EXACT_DIGITS = 15;

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

function isSpace(code: number): boolean {
  return code <= 32
    ? code === 32 || (code >= 9 && code <= 13)
    : code > 127 && /\s/.test(String.fromCharCode(code));
}

/**
 * Reads the tokens of SVG path data in one pass. It is ours because `svgpath` takes quadratic time over a long
 * implicit repeat, which is how most editors write dense paths, and refuses numbers with a leading zero.
 */
export class PathScanner {
  private at = 0;

  constructor(private readonly text: string) {
    this.skipSpace();
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  get atNumber(): boolean {
    const code = this.peek();
    return isDigit(code) || code === MINUS || code === DOT || code === PLUS;
  }

  fail(expected: string): never {
    const rest = this.text.slice(this.at, this.at + 12);
    const found = rest ? quote(rest) : 'the end';
    throw new BattenError(
      `The path data is broken at character ${this.at + 1}: expected ${expected}, but got ${found}.`,
    );
  }

  /** The next character, which must be one of `allowed`. */
  letter(allowed: string, expected: string): string {
    const letter = this.text.charAt(this.at);
    if (letter === '' || !allowed.includes(letter)) this.fail(expected);
    this.at++;
    this.skipSpace();
    return letter;
  }

  /** An arc's flag, which needs no separator after it. */
  flag(): boolean {
    const set = this.letter('01', 'an arc flag, 0 or 1') === '1';
    this.skipComma();
    return set;
  }

  number(): number {
    const start = this.at;
    const sign = this.peek();
    if (sign === MINUS || sign === PLUS) this.at++;
    let whole = 0;
    let digits = 0;
    let divisor = 1;
    let pastDot = false;
    for (let code = this.peek(); isDigit(code) || (code === DOT && !pastDot); this.at++, code = this.peek()) {
      if (code === DOT) {
        pastDot = true;
        continue;
      }
      whole = 10 * whole + code - ZERO;
      digits++;
      if (pastDot) divisor *= 10;
    }
    const plain = !this.skipExponent() && digits <= EXACT_DIGITS;
    const value = plain
      ? (sign === MINUS ? -whole : whole) / divisor
      : Number(this.text.slice(start, this.at));
    if (digits === 0 || !isCoordinate(value)) {
      this.at = start;
      this.fail(digits === 0 || Number.isNaN(value) ? 'a number' : `a number within ±${MAX_COORDINATE}`);
    }
    this.skipSpace();
    this.skipComma();
    return value;
  }

  private peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : 0;
  }

  private skipExponent(): boolean {
    if ((this.peek() | 32) !== 101) return false;
    this.at++;
    if (this.peek() === MINUS || this.peek() === PLUS) this.at++;
    while (isDigit(this.peek())) this.at++;
    return true;
  }

  private skipSpace(): void {
    while (isSpace(this.peek())) this.at++;
  }

  private skipComma(): void {
    if (this.peek() !== COMMA) return;
    this.at++;
    this.skipSpace();
  }
}
