// The keyboard, screen readers, themes and sizes.
import { expect, test } from 'vitest';
import { methodTable } from '../../shared/methods/index.js';
import { SMALLEST_SIZE } from '../../shared/protocol/settings.js';
import {
  eventually,
  expectAccessible,
  figuresOf,
  holdWork,
  pointsOn,
  releaseWork,
  usePlayground,
  WORKER_MODES,
} from './checks.js';
import { flourish, overdrawn } from './drawings.js';
import {
  button,
  charted,
  choose,
  closeByEscape,
  openPanel,
  resizePanel,
  selectPaths,
  settled,
  toggleOverlays,
  type,
} from './driver.js';

const open = usePlayground();

test.each(WORKER_MODES)('the keyboard alone does everything, with the worker %s', async (worker) => {
  const tab = await open({ worker });
  const [id] = await selectPaths(tab, [flourish(40)]);
  const panel = await openPanel(tab);
  const press = async (...keys: string[]) => {
    for (const key of keys) await tab.page.keyboard.press(key);
  };
  const tabTo = async (selector: string) => {
    const focused = () => panel.evaluate((s) => document.activeElement!.matches(s), selector);
    for (let presses = 0; !(await focused()); presses++) {
      expect(presses, `Tab reaches ${selector}`).toBeLessThan(60);
      await press('Tab');
    }
  };

  // Escape closes a menu before it closes the panel.
  await tabTo('.overlay-menu button');
  await press('Enter', 'Tab', 'Tab', 'Tab', 'Space', 'Escape');
  await panel.locator('.handles').waitFor({ state: 'attached' });

  // Enter commits what is typed, and only then applies.
  await tabTo('[type="text"]');
  await press('3', 'Enter');
  await settled(panel);
  await tab.idle();
  expect(await pointsOn(tab, id)).toBe(40);
  await tabTo('[type="range"]');
  await press('ArrowRight');
  expect(await panel.getByRole('slider').first().getAttribute('aria-valuetext')).toBe('3.5 px');

  await tabTo('.fold input');
  await press('Space');
  await tabTo('[role="combobox"]');
  await press('Space', 'Escape', 'ArrowDown', 'ArrowDown');
  const list = panel.getByRole('combobox', { name: 'Method' });
  const highlighted = await list.getAttribute('aria-activedescendant');
  expect(await panel.locator(`label:has([id="${highlighted}"])`).innerText()).toBe(methodTable[1].label);
  await press('Enter');
  await panel.getByText(methodTable[1].summary).waitFor();

  await tabTo('.options [type="range"]');
  await press('Enter');
  await button(panel, 'Restore original').waitFor();
  expect(await pointsOn(tab, id)).toBe((await figuresOf(panel)).after);

  await panel.getByRole('radio', { name: 'Simplify' }).focus();
  await press('ArrowRight');
  await panel.waitForSelector('.compare');
  await tabTo('.fold input');
  await press('Space');
  await charted(panel);
  await tabTo('.chart [role="button"]');
  await press('ArrowRight');
  const [, tolerance] = /at (.* px)/.exec(await panel.locator('.chart .caption').innerText())!;
  await press('Enter');
  expect(await panel.getByRole('textbox', { name: 'Tolerance' }).inputValue()).toBe(tolerance);

  await closeByEscape(tab);
});

test.each(['light', 'dark', 'figjam'] as const)('axe finds nothing in the %s theme', async (theme) => {
  const tab = await open({ theme });
  await tab.evaluate((host) => host.select(host.add.ellipse({ width: 20, height: 20 })));
  const panel = await openPanel(tab);
  await expectAccessible(panel);

  await selectPaths(tab, [flourish(30), 'M0 0L9 1L20 0']);
  await tab.evaluate((host) => host.select(...host.page.children));
  await toggleOverlays(panel, 'Colour by error');
  await choose(panel, 'Options');
  await choose(panel, '2 layers, 1 skipped');
  await settled(panel);
  await holdWork(panel);
  await type(panel, 'Tolerance', '4');
  await type(panel, 'Tolerance', 'much');
  await panel.getByRole('progressbar').waitFor();
  await button(panel, 'Show').click();
  await expectAccessible(panel);
  await releaseWork(panel);
  await button(panel, 'Show').click();
  await panel.getByRole('combobox', { name: 'Method' }).click();
  await expectAccessible(panel);
  await tab.page.keyboard.press('Escape');

  await choose(panel, 'Compare');
  await charted(panel);
  await expectAccessible(panel);

  await choose(panel, 'Merge');
  await selectPaths(tab, overdrawn());
  await panel.getByText('3 strokes →').waitFor();
  await expectAccessible(panel);
});

test('the panel resizes down to its smallest size, where every action stays in view, and keeps it', async () => {
  const tab = await open();
  await selectPaths(tab, [flourish(30)]);
  let panel = await openPanel(tab);
  const size = () => panel.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  await resizePanel(tab, 406, 568);
  await eventually(size).toEqual({ width: 406, height: 568 });
  await resizePanel(tab, 100, 100);
  await eventually(size).toEqual(SMALLEST_SIZE);

  await choose(panel, 'Options');
  // The last option can be reached, and that moves no slider out of view.
  await panel.getByText('Remove specks').scrollIntoViewIfNeeded();
  for (const name of ['Tolerance', 'Smooth']) {
    const isOnTop = await panel.getByRole('slider', { name }).evaluate((slider) => {
      const { x, y, width, height } = slider.getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2) === slider;
    });
    expect(isOnTop, name).toBe(true);
  }
  expect(await panel.locator('.preview').evaluate((box) => box.clientHeight)).toBeGreaterThan(80);
  await button(panel, 'Apply').click();
  await button(panel, 'Restore original').waitFor();
  const cutOff = () =>
    panel.locator('.footer button, .essentials input, .tool, .tabs label > div').evaluateAll((controls) =>
      controls
        .filter((control) => {
          const { right, bottom } = control.getBoundingClientRect();
          return right > innerWidth - (control.matches('.tabs *') ? 0 : 8) || bottom > innerHeight;
        })
        .map((control) => control.outerHTML),
    );
  expect(await cutOff()).toEqual([]);
  await choose(panel, 'Compare');
  await button(panel, 'Place on canvas').waitFor();
  expect(await cutOff()).toEqual([]);
  await choose(panel, 'More figures and a chart');
  await settled(panel);
  const hiddenWidths = await panel
    .locator('.figures')
    .evaluateAll((all) => all.map((box) => box.scrollWidth - box.clientWidth));
  expect(hiddenWidths).toEqual([0, 0]);
  // In quirks mode a table falls back to 16 px.
  expect(
    await panel
      .locator('td')
      .first()
      .evaluate((cell) => getComputedStyle(cell).fontSize),
  ).toBe('10px');
  await expectAccessible(panel);

  await closeByEscape(tab);
  panel = await openPanel(tab);
  expect(await size()).toEqual(SMALLEST_SIZE);
});
