// The panel under load, in the playground: `npm run bench:panel [-- drag | layers]`. See docs/panel.md.
import { cpus } from 'node:os';
import type { Frame } from 'playwright-core';
import { formatCount } from '../../shared/base/limits.js';
import { launchPlayground, type Playground, type Tab } from '../host/browser.js';
import { manyStrokes } from '../ui/drawings.js';
import { choose, openPanel, painted, selectPaths, settled, toggleOverlays } from '../ui/driver.js';
import { milliseconds, printTable, ratio } from './table.js';

const PATIENCE_MS = 600_000;
const MOVES_A_SWEEP = 30;
const FRAME_MS = 16;

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** In microseconds, by the clock and on the processor. */
  readonly dur?: number;
  readonly tdur?: number;
}

/** Sweeps the slider to both ends and the middle, resting at each until its result is on screen. */
async function drag(tab: Tab, panel: Frame): Promise<void> {
  const box = (await panel.getByRole('slider', { name: 'Tolerance' }).boundingBox())!;
  const moveTo = (share: number): Promise<void> => tab.page.mouse.move(box.x + share * box.width, box.y + 8);
  let from = 0.5;
  await moveTo(from);
  await tab.page.mouse.down();
  for (const to of [0.99, 0.01, 0.4]) {
    for (let move = 1; move <= MOVES_A_SWEEP; move++) {
      await moveTo(from + ((to - from) * move) / MOVES_A_SWEEP);
      await tab.page.waitForTimeout(FRAME_MS);
    }
    await settled(panel);
    await painted(panel);
    from = to;
  }
  await tab.page.mouse.up();
}

interface Dragging {
  readonly layers: number;
  readonly worker: 'working' | 'missing';
  readonly everything?: boolean;
}

async function longestTask(
  playground: Playground,
  { layers, worker, everything }: Dragging,
): Promise<string[]> {
  const tab = await playground.open({ worker });
  tab.page.setDefaultTimeout(PATIENCE_MS);
  await selectPaths(tab, manyStrokes(layers, 20_000 / layers));
  const panel = await openPanel(tab);
  if (everything) {
    await toggleOverlays(panel, 'Handles', 'Tolerance band', 'Colour by error', 'Curvature comb');
    await choose(panel, /layers/);
    await settled(panel);
  }
  const categories = ['disabled-by-default-devtools.timeline', 'blink.user_timing'];
  await playground.browser.startTracing(tab.page, { categories });
  await panel.evaluate('void performance.mark("panel")');
  await drag(tab, panel);
  const events: TraceEvent[] = JSON.parse(String(await playground.browser.stopTracing())).traceEvents;
  await tab.close();

  const thread = events.find(({ name }) => name === 'panel')!;
  const tasks = events.filter((e) => e.name === 'RunTask' && e.pid === thread.pid && e.tid === thread.tid);
  const longest = (key: 'dur' | 'tdur'): number =>
    Math.round(tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000);
  const view = everything ? 'four overlays and the list' : 'default';
  const times = [longest('tdur'), longest('dur')].map(milliseconds);
  return [`${layers} × ${formatCount(20_000 / layers)}`, worker === 'working' ? 'yes' : 'no', view, ...times];
}

interface Timeline {
  /** The selection's message is there, and then has been unpacked by the browser. */
  arrived: number;
  read: number;
  /** The worker has sent the original's outline, and then the results. */
  outlined: number;
  fitted: number;
  shown: number;
  /** The time inside the fits alone, as the worker counted it. */
  fitting: number;
  progressReports: number;
}

/** Runs in the panel before its own script. */
function recordTimeline(): void {
  const timeline: Timeline = {
    arrived: 0,
    read: 0,
    outlined: 0,
    fitted: 0,
    shown: 0,
    fitting: 0,
    progressReports: 0,
  };
  addEventListener('message', (event) => {
    // As the panel does: see ui/session/session.ts.
    void event.origin;
    if (event.data?.pluginMessage?.type !== 'selection') return;
    timeline.arrived ||= event.timeStamp;
    timeline.read ||= performance.now();
  });
  const { postMessage } = Worker.prototype;
  const listen = ({ data }: MessageEvent): void => {
    if (data.type === 'progress') timeline.progressReports++;
    if (data.result?.paths) timeline.outlined = performance.now();
    if (data.result?.milliseconds === undefined) return;
    timeline.fitted = performance.now();
    timeline.fitting = data.result.milliseconds;
    requestAnimationFrame(() => setTimeout(() => (timeline.shown = performance.now())));
  };
  Worker.prototype.postMessage = function (message) {
    this.addEventListener('message', listen);
    postMessage.call(this, message);
  };
  Object.assign(globalThis, { timeline });
}

async function manyLayers(playground: Playground): Promise<string[][]> {
  const tab = await playground.open();
  tab.page.setDefaultTimeout(PATIENCE_MS);
  await tab.page.addInitScript(recordTimeline);
  await selectPaths(tab, manyStrokes(1000, 200));
  const panel = await openPanel(tab);
  const [failure] = await panel.getByRole('alert').allInnerTexts();
  if (failure) throw new Error(`The panel shows no result: ${failure}`);
  await panel.waitForFunction('timeline.shown > 0');
  const time = await panel.evaluate<Timeline>('timeline');
  await tab.close();
  const stages: [string, number][] = [
    ["Reading the sandbox's message", time.read - time.arrived],
    ['Passing it to the worker and tracing the original', time.outlined - time.read],
    [`Fitting and drawing, with ${time.progressReports} reports of progress`, time.fitted - time.outlined],
    ['Showing the result', time.shown - time.fitted],
    ['All', time.shown - time.arrived],
    ['The fits alone', time.fitting],
  ];
  return stages.map(([name, span]) => [name, milliseconds(span), ratio(span / time.fitting)]);
}

const SECTIONS: Record<string, (playground: Playground) => Promise<void>> = {
  async drag(playground) {
    const rows: string[][] = [];
    for (const worker of ['working', 'missing'] as const) {
      for (const shape of [{ layers: 1 }, { layers: 100 }, { layers: 100, everything: true }]) {
        rows.push(await longestTask(playground, { ...shape, worker }));
      }
    }
    const head = ['Layers × points', 'Worker', 'View', 'Processor', 'Clock'];
    printTable('Longest main-thread task while dragging', head, rows);
  },
  async layers(playground) {
    printTable(
      '1,000 layers of 200 points',
      ['Stage', 'Clock', 'Against the fits'],
      await manyLayers(playground),
    );
  },
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
for (const name of asked) {
  if (!(name in SECTIONS))
    throw new Error(`There is no section "${name}". The sections are drag and layers.`);
}
const playground = await launchPlayground();
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${playground.browser.version()}`);
  for (const name of asked) await SECTIONS[name](playground);
} finally {
  await playground.close();
}
