import { describe, expect, test } from 'vitest';
import { readSvg, simplifySvg } from '../../../cli/svg/index.js';
import { bytesOf, SAMPLES, svg, textOf, WAVE_POINTS } from '../samples.js';

const clean = SAMPLES['entities, classes and wrapped points'];
const declaring = (text, encoding) => text.replace('encoding="utf-8"', `encoding="${encoding}"`);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file saved another way gives the clean result saved that way', () => {
  const result = textOf(simplifySvg(bytesOf(clean)).bytes);

  test.each(
    Object.entries({
      'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
      'UTF-16LE with a mark': (text) => utf16(`\ufeff${declaring(text, 'UTF-16')}`),
      'UTF-16BE with a mark': (text) => utf16(`\ufeff${declaring(text, 'UTF-16')}`).swap16(),
      'UTF-16LE with no mark': (text) => utf16(declaring(text, 'UTF-16LE')),
      'UTF-16BE with no mark': (text) => utf16(declaring(text, 'UTF-16BE')).swap16(),
      'UTF-16 that declares UTF-8': (text) => utf16(`\ufeff${text}`),
      'UTF-8 that declares UTF-16': (text) => Buffer.from(declaring(text, 'utf-16')),
      'Latin-1': (text) => Buffer.from(declaring(text, 'ISO-8859-1'), 'latin1'),
      // Both characters end in a byte that is ASCII by itself.
      Shift_JIS: (text) =>
        Buffer.from(declaring(text, 'Shift_JIS').replace('é', '\x95\x5c\x83\x64'), 'latin1'),
      'characters outside the basic plane': (text) => Buffer.from(text.replace('é', '🖊️𝒜')),
      CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
      CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
      'a blank line first': (text) => Buffer.from(`\n  ${text}`),
    }),
  )('%s', (_, save) => {
    expect(result.length).toBeLessThan(clean.length / 2);
    expect(Buffer.from(simplifySvg(save(clean)).bytes).toString('latin1')).toBe(
      save(result).toString('latin1'),
    );
  });
});

test('an undeclared code page is refused at its first byte, with the fix', () => {
  const file = Buffer.from(svg(`\n<title>Café</title><polyline points="${WAVE_POINTS}"/>`), 'latin1');
  expect(() => readSvg(file)).toThrow(
    expect.objectContaining({
      place: { line: 2, column: 11 },
      message: expect.stringMatching(/not valid UTF-8.*encoding="windows-1252"/),
    }),
  );
});

test.each([
  ['empty', [], /empty/],
  ['gzip', [0x1f, 0x8b, 8, 0], /gzip/],
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0], /UTF-32/],
  ['PNG', [0x89, 0x50, 0x4e, 0x47], /PNG/],
  ['in an unknown encoding', bytesOf(declaring(clean, 'EBCDIC')), /"EBCDIC" is not supported/],
  ['HTML', bytesOf('<html></html>'), /not SVG.*"html"/],
])('a file that is %s is refused by name', (_, bytes, message) => {
  expect(() => readSvg(Uint8Array.from(bytes))).toThrow(message);
});
