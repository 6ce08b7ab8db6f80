// Each file is refused by the built command under a cap on memory, and on time as a guard against hangs.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import * as limits from '../../cli/svg/limits.js';
import { batten, scratch } from './run.js';
import { svg, WAVE } from './samples.js';

const CAPS = { node: ['--max-old-space-size=400'], timeout: 100_000 };

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const withEntities = (declarations, content) => `<!DOCTYPE svg [${declarations}]>${svg(content)}`;
const tenfold = (leaf) =>
  `<!ENTITY e0 "${leaf}">${repeat(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}`;

const FILES = {
  'multiplying-entities': [
    withEntities(tenfold('ha'), '<text>&e12;</text>'),
    /Entities expand past the limit/,
  ],
  'multiplying-empty-entities': [
    withEntities(tenfold(''), '<g id="&e12;"/>'),
    /Entities expand past the limit/,
  ],
  'repeated-entity': [
    withEntities(`<!ENTITY e "${'x'.repeat(50_000)}">`, '&e;'.repeat(50_000)),
    /Entities expand past the limit/,
  ],
  'circular-entities': [withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'), /"a" refers to itself/],
  'chained-entities': [
    withEntities(
      repeat(5000, (i) => `<!ENTITY e${i} "&e${i + 1};">`),
      '&e0;',
    ),
    /Entities are nested deeper/,
  ],
  'deep-groups': [svg('<g>'.repeat(1e6)), /nested deeper than the limit of 256/],
  'chained-uses': [
    svg(repeat(5000, (i) => `<use id="u${i}" href="#u${i + 1}"/>`)),
    /With each use, elements are nested deeper/,
  ],
  'multiplying-uses': [
    svg(repeat(12, (i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(10)}</g>`)),
    /draws more than the limit/,
  ],
  'many-elements': [svg('<g/>'.repeat(4 * limits.MAX_ELEMENTS)), /more elements than the limit/],
  'many-attributes': [svg(`<g ${repeat(100_000, (i) => `a${i}="" `)}/>`), /more attributes than the limit/],
  'long-css': [
    svg(`<style>${'a{b:c}'.repeat(limits.MAX_STYLE_CHARACTERS)}</style>`),
    /CSS is longer than the limit/,
  ],
  'deep-css': [svg(`<style>${'a{'.repeat(100_000)}</style>`), /CSS is nested deeper/],
  'broken-css': [svg(`<style>a{${'?;'.repeat(100_000)}}</style>`), /more unreadable parts/],
  'slow-selectors': [
    svg(`<style>a~*{marker:none}</style>${'<g/>'.repeat(20_000)}`),
    /Matching the style sheets takes more/,
  ],
  'huge-scale': [
    svg(`<path transform="scale(1e9)" d="${WAVE}"/>`),
    /:1:\d+: note: Left this path as it is.*tolerance/,
  ],
  'expanding-gzip': [
    gzipSync(Buffer.alloc(limits.MAX_FILE_BYTES + 1), { level: 1 }),
    /larger than the limit/,
  ],
  'huge-file': ['', /larger than the limit of 64 MiB/],
};

test('files past a limit are refused by name, and the next file goes on', () => {
  const contents = Object.entries(FILES).map(([name, [content]]) => [`${name}.svg`, content]);
  const cwd = scratch({ ...Object.fromEntries(contents), 'z.svg': svg(`<path d="${WAVE}"/>`) });
  truncateSync(join(cwd, 'huge-file.svg'), limits.MAX_FILE_BYTES + 1);
  const { status, stderr } = batten(['.', '-o', 'out', '-t', '1'], { cwd, ...CAPS });
  const lines = stderr.split('\n');
  for (const [name, [, message]] of Object.entries(FILES)) {
    expect(
      lines.find((line) => line.startsWith(`${name}.svg`)),
      name,
    ).toMatch(message);
  }
  expect(stderr).toMatch(/^z\.svg: 60 → /m);
  expect(status).toBe(1);
});

test('standard input stops at the size limit', () => {
  const { status, stdout, stderr } = batten([], { input: ' '.repeat(limits.MAX_FILE_BYTES + 1), ...CAPS });
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('larger than the limit')]);
});
