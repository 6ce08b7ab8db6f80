// What made a result. It is stored with the layer, so that the panel can open on that result again.
import * as v from 'valibot';
import type { MergeSource } from '../merge/merge.js';
import type { Picks } from '../snap/snap.js';
import { type Source, SOURCES } from '../source/source.js';
import { finiteNumber, wholeNumber } from './schema.js';
import { type Settings, settingsSchema } from './settings.js';

export const MARK_KINDS = ['corner', 'smooth', 'kept'] as const;

/** A pin, which lies on one segment of the layer's original, or a stretch that is kept as drawn. */
export interface LayerMark {
  readonly kind: (typeof MARK_KINDS)[number];
  /** The first and last segment of each unbroken run. */
  readonly runs: readonly (readonly [number, number])[];
  /** How far along each segment it lies, from 0 to 1. */
  readonly share: number;
}

/** What the user has said about one layer. Settings, by contrast, hold for the whole selection. */
export interface Choices {
  readonly source?: Source;
  readonly marks?: readonly LayerMark[];
  readonly picks?: Picks;
}

/** For a result that took the place of the layer's own path. Smoothing counts as simplifying. */
export interface PathRecipe {
  readonly tool: 'simplify' | 'snap';
  /** Those that the tool uses. */
  readonly settings: Partial<Settings>;
  /** How many layers were fitted together. */
  readonly layerCount?: number;
  readonly choices?: Choices;
  /** How far a simplification is from the original, on the page. */
  readonly maxError?: number;
}

/** For a new layer that stands in for hidden ones. */
export interface ReplacementRecipe {
  /** A 'figure' is the strokes of one shape, which Snap put into one layer. */
  readonly tool: MergeSource | 'join' | 'flatten' | 'figure';
  readonly settings: Partial<Settings>;
}

export const choicesSchema: v.GenericSchema<unknown, Choices> = v.object({
  source: v.optional(v.picklist(SOURCES)),
  marks: v.optional(
    v.array(
      v.object({
        kind: v.picklist(MARK_KINDS),
        runs: v.array(v.tuple([wholeNumber, wholeNumber])),
        share: v.pipe(finiteNumber, v.minValue(0), v.maxValue(1)),
      }),
    ),
  ),
  picks: v.optional(v.record(v.string(), v.string())),
});

const settings = v.partial(settingsSchema);

export const pathRecipeSchema: v.GenericSchema<unknown, PathRecipe> = v.object({
  tool: v.picklist(['simplify', 'snap']),
  settings,
  layerCount: v.optional(wholeNumber),
  choices: v.optional(choicesSchema),
  maxError: v.optional(finiteNumber),
});

export const replacementRecipeSchema: v.GenericSchema<unknown, ReplacementRecipe> = v.object({
  tool: v.picklist(['strokes', 'dots', 'centreline', 'join', 'flatten', 'figure']),
  settings,
});

/** Packs segments into runs. */
export function runsOf(segments: readonly number[]): LayerMark['runs'] {
  const runs: [number, number][] = [];
  for (const segment of segments.slice().sort((a, b) => a - b)) {
    const last = runs[runs.length - 1];
    if (last && segment <= last[1] + 1) last[1] = segment;
    else runs.push([segment, segment]);
  }
  return runs;
}

/** The segments that a mark lies on, of the `count` that its layer has. */
export function segmentsOf({ runs }: LayerMark, count: number): number[] {
  const segments: number[] = [];
  for (const [first, last] of runs) for (let s = first; s <= last && s < count; s++) segments.push(s);
  return segments;
}
