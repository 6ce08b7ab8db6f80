import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSvg, simplifySvg, SvgError } from '../../../cli/svg/index.js';
import { BattenError } from '../../../shared/base/errors.js';
import { bytesOf, SAMPLES, svg, textOf, wavePoints, withoutGeometry } from '../samples.js';

const OPTIONS = { tolerance: 2 };
const POINTS = wavePoints(25)
  .flat()
  .map((value) => value.toFixed(1));

const space = fc.constantFrom(' ', '\n', '\r\n', '\r', '\t', '  ');
const gap = fc.oneof(fc.constant(''), space);
const words = fc.string({
  unit: fc.constantFrom('é', '漢', '🖊', 'd', '=', '>', '/', ':', ' ', '&amp;', '&#60;', '&e;'),
});

/** Markup that must come through untouched, much of it made to look like a shape. */
const filler = fc.oneof(
  space,
  words.map((text) => `<text id="${text}" class='"'>${text}</text>`),
  ...['<!--@-->', '<![CDATA[@]]>', '<?app @?>', '<x xmlns="urn:x">@</x>'].map((wrapper) =>
    fc.constant(wrapper.replace('@', `<polyline points="${POINTS.join(' ')}"/>`)),
  ),
);

/** A shape as the pieces around its geometry, so that the expected text can be built from the same pieces. */
const shape = fc.record({
  name: fc.constantFrom('path', 'polyline', 'polygon'),
  prefix: fc.constantFrom('', 'é:'),
  quote: fc.constantFrom('"', "'"),
  separator: fc.oneof(space, fc.constantFrom(',', ' , ', '&#10;')),
  spaces: fc.tuple(space, gap, gap, gap),
  other: words,
  content: fc.option(filler),
});

function written({ prefix, quote, spaces, other, content }, name, geometry) {
  const attribute = `${name === 'path' ? 'd' : 'points'}${spaces[1]}=${spaces[2]}${quote}${geometry}${quote}`;
  const end = content === null ? '/>' : `>${content}</${prefix}${name}${spaces[3]}>`;
  return `<${prefix}${name} data-d="${other}"${spaces[0]}${attribute} é:points='${other}'${spaces[3]}${end}`;
}

const encoders = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
);

test('however a file is written, only the geometry of its shapes changes', () => {
  const plain = (name, separator) => `${name === 'path' ? 'M' : ''}${POINTS.join(separator)}`;
  const expected = Object.fromEntries(
    ['path', 'polyline', 'polygon'].map((name) => {
      const alone = svg(`<${name} ${name === 'path' ? 'd' : 'points'}="${plain(name, ' ')}"/>`);
      return [name, readSvg(simplifySvg(bytesOf(alone), OPTIONS).bytes).shapes[0].d];
    }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(filler, shape), { maxLength: 4 }), encoders, (parts, encode) => {
      const file = (write) =>
        encode(
          `<!DOCTYPE svg [<!ENTITY e "it's">]>` +
            svg(
              parts.map(([before, each]) => before + write(each)).join(''),
              'xmlns:é="http://www.w3.org/2000/svg"',
            ),
        );
      const { bytes } = simplifySvg(
        file((each) => written(each, each.name, plain(each.name, each.separator))),
        OPTIONS,
      );
      expect(Buffer.from(bytes).toString('latin1')).toBe(
        file((each) => written(each, 'path', expected[each.name])).toString('latin1'),
      );
    }),
    { seed: 6, numRuns: 150 },
  );
});

// With short geometry, most of the damage falls on the markup.
const sample = fc.constantFrom(
  ...Object.values(SAMPLES).map((text) => text.replace(/(?:[\d.]+,[\d.]+[L\s]+){40}/g, '')),
);

/** A place in a list, as a share of its length. */
const share = fc.noBias(fc.nat(9999)).map((n) => n / 1e4);

const scrap = fc.oneof(
  fc.constantFrom('', 'e9', ...'<>"\'&;{}()-.0zA#%\0').map(bytesOf),
  fc.uint8Array({ maxLength: 2 }),
);

const withDamagedBytes = fc.tuple(sample, share, fc.nat(4), scrap).map(([text, at, removed, inserted]) => {
  const bytes = Buffer.from(text);
  const index = Math.floor(at * bytes.length);
  return Buffer.concat([bytes.subarray(0, index), inserted, bytes.subarray(index + removed)]);
});

const oddNumber = fc.constantFrom(
  '',
  '0',
  '-0',
  '-1',
  '1e-9',
  '1e-320',
  '1e9',
  '1e300',
  '1e999',
  '50%',
  'NaN',
);

const withOddNumber = fc.tuple(sample, share, oddNumber).map(([text, at, odd]) => {
  const numbers = [...text.matchAll(/(?<![\w/.#])[\d.]+/g)];
  const { index, 0: number } = numbers[Math.floor(at * numbers.length)];
  return Buffer.from(text.slice(0, index) + odd + text.slice(index + number.length));
});

test('a damaged file gives a message, or a readable file with only its geometry changed', () => {
  const outcomes = { refused: 0, rewritten: 0 };
  fc.assert(
    fc.property(fc.oneof(withDamagedBytes, withOddNumber), (file) => {
      const original = Buffer.from(file);
      let result;
      try {
        result = simplifySvg(file, OPTIONS);
      } catch (error) {
        expect(error).toBeInstanceOf(BattenError);
        if (error instanceof SvgError) expect(error.place.column).toBeGreaterThan(0);
        outcomes.refused++;
        return;
      }
      outcomes.rewritten++;
      expect(file.equals(original)).toBe(true);
      expect(withoutGeometry(textOf(result.bytes))).toBe(withoutGeometry(textOf(file)));
      expect(readSvg(result.bytes).shapes.length).toBeLessThanOrEqual(result.report.shapes.length);
      expect(result.report.maxError).toBeLessThanOrEqual(OPTIONS.tolerance);
    }),
    { seed: 6, numRuns: 600 },
  );
  expect(Math.min(outcomes.refused, outcomes.rewritten)).toBeGreaterThan(100);
});
