// Values as each released format version stored them. They are in users' files, so they never change: a new
// version adds its own.
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../shared/protocol/settings.js';
import { Host } from '../host/index.js';
import { addStroke, curvesOnPage, expectSameCurves, openPanel, run, toasts } from './support.js';

const STYLES = '[{"strokeCap":"ROUND","strokeJoin":"MITER","cornerRadius":0,"handleMirroring":"NONE"}]';

const RESULT = 'M0 0C16.037994 2.304914 38.07743 -6.684328 40 10L0 10L0 0Z';
const ORIGINAL_NETWORKS = {
  'original:2677964c:0': `{"vertices":6,"x":"ABgggg49DhggggBhgggUhgggMhggg47D","y":"hgggg8DhgggwBggggw9Dhgggg8DhggwoGB","styles":${STYLES},"style":"AG","segments":6,"start":"ABDAE","end":"DAEK","tangents":["ADgggg4+Dhggg4+DB","AG","AG","AD+///3+D////3+DB"],"regions":[{"windingRule":"NONZERO","loops":[[6,"ABDAE"]]}]}`,
  'original:e5e00d36:0': `{"vertices":3,"x":"ABgggg47Dhggg47D","y":"hgggg8DhggwoGB","styles":${STYLES},"style":"AD","segments":3,"start":"ABDAB","end":"DABE","tangents":["gmy9/8Dhmy9/8DB","op8j7/Dpp8j7/DB","j52w9/Di52w9/DB","6vm0+8D7vm0+8DB"],"regions":[{"windingRule":"NONZERO","loops":[[3,"ABDAB"]]}]}`,
};
const MERGE_NETWORKS = {
  'merge:533fd2ec:0': `{"vertices":2,"x":"ABggggk8D","y":"ABgggg49D","styles":${STYLES},"style":"AC","segments":1,"start":"AB","end":"D","tangents":["gggg49D","AB","+///39D","AB"],"regions":[]}`,
};

function store(node, entries) {
  for (const [key, value] of Object.entries(entries)) node.setPluginData(key, value);
}

describe('version 1', () => {
  test('of an original is restored', async () => {
    const host = new Host();
    const layer = addStroke(host, { d: RESULT, strokeCap: 'ROUND' });
    store(layer, {
      original:
        '{"version":1,"original":{"checksum":"2677964c","parts":1},"results":[{"checksum":"e5e00d36","parts":1}]}',
      ...ORIGINAL_NETWORKS,
    });
    await run(host, 'restore');
    const original = host.add.vector({
      d: 'M0 0L10 0.25L20 -0.125L30 0C35 0 40 5 40 10L0 10Z',
      strokeCap: 'ROUND',
    });
    expect(layer.vectorNetwork).toEqual(original.vectorNetwork);
    expectSameCurves(curvesOnPage(host, layer), curvesOnPage(host, original));
  });

  test('of a merge is restored', async () => {
    const host = new Host();
    const source = addStroke(host, { visible: false });
    const curve = addStroke(host, { d: 'M0 0C10 0 20 10 30 10' });
    store(source, { 'merged-into': `{"version":1,"curve":"${curve.id}"}` });
    store(curve, {
      merge: `{"version":1,"curve":"${curve.id}","sources":["${source.id}"],"result":{"checksum":"533fd2ec","parts":1}}`,
      ...MERGE_NETWORKS,
    });
    await run(host, 'restore');
    expect([source.visible, curve.removed]).toEqual([true, true]);
  });

  test('of the mark on a hidden speck is restored', async () => {
    const host = new Host();
    const speck = addStroke(host, { visible: false });
    store(speck, { speck: '{"version":1}' });
    await run(host, 'restore');
    expect([speck.visible, speck.getPluginDataKeys()]).toEqual([true, []]);
  });

  test('of the preferences is loaded', async () => {
    const host = new Host();
    const settings = {
      method: 'fewest',
      methodOptions: { mdl: { insertion: 'midpoint' } },
      goal: 'points',
      tolerance: 0.5,
      pointBudget: 12,
      cornerAngle: 45,
      keepStraight: false,
      mergeDistance: 6,
      overlays: ['anchors', 'handles', 'band', 'error', 'comb', 'polygon'],
      optionsOpen: true,
    };
    host.storage.set('preferences', { version: 1, settings, size: { width: 480, height: 600 } });
    const panel = await openPanel(host);
    expect(toasts(host)).toEqual([]);
    expect(panel.last('start').settings).toEqual({ ...DEFAULT_SETTINGS, ...settings });
    expect(panel.plugin.panel).toMatchObject({ width: 480, height: 600 });
  });
});

test('version 2 of an original is restored, and known to be snapped', async () => {
  const host = new Host();
  const layer = addStroke(host, { d: RESULT, strokeCap: 'ROUND' });
  store(layer, {
    ...ORIGINAL_NETWORKS,
    original:
      '{"version":2,"original":{"checksum":"2677964c","parts":1},"results":[{"checksum":"e5e00d36","parts":1,"snapped":true}]}',
  });
  await run(host, 'simplify');
  expect(toasts(host).at(-1)).toContain('is snapped to shapes');
  await run(host, 'restore');
  expect(layer.vectorNetwork.vertices).toHaveLength(6);
});

test('version 2 of a merge is restored, with its companion', async () => {
  const host = new Host();
  const source = addStroke(host, { visible: false });
  const [curve, solids] = [0, 1].map(() => addStroke(host, { d: 'M0 0C10 0 20 10 30 10' }));
  store(source, { 'merged-into': `{"version":1,"curve":"${curve.id}"}` });
  for (const [layer, companion] of [
    [curve, solids],
    [solids, curve],
  ]) {
    store(layer, {
      ...MERGE_NETWORKS,
      merge: `{"version":2,"curve":"${curve.id}","layer":"${layer.id}","companion":"${companion.id}","sources":["${source.id}"],"result":{"checksum":"533fd2ec","parts":1}}`,
    });
  }
  await run(host, 'restore');
  expect([source.visible, curve.removed, solids.removed]).toEqual([true, true, true]);
});

test('version 2 of the preferences is loaded, and a setting that it lacks takes its default', async () => {
  const host = new Host();
  const settings = {
    method: 'mdl',
    methodOptions: { mdl: { insertion: 'midpoint' } },
    goal: 'tolerance',
    tolerance: 2,
    pointBudget: 12,
    cornerAngle: 45,
    keepStraight: false,
    mergeDistance: 'auto',
    overlays: ['comb'],
    ownStyle: false,
    optionsOpen: true,
  };
  for (const stored of [settings, { tolerance: 2 }]) {
    host.storage.set('preferences', { version: 2, settings: stored, size: { width: 480, height: 600 } });
    const panel = await openPanel(host);
    expect(panel.last('start').settings).toEqual({ ...DEFAULT_SETTINGS, ...stored });
  }
  expect(toasts(host)).toEqual([]);
});

test('version 3 of an original opens the panel on its recipe, and is restored even if that is unreadable', async () => {
  const choices =
    '{"source":"trace","marks":[{"kind":"kept","runs":[[1,2]],"share":0.5}],"picks":{"0":"free"}}';
  for (const tool of ['simplify', 'unknown']) {
    const host = new Host();
    const layer = addStroke(host, { d: RESULT, strokeCap: 'ROUND' });
    store(layer, {
      ...ORIGINAL_NETWORKS,
      original: `{"version":3,"original":{"checksum":"2677964c","parts":1},"results":[{"checksum":"e5e00d36","parts":1,"recipe":{"tool":"${tool}","settings":{"tolerance":2.5,"smooth":0.5},"layerCount":1,"choices":${choices},"maxError":2.25}}]}`,
    });
    const panel = await openPanel(host);
    if (tool === 'simplify') {
      expect(panel.last('start')).toMatchObject({
        settings: { tolerance: 2.5, smooth: 0.5 },
        applied: [{ maxError: 2.25 }],
      });
      expect(panel.layers[0].choices).toEqual(JSON.parse(choices));
    }
    await run(host, 'restore');
    expect(layer.vectorNetwork.vertices).toHaveLength(6);
  }
});

test('version 3 of a merge opens the panel on its sources, and is restored', async () => {
  const host = new Host();
  const source = addStroke(host, { visible: false });
  const curve = addStroke(host, { d: 'M0 0C10 0 20 10 30 10' });
  store(source, { 'merged-into': `{"version":1,"curve":"${curve.id}"}` });
  store(curve, {
    ...MERGE_NETWORKS,
    merge: `{"version":3,"curve":"${curve.id}","sources":["${source.id}"],"result":{"checksum":"533fd2ec","parts":1},"recipe":{"tool":"strokes","settings":{"mergeDistance":"auto","mergeScale":2}},"place":[[1,0,-50],[0,1,-70]]}`,
  });
  const panel = await openPanel(host);
  expect(panel.last('start')).toMatchObject({ view: 'merge', settings: { mergeScale: 2 } });
  expect(panel.last('merge-selection').selection.input.strokes[0].segments).toHaveLength(59);
  await run(host, 'restore');
  expect([source.visible, curve.removed]).toEqual([true, true]);
});

test('version 2 of the mark on a source puts it back under its component property', async () => {
  const host = new Host();
  const source = addStroke(host, { visible: false, parent: host.add.component() });
  const curve = addStroke(host, { d: 'M0 0C10 0 20 10 30 10' });
  store(source, { 'merged-into': `{"version":2,"curve":"${curve.id}","shownBy":"Icon#1:0"}` });
  store(curve, {
    ...MERGE_NETWORKS,
    merge: `{"version":1,"curve":"${curve.id}","sources":["${source.id}"],"result":{"checksum":"533fd2ec","parts":1}}`,
  });
  await run(host, 'restore');
  expect([source.visible, source.componentPropertyReferences]).toEqual([true, { visible: 'Icon#1:0' }]);
});
