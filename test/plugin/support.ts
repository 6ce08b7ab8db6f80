import type { VectorNode } from '@figma/plugin-typings/plugin-api-standalone.js';
import { expect } from 'vitest';
import { parseToPanel } from '../../shared/protocol/message-parsers.js';
import { unpackLayers } from '../../shared/protocol/messages.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { simplifyNetwork } from '../../shared/simplify/simplify.js';
import { DEFAULT_SETTINGS, DEFAULT_SIZE, encodePreferences } from '../../shared/protocol/settings.js';
import { everyUnknown, type Host, startPlugin } from '../host/index.js';
import { hausdorff } from '../support/invariants.js';
import { circlePoints, polylineData } from '../support/shapes.js';
import { serveHandOver } from './hidden-panel.js';

/** The defaults, and every switch flipped: both answers to each unknown, in two runs. */
export const BOTH_ANSWERS = everyUnknown().filter((_, i, all) => i === 0 || i === all.length - 1);

export const RED = [{ type: 'SOLID', color: { r: 1, g: 0, b: 0 } }] as const;
export const BLUE = [{ type: 'SOLID', color: { r: 0, g: 0, b: 1 } }] as const;

export const polyline = (count, at) =>
  polylineData(Array.from({ length: count }, (_, i) => at(i / (count - 1), i)));

/** A wave with jitter of 0.4 px. Its extremes are inner points, so simplifying it changes its box. */
export const wave = (count = 60, y = 100) =>
  polyline(count, (t, i) => [
    50 + 200 * t + 0.4 * Math.sin(3 * i * i),
    y + 30 * Math.sin(7 * t) + 0.4 * Math.sin(i * i + y),
  ]);

export const ring = (count = 48, radius = 40) => polylineData(circlePoints(radius, count), true);

export function addStroke(host: Host, options = {}) {
  const stroke = host.add.vector({ d: wave(), name: 'Stroke', ...options });
  host.select(stroke);
  return stroke;
}

/** Runs a command, through any hand-over. The sandbox never looks into the panel's page, so this needs no build of it. */
export async function run(host: Host, command: string, options = {}) {
  const plugin = await startPlugin(host, command, { html: '', ...options });
  await serveHandOver(plugin);
  return plugin;
}

export const simplify = (host: Host, tolerance = '1') => run(host, 'simplify', { parameters: { tolerance } });

/** Leaves out toasts of progress, which have been taken down. */
export const toasts = (host: Host) => [...host.openToasts.keys()].map(({ message }) => message);

/** All that the user can learn of the last outcome: its toast, or else what that toast's button opens. */
export async function told(host: Host): Promise<string> {
  const [toast, { button }] = [...host.openToasts].at(-1);
  if (!button) return toast.message;
  const plugin = host.run;
  const { onMessage, panel } = plugin;
  const received = [];
  plugin.onMessage = (message) => (received.push(parseToPanel(message)), onMessage(message));
  button.click();
  await (panel ? plugin.idle() : plugin.idle().then(() => plugin.send({ type: 'ready' })));
  const { sentences, skipped } = received.find(({ type }) => type === 'details');
  return [...sentences, ...skipped.map(({ name, reason, remedy }) => `“${name}” ${reason}. ${remedy}`)].join(
    ' ',
  );
}

export const points = (node: VectorNode) => node.vectorNetwork.vertices.length;

export function saveSettings(host: Host, settings) {
  const preferences = { settings: { ...DEFAULT_SETTINGS, ...settings }, size: DEFAULT_SIZE };
  host.storage.set('preferences', encodePreferences(preferences));
}

/** A network as its segments' ends and handles, which does not depend on how the vertices are numbered. */
export const segmentsOf = ({ vertices, segments }) =>
  segments.map(({ start, end, ...handles }) => ({ from: vertices[start], to: vertices[end], ...handles }));

/** Each segment's control points on the page. */
export function curvesOnPage(host: Host, node) {
  const network = host.absoluteNetwork(node);
  return network.segments.map((segment) => segmentCubic(network, segment));
}

export function expectSameCurves(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  const gaps = actual.flatMap((cubic, i) => cubic.map((value, j) => Math.abs(value - expected[i][j])));
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-3);
}

export const distanceBetween = (first, second) =>
  hausdorff({ segments: first, closed: false }, { segments: second, closed: false }, 1);

/** Plays the panel's part. Everything that the sandbox posts must pass the panel's parser. */
export async function openPanel(host: Host, command = 'open', options = {}) {
  const plugin = await run(host, command, options);
  const panel = {
    plugin,
    layers: [],
    received: [],
    last: (type) => panel.received.findLast((message) => message.type === type),
    send: (message) => plugin.send(message),
    idle: () => plugin.idle(),
    /** What the panel would preview. */
    fit: (tolerance = 1) =>
      panel.layers.map(({ id, revision, network }) => ({
        id,
        revision,
        network: simplifyNetwork(network, { tolerance }).network,
      })),
    apply: (layers = panel.fit(), rest = {}) =>
      plugin.send({ type: 'apply', layers, asCopy: false, maxError: 0.8, ...rest }),
  };
  plugin.onMessage = (raw) => {
    const message = parseToPanel(raw);
    panel.received.push(message);
    if (message.type === 'selection') panel.layers = unpackLayers(message.layers, panel.layers);
  };
  await plugin.send({ type: 'ready' });
  return panel;
}

/** The user drags the layer's first point. */
export function nudgePoint(node: VectorNode, by = 5) {
  const { vertices, ...rest } = node.vectorNetwork;
  return node.setVectorNetworkAsync({
    ...rest,
    vertices: vertices.map((vertex, i) => (i === 0 ? { ...vertex, y: vertex.y + by } : vertex)),
  });
}
