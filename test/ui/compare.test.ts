import type { Frame } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { methodTable } from '../../shared/methods/index.js';
import { simplifyNetwork } from '../../shared/simplify/simplify.js';
import { eventually, expectAccessible, figuresOf, placeOf, usePlayground, WORKER_MODES } from './checks.js';
import { flourish } from './drawings.js';
import { button, charted, choose, openPanel, pick, selectPaths, settled, type } from './driver.js';

const open = usePlayground();
const STROKE = flourish(40);
const LABELS = methodTable.map(({ label }) => label);

const column = (panel: Frame, n: number) =>
  panel.locator(`.leading tbody tr > :nth-child(${n})`).allInnerTexts();
const adopted = (panel: Frame) => panel.locator('.cards [aria-pressed="true"]').innerText();

describe.each(WORKER_MODES)('with the worker %s', (worker) => {
  test('every method is shown, ranked, charted, adopted and placed', async () => {
    const tab = await open({ worker });
    const [id] = await selectPaths(tab, [STROKE]);
    const network = await tab.evaluate((host, id) => host.node(id).vectorNetwork, id);
    const panel = await openPanel(tab, 'compare');
    await type(panel, 'Tolerance', '3');
    await settled(panel);

    const points = methodTable.map(
      ({ id }) => simplifyNetwork(network, { method: id, tolerance: 3 }).report.points,
    );
    const fewest = Math.min(...points);
    expect(await column(panel, 1)).toEqual(LABELS);
    expect(await column(panel, 2)).toEqual(points.map(String));
    expect(await panel.getByRole('columnheader').allInnerTexts()).toEqual([
      'Method',
      'Points',
      'Closeness',
      'Smoothness',
    ]);
    expect(await column(panel, 4)).toContain('Smooth');
    expect(await panel.locator('.verdict').innerText()).toMatch(/^“Fewest points” /);

    const ascending = [...points].sort((a, b) => a - b);
    for (const order of [ascending, [...ascending].reverse()]) {
      await button(panel, 'Points').click();
      await eventually(async () => (await column(panel, 2)).map(parseFloat)).toEqual(order);
    }

    const [fitted] = await placeOf(panel, '.cards');
    await button(panel, 'Zoom in').click();
    const zooms = async () =>
      (await placeOf(panel, '.cards')).map(({ scale }) => Math.round(scale / fitted.scale));
    await eventually(zooms).toEqual(LABELS.map(() => 2));

    await panel.locator('.card .viewport').nth(1).click();
    expect(await adopted(panel)).toBe(LABELS[1]);
    await panel.getByRole('row', { name: LABELS[2] }).getByRole('cell').first().click();
    expect(await adopted(panel)).toBe(LABELS[2]);

    const before = await tab.evaluate((host, id) => [host.snapshot(), host.snapshot(host.node(id))], id);
    await button(panel, 'Place on canvas').click();
    await panel
      .getByRole('status')
      .getByText(/placed/i)
      .waitFor({ state: 'attached' });
    const placed = await tab.evaluate((host) => {
      const all = host.page.children.find(({ type }) => type === 'FRAME').findAll();
      return {
        points: all.filter(({ type }) => type === 'VECTOR').map((node) => node.vectorNetwork.vertices.length),
        text: all.map(({ type, characters }) => (type === 'TEXT' ? characters : '')).join('\n'),
      };
    });
    expect(placed.points).toEqual([40, ...points]);
    for (const text of [...LABELS, `Points: ${fewest}`]) expect(placed.text).toContain(text);
    expect(await tab.evaluate((host, id) => host.snapshot(host.node(id)), id)).toEqual(before[1]);
    expect(await tab.evaluate((host) => (host.undo(), host.snapshot()))).toEqual(before[0]);

    await tab.evaluate((host, id) => host.select(host.node(id)), id);
    await charted(panel);
    expect(await panel.getByRole('table', { name: 'More figures' }).innerText()).toMatch(
      /Typical error.*Time/s,
    );
    expect(await panel.locator('.chart polyline').count()).toBe(LABELS.length);
    // The highest mark at one tolerance, so that none lies over it.
    const marks = panel.locator('.chart').getByRole('button', { name: ' at 5 px' });
    const labels = await marks.evaluateAll((all) =>
      all.map((mark) => mark.getAttribute('aria-label')!).reverse(),
    );
    const countIn = (label: string) => parseInt(label.split(': ')[1]);
    const highest = labels.reduce((a, b) => (countIn(b) > countIn(a) ? b : a));
    await panel.getByRole('button', { name: highest }).click({ force: true });
    await eventually(() => panel.getByRole('textbox', { name: 'Tolerance' }).inputValue()).toBe('5 px');
    expect(labels).toContain(`${await adopted(panel)} at 5 px: ${countIn(highest)} points`);

    await choose(panel, 'Simplify');
    await panel.locator('.view[aria-busy="false"]').waitFor();
    expect((await figuresOf(panel)).after).toBe(countIn(highest));
  });
});

test('results fill in one by one, and a method that fails leaves the others', async () => {
  const tab = await open();
  await selectPaths(tab, [STROKE]);
  const panel = await openPanel(tab);
  // One method is given an option that it refuses, and another's fit is kept back.
  await panel.evaluate(
    ([broken, slow]) => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        const { kind, options } = message.job ?? {};
        if (kind === 'count') return;
        if (options?.method === broken) options.methodOptions = { unknown: true };
        if (options?.method === slow && !globalThis.released)
          globalThis.release = () => post.call(this, message);
        else post.call(this, message);
      };
    },
    [methodTable[1].id, methodTable[2].id],
  );
  await choose(panel, 'Compare');
  const states = async () => (await column(panel, 2)).map((text) => (/^\d/.test(text) ? 'done' : text));
  const expected = LABELS.map((_, i) =>
    i === 1 ? expect.stringContaining('has no option "unknown"') : 'done',
  );
  await eventually(states).toEqual(expected.with(2, 'Fitting…'));
  await panel.evaluate('released = true; release()');
  await eventually(states).toEqual(expected);

  await button(panel, 'Place on canvas').click();
  await eventually(() =>
    tab.evaluate((host) => host.page.findAll(({ type }) => type === 'VECTOR').length),
  ).toBe(LABELS.length + 1);
});

test('any two methods are seen large, over each other or in turn, on one zoom', async () => {
  const tab = await open();
  await selectPaths(tab, [flourish(60)]);
  const panel = await openPanel(tab, 'compare');
  const small = await panel.locator('.card .viewport').first().boundingBox();
  await button(panel, 'Enlarge').click();
  const picture = panel.locator('.pair .viewport');
  expect((await picture.boundingBox()).height).toBeGreaterThan(3 * small.height);
  await pick(panel, 'B', LABELS.at(-1));
  await button(panel, 'Zoom in').click();
  await expectAccessible(panel);
  const curves = () =>
    picture.locator('.curve').evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  const [second, first] = await curves();
  const [place, other] = await placeOf(panel, '.pair');
  expect([first === second, other]).toEqual([false, place]);
  for (const curve of [second, first, second]) {
    await picture.click();
    await eventually(curves).toEqual([curve]);
    expect(await placeOf(panel, '.pair')).toEqual([place]);
  }
  // The two change places, and Apply would now write the other.
  await pick(panel, 'A', LABELS.at(-1));
  await eventually(curves).toEqual([first]);
});
