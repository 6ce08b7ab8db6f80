import { expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { pencilled } from '../support/strokes.js';
import { ICONS, staired } from '../support/tracing.js';
import { openPanel, RED, simplify, toasts } from './support.js';

const PENCIL = { strokes: RED, fills: [], strokeWeight: 3, strokeCap: 'ROUND', strokeJoin: 'MITER' };

/** Too short for its geometry to show anything. */
const FLICK = 'M0 0C9 5 20 7 30 5C40 3 52 -6 60 -14';

test.each([
  ['a pencil stroke', 'hand', 'vector', {}],
  ['a marker stroke', 'hand', 'vector', { strokeWeight: 8 }],
  ['a highlight', 'hand', 'highlight', { strokeWeight: 20, strokeCap: 'NONE' }],
  ['a stroke of another weight', undefined, 'vector', { strokeWeight: 2 }],
  ['a stroke with flat caps', undefined, 'vector', { strokeCap: 'NONE' }],
  ['a stroke with round joins', undefined, 'vector', { strokeJoin: 'ROUND' }],
  ['a stroke with a corner', undefined, 'vector', { d: `${FLICK}C70 0 80 0 90 9` }],
  ['a stroke with a line', undefined, 'vector', { d: `${FLICK}L68 -22` }],
  ['two strokes', undefined, 'vector', { d: `${FLICK}M0 50C9 55 20 57 30 55` }],
  ["a designer's wave", undefined, 'vector', { d: 'M0 0C10 0 10 20 20 20C30 20 30 0 40 0C50 0 50 20 60 20' }],
])('%s shows its source as %s', async (_, source, kind, properties) => {
  const host = new Host();
  host.select(host.add[kind]({ d: FLICK, ...PENCIL, ...properties }));
  expect((await openPanel(host)).layers[0].source).toBe(source);
});

test.each([
  ['hand-drawn', [pencilled(1, 40)]],
  ['clean artwork', [ICONS.tag]],
  ['a trace', [staired('M5.2 5.4L60.3 20.1L30.4 70.2Z')]],
  ['a mix', [ICONS.tag, pencilled(1, 40)]],
])('the toast of the quick command says "Treated as %s"', async (words, paths) => {
  const host = new Host();
  host.select(...paths.map((d, i) => host.add.vector({ d, ...PENCIL, x: 400 * i })));
  await simplify(host, 'auto');
  expect(toasts(host)).toEqual([expect.stringContaining(`. Treated as ${words}.`)]);
});
