// The globals that a plugin sees.
import * as v from 'valibot';
import type { EditorType } from '../document/doc.js';
import { absoluteBounds } from '../document/placement.js';
import { group } from '../document/tree.js';
import type * as Figma from '../figma.js';
import type { Host } from '../host.js';
import { flatten } from '../nodes/flatten.js';
import { createNode } from '../nodes/nodes.js';
import { refuseSynchronous } from '../nodes/stored.js';
import { loadFont } from '../nodes/text.js';
import { byteLength, checkCloneable, finite, live, MIXED, NotSimulated, validate } from '../values.js';
import { notify } from './notify.js';
import type { Run } from './run.js';

const STORAGE_BYTES = 5_000_000;
const PANEL = { width: 300, height: 200, leastWidth: 70 };

/** The share of the canvas that `scrollAndZoomIntoView` fills. */
const VIEW_FILL = 0.9;

const pixels = v.pipe(v.number(), v.integer(), v.minValue(0));
const SHOW_OPTIONS = v.strictObject({
  visible: v.optional(v.boolean(), true),
  title: v.optional(v.string()),
  width: v.optional(pixels, PANEL.width),
  height: v.optional(pixels, PANEL.height),
  position: v.optional(v.strictObject({ x: finite, y: finite })),
  themeColors: v.optional(v.boolean(), false),
});

function clientStorage({ storage }: Host): Figma.ClientStorageAPI {
  const sizeOf = (value: unknown): number =>
    byteLength(
      JSON.stringify(value, (_, each) => (each instanceof Uint8Array ? ' '.repeat(each.length) : each)),
    );
  return {
    getAsync: async (key) => structuredClone(storage.get(key)),
    async setAsync(key, value) {
      checkCloneable('setAsync', value);
      if (sizeOf([...new Map(storage).set(key, value)]) > STORAGE_BYTES)
        throw new Error('in setAsync: Storage quota exceeded');
      storage.set(key, value);
    },
    deleteAsync: async (key) => void storage.delete(key),
    keysAsync: async () => [...storage.keys()],
  };
}

export function zoomToFit({ viewport, doc }: Host, nodes: readonly Figma.BaseNode[], margin = 0): void {
  if (nodes.length === 0) return;
  const { x, y, width, height } = absoluteBounds(nodes.map((node) => doc.layerOf(node)));
  viewport.center = { x: x + width / 2, y: y + height / 2 };
  viewport.zoom =
    VIEW_FILL *
    Math.min(
      viewport.size.width / (width || 1),
      Math.max(1, viewport.size.height - 2 * margin) / (height || 1),
    );
  doc.announce();
}

function requireEditor({ editorType }: Host, member: string, ...editors: EditorType[]): void {
  if (!editors.includes(editorType))
    throw new Error(`in ${member}: Not available in the editor "${editorType}"`);
}

function viewportApi(host: Host): Omit<Figma.ViewportAPI, 'slidesView'> {
  const { viewport, doc } = host;
  return {
    get center() {
      return viewport.center;
    },
    set center(center) {
      viewport.center = validate('set_center', v.strictObject({ x: finite, y: finite }), center);
      doc.announce();
    },
    get zoom() {
      return viewport.zoom;
    },
    set zoom(zoom) {
      viewport.zoom = validate('set_zoom', v.pipe(finite, v.gtValue(0)), zoom);
      doc.announce();
    },
    get canvasView() {
      requireEditor(host, 'canvasView', 'slides', 'buzz');
      return doc.focused ? 'single-asset' : 'grid';
    },
    set canvasView(view) {
      requireEditor(host, 'set_canvasView', 'slides', 'buzz');
      if (view !== 'grid') throw new NotSimulated('A plugin’s choice of the asset in view');
      doc.focused = undefined;
    },
    get bounds() {
      const [width, height] = [viewport.size.width / viewport.zoom, viewport.size.height / viewport.zoom];
      return { x: viewport.center.x - width / 2, y: viewport.center.y - height / 2, width, height };
    },
    scrollAndZoomIntoView(nodes) {
      viewport.shown = nodes;
      zoomToFit(host, nodes);
    },
  };
}

function ui(run: Run): Omit<Figma.UIAPI, 'reposition' | 'getPosition'> {
  const events = run.events.of('ui', ['message']);
  let onmessage: Figma.MessageEventHandler | undefined;
  const panel = (member: string): NonNullable<Run['panel']> => {
    if (!run.panel) throw new Error(`in ${member}: No UI to send a message to or change. Call showUI first.`);
    return run.panel;
  };
  return {
    ...events,
    get onmessage() {
      return onmessage;
    },
    set onmessage(handler) {
      if (onmessage) events.off('message', onmessage);
      if ((onmessage = handler)) events.on('message', onmessage);
    },
    show: () => run.setPanel({ ...panel('show'), visible: true }),
    hide: () => run.setPanel({ ...panel('hide'), visible: false }),
    close: () => run.setPanel(undefined),
    resize(width, height) {
      validate('resize', v.array(pixels), [width, height]);
      run.setPanel({ ...panel('resize'), width: Math.max(width, PANEL.leastWidth), height });
    },
    postMessage(message) {
      panel('postMessage');
      checkCloneable('postMessage', message);
      run.onMessage(message);
    },
  };
}

type Simulated = Partial<Omit<Figma.PluginAPI, 'ui' | 'viewport'>> & { ui: object; viewport: object };

function figma(host: Host, run: Run): Simulated {
  const { doc } = host;
  return {
    apiVersion: '1.0.0',
    command: run.command,
    editorType: host.editorType,
    mode: 'default',
    pluginId: run.manifest.id,
    mixed: MIXED,
    root: doc.root.node as Figma.DocumentNode,
    ui: live('figma.ui', ui(run)),
    viewport: live('figma.viewport', viewportApi(host)),
    clientStorage: live('figma.clientStorage', clientStorage(host)),
    parameters: live('figma.parameters', run.events.of('parameters', ['input'])),
    ...run.events.of('figma', ['run', 'close', 'selectionchange', 'currentpagechange']),
    get currentPage() {
      return host.page;
    },
    set currentPage(_) {
      refuseSynchronous('set_currentPage', 'figma.setCurrentPageAsync');
    },
    setCurrentPageAsync: async (page) => host.showPage(page),
    getNodeById: () => refuseSynchronous('getNodeById', 'figma.getNodeByIdAsync'),
    async getNodeByIdAsync(id) {
      const layer = doc.layers.get(id);
      return layer && !layer.state.removed ? layer.node : null;
    },
    createVector: () => createNode(doc, 'VECTOR'),
    createFrame: () => createNode(doc, 'FRAME'),
    createText: () => createNode(doc, 'TEXT'),
    createEllipse: () => createNode(doc, 'ELLIPSE'),
    createRectangle: () => createNode(doc, 'RECTANGLE'),
    createStar: () => createNode(doc, 'STAR'),
    createSection: () => createNode(doc, 'SECTION'),
    createComponent() {
      requireEditor(host, 'createComponent', 'figma');
      return createNode(doc, 'COMPONENT');
    },
    // The strictest case: a free plan's FigJam file has one page, and a deck has one grid.
    createPage() {
      requireEditor(host, 'createPage', 'figma');
      const page = host.add.page();
      doc.loaded.pages.add(doc.layerOf(page));
      return page;
    },
    loadBrushesAsync: async () => undefined,
    group(nodes, parent, index) {
      const layers = nodes.map((node) => doc.layerOf(node, 'group'));
      return group('GROUP', layers, doc.layerOf(parent, 'group'), index).node as Figma.GroupNode;
    },
    flatten(nodes, parent = host.page, index) {
      const layers = nodes.map((node) => doc.layerOf(node, 'flatten'));
      return flatten(layers, doc.layerOf(parent, 'flatten'), index);
    },
    loadFontAsync: async (font) => loadFont(doc, font as Figma.FontName),
    commitUndo: () => doc.commit(),
    triggerUndo: () => doc.triggerUndo(),
    notify: (message, options) => notify(host, run.loop, message, options),
    showUI(html, options = {}) {
      const { title = run.manifest.name, ...rest } = validate('showUI', SHOW_OPTIONS, options);
      run.setPanel({
        html: validate('showUI', v.string(), html),
        title,
        load: host.count('showUI'),
        ...rest,
      });
    },
    closePlugin(message) {
      if (message) notify(host, run.loop, message);
      run.close();
    },
  };
}

export function sandboxGlobals(host: Host, run: Run, html: string): object {
  const { loop } = run;
  const log = (...values: unknown[]): void => void run.logs.push(values.map(String).join(' '));
  return live('globalThis', {
    figma: live('figma', figma(host, run)),
    __html__: html,
    console: live('console', { log, info: log, warn: log, error: log }),
    setTimeout: (task: () => void, ms?: number) => loop.setTimer(task, ms),
    setInterval: (task: () => void, ms?: number) => loop.setTimer(task, ms, true),
    clearTimeout: (id: number) => loop.clearTimer(id),
    clearInterval: (id: number) => loop.clearTimer(id),
  });
}
