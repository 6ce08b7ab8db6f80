import { describe, expect, test } from 'vitest';
import { methodTable } from '../../shared/methods/index.js';
import { simplifyNetwork } from '../../shared/simplify/simplify.js';
import {
  eventually,
  figuresOf,
  holdWork,
  placeOf,
  pointsOn,
  releaseWork,
  summaryOf,
  usePlayground,
  WORKER_MODES,
} from './checks.js';
import { flourish, manyStrokes, ZIGZAG } from './drawings.js';
import {
  button,
  choose,
  closeByEscape,
  openPanel,
  pick,
  selectPaths,
  settled,
  toggleOverlays,
  type,
} from './driver.js';

const open = usePlayground();
const STROKE = flourish(120);

describe.each(WORKER_MODES)('with the worker %s', (worker) => {
  test('Apply writes the previewed curve; then Restore, and Apply as copy', async () => {
    const tab = await open({ worker });
    const [id] = await selectPaths(tab, [STROKE]);
    await tab.evaluate((host, id) => void (host.node(id).rotation = 25), id);
    const panel = await openPanel(tab);
    await eventually(async () => tab.page.workers().length).toBe(worker === 'working' ? 1 : 0);
    const { before, after } = await figuresOf(panel);
    expect(before).toBe(120);
    expect(after).toBeLessThan(30);

    const drawn = (await panel.locator('.painted path').getAttribute('d'))!.match(/-?\d+/g)!.map(Number);
    await button(panel, 'Apply').click();
    await panel.getByText(`On the canvas now: ${after} points`).waitFor();
    const { vertices, segments } = await tab.evaluate((host, id) => host.absoluteNetwork(host.node(id)), id);
    const written = segments.flatMap(({ start, end, tangentStart, tangentEnd }, i) => {
      const [a, b] = [vertices[start], vertices[end]];
      const curve = [a.x + tangentStart.x, a.y + tangentStart.y, b.x + tangentEnd.x, b.y + tangentEnd.y];
      const isLine = !tangentStart.x && !tangentStart.y && !tangentEnd.x && !tangentEnd.y;
      return [...(i === 0 ? [a.x, a.y] : []), ...(isLine ? [] : curve), b.x, b.y];
    });
    // The preview has its own origin and unit, which its two ends give away.
    expect(written).toHaveLength(drawn.length);
    const unit = (written.at(-2)! - written[0]) / (drawn.at(-2)! - drawn[0]);
    drawn.forEach((value, i) =>
      expect(written[i % 2] + (value - drawn[i % 2]) * unit).toBeCloseTo(written[i], 2),
    );

    await button(panel, 'Restore original').click();
    await button(panel, 'Restore original').waitFor({ state: 'detached' });
    expect(await pointsOn(tab, id)).toBe(120);

    await button(panel, 'Apply as copy').click();
    await eventually(() =>
      tab.evaluate((host) => host.page.children.map((node) => node.vectorNetwork.vertices.length)),
    ).toEqual([120, after]);
  });

  test('the tolerance by field, slider and Auto, and a budget of points', async () => {
    const tab = await open({ worker });
    await selectPaths(tab, [STROKE]);
    const panel = await openPanel(tab);
    const field = panel.getByRole('textbox', { name: 'Tolerance' });
    const automatic = await figuresOf(panel);
    const figuresAt = async (text: string, shown: string) => {
      await type(panel, 'Tolerance', text);
      await eventually(() => field.inputValue()).toBe(shown);
      await settled(panel);
      return figuresOf(panel);
    };
    const fine = await figuresAt('0,5', '0.5 px');
    const coarse = await figuresAt('2px', '2 px');
    expect(fine.error).toBeLessThanOrEqual(0.5);
    expect(coarse.error).toBeLessThanOrEqual(2);
    expect(coarse.after).toBeLessThan(fine.after);

    await type(panel, 'Tolerance', '-3');
    await panel.getByRole('alert').getByText('"-3" is not a distance').waitFor();
    await field.press('Escape');
    expect(await field.inputValue()).toBe('2 px');

    // Logarithmic: the same travel multiplies by the same factor.
    const slider = panel.getByRole('slider', { name: 'Tolerance' });
    const valueAt = async (stop: number) => {
      await slider.fill(String(stop));
      return parseFloat(await field.inputValue());
    };
    const [low, middle, high] = [await valueAt(15), await valueAt(36), await valueAt(57)];
    expect([middle / low, high / middle].map(Math.round)).toEqual([10, 10]);

    await button(panel, 'Auto').click();
    await eventually(() => figuresOf(panel)).toEqual(automatic);

    await choose(panel, 'Max points');
    await type(panel, 'At most', '6');
    await settled(panel);
    expect((await figuresOf(panel)).after).toBeLessThanOrEqual(6);
    // Right is simpler here too.
    const budget = panel.getByRole('textbox', { name: 'At most' });
    await panel.getByRole('slider').first().press('ArrowRight');
    expect(await budget.inputValue()).toBe('5');
    await budget.press('ArrowUp');
    expect(await budget.inputValue()).toBe('6');
    expect(await panel.locator('.goal .slider-ends').innerText()).toMatch(/^More detail\s+Simpler$/);

    const drawing = await panel.locator('.viewport').boundingBox();
    await selectPaths(tab, [ZIGZAG]);
    const notice = panel.getByRole('alert');
    await notice.getByText('Stopped at 7 points').waitFor();
    expect(await panel.locator('.viewport').boundingBox()).toEqual(drawing);
    const curve = await panel.locator('.original path').boundingBox();
    expect(curve.y + curve.height).toBeLessThanOrEqual((await notice.boundingBox()).y);
  });

  test('every method and option reaches the engine, and applied settings persist', async () => {
    const tab = await open({ worker });
    const [id] = await selectPaths(tab, [flourish(50)]);
    const network = await tab.evaluate((host, id) => host.node(id).vectorNetwork, id);
    let panel = await openPanel(tab);
    await type(panel, 'Tolerance', '3');
    await choose(panel, 'Options');
    for (const method of [...methodTable].reverse()) {
      await pick(panel, 'Method', method.label);
      await panel.getByText(method.summary).waitFor();
      const methodOptions = {};
      for (const { id, label, choices, default: usual } of method.options) {
        const other = choices?.find(({ value }) => value !== usual);
        methodOptions[id] = other?.value ?? !usual;
        await (other ? pick(panel, label, other.label) : choose(panel, label));
      }
      await settled(panel);
      const { report } = simplifyNetwork(network, { method: method.id, tolerance: 3, methodOptions });
      expect((await figuresOf(panel)).after).toBe(report.points);
    }

    // Two straight edges that meet at 40 degrees.
    await selectPaths(tab, ['M0 0L50 0L100 0L150 42L200 84']);
    await eventually(() => summaryOf(panel)).toContain('5 → 3');
    const curve = () => panel.locator('.painted path').getAttribute('d');
    expect(await curve()).not.toContain('C');
    await type(panel, 'Tolerance', '20');
    await type(panel, 'Corner angle', '120°');
    await choose(panel, 'Keep straight edges');
    await eventually(curve).toMatch(/^M[^LC]+C[^LC]+$/);

    await button(panel, 'Apply').click();
    await button(panel, 'Restore original').waitFor();
    await type(panel, 'Tolerance', '15');
    await closeByEscape(tab);
    panel = await openPanel(tab);
    expect(await panel.getByRole('textbox', { name: 'Tolerance' }).inputValue()).toBe('20 px');
    expect(await panel.getByRole('textbox', { name: 'Corner angle' }).inputValue()).toBe('120°');
    expect(await panel.getByRole('checkbox', { name: 'Keep straight edges' }).isChecked()).toBe(false);
  });

  test('the preview zooms, pans, fits, shows the original and draws each overlay', async () => {
    const tab = await open({ worker });
    await selectPaths(tab, [STROKE]);
    const panel = await openPanel(tab);
    const { mouse, keyboard } = tab.page;
    const place = async () => (await placeOf(panel))[0];
    const fitted = await place();

    await button(panel, 'Zoom in').click();
    await eventually(async () => (await place()).scale / fitted.scale).toBeCloseTo(2);
    await button(panel, 'Zoom to fit').click();
    await eventually(place).toEqual(fitted);
    const box = (await panel.locator('.viewport').boundingBox())!;
    await mouse.move(box.x + 100, box.y + 100);
    await mouse.down();
    await mouse.move(box.x + 130, box.y + 100);
    await mouse.up();
    await eventually(async () => (await place()).x - fitted.x).toBeCloseTo(30);
    await keyboard.press('0');
    await keyboard.down('Control');
    await mouse.wheel(0, -20);
    await keyboard.up('Control');
    await eventually(async () => (await place()).scale).toBeGreaterThan(fitted.scale);
    const zoomed = await place();
    expect((130 - zoomed.x) / (130 - fitted.x)).toBeCloseTo(zoomed.scale / fitted.scale, 1);

    await keyboard.down('o');
    await panel.locator('.result').waitFor({ state: 'detached' });
    await keyboard.up('o');
    await panel.locator('.result').waitFor();

    const markers = async (name: string) =>
      (await panel.locator(`.result .${name}`).first().getAttribute('d'))!.split('M').length - 1;
    await type(panel, 'Tolerance', '3');
    await toggleOverlays(panel, 'Handles', 'Tolerance band', 'Colour by error', 'Curvature comb');
    await settled(panel);
    const { after, error } = await figuresOf(panel);
    expect([await markers('corners'), await markers('smooth')]).toEqual([2, after - 2]);
    expect(await markers('handle-tips')).toBe(2 * (after - 1));
    expect(await markers('comb')).toBeGreaterThan(100);
    expect(await markers(`error-${Math.min(3, Math.floor((4 * 0.9 * error) / 3))}`)).toBeGreaterThan(0);
    expect(await panel.locator('.worst').innerText()).toBe(`${error} px`);
    const bandWidth = Number(await panel.locator('.band path').getAttribute('stroke-width'));
    const pageWidth = await tab.evaluate((host) => host.page.selection[0].width);
    const gridWidth = await panel.locator('.original path').evaluate((path) => path.getBBox().width);
    expect((bandWidth * pageWidth) / gridWidth).toBeCloseTo(6, 1);

    await choose(panel, 'Options');
    await pick(panel, 'Method', methodTable.find(({ id }) => id === 'least-squares')!.label);
    await toggleOverlays(panel, 'Control polygon');
    await settled(panel);
    expect(await markers('control-points')).toBe((await figuresOf(panel)).after + 2);
  });

  test('it follows the selection and edits, lists layers, and shows their names as text', async () => {
    const tab = await open({ worker });
    const panel = await openPanel(tab);
    await panel.getByRole('heading', { name: 'Select a path to simplify' }).waitFor();

    const markup = '<img src=x onerror=alert(1)>';
    const ids = await selectPaths(tab, manyStrokes(3, 40), [markup, 'Second', `${markup} too`]);
    await tab.evaluate((host, id) => void (host.node(id).locked = true), ids[2]);
    await choose(panel, '2 layers, 1 skipped');
    expect(await panel.getByRole('listitem').innerText()).toMatch(/alert\(1\)> too\s+is locked\. Unlock/);
    await settled(panel);
    const rows = await panel.locator('.layers tbody tr').allInnerTexts();
    expect(rows).toHaveLength(2);
    expect(rows.find((row) => row.includes(markup))).toMatch(/40 → \d+\s+[\d.]+ px/);
    expect(await panel.locator('img').count()).toBe(0);
    const [both] = await placeOf(panel);
    await button(panel, 'Second').click();
    await eventually(async () => (await placeOf(panel))[0].scale).toBeGreaterThan(both.scale);

    await tab.evaluate((host, id) => {
      const vertices = [0, 1, 2].map((i) => ({ x: 50 * i, y: 0 }));
      return host
        .node(id)
        .setVectorNetworkAsync({ vertices, segments: [0, 1].map((i) => ({ start: i, end: i + 1 })) });
    }, ids[1]);
    await panel.getByRole('row', { name: 'Second Clean artwork 3 → 2' }).waitFor();
    await tab.evaluate((host, id) => host.select(host.node(id)), ids[2]);
    await panel.getByRole('heading', { name: '1 layer skipped' }).waitFor();
  });

  test('long work shows progress over the last result, stops, resumes, and is waited for by Apply', async () => {
    const tab = await open({ worker });
    const [id] = await selectPaths(tab, [STROKE]);
    const panel = await openPanel(tab);
    const first = await figuresOf(panel);

    await holdWork(panel);
    await type(panel, 'Tolerance', '9');
    await type(panel, 'Tolerance', '0.4');
    await panel.getByRole('progressbar').waitFor();
    expect(await figuresOf(panel)).toEqual(first);
    expect(await panel.locator('.painted path').count()).toBe(1);

    await button(panel, 'Apply').click();
    await button(panel, 'Stop').click();
    await releaseWork(panel);
    await button(panel, 'Resume').waitFor();
    expect([await figuresOf(panel), await pointsOn(tab, id)]).toEqual([first, 120]);

    await holdWork(panel);
    await button(panel, 'Resume').click();
    await button(panel, 'Apply').click();
    await releaseWork(panel);
    await button(panel, 'Restore original').waitFor();
    const last = await figuresOf(panel);
    expect(last.error).toBeLessThanOrEqual(0.4);
    expect(await pointsOn(tab, id)).toBe(last.after);
  });
});
