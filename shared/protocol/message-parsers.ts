import * as v from 'valibot';
import type { MergeInput } from '../merge/merge.js';
import { type ToPanel, type ToSandbox, VIEWS } from './messages.js';
import type { Network } from '../network/network.js';
import { type PackedNetwork, SEGMENT_BYTES, VERTEX_BYTES } from './packed-network.js';
import type { SnappedStroke } from '../snap/snap.js';
import { SOURCES } from '../source/source.js';
import { choicesSchema } from './recipe.js';
import { check, finiteNumber, positiveNumber, transformSchema, wholeNumber } from './schema.js';
import { settingsSchema, sizeSchema } from './settings.js';

// Geometry is checked in outline only, and not copied. Whoever uses a network runs `checkNetwork` on it,
// so that one bad layer does not take the whole message down.
const list = v.custom<unknown[]>(Array.isArray);
const network = v.custom<Network>((value) => v.is(v.object({ vertices: list, segments: list }), value));
const bytesInSizesOf = (size: number): v.GenericSchema<Uint8Array> =>
  v.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length % size === 0);
const packedParts = v.object({
  vertices: bytesInSizesOf(VERTEX_BYTES),
  styles: list,
  segments: bytesInSizesOf(SEGMENT_BYTES),
});
const packedNetwork = v.custom<PackedNetwork>((value) => v.is(packedParts, value));
const mergeInput = v.custom<MergeInput>((value) =>
  v.is(
    v.variant('source', [
      v.object({ source: v.literal('strokes'), strokes: list }),
      v.object({ source: v.literal('dots'), points: list }),
      v.object({ source: v.literal('centreline'), shapes: list }),
    ]),
    value,
  ),
);

const view = v.picklist(VIEWS);
const mergeSource = v.picklist(['strokes', 'dots', 'centreline']);
const layerRef = { id: v.string(), revision: wholeNumber };
const fittedLayer = {
  ...layerRef,
  network,
  neighbours: v.optional(v.array(v.string())),
  choices: v.optional(choicesSchema),
  maxError: v.optional(finiteNumber),
};
const snappedStroke = v.custom<SnappedStroke>((value) =>
  v.is(v.object({ reading: v.object({ kind: v.string() }), counted: v.boolean() }), value),
);
const skipped = v.array(
  v.object({ id: v.string(), name: v.string(), reason: v.string(), remedy: v.string() }),
);
const colour = v.pipe(v.string(), v.regex(/^#[0-9a-f]{8}$/));
const join = v.picklist(['miter', 'round', 'bevel']);
const appearance = v.object({
  fill: v.optional(colour),
  stroke: v.optional(
    v.object({
      colour,
      weight: finiteNumber,
      cap: v.picklist(['butt', 'round', 'square']),
      join,
      dashes: v.array(finiteNumber),
    }),
  ),
  backdrop: colour,
});

const layer = {
  ...layerRef,
  name: v.string(),
  transform: transformSchema,
  hasOriginal: v.boolean(),
  currentPoints: wholeNumber,
  filled: v.boolean(),
  appearance,
  keepStart: v.boolean(),
  keepRegions: v.boolean(),
  strokeWeight: finiteNumber,
  strokeCap: v.string(),
  source: v.optional(v.picklist(SOURCES)),
  look: v.optional(v.string()),
  choices: v.optional(choicesSchema),
};
const simplification = {
  layers: v.array(v.object(fittedLayer)),
  maxError: v.pipe(finiteNumber, v.minValue(0)),
  joinable: v.optional(wholeNumber),
  specks: v.optional(wholeNumber),
  specksRemoved: v.optional(wholeNumber),
  smooth: v.optional(finiteNumber),
  source: v.optional(v.picklist([...SOURCES, 'mixed'])),
};
const snappedLayers = v.array(
  v.object({ ...fittedLayer, strokes: v.array(snappedStroke), joinedTo: v.optional(v.string()) }),
);
const mergedCurve = {
  network,
  stroke: v.optional(
    v.object({
      weight: positiveNumber,
      cap: v.picklist(['butt', 'round']),
      join,
      miterLimit: v.pipe(finiteNumber, v.minValue(1)),
    }),
  ),
  dots: v.optional(wholeNumber),
  solids: v.optional(network),
  notes: v.optional(v.array(v.string())),
  isDoubtful: v.optional(v.boolean()),
};
const quickResult = v.variant('command', [
  v.object({ command: v.literal('simplify'), failed: skipped, ...simplification }),
  v.object({ command: v.literal('snap'), failed: skipped, layers: snappedLayers }),
  v.object({ command: v.literal('merge'), ...mergedCurve }),
]);

const toSandbox = v.variant('type', [
  v.object({
    type: v.literal('apply'),
    asCopy: v.boolean(),
    ...simplification,
  }),
  v.object({
    type: v.literal('apply-snap'),
    layers: snappedLayers,
  }),
  v.object({ type: v.literal('join-layers') }),
  v.object({ type: v.literal('flatten') }),
  v.object({ type: v.literal('restore') }),
  v.object({
    type: v.literal('apply-merge'),
    revision: wholeNumber,
    ...mergedCurve,
  }),
  v.object({
    type: v.literal('place-comparison'),
    layers: v.array(v.object(layerRef)),
    columns: v.array(
      v.object({ label: v.string(), figures: v.array(v.string()), networks: v.array(network) }),
    ),
  }),
  v.object({ type: v.literal('fitting'), share: finiteNumber }),
  v.object({ type: v.literal('fitted'), result: quickResult }),
  v.object({ type: v.literal('failed'), message: v.string() }),
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('view'), view, mergeSource: v.optional(mergeSource) }),
  v.object({ type: v.literal('settings'), settings: settingsSchema }),
  v.object({ type: v.literal('undo') }),
  v.object({ type: v.literal('select'), ids: v.array(v.string()) }),
  v.object({ type: v.literal('resize'), size: sizeSchema }),
  v.object({ type: v.literal('close') }),
]);

const toPanel = v.variant('type', [
  v.object({
    type: v.literal('start'),
    view,
    settings: settingsSchema,
    applied: v.optional(
      v.array(v.object({ ...layerRef, networkJson: v.string(), maxError: v.optional(finiteNumber) })),
    ),
  }),
  v.object({ type: v.literal('details'), sentences: v.array(v.string()), skipped }),
  v.object({
    type: v.literal('hand-over'),
    command: v.picklist(['simplify', 'snap', 'merge']),
    settings: settingsSchema,
    subject: v.union([
      v.object({ layers: v.array(v.object({ ...layer, network: packedNetwork })) }),
      v.object({ merge: mergeInput }),
    ]),
  }),
  v.object({
    type: v.literal('selection'),
    layers: v.array(v.object({ ...layer, network: v.optional(packedNetwork) })),
    skipped,
    restorable: wholeNumber,
    flattenable: wholeNumber,
    mergeHint: v.optional(v.picklist(['strokes', 'dots', 'pieces'])),
  }),
  v.object({
    type: v.literal('merge-selection'),
    selection: v.object({
      revision: wholeNumber,
      suggested: mergeSource,
      available: v.array(mergeSource),
      input: v.optional(mergeInput),
      appearance: v.optional(appearance),
      layerCount: wholeNumber,
      skipped,
      isRemerge: v.boolean(),
    }),
    restorable: wholeNumber,
  }),
  v.object({ type: v.literal('progress'), done: wholeNumber, total: wholeNumber }),
  v.object({
    type: v.literal('outcome'),
    edit: v.picklist([
      'apply',
      'restore',
      'apply-merge',
      'apply-snap',
      'join-layers',
      'flatten',
      'place-comparison',
    ]),
    message: v.string(),
    changed: wholeNumber,
    skipped,
  }),
]);

/** Checks what arrives in the sandbox. Throws a `BattenError` that names the bad field. */
export function parseToSandbox(message: unknown): ToSandbox {
  return check(toSandbox, message, 'A message from the panel');
}

/** Checks what arrives in the panel. Throws a `BattenError` that names the bad field. */
export function parseToPanel(message: unknown): ToPanel {
  return check(toPanel, message, 'A message from Figma');
}
