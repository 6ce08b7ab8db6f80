// What the panel's tests read and assert.
import axe from 'axe-core';
import type { Frame } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { sharedPlayground, type Tab } from '../host/browser.js';
import type { Setup } from '../playground/hook.js';

/** The panel must do everything with a worker and without. */
export const WORKER_MODES = ['working', 'missing'] as const;

/** Just room for the panel: painting the rest costs time. */
const VIEWPORT = { width: 900, height: 700 };

/** Conditions come true at once on an idle machine. The limit only guards against a hang. */
export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 60_000, interval: 30 });

/**
 * Runs in the panel before its own script. While the gate is shut, messages to the worker and between slices
 * wait, so work lasts as long as a test needs on any machine.
 */
function installGate(shutAtFirst: boolean) {
  if (window === top) return;
  const waiting: (() => void)[] = [];
  let shut = shutAtFirst;
  for (const { prototype } of [globalThis.Worker, MessagePort].filter(Boolean)) {
    const post = prototype.postMessage;
    prototype.postMessage = function (message) {
      if (shut) waiting.push(() => post.call(this, message));
      else post.call(this, message);
    };
  }
  globalThis.setGate = (value: boolean) => {
    shut = value;
    if (!shut) waiting.splice(0).forEach((send) => send());
  };
}

export const holdWork = (panel: Frame) => panel.evaluate('setGate(true)');
export const releaseWork = (panel: Frame) => panel.evaluate('setGate(false)');

async function emptyTab(tab: Tab) {
  await tab.closePlugin();
  await tab.evaluate((host) => {
    host.page.children.forEach((node) => node.remove());
    host.storage.clear();
  });
}

/** Gives a function for an empty tab. The tests of a file share their tabs, since opening one is slow. */
export function usePlayground() {
  const tabs = new Map<string, Tab>();
  // Closing a tab fails on any error that was left uncaught in it.
  afterAll(() => Promise.all([...tabs.values()].map((tab) => tab.close())));
  return async ({ worker = 'working', theme = 'light', held = false }: Setup & { held?: boolean } = {}) => {
    const key = `${worker} ${held}`;
    if (!tabs.has(key)) {
      tabs.set(key, await (await sharedPlayground()).open({ worker, viewport: VIEWPORT }));
      await tabs.get(key)!.page.addInitScript(installGate, held);
    }
    const tab = tabs.get(key)!;
    await tab.setTheme(theme);
    onTestFinished(() => emptyTab(tab));
    return tab;
  };
}

export const summaryOf = (panel: Frame) => panel.getByRole('status', { name: 'Result' }).innerText();

export async function figuresOf(panel: Frame) {
  const [, before, after, error] = /([\d,]+) → ([\d,]+) points?.*error ([\d.]+) px/s.exec(
    await summaryOf(panel),
  )!;
  const number = (text: string) => Number(text.replaceAll(',', ''));
  return { before: number(before), after: number(after), error: number(error) };
}

export const pointsOn = (tab: Tab, id: string) =>
  tab.evaluate((host, nodeId) => host.node(nodeId).vectorNetwork.vertices.length, id);

/** Where the previewed curve starts on screen, and its scale. */
export const placeOf = (panel: Frame, within = '.preview') =>
  panel.locator(`${within} .result > g`).evaluateAll((groups) =>
    groups.map((group) => {
      const { a, e, f } = (group as SVGGElement).getCTM()!;
      return { scale: a, x: e, y: f };
    }),
  );

export async function expectAccessible(panel: Frame) {
  if (!(await panel.evaluate('"axe" in window'))) await panel.evaluate(axe.source);
  const { violations } = await panel.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((n) => `${id}: ${n.html} ${n.failureSummary}`),
  );
  expect(found).toEqual([]);
}
