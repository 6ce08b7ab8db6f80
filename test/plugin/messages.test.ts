import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BattenError } from '../../shared/base/errors.js';
import { parseToPanel, parseToSandbox } from '../../shared/protocol/message-parsers.js';
import { methodTable } from '../../shared/methods/index.js';
import { checkOptions } from '../../shared/simplify/options.js';
import {
  decodePreferences,
  DEFAULT_SETTINGS,
  DEFAULT_SIZE,
  encodePreferences,
  optionsFor,
  parseDistance,
} from '../../shared/protocol/settings.js';
import { Host } from '../host/index.js';
import { addStroke, openPanel, points, toasts, wave } from './support.js';

const seeded = (numRuns) => ({ seed: 7, numRuns });

const pathsOf = (value, path = []) =>
  typeof value === 'object' && value !== null
    ? [path, ...Object.keys(value).flatMap((key) => pathsOf(value[key], [...path, key]))]
    : [path];

function replaced(value, [key, ...rest], put) {
  if (key === undefined) return put;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, put) });
}

/** `value` with one part of it, at any depth, replaced. */
const mutationsOf = (value, put, where = () => true) =>
  fc
    .tuple(fc.constantFrom(...pathsOf(value).filter(where)), put)
    .map(([path, part]) => replaced(value, path, part));

function parsedOrRefused(parse, value) {
  try {
    return parse(value);
  } catch (error) {
    expect(error).toBeInstanceOf(BattenError);
  }
}

describe('a typed distance', () => {
  test.each([
    ['0,5', 0.5],
    ['2px', 2],
    [' .25 PX ', 0.25],
    ['3.', 3],
    ['Auto', 'auto'],
  ])('%j is %j', (text, value) => {
    expect(parseDistance(text)).toBe(value);
  });

  test.each(['', '0', '-1', '1,2,3', '2em', 'Infinity', '0x10', '9'.repeat(400)])('%j is refused', (text) => {
    expect(() => parseDistance(text)).toThrow(/is not a distance/);
  });
});

test('saved settings are refused, or else give options that every method takes', () => {
  const methodOptions = Object.fromEntries(
    methodTable.map(({ id, options }) => [id, Object.fromEntries(options.map((o) => [o.id, o.default]))]),
  );
  const stored = encodePreferences({ settings: { ...DEFAULT_SETTINGS, methodOptions }, size: DEFAULT_SIZE });
  fc.assert(
    fc.property(mutationsOf(stored, fc.anything({ maxDepth: 1 })), (value) => {
      const preferences = parsedOrRefused(decodePreferences, value);
      if (!preferences) return;
      for (const { id } of methodTable) checkOptions(optionsFor(preferences.settings, id));
      expect(Object.values(preferences.size).every(Number.isInteger)).toBe(true);
    }),
    seeded(1000),
  );
});

test('a damaged message is refused by the name of its field, or parsed', async () => {
  const host = new Host();
  addStroke(host, { d: wave(4) });
  const panel = await openPanel(host);
  await panel.apply(panel.fit(99));
  await panel.send({ type: 'view', view: 'merge' });
  const anything = fc.anything({ maxDepth: 1 });
  fc.assert(
    fc.property(
      fc.oneof(anything, ...panel.received.map((message) => mutationsOf(message, anything))),
      (value) => {
        for (const parse of [parseToPanel, parseToSandbox]) parsedOrRefused(parse, value);
      },
    ),
    seeded(1000),
  );
  expect(() => parseToSandbox({ type: 'resize', size: { width: NaN, height: 1 } })).toThrow('"size.width"');
});

test('a damaged edit gives a message and alters nothing', async () => {
  const host = new Host();
  const stroke = addStroke(host, { d: wave(12) });
  const panel = await openPanel(host);
  await panel.send({ type: 'view', view: 'merge' });
  const layers = panel.fit(9);
  const { network } = layers[0];
  const edits = [
    { type: 'apply', layers, asCopy: false, maxError: 1 },
    { type: 'apply', layers, asCopy: true, maxError: 1 },
    { type: 'apply-merge', revision: panel.last('merge-selection').selection.revision, network },
    { type: 'place-comparison', layers, columns: [{ label: 'A', figures: [], networks: [network] }] },
  ].map((edit) => JSON.parse(JSON.stringify(edit)));
  // A comparison takes only the ids and revisions from `layers`.
  const isRead = (edit) => (path) => !(edit.columns && path[0] === 'layers' && path[2] === 'network');
  const junk = fc.constantFrom(NaN, -Infinity, [NaN], { x: 'far' });
  const before = host.snapshot();
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(...edits.map((edit) => mutationsOf(edit, junk, isRead(edit)))),
      async (message) => {
        const shown = toasts(host).length;
        await panel.send(message);
        expect(toasts(host).length).toBeGreaterThan(shown);
        expect(host.snapshot()).toEqual(before);
      },
    ),
    seeded(150),
  );
  await panel.send(edits[0]);
  expect(points(stroke)).toBe(network.vertices.length);
});
