// Photographs the built panel in the playground, for the README and the docs.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_SIZE } from '../shared/protocol/settings.js';
import { launchPlayground, type Tab } from '../test/host/browser.js';
import { Hand } from '../test/playground/hand.js';
import type { Theme } from '../test/playground/hook.js';
import { DOODLE, outlined, SKETCHED } from '../test/playground/samples.js';
import { seededRandom } from '../test/support/shapes.js';
import { ICONS, sampled, staired } from '../test/support/tracing.js';
import { flourish, overdrawn } from '../test/ui/drawings.js';
import {
  button,
  choose,
  onOriginal,
  openPanel,
  painted,
  selectPaths,
  settled,
  toggleOverlays,
  type,
} from '../test/ui/driver.js';
import { ROOT } from './bundles/bundle.js';

const FOLDER = join(ROOT, 'docs/images');

/** A sandboxed frame ignores an emulated pixel ratio, and would only be blown up. Zoom does reach it. */
const DOUBLE_SIZE = `iframe[name=panel] {
  position: fixed; z-index: 9; top: 8px; left: 8px; zoom: 2;
  width: ${DEFAULT_SIZE.width}px !important; height: ${DEFAULT_SIZE.height}px !important;
}`;

const OUTLINED_CUP = [
  'M40 120H240',
  'M56 120C56 270 224 270 224 120',
  'M110 90C90 66 130 54 110 24',
  'M170 90C150 66 190 54 170 24',
]
  .map((d) => outlined(d, 14))
  .join('');

interface Scene {
  readonly name: string;
  readonly theme: Theme;
  stage(tab: Tab): Promise<void>;
}

const SCENES: readonly Scene[] = [
  {
    name: 'panel-simplify',
    theme: 'light',
    async stage(tab) {
      await selectPaths(tab, [flourish(260, 2.2)]);
      const panel = await openPanel(tab);
      await type(panel, 'Tolerance', '3.5');
      await toggleOverlays(panel, 'Handles');
      await settled(panel);
    },
  },
  {
    name: 'panel-smooth',
    theme: 'light',
    async stage(tab) {
      await selectPaths(tab, [new Hand(seededRandom(3)).wobbly(DOODLE.Curl)]);
      const panel = await openPanel(tab);
      await button(panel, 'Smooth it').click();
      await settled(panel);
    },
  },
  {
    name: 'panel-trace',
    theme: 'light',
    async stage(tab) {
      await selectPaths(tab, [staired(ICONS.beacon)]);
      await settled(await openPanel(tab));
    },
  },
  {
    name: 'panel-import',
    theme: 'light',
    async stage(tab) {
      await selectPaths(tab, [sampled(ICONS.tag, 6)]);
      await settled(await openPanel(tab));
    },
  },
  {
    name: 'panel-marks',
    theme: 'light',
    async stage(tab) {
      await selectPaths(tab, [flourish(160, 2.2)]);
      const panel = await openPanel(tab);
      const { mouse } = tab.page;
      await type(panel, 'Tolerance', '8');
      await button(panel, 'Pin').click();
      await mouse.click(...(await onOriginal(tab, 34)));
      await choose(panel, 'Smooth');
      await mouse.click(...(await onOriginal(tab, 72)));
      await choose(panel, 'Keep as drawn');
      await mouse.move(...(await onOriginal(tab, 140)));
      await mouse.down();
      for (const vertex of [143, 146, 149, 152]) await mouse.move(...(await onOriginal(tab, vertex)));
      await mouse.up();
      await panel.locator('.mark-count').getByText('3').waitFor();
      await settled(panel);
    },
  },
  {
    name: 'panel-compare',
    theme: 'dark',
    async stage(tab) {
      await selectPaths(tab, [flourish()]);
      const panel = await openPanel(tab, 'compare');
      await type(panel, 'Tolerance', '2');
      await settled(panel);
    },
  },
  {
    name: 'panel-merge',
    theme: 'light',
    async stage(tab) {
      await selectPaths(tab, overdrawn());
      const panel = await openPanel(tab);
      await choose(panel, 'Merge');
      await panel.getByText('3 strokes →').waitFor();
    },
  },
  {
    name: 'panel-centreline',
    theme: 'light',
    async stage(tab) {
      await tab.evaluate((host, d) => {
        const fills = [{ type: 'SOLID', color: { r: 0.12, g: 0.13, b: 0.17 } }] as const;
        host.select(host.add.vector({ d, fills, strokes: [] }));
      }, OUTLINED_CUP);
      const panel = await openPanel(tab);
      await choose(panel, 'Outline to stroke');
      await panel.waitForSelector('.to-stroke[aria-busy="false"]');
    },
  },
  {
    name: 'panel-snap',
    theme: 'light',
    async stage(tab) {
      const hand = new Hand(seededRandom(7));
      await selectPaths(
        tab,
        Object.values(SKETCHED).map((d) => hand.shaky(d)),
        Object.keys(SKETCHED),
      );
      const panel = await openPanel(tab);
      await choose(panel, 'Snap');
      await panel.waitForSelector('.snap[aria-busy="false"]');
    },
  },
];

await mkdir(FOLDER, { recursive: true });
const playground = await launchPlayground();
try {
  for (const { name, theme, stage } of SCENES) {
    const tab = await playground.open({ theme, viewport: { width: 1440, height: 1200 } });
    await stage(tab);
    const panel = await tab.panel();
    await panel.evaluate('document.activeElement.blur()');
    // The pointer rests where nothing lights up under it.
    await panel.locator('.footer').hover({ position: { x: 4, y: 4 } });
    await tab.page.addStyleTag({ content: DOUBLE_SIZE });
    await panel.waitForFunction(`devicePixelRatio === 2 && innerWidth === ${DEFAULT_SIZE.width}`);
    await painted(panel);
    await tab.panelElement.screenshot({ path: join(FOLDER, `${name}.png`), animations: 'disabled' });
    await tab.close();
    console.log(`docs/images/${name}.png`);
  }
} finally {
  await playground.close();
}
