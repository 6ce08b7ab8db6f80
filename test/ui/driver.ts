// Drives the panel in the playground as a user would.
import type { Frame, Locator } from 'playwright-core';
import type { Tab } from '../host/browser.js';

/** Adds a stroked vector for each path, selects them all, and gives their ids. */
export function selectPaths(
  tab: Tab,
  paths: readonly string[],
  names: readonly string[] = [],
): Promise<string[]> {
  return tab.evaluate(
    (host, given) => {
      const nodes = given.paths.map((d, i) =>
        host.add.vector({ d, name: given.names[i] ?? `Stroke ${i + 1}` }),
      );
      host.select(...nodes);
      return nodes.map(({ id }) => id);
    },
    { paths, names },
  );
}

/** Waits until the view shows the result of its present settings. */
export async function settled(panel: Frame): Promise<void> {
  await panel.waitForSelector('main > [aria-busy="false"]');
}

/** Waits for a change of size to reach the picture, which it does a frame later. */
export async function painted(panel: Frame): Promise<void> {
  await panel.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
}

export async function openPanel(tab: Tab, command = 'open'): Promise<Frame> {
  await tab.run(command);
  const panel = await tab.panel();
  await panel.waitForSelector('main > [aria-busy="false"], .empty');
  return panel;
}

export function button(panel: Frame, name: string): Locator {
  return panel.getByRole('button', { name, exact: true });
}

/** Clicks a tab, a segment or a folded section. Their inputs have no size, so the label takes the click. */
export async function choose(panel: Frame, label: string | RegExp): Promise<void> {
  await panel
    .locator('label', { has: panel.getByText(label, { exact: true }) })
    .first()
    .click();
}

export async function type(panel: Frame, field: string, text: string): Promise<void> {
  const box = panel.getByRole('textbox', { name: field });
  await box.fill(text);
  await box.press('Enter');
}

export async function pick(panel: Frame, list: string, choice: string): Promise<void> {
  await panel.getByRole('combobox', { name: list }).click();
  await panel.getByRole('dialog', { name: list }).getByRole('radio', { name: choice, exact: true }).click();
}

export async function toggleOverlays(panel: Frame, ...labels: string[]): Promise<void> {
  await button(panel, 'Show').click();
  for (const label of labels) await panel.getByRole('checkbox', { name: label }).click();
  await button(panel, 'Show').click();
}

/** Where in the window the preview draws one of the vertices of an original that is a polyline. */
export async function onOriginal(tab: Tab, vertex: number): Promise<[number, number]> {
  const panel = await tab.panel();
  await painted(panel);
  const { x, y } = await panel
    .locator('.original path')
    .first()
    .evaluate((path: SVGPathElement, index): { x: number; y: number } => {
      const [gridX, gridY] = path.getAttribute('d')!.split(/[ML]/)[index + 1].split(' ').map(Number);
      const { a, d, e, f } = path.getScreenCTM()!;
      return { x: a * gridX + e, y: d * gridY + f };
    }, vertex);
  const frame = (await tab.panelElement.boundingBox())!;
  return [frame.x + x, frame.y + y];
}

/** Unfolds the chart, and waits until it has all its points. */
export async function charted(panel: Frame): Promise<void> {
  await panel.getByRole('checkbox', { name: 'More figures and a chart' }).waitFor({ state: 'attached' });
  if ((await panel.locator('.chart').count()) === 0) await choose(panel, 'More figures and a chart');
  await panel.waitForSelector('.chart[aria-busy="false"] [role="button"]');
}

/**
 * Drags the resize corner to a size. The events go straight to the grip, as pointer capture would send them: under
 * simulated input, Chromium does not grant the capture in every frame that it loads.
 */
export async function resizePanel(tab: Tab, width: number, height: number): Promise<void> {
  const grip = (await tab.panel()).locator('[style*="nwse-resize"]');
  // Hovering fails if anything covers the grip.
  await grip.hover();
  await grip.evaluate(
    (element, size) => {
      const path = [
        ['pointerdown', innerWidth, innerHeight],
        ['pointermove', size.width, size.height],
        ['pointerup', size.width, size.height],
      ] as const;
      for (const [type, right, bottom] of path)
        element.dispatchEvent(
          new PointerEvent(type, { pointerId: 1, clientX: right - 5, clientY: bottom - 5 }),
        );
    },
    { width, height },
  );
}

/** The key is not waited for: a frame that closes on it may never acknowledge it. */
export async function closeByEscape(tab: Tab): Promise<void> {
  const { keyboard } = tab.page;
  keyboard.down('Escape').catch(() => undefined);
  await tab.panelElement.waitFor({ state: 'detached' });
  keyboard.up('Escape').catch(() => undefined);
}
