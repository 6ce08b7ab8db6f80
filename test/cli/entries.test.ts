import { optimize } from 'svgo';
import { describe, expect, test } from 'vitest';
import { simplifySvg } from '../../cli/entries/svg.js';
import batten from '../../cli/entries/svgo.js';
import { readSvg } from '../../cli/svg/index.js';
import { BLOB, SAMPLES, svg, WAVE } from './samples.js';

const wave = svg(`<path d="${WAVE}"/>`);

describe('batten/svg', () => {
  test('gives text for text and bytes for bytes, whatever encoding is declared', () => {
    const declared = (file) => `<?xml version="1.0" encoding="ISO-8859-1"?><!-- é -->${file}`;
    const expected = declared(simplifySvg(wave).svg);
    expect(simplifySvg(`\ufeff${declared(wave)}`).svg).toBe(`\ufeff${expected}`);
    expect(Buffer.from(simplifySvg(Buffer.from(declared(wave), 'latin1')).svg).toString('latin1')).toBe(
      expected,
    );
  });

  test.each([
    [null, {}, /must be a string or a Uint8Array, but got null/],
    [wave, { tolerence: 1 }, /no option "tolerence"/],
    [wave, { strict: 'yes' }, /strict must be true or false/],
    [wave, { tolerance: -1 }, /tolerance must be/],
  ])('refuses bad input by name', (input, options, message) => {
    expect(() => simplifySvg(input, options)).toThrow(message);
  });
});

describe('batten/svgo', () => {
  const shapesOf = (file) => readSvg(file).shapes.map(({ element, d }) => [element.name, d]);

  test.each(Object.entries(SAMPLES))('%s: gives the shapes that the function gives', (_, sample) => {
    const { data } = optimize(sample, { plugins: [batten()] });
    expect(shapesOf(data)).toEqual(
      shapesOf(simplifySvg(optimize(sample, { plugins: [] }).data, { onlySmaller: true }).svg),
    );
    expect(data.length).toBeLessThan(optimize(sample, { plugins: [] }).data.length);
  });

  test('runs once under multipass, so that errors do not add up', () => {
    const calls = [];
    const plugin = batten({
      tolerance: 1,
      onReport: (report, path) => calls.push([report.pointsBefore, path]),
    });
    optimize(svg(`<path d="${BLOB}"/>`), {
      path: 'a.svg',
      multipass: true,
      floatPrecision: 2,
      plugins: [plugin, 'preset-default'],
    });
    expect(calls).toEqual([[120, 'a.svg']]);
  });

  test('removes the elements that it joins', () => {
    const { data } = optimize(svg('<g><line x2="9"/><!-- c --><line x1="9" x2="20"/></g>'), {
      plugins: [batten({ joinEnds: true })],
    });
    expect(data).toBe(svg('<g><path d="M0 0H20"/><!--c--></g>'));
  });

  test('leaves a broken shape, or names it when strict', () => {
    const file = svg(`<path d="${WAVE}"/><path id="bad" d="M0 0L?"/>`);
    expect(optimize(file, { plugins: [batten()] }).data).toBe(simplifySvg(file).svg);
    expect(() => optimize(file, { path: 'a.svg', plugins: [batten({ strict: true })] })).toThrow(
      /^a.svg: element 3, path "bad": The path data is broken/,
    );
  });

  test('refuses a bad option when it is made', () => {
    expect(() => batten({ tolerance: 0 })).toThrow(/tolerance must be/);
  });
});
