import { describe, expect, test } from 'vitest';
import { Host, runPlugin, startPlugin } from './index.js';

const manifest = {
  name: 'Probe',
  editorType: ['figma'],
  menu: [{ name: 'Go', command: 'go', parameters: [{ key: 'size', name: 'Size' }], parameterOnly: false }],
};
const plugin = (body) => ({
  manifest,
  html: '<p>Panel</p>',
  code: `const [node, other] = figma.currentPage.selection; figma.on('run', async (event) => { ${body} });`,
});
const run = (host, body, options = {}) => runPlugin(host, 'go', { ...plugin(body), ...options });

/** What the plugin logs, or the message of what it catches. */
const outcome = async (host, body) =>
  (await run(host, `try { ${body} } catch (error) { console.log(error.message); }`)).logs.join('\n');

function scene(options) {
  const host = new Host(options);
  const nodes = [host.add.vector({ d: 'M0 0L10 5' }), host.add.vector({ d: 'M0 20L10 25' })];
  host.select(...nodes);
  return [host, ...nodes];
}

const WRITE =
  'setVectorNetworkAsync({ vertices: [{ x: 0, y: 0 }, { x: 50, y: 0 }], segments: [{ start: 0, end: 1 }] })';

describe('the runtime', () => {
  test('has none of the globals that Figma may lack', async () => {
    const names = `structuredClone performance TextEncoder Worker WebAssembly window document process fetch
      [].flat [].at Object.fromEntries`.split(/\s+/);
    const logged = await outcome(new Host(), `console.log(${names.map((name) => `typeof ${name}`)})`);
    expect(logged.split(' ')).toEqual(names.map(() => 'undefined'));
  });

  test.each(['"import("', '"import /* */"', '// import //', '"<!--"', '"-->"'])(
    'rejects %s',
    async (code) => {
      await expect(run(new Host(), '', { code })).rejects.toThrow(/rejects the bundle/);
    },
  );

  test('refuses what the manifest does not offer', async () => {
    await expect(runPlugin(new Host(), 'stop', plugin(''))).rejects.toThrow(/no menu command "stop"/);
    await expect(run(new Host(), '', { relaunch: true })).rejects.toThrow(/no relaunch button/);
    await expect(run(new Host(), '', { parameters: { colour: 1 } })).rejects.toThrow(/no parameter/);
  });

  test.each([
    ['throw new Error("Late")', /Late/],
    ['setTimeout(() => missing(), 1)', /missing/],
    ['try { figma.union([]); } catch (_) {}', /figma.union is not simulated/],
    ['new RegExp("\\\\p{L}", "u")', /newer than ES2017/],
    ['"reactions" in node', /VECTOR.reactions is not simulated/],
  ])('fails the run on %s', async (body, message) => {
    await expect(run(scene()[0], body)).rejects.toThrow(message);
  });

  test('keeps identity, and lacks what the type of node lacks', async () => {
    const body = `console.log(node.parent === figma.currentPage, 'children' in node, node.layoutMode,
      await figma.getNodeByIdAsync(node.id) === node, node.parent.findAll((each) => each !== node).length)`;
    expect(await outcome(scene()[0], body)).toBe('true false undefined true 1');
  });

  test.each([
    ['(function () { "use strict"; node.vectorNetwork.vertices[0].x = 1; })()', /read-only/],
    ['node.width = 3', /no setter/],
    ['node.vectorNetwork = node.vectorNetwork', /dynamic-page/],
    ['node.fillStyleId = "S:1"', /dynamic-page/],
    ['figma.getNodeById(node.id)', /dynamic-page/],
    ['figma.on("documentchange", () => {})', /loadAllPagesAsync/],
    ['node.x = NaN', /failed validation/],
    ['node.strokeCap = figma.mixed', /failed validation/],
    ['node.remove(); node.name', /does not exist/],
    ['node.setPluginData("key", "é".repeat(50000))', /100 kB/],
    ['node.complexStrokeProperties = { type: "BRUSH", brushName: "CUSTOM" }', /Custom brushes/],
    ['figma.createText().characters = "A"', /unloaded font/],
    ['await figma.loadFontAsync({ family: "Nowhere", style: "Bold" })', /could not be loaded/],
    ['await figma.clientStorage.setAsync("key", "x".repeat(5e6))', /quota/],
    ['figma.ui.postMessage(1)', /showUI/],
    ['figma.showUI(__html__); figma.ui.resize(300.5, 200)', /integer/],
    ...['new Map()', 'new Set()', 'new Float64Array(1)', 'new Date()', 'figma.mixed', 'node', '() => 1'].map(
      (value) => [`figma.showUI(__html__); figma.ui.postMessage({ a: [${value}] })`, /Cannot unwrap/],
    ),
  ])('refuses %s', async (body, message) => {
    expect(await outcome(scene()[0], body)).toMatch(message);
  });

  test('refuses writes in a library component, and reading a page that is not loaded', async () => {
    const host = new Host();
    host.select(host.add.vector({ d: 'M0 0L1 1', parent: host.add.component({ remote: true }) }));
    host.add.page();
    expect(await outcome(host, `await node.${WRITE}`)).toMatch(/read-only/);
    expect(await outcome(host, 'figma.root.children[1].children')).toMatch(/not been loaded/);
  });
});

describe('a run', () => {
  test('carries messages both ways', async () => {
    const echo = await run(
      new Host(),
      'figma.showUI(__html__, { width: 240 }); figma.ui.onmessage = (message) => figma.ui.postMessage(message);',
    );
    const message = { bytes: new Uint8Array([0, 255]), far: Infinity, list: [null, 'é😀\ud800'] };
    await echo.send(message);
    expect(echo.messages).toEqual([message]);
    expect(echo.panel).toMatchObject({ html: '<p>Panel</p>', width: 240, title: 'Probe' });
    expect(() => echo.send({ points: new Float32Array(2) })).toThrow(/Float32Array/);
  });

  test('asks for parameters before it fires', async () => {
    const { code } = plugin('figma.closePlugin(event.parameters.size.repeat(200))');
    const input =
      "figma.parameters.on('input', ({ query, result }) => result.setSuggestions([query + 'px']));";
    const host = new Host();
    const asking = await run(host, '', { code: code + input, parameters: 'ask' });
    expect(await asking.suggest('size', '2')).toEqual({ suggestions: ['2px'] });
    await asking.submit({ size: '2' });
    expect(host.toasts).toEqual([{ message: '2'.repeat(100), error: false }]);
    expect(asking.closed).toBe(true);
  });

  test('hears of edits, its own included, and of selection and page', async () => {
    const [host, node, other] = scene();
    const listening = await run(
      host,
      `for (const type of ['selectionchange', 'currentpagechange']) figma.on(type, () => console.log(type));
       figma.currentPage.on('nodechange', ({ nodeChanges }) =>
         console.log(nodeChanges.map((change) => change.properties || change.type)));
       node.name = 'Mine';`,
    );
    for (const act of [() => (node.x = 5), () => other.remove(), () => host.showPage(host.add.page())]) {
      act();
      await listening.idle();
    }
    expect(listening.logs.join(' ')).toBe(
      'name relativeTransform,x selectionchange DELETE currentpagechange selectionchange',
    );
  });

  test('is one undo step unless it commits', async () => {
    const [host, node] = scene();
    const before = host.snapshot();
    await run(
      host,
      `await node.${WRITE}; node.setPluginData('a', 'b'); other.remove(); figma.createFrame();`,
    );
    const after = host.snapshot();
    host.undo();
    expect(host.snapshot()).toEqual(before);
    host.redo();
    expect(host.snapshot()).toEqual(after);
    await run(host, 'node.x = 1; figma.commitUndo(); node.y = 2;');
    host.undo();
    expect([node.x, node.y]).toEqual([1, 0]);
  });

  test('cannot await in its close handler', async () => {
    const host = new Host();
    const closing = await run(
      host,
      `figma.on('close', async () => { console.log('first'); await figma.clientStorage.keysAsync(); console.log('second'); })`,
    );
    closing.close();
    await closing.idle();
    expect(closing.logs).toEqual(['first']);
  });

  test('closes after its memory has grown', async () => {
    const grown = await run(
      new Host(),
      'await 0; console.log(new Uint8Array(5e7).length); figma.closePlugin();',
    );
    expect([grown.logs, grown.closed]).toEqual([['50000000'], true]);
  });

  test('keeps its storage for the next', async () => {
    const host = new Host();
    await run(host, 'await figma.clientStorage.setAsync("key", { a: 1 })');
    expect(await outcome(host, 'console.log((await figma.clientStorage.getAsync("key")).a)')).toBe('1');
  });

  test.each([
    [true, '50 50'],
    [false, '10 50'],
  ])('with writeLandsAtOnce %s sees widths %s', async (writeLandsAtOnce, widths) => {
    const [host] = scene({ unknowns: { writeLandsAtOnce } });
    const body = `const write = node.${WRITE}, early = node.width; await write; console.log(early, node.width)`;
    expect(await outcome(host, body)).toBe(widths);
  });
});

describe('faults', () => {
  test('strike the plugin alone, and can be lifted', async () => {
    const [host, node] = scene();
    const lifts = [host.faults.unreadable(node), host.faults.storageFull(), host.faults.pluginDataFull()];
    expect(node.vectorNetwork.vertices).toHaveLength(2);
    const bodies = [
      'node.vectorNetwork',
      'await figma.clientStorage.setAsync("a", 1)',
      'node.setPluginData("a", "b")',
    ];
    for (const body of bodies) expect(await outcome(host, body)).toMatch(/^in \w+: /);
    expect(await outcome(host, 'other.vectorNetwork; node.setPluginData("a", "")')).toBe('');
    for (const lift of lifts) lift();
    for (const body of bodies) expect(await outcome(host, body)).toBe('');
    expect(host.count('vectorNetwork', node)).toBe(2);
  });

  test('refuse a write midway', async () => {
    const [host, node, other] = scene();
    host.faults.refuseWrite(undefined, { skip: 1 });
    expect(await outcome(host, `await node.${WRITE}; await other.${WRITE}`)).toMatch(/Failed to apply/);
    expect([node.width, other.width]).toEqual([50, 10]);
  });

  test('delete a layer once the plugin yields', async () => {
    const [host, node] = scene();
    host.faults.after('vectorNetwork', () => node.remove());
    const body = `node.vectorNetwork; console.log(node.removed);
      await new Promise((resolve) => setTimeout(resolve, 0)); console.log(node.removed);`;
    expect(await outcome(host, body)).toBe('false\ntrue');
  });

  test('close the plugin between a write and its promise', async () => {
    const [host, node, other] = scene();
    host.faults.after('setVectorNetworkAsync', () => host.closePlugin());
    const cut = await startPlugin(host, 'go', plugin(`await node.${WRITE}; await other.${WRITE}`));
    await cut.idle();
    expect([cut.closed, node.width, other.width]).toEqual([true, 50, 10]);
  });
});

test('only the asynchronous setters take a pattern', async () => {
  const [host, node] = scene();
  const paints = '[{ type: "PATTERN" }]';
  expect(await outcome(host, `node.strokes = ${paints}`)).toMatch(/asynchronous setter/);
  await run(host, `await node.setStrokesAsync(${paints})`);
  expect(node.strokes).toMatchObject([{ type: 'PATTERN' }]);
});

describe('toasts', () => {
  const notify = (options) =>
    `figma.notify('Hi', { onDequeue: (reason) => console.log(reason), ${options} })`;

  test('a button runs its action, and takes the toast down unless that returns false', async () => {
    const host = new Host();
    const probe = await run(
      host,
      `let clicks = 0; ${notify("button: { text: 'Stop', action: () => ++clicks > 1 }")}`,
    );
    for (const open of [1, 0]) {
      host.clickToast('Stop');
      await probe.idle();
      expect(host.openToasts.size).toBe(open);
    }
    expect(probe.logs).toEqual(['action_button_click']);
  });

  test('one that is cancelled is dequeued once', async () => {
    const host = new Host();
    expect(await outcome(host, `const toast = ${notify('')}; toast.cancel(); toast.cancel()`)).toBe(
      'dismiss',
    );
    expect(host.openToasts.size).toBe(0);
  });

  test('those with a button or no timeout go when the plugin closes', async () => {
    const host = new Host();
    const kinds = ['', 'timeout: Infinity', "button: { text: 'Stop', action() {} }"];
    await run(host, `${kinds.map(notify).join(';')}; figma.closePlugin()`);
    expect([...host.openToasts.keys()]).toEqual([host.toasts[0]]);
  });
});

test('a panel that opens hidden takes messages, and can be shown', async () => {
  const probe = await run(
    new Host(),
    `figma.showUI(__html__, { visible: false }); figma.ui.onmessage = () => figma.ui.show()`,
  );
  expect(probe.panel.visible).toBe(false);
  await probe.send('show');
  expect(probe.panel.visible).toBe(true);
});
