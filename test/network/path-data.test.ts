import fc from 'fast-check';
import svgpath from 'svgpath';
import { expect, test } from 'vitest';
import { pointAt } from '../../shared/geometry/cubic.js';
import { BattenError, simplifyPath } from '../../shared/index.js';
import { formatPathData, parsePathData } from '../../shared/network/path-data.js';
import { readPathData } from '../../shared/network/path-reader.js';
import { hausdorff } from '../support/invariants.js';

const rewritten = (d) => formatPathData(parsePathData(d), 1);

test.each([
  ['relative commands and repeats', 'm1 2 3 4 1 1h2v-3z', 'M1 2L4 6L5 7L7 7L7 4Z'],
  ['numbers run together', 'M.5.5-1-1e1+2E-1,3', 'M0.5 0.5L-1 -10L0.2 3'],
  ['leading zeros and odd spaces', ' \r\nM05\t007\u00a0L1.,2', 'M5 7L1 2'],
  ['a mirrored cubic handle', 'M0 0C0 3 3 6 6 6S12 3 12 0', 'M0 0C0 3 3 6 6 6C9 6 12 3 12 0'],
  ['a mirrored quadratic handle', 'M0 0Q3 3 6 0T12 0', 'M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0'],
  ['S after a line, which mirrors nothing', 'M0 0L3 0S6 3 9 0', 'M0 0L3 0C3 0 6 3 9 0'],
  ['drawing on after Z', 'M1 1L5 1L5 5Zl2 0', 'M1 1L5 1L5 5ZM1 1L3 1'],
  ['an arc with no radius', 'M0 0A0 5 0 0 1 9 0', 'M0 0L9 0'],
  ['arc flags run together', 'M0 0a5 5 0 015 5', 'M0 0C2.7614 0 5 2.2386 5 5'],
  ['lone moves', 'M1 2M3 4Z', 'M1 2M3 4Z'],
  ['nothing', '  ', ''],
])('reads %s', (_, d, expected) => {
  expect(rewritten(d)).toBe(expected);
});

test('relative drift does not add a closing line', () => {
  expect(parsePathData('m0.1 0.1l0.2 0.7 0.4 -0.3 -0.6 -0.4z')[0].segments).toHaveLength(3);
});

test.each([
  ['L1 2', /character 1: expected M or m, but got "L1 2"/],
  ['M0 0L1', /character 7: expected a number, but got the end/],
  ['M0 0L1 NaN', /character 8: expected a number, but got "NaN"/],
  ['M0 0X1 1', /character 5: expected a command/],
  ['M0 0L1e 2', /character 6: expected a number/],
  ['M0 0L1e999 2', /character 6: expected a number within/],
  ['M0 0A5 5 0 2 1 9 9', /character 12: expected an arc flag/],
  ['M0 0L5 5Z3 3', /character 10: expected a command/],
  [undefined, /must be text, but got undefined/],
])('refuses %s by place', (d, message) => {
  expect(() => simplifyPath(d)).toThrow(BattenError);
  expect(() => simplifyPath(d)).toThrow(message);
});

test('every command draws what svgpath says it draws', () => {
  const number = fc.integer({ min: 1, max: 400 }).chain((n) => fc.constantFrom(n / 10, -n / 10));
  const numbers = (count) => fc.array(number, { minLength: count, maxLength: count });
  const flag = fc.constantFrom(0, 1);
  const arc = fc.tuple(numbers(3), flag, flag, numbers(2)).map((parts) => `a${parts.flat().join(' ')}`);
  const plain = Object.entries({ l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2 }).map(([letter, count]) =>
    numbers(count).map((values) => letter + values.join(' ')),
  );
  const command = fc
    .tuple(fc.oneof(arc, ...plain), fc.boolean())
    .map(([text, up]) => (up ? text.toUpperCase() : text));
  fc.assert(
    fc.property(fc.array(command, { minLength: 1, maxLength: 4 }), (commands) => {
      const d = `M0.05 0.05${commands.join('')}`;
      const [ours] = parsePathData(d);
      const [theirs] = parsePathData(svgpath(d).abs().unshort().unarc().toString());
      const size = Math.max(...ours.segments.flat().map(Math.abs));
      expect(hausdorff(ours, theirs, size / 20)).toBeLessThan(size / 300);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test('arcs are cut finely enough for the tolerance', () => {
  const d = 'M1000 0A1000 1000 0 0 1 -1000 0';
  const strays = (segments) =>
    segments.flatMap((c) => [0.2, 0.5, 0.8].map((t) => Math.abs(Math.hypot(...pointAt(c, t)) - 1000)));
  const { subpaths, arcError } = readPathData(d);
  expect(subpaths[0].segments).toHaveLength(2);
  expect(Math.max(...strays(subpaths[0].segments))).toBeLessThanOrEqual(arcError);
  const fine = parsePathData(simplifyPath(d, { tolerance: 0.01 }).d)[0].segments;
  expect(Math.max(...strays(fine))).toBeLessThanOrEqual(0.01);
});

test('text of any kind is read or refused, and never crashes the reader', () => {
  const token = fc.constantFrom(...'MmLlCcAaZzHhVvSsQqTt-+.,e 0123456789', '1e9', 'é');
  fc.assert(
    fc.property(fc.array(token, { maxLength: 30, size: 'max' }), (tokens) => {
      try {
        expect(rewritten(`M1 1${tokens.join(' ')}`)).not.toMatch(/NaN|Infinity/);
      } catch (error) {
        if (!(error instanceof BattenError)) throw error;
      }
    }),
    { seed: 3, numRuns: 1000 },
  );
});
