// The playground as a person uses it: by pointer, keys and buttons.
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { readSvg } from '../../cli/svg/index.js';
import { networkToChains } from '../../shared/network/chains.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { sharedPlayground } from '../host/browser.js';
import { hausdorff, staysWithin } from '../support/invariants.js';
import { seededRandom } from '../support/shapes.js';
import { eventually } from '../ui/checks.js';
import { button, openPanel, settled } from '../ui/driver.js';
import { Hand, pointsAlong } from './hand.js';

/** In the window's pixels, clear of the sidebars and the toolbar. */
const WAVE = 'M300 400C380 240 440 260 480 380S600 500 660 320';

let tab, page;
afterEach(() => tab.close());

async function open(options = {}) {
  tab = await (await sharedPlayground()).open({ viewport: { width: 1000, height: 640 }, ...options });
  page = tab.page;
  // Page coordinates are then the window's.
  const { x, width, height } = await page.locator('canvas').boundingBox();
  if (!options.samples)
    await tab.evaluate((host, center) => void (host.viewport.center = center), {
      x: x + width / 2,
      y: height / 2,
    });
}

const press = (name, region = 'Commands') =>
  page.getByLabel(region, { exact: true }).getByRole('button', { name, exact: true }).click();
const toast = (text) => page.getByRole('status').getByText(text).waitFor();
const selected = () => tab.evaluate((host) => host.page.selection.map(({ name }) => name).sort());
const networkOf = (name) => tab.evaluate((host, name) => host.absoluteNetwork(host.find(name)), name);
const chainOf = (network) => networkToChains(network)[0];

async function dragThrough([first, ...rest]) {
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...point);
  await page.mouse.up();
}

describe('commands', () => {
  test('a drawn stroke is simplified in place, undone, and restored by its relaunch button', async () => {
    await open();
    const points = new Hand(seededRandom(1)).drift(pointsAlong(WAVE, 10)[0], 1, 1);
    await press('Pencil', 'Tools');
    await dragThrough(points);
    const drawn = await networkOf('Stroke');
    expect(drawn.vertices).toHaveLength(points.length);
    expect(drawn.vertices[0].x).toBeCloseTo(points[0][0], 1);

    await press('Tolerance…');
    await page.getByRole('textbox', { name: 'Tolerance' }).fill('1,5');
    await page.keyboard.press('Enter');
    await toast(new RegExp(`^${points.length} → \\d points`));
    const written = await networkOf('Stroke');
    expect(written.segments.length).toBeLessThanOrEqual(4);
    expect(staysWithin(chainOf(drawn), chainOf(written), 1.5)).toBe(true);
    expect(written.vertices[0].strokeCap).toBe('ROUND');

    await page.keyboard.press('ControlOrMeta+z');
    expect(await networkOf('Stroke')).toEqual(drawn);
    await press('Redo', 'Tools');
    expect(await networkOf('Stroke')).toEqual(written);
    await press('Restore original', 'Selection');
    await tab.waitFor(
      (host, count) => host.find('Stroke').vectorNetwork.vertices.length === count,
      points.length,
    );
  });

  test('a wobbly pencil stroke is smoothed in the panel, applied and restored', async () => {
    await open();
    const points = new Hand(seededRandom(1)).drift(pointsAlong(WAVE, 6)[0], 4, 3);
    await press('Pencil', 'Tools');
    await dragThrough(points);
    const count = async () => (await networkOf('Stroke')).vertices.length;
    const panel = await openPanel(tab);
    await button(panel, 'Smooth it').click();
    await settled(panel);
    await button(panel, 'Apply').click();
    await eventually(count).toBeLessThanOrEqual(5);
    expect(hausdorff(parsePathData(WAVE)[0], chainOf(await networkOf('Stroke')), 1)).toBeLessThan(4.5);
    await button(panel, 'Restore original').click();
    await eventually(count).toBe(points.length);
  });

  test('three overdrawn strokes merge into one curve, in one undo step', async () => {
    await open();
    const hand = new Hand(seededRandom(2));
    await page.keyboard.press('p');
    for (let pass = 0; pass < 3; pass++) await dragThrough(hand.drift(pointsAlong(WAVE, 16)[0], 5, 5));
    await page.keyboard.press('ControlOrMeta+a');
    const before = await tab.evaluate((host) => host.snapshot());

    await press('Merge into curves');
    await tab.waitFor((host) => host.page.children.length === 4);
    await tab.idle();
    const { shown, network } = await tab.evaluate((host) => ({
      shown: host.page.children
        .filter((node) => node.visible)
        .map((node) => host.page.selection.includes(node)),
      network: host.absoluteNetwork(host.page.selection[0]),
    }));
    expect(shown).toEqual([true]);
    expect(networkToChains(network)).toHaveLength(1);
    expect(network.segments.length).toBeLessThanOrEqual(6);
    expect(hausdorff(parsePathData(WAVE)[0], chainOf(network), 5)).toBeLessThan(5);

    await press('Undo', 'Tools');
    expect(await tab.evaluate((host) => host.snapshot())).toEqual(before);
  });

  test('the panel is sealed off in quirks mode, follows the theme, and applies to a sample', async () => {
    await open({ samples: true, viewport: { width: 1200, height: 800 } });
    await tab.evaluate((host) => host.select(host.find('Wave')));
    const before = await networkOf('Wave');
    await page.addInitScript(() =>
      addEventListener(
        'DOMContentLoaded',
        () => (globalThis.classAtLoad = document.documentElement.className),
      ),
    );
    await press('Open Batten');
    const panel = await tab.panel();
    expect(
      await panel.evaluate(() => [location.protocol, origin, document.compatMode, 'clipboard' in navigator]),
    ).toEqual(['data:', 'null', 'BackCompat', false]);
    expect(await panel.evaluate('classAtLoad')).toBe('');
    await expect(panel.evaluate(() => localStorage.length)).rejects.toThrow(/SecurityError/);

    const background = () => panel.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await tab.setTheme('dark');
    expect([light, await background()]).toEqual(['rgb(255, 255, 255)', 'rgb(44, 44, 44)']);
    await tab.setTheme('figjam');
    const brand = () => getComputedStyle(document.body).getPropertyValue('--figma-color-bg-brand');
    expect([await background(), await panel.evaluate(brand)]).toEqual([light, '#9747ff']);

    await panel.getByRole('button', { name: 'Apply', exact: true }).click();
    await tab.waitFor(
      (host, count) => host.find('Wave').vectorNetwork.vertices.length < count / 5,
      before.vertices.length,
    );
  });
});

test('layers are selected by click, Shift, marquee and list, and moved by dragging', async () => {
  await open();
  await tab.evaluate((host) => {
    host.add.vector({ name: 'A', d: 'M300 100L400 200' });
    host.add.vector({ name: 'B', d: 'M500 100L600 200' });
    host.add.vector({ name: 'Locked', d: 'M450 100V200', locked: true });
    host.add.group([host.add.ellipse({ x: 300, y: 300 })], { name: '<b>Group</b>' });
  });
  await page.mouse.click(350, 152);
  expect(await selected()).toEqual(['A']);
  await page.keyboard.down('Shift');
  await page.mouse.click(350, 350);
  await page.keyboard.up('Shift');
  expect(await selected()).toEqual(['<b>Group</b>', 'A']);
  await page.mouse.click(390, 110);
  expect(await selected()).toEqual([]);
  await dragThrough([
    [280, 80],
    [520, 220],
  ]);
  expect(await selected()).toEqual(['A', 'B']);
  await press('<b>Group</b>', 'Layers');
  await dragThrough([
    [350, 350],
    [380, 390],
  ]);
  expect(await tab.evaluate((host) => host.find('Ellipse').absoluteBoundingBox)).toMatchObject({
    x: 330,
    y: 340,
  });
});

describe('SVG files', () => {
  const dense = pointsAlong('M2 10C6 0 14 20 18 10', 0.2)[0].map((point) =>
    point.map((value) => value.toFixed(3)),
  );
  const file = (curve) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400" viewBox="0 0 40 40">\r\n<!-- é -->\r\n` +
    `<g transform="rotate(20) scale(2 1)">${curve}</g><path d="m1 1 h5.000"/><rect width="4" height="4"/></svg>`;
  const original = file(`<path id="curve" fill="none" stroke="red" d="M${dense.join(' ')}"/>`);

  const hand = (type, text) =>
    page.evaluate(
      ([type, text]) => {
        const data = new DataTransfer();
        if (type === 'drop') data.items.add(new File([text], 'art.svg'));
        else data.setData('text/plain', text);
        dispatchEvent(
          type === 'drop'
            ? new DragEvent(type, { dataTransfer: data })
            : new ClipboardEvent(type, { clipboardData: data }),
        );
      },
      [type, text],
    );

  async function save(name) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(`Save ${name}`, 'SVG files')]);
    expect(download.suggestedFilename()).toBe(name);
    return readFileSync(await download.path(), 'utf8');
  }

  test('a dropped file is simplified and saved with all else as it was', async () => {
    await open();
    await hand('drop', original);
    await tab.waitFor((host) => host.page.selection.length === 1);
    await tab.run('simplify', { parameters: { tolerance: '0.5' } });
    await toast(/points/);
    const saved = await save('art.svg');
    const [before, after] = [original, saved].map((text) => readSvg(Buffer.from(text)).shapes[0]);
    expect(saved.replace(after.d, before.d)).toBe(original);
    expect(after.subpaths[0].segments.length).toBeLessThanOrEqual(2);
    // Half a pixel, in units that are drawn 10 pixels high.
    expect(staysWithin(before.subpaths[0], after.subpaths[0], 0.05)).toBe(true);

    await tab.run('restore');
    expect(await save('art.svg')).toBe(original);
  });

  test('a filled shape in a file can be turned into strokes', async () => {
    await open();
    await hand('paste', '<svg viewBox="0 0 200 200"><path d="M0 0H200V120H192V8H0Z"/></svg>');
    await tab.waitFor((host) => host.page.selection.length === 1);
    await tab.run('centreline');
    await toast(/^Turned 1 layer into 1 curve, 3 points/);
  });

  test('pasted text is read too, a broken file is refused by place, and a broken path is left out', async () => {
    await open();
    await hand('paste', file('<path d="M0 0L1 1">'));
    await toast(/^pasted\.svg:3:\d+: /);
    await hand('paste', '<svg><circle r="4"/></svg>');
    await toast(/no path/);
    expect(await tab.evaluate((host) => host.undoSteps)).toBe(0);
    const damaged = file('<path d="M0 0L1 x"/>');
    await hand('paste', damaged);
    await toast(/^Left 1 of its paths out: line 3, column \d+: /);
    expect(await save('pasted.svg')).toBe(damaged);
  });
});

test.each([
  ['data-url-only', ['error', 'ran']],
  ['failing', ['error', 'error']],
  ['missing', ['threw', 'threw']],
])('with workers %s, a blob and a data URL give %j', async (worker, expected) => {
  await open({ worker });
  await tab.run('open');
  const tryWorkers = () => {
    const source = 'postMessage(0)';
    const urls = [URL.createObjectURL(new Blob([source])), `data:text/javascript,${source}`];
    const outcomes = urls.map((url) =>
      new Promise((resolve) =>
        Object.assign(new Worker(url), { onmessage: () => resolve('ran'), onerror: () => resolve('error') }),
      ).catch(() => 'threw'),
    );
    return Promise.all(outcomes);
  };
  expect(await (await tab.panel()).evaluate(tryWorkers)).toEqual(expected);
});
