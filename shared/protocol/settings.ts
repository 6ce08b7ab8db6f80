import * as v from 'valibot';
import type { SnapOptions } from '../snap/snap.js';
import { BattenError, quote } from '../base/errors.js';
import type { MergeOptions } from '../merge/merge.js';
import { methodTable } from '../methods/index.js';
import type { MethodId, MethodOptionValue } from '../methods/method.js';
import { DEFAULT_OPTIONS, type JobOptions } from '../simplify/options.js';
import { check, finiteNumber, positiveNumber, refuseNewer, wholeNumber } from './schema.js';

export const OVERLAYS = ['anchors', 'handles', 'band', 'error', 'comb', 'polygon'] as const;
export type Overlay = (typeof OVERLAYS)[number];

/**
 * What the user chose last. Quick commands use them too. A new setting needs no migration: give it a line here, in
 * `DEFAULT_SETTINGS`, in `SAVED_ON`, in `settingsSchema` and in the quick commands' `WORDING`. Saved settings that
 * lack it take its default.
 */
export interface Settings {
  readonly method: MethodId;
  /** Each method's own options, by method id, so that they outlast a change of method. */
  readonly methodOptions: Readonly<Record<string, Readonly<Record<string, MethodOptionValue>>>>;
  /** Which the panel aims for: `tolerance`, or at most `pointBudget` points. Quick commands take the tolerance. */
  readonly goal: 'tolerance' | 'points';
  readonly tolerance: number | 'auto';
  readonly pointBudget: number;
  /** From 0 to 1. Of the quick commands, only Smooth uses it. */
  readonly smooth: number | 'auto';
  readonly cornerAngle: number;
  readonly keepStraight: boolean;
  readonly extremes: boolean;
  readonly linesOnly: boolean;
  readonly joinEnds: boolean;
  readonly removeSpecks: boolean;
  /** A number holds for the whole drawing, in place of the automatic judgement that `mergeScale` multiplies. */
  readonly mergeDistance: number | 'auto';
  readonly mergeScale: number;
  /** Outline to stroke also strokes the parts that match poorly. */
  readonly strokeAll: boolean;
  /** Snap's, from 0 to 1. */
  readonly eagerness: number | 'auto';
  readonly lineUp: boolean;
  readonly overlays: readonly Overlay[];
  /** The preview draws the result in its layer's own stroke and fill. */
  readonly ownStyle: boolean;
  readonly optionsOpen: boolean;
}

export interface PanelSize {
  readonly width: number;
  readonly height: number;
}

/** All that is kept between runs. */
export interface Preferences {
  readonly settings: Settings;
  readonly size: PanelSize;
}

export const DEFAULT_SETTINGS: Settings = {
  method: DEFAULT_OPTIONS.method,
  methodOptions: {},
  goal: 'tolerance',
  tolerance: 'auto',
  pointBudget: 20,
  smooth: 0,
  cornerAngle: DEFAULT_OPTIONS.cornerAngle,
  keepStraight: DEFAULT_OPTIONS.keepStraight,
  extremes: DEFAULT_OPTIONS.extremes,
  linesOnly: DEFAULT_OPTIONS.linesOnly,
  joinEnds: DEFAULT_OPTIONS.joinEnds,
  removeSpecks: false,
  mergeDistance: 'auto',
  mergeScale: 1,
  strokeAll: false,
  eagerness: 'auto',
  lineUp: false,
  overlays: ['anchors'],
  ownStyle: true,
  optionsOpen: false,
};

export type SavingMoment = 'change' | 'apply' | 'apply-merge' | 'apply-snap';

/**
 * When each setting is saved. One that shapes a result waits for the edit that uses it, so that a value which was
 * only previewed never reaches a quick command.
 */
export const SAVED_ON: Readonly<Record<keyof Settings, SavingMoment>> = {
  method: 'apply',
  methodOptions: 'apply',
  goal: 'apply',
  tolerance: 'apply',
  pointBudget: 'apply',
  smooth: 'apply',
  cornerAngle: 'apply',
  keepStraight: 'apply',
  extremes: 'apply',
  linesOnly: 'apply',
  joinEnds: 'apply',
  removeSpecks: 'apply',
  mergeDistance: 'apply-merge',
  mergeScale: 'apply-merge',
  strokeAll: 'apply-merge',
  eagerness: 'apply-snap',
  lineUp: 'apply-snap',
  overlays: 'change',
  ownStyle: 'change',
  optionsOpen: 'change',
};

/** Those of `settings` that are saved at `moment`. */
export function settingsSavedOn(moment: SavingMoment, settings: Settings): Partial<Settings> {
  // A fit to a number of points does not use the tolerance, which may hold a value that was only previewed.
  const unused = settings.goal === 'points' ? 'tolerance' : undefined;
  const keys = (Object.keys(SAVED_ON) as (keyof Settings)[]).filter(
    (key) => SAVED_ON[key] === moment && key !== unused,
  );
  return keys.reduce((chosen, key) => ({ ...chosen, [key]: settings[key] }), {});
}

export const DEFAULT_SIZE: PanelSize = { width: 400, height: 560 };
export const SMALLEST_SIZE: PanelSize = { width: 320, height: 440 };
/** Keeps the resize corner within reach after a move to a smaller screen. */
const LARGEST_SIZE: PanelSize = { width: 1600, height: 1200 };

/** Version 1 differs only in having fewer settings. */
const PREFERENCES_VERSION = 2;

const distance = v.union([v.literal('auto'), positiveNumber]);
const amount = v.union([v.literal('auto'), v.pipe(finiteNumber, v.minValue(0), v.maxValue(1))]);

export const settingsSchema = v.object({
  method: v.custom<MethodId>((id) => methodTable.some((method) => method.id === id)),
  methodOptions: v.record(v.string(), v.record(v.string(), v.union([v.boolean(), finiteNumber, v.string()]))),
  goal: v.picklist(['tolerance', 'points']),
  tolerance: distance,
  pointBudget: v.pipe(wholeNumber, v.minValue(1)),
  smooth: amount,
  cornerAngle: v.pipe(positiveNumber, v.maxValue(180)),
  keepStraight: v.boolean(),
  extremes: v.boolean(),
  linesOnly: v.boolean(),
  joinEnds: v.boolean(),
  removeSpecks: v.boolean(),
  mergeDistance: distance,
  mergeScale: positiveNumber,
  strokeAll: v.boolean(),
  eagerness: amount,
  lineUp: v.boolean(),
  overlays: v.array(v.picklist(OVERLAYS)),
  ownStyle: v.boolean(),
  optionsOpen: v.boolean(),
}) satisfies v.GenericSchema<unknown, Settings>;

export const sizeSchema = v.object({ width: finiteNumber, height: finiteNumber });

/** The nearest size that the panel may have, in whole pixels since Figma refuses fractions. */
export function clampSize(size: PanelSize): PanelSize {
  const clamp = (side: keyof PanelSize): number =>
    Math.min(LARGEST_SIZE[side], Math.max(SMALLEST_SIZE[side], Math.round(size[side])));
  return { width: clamp('width'), height: clamp('height') };
}

export function encodePreferences(preferences: Preferences): object {
  return { version: PREFERENCES_VERSION, ...preferences };
}

/** Gives the defaults when nothing is stored, and refuses what is damaged or from a newer version. */
export function decodePreferences(stored: unknown): Preferences {
  if (stored === undefined) return { settings: DEFAULT_SETTINGS, size: DEFAULT_SIZE };
  const subject = 'The saved settings';
  refuseNewer(stored, PREFERENCES_VERSION, subject);
  const schema = v.object({
    version: v.picklist([1, PREFERENCES_VERSION]),
    settings: v.pipe(
      v.looseObject({}),
      v.transform((saved): unknown => ({ ...DEFAULT_SETTINGS, ...saved })),
      settingsSchema,
    ),
    size: sizeSchema,
  });
  const { settings, size } = check(schema, stored, subject);
  return { settings, size: clampSize(size) };
}

/** The engine's options for these settings. A saved value that the method does not offer takes its default. */
export function optionsFor(settings: Settings, method: MethodId = settings.method): Required<JobOptions> {
  const methodOptions: Record<string, MethodOptionValue> = {};
  for (const option of methodTable.find(({ id }) => id === method)?.options ?? []) {
    const saved = settings.methodOptions[method]?.[option.id];
    const offered = option.choices?.some(({ value }) => value === saved) ?? typeof saved === 'boolean';
    methodOptions[option.id] = offered ? saved : option.default;
  }
  const { tolerance, smooth, cornerAngle, keepStraight, extremes, linesOnly, joinEnds, removeSpecks } =
    settings;
  return {
    ...DEFAULT_OPTIONS,
    method,
    tolerance,
    smooth,
    cornerAngle,
    keepStraight,
    extremes,
    linesOnly,
    joinEnds,
    removeSpecks,
    methodOptions,
    aroundAuto: true,
  };
}

export function mergeOptionsFor({ mergeDistance, mergeScale, strokeAll }: Settings): MergeOptions {
  return { distance: mergeDistance, distanceScale: mergeScale, strokeAll };
}

export function snapOptionsFor({ eagerness, lineUp }: Settings): SnapOptions {
  return { eagerness, lineUp };
}

/** A factor as the panel shows it: "150%". */
export function formatPercent(factor: number): string {
  return `${Number((100 * factor).toPrecision(3))}%`;
}

/** Reads a distance as people type it: `0.5`, `0,5`, `.5`, `2px`, `2 px` or `auto`. */
export function parseDistance(text: string): number | 'auto' {
  const typed = text.trim().toLowerCase();
  if (typed === 'auto') return typed;
  const digits = /^\+?(\d+(?:[.,]\d*)?|[.,]\d+)\s*(?:px)?$/.exec(typed)?.[1];
  const value = Number(digits?.replace(',', '.'));
  if (value > 0 && Number.isFinite(value)) return value;
  throw new BattenError(`${quote(text)} is not a distance. Type a number above 0, or "auto".`);
}

/** Reads an amount as people type it: `40%`, `40`, `0.4` or `auto`. A bare number up to 1 is a share, as in the library. */
export function parseAmount(text: string): number | 'auto' {
  const typed = text.trim().toLowerCase();
  if (typed === 'auto') return typed;
  const [, digits, percent] = /^(\d+(?:[.,]\d*)?|[.,]\d+)\s*(%?)$/.exec(typed) ?? [];
  const value = Number(digits?.replace(',', '.'));
  if (value <= 100) return percent || value > 1 ? value / 100 : value;
  throw new BattenError(`${quote(text)} is not an amount. Type a percentage from 0 to 100, or "auto".`);
}
