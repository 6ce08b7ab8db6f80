import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { packFloats, packIntegers, unpackFloats, unpackIntegers } from '../../plugin/storage/integers.js';
import { packNetwork, unpackNetwork } from '../../plugin/storage/packing.js';
import { BattenError } from '../../shared/base/errors.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { DEFAULT_SETTINGS } from '../../shared/protocol/settings.js';
import { Host } from '../host/index.js';
import {
  addStroke,
  curvesOnPage,
  expectSameCurves,
  openPanel,
  points,
  run,
  simplify,
  toasts,
  wave,
} from './support.js';

const seeded = (numRuns) => ({ seed: 20, numRuns });

/** One character of `text` changed, or its end cut off. */
const damageTo = (text) =>
  fc
    .tuple(fc.nat(text.length - 1), fc.constantFrom('', '0', '9', 'A', '/', '"', ',', '-', 'é'), fc.boolean())
    .map(([at, put, cut]) => text.slice(0, at) + put + (cut ? '' : text.slice(at + 1)))
    .filter((damaged) => damaged !== text);

const dataOf = (node) =>
  Object.fromEntries(node.getPluginDataKeys().map((key) => [key, node.getPluginData(key)]));

describe('packing', () => {
  test('any integers and floats come back bit for bit', () => {
    const integers = fc.array(fc.oneof(fc.integer(), fc.integer({ min: 0, max: 2 })));
    fc.assert(
      fc.property(integers, fc.array(fc.float({ noNaN: true })), (whole, floats) => {
        expect([...unpackIntegers(packIntegers(whole), whole.length)]).toEqual(whole);
        expect([...unpackFloats(packFloats(floats), floats.length)]).toEqual(floats);
      }),
      seeded(500),
    );
  });

  const network = new Host().add.vector({
    d: `M0 0C1 2 3 4 5 0L9 9Z M2 1L3 1L3 2Z ${wave(9)}`,
  }).vectorNetwork;

  test('a network comes back whole', () => {
    const regions = network.regions.map(({ windingRule, loops }) => ({ windingRule, loops }));
    expect(unpackNetwork(packNetwork(network))).toEqual({ ...network, regions });
  });

  test('a polyline takes under 12 characters a point', () => {
    const dense = new Host().add.vector({ d: wave(2000) }).vectorNetwork;
    expect(packNetwork(dense).length / 2000).toBeLessThan(12);
  });

  test('damaged text gives an error or a valid network, never anything else', () => {
    fc.assert(
      fc.property(damageTo(packNetwork(network)), (text) => {
        let unpacked;
        try {
          unpacked = unpackNetwork(text);
        } catch (error) {
          return error instanceof BattenError || error instanceof SyntaxError;
        }
        checkNetwork(unpacked);
      }),
      seeded(2000),
    );
  });

  test('a count past the limit is refused before anything is made', () => {
    const claim = { ...JSON.parse(packNetwork(network)), vertices: 4e9 };
    expect(() => unpackNetwork(JSON.stringify(claim))).toThrow('"vertices" is not valid');
  });
});

test('a large original is split over entries, and restored exactly', async () => {
  const host = new Host();
  const shaky = (i) => `${i / 9 + Math.sin(i * i) / 99} ${5 + Math.cos(i * i) / 9}`;
  const curves = Array.from(
    { length: 3600 },
    (_, i) => `C${shaky(3 * i)} ${shaky(3 * i + 1)} ${shaky(3 * i + 2)}`,
  );
  const stroke = addStroke(host, { d: `M-1 0${curves.join('')}` });
  const before = stroke.vectorNetwork;
  const panel = await openPanel(host);
  await panel.apply();
  expect(stroke.getPluginDataKeys().filter((key) => key.endsWith(':1'))).toHaveLength(1);
  await panel.send({ type: 'restore' });
  expect(JSON.stringify(stroke.vectorNetwork)).toBe(JSON.stringify(before));
});

describe('an original that cannot be read', () => {
  async function simplified() {
    const host = new Host();
    const stroke = addStroke(host, { d: wave(20) });
    await simplify(host, '3');
    return { host, stroke };
  }

  async function expectRefused(host, message) {
    const before = host.snapshot();
    for (const command of ['restore', 'simplify']) {
      await run(host, command, command === 'simplify' ? { parameters: { tolerance: '50' } } : {});
      expect(toasts(host).at(-1)).toMatch(message);
      expect(host.snapshot()).toEqual(before);
    }
  }

  test('gives a message and alters nothing, wherever the damage is', async () => {
    const { host, stroke } = await simplified();
    // Damage to the recipe alone is passed over.
    stroke.setPluginData('original', stroke.getPluginData('original').replace(/,"recipe":.*/, '}]}'));
    const sound = dataOf(stroke);
    const damages = Object.entries(sound).map(([key, text]) =>
      fc.tuple(
        fc.constant(key),
        fc.oneof(damageTo(text), fc.json()).filter((value) => value !== ''),
      ),
    );
    const panel = await openPanel(host);
    await fc.assert(
      fc.asyncProperty(fc.oneof(...damages), async ([key, text]) => {
        stroke.setPluginData(key, text);
        const before = host.snapshot();
        for (const edit of [() => panel.send({ type: 'restore' }), () => panel.apply(panel.fit(50))]) {
          await edit();
          expect(toasts(host).at(-1)).toMatch(/has a damaged stored original|was changed by a newer Batten/);
          expect(host.snapshot()).toEqual(before);
        }
        stroke.setPluginData(key, sound[key]);
      }),
      seeded(40),
    );
    await run(host, 'restore');
    expect(points(stroke)).toBe(20);
  });

  test('is left to the newer version that wrote it', async () => {
    const { host, stroke } = await simplified();
    stroke.setPluginData('original', '{"version":4,"layout":"unknown"}');
    await expectRefused(host, '“Stroke” was changed by a newer Batten. Update the plugin.');
  });

  test('does not stop Apply as copy', async () => {
    const { host, stroke } = await simplified();
    stroke.setPluginData(
      stroke.getPluginDataKeys().find((key) => key !== 'original'),
      '',
    );
    await expectRefused(host, 'Use Apply as copy in the panel.');
    const panel = await openPanel(host);
    await panel.apply(panel.fit(50), { asCopy: true });
    await panel.send({ type: 'restore' });
    expectSameCurves(curvesOnPage(host, host.find('Stroke (simplified)')), curvesOnPage(host, stroke));
  });
});

describe('settings that cannot be read', () => {
  test.each([
    ['damaged', { version: 1, settings: 'junk' }, 'The saved settings could not be read.', false],
    ['newer', { version: 3 }, 'The saved settings came from a newer Batten.', true],
  ])('when %s, open the panel in place of a quick command', async (_, stored, message, kept) => {
    const host = new Host();
    addStroke(host);
    const before = host.snapshot();
    host.storage.set('preferences', stored);
    const panel = await openPanel(host, 'simplify');
    expect(toasts(host)).toEqual([`${message} These are the defaults.`]);
    expect(panel.last('start')).toMatchObject({ settings: DEFAULT_SETTINGS });
    expect(panel.plugin.panel.visible).toBe(true);
    expect(host.snapshot()).toEqual(before);
    expect(host.storage.get('preferences')).toMatchObject(kept ? stored : { settings: DEFAULT_SETTINGS });
  });
});
