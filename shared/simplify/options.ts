import { BattenError, quote } from '../base/errors.js';
import { isCoordinate } from '../base/limits.js';
import type { Point } from '../geometry/cubic.js';
import { methodTable } from '../methods/index.js';
import type { Method, MethodId, MethodOptionValue } from '../methods/method.js';
import { type Source, SOURCES } from '../source/source.js';

/** A place on the original where the result has an anchor, at any tolerance. */
export interface Pin {
  /** The anchor goes on the point of the original that is nearest to this. */
  readonly at: Point;
  /** Whether the two sides meet at any angle, or smoothly. By default, as they were drawn. */
  readonly kind?: 'corner' | 'smooth';
}

/** A stroke of a round brush. Every segment that it touches stays as drawn. */
export interface Brush {
  /** The middle of the stroke: one point or more. */
  readonly along: readonly Point[];
  readonly radius: number;
}

export interface Options {
  /** Default 'fewest'. */
  readonly method?: MethodId;
  /** How far the result may stray, in pixels; 'auto' takes it from the path's source. Default 1, or 'auto' with `smooth`. */
  readonly tolerance?: number | 'auto';
  /** How much of a hand's shake is taken out, from 0 to 1; 'auto' goes by each stroke's wobble. Default 0. */
  readonly smooth?: number | 'auto';
  /** What made the path. 'auto' guesses it, and in doubt takes it as 'exact'. Default 'auto'. */
  readonly source?: Source | 'auto';
  /** In degrees. A drawn corner that turns by this much or more stays sharp. Default 30. */
  readonly cornerAngle?: number;
  /** Straight edges stay lines. Default true. */
  readonly keepStraight?: boolean;
  /** A closed path keeps its starting point, for dashes or a varying width. It may cost a point. Default false. */
  readonly keepStart?: boolean;
  /** An anchor with level or upright handles on every extreme. It may add points. Default false. */
  readonly extremes?: boolean;
  /** The fewest straight lines within the tolerance. Curves may need more segments than before. Default false. */
  readonly linesOnly?: boolean;
  /** Open subpaths whose ends touch are joined first, and loops are closed. Default false. */
  readonly joinEnds?: boolean;
  /** Specks, slivers and spikes under this width in pixels are removed first; true is about 1.5. Default false. */
  readonly removeSpecks?: boolean | number;
  /** How far a marker or cap reaches from each open end, in pixels. It then moves by at most the tolerance. Default 0. */
  readonly endReach?: number;
  /** The stroke's weight. It sets how far 'auto' moves a pencil's curves, and the reach of a network's caps. Default 0. */
  readonly strokeWeight?: number;
  /** Default none. */
  readonly pins?: readonly Pin[];
  /** Default none. */
  readonly keepAsDrawn?: readonly Brush[];
  /** Values for the chosen method's own options, by id. */
  readonly methodOptions?: Readonly<Record<string, MethodOptionValue>>;
}

const ITEM_OPTIONS = [
  'source',
  'keepStart',
  'joinEnds',
  'endReach',
  'strokeWeight',
  'pins',
  'keepAsDrawn',
] as const;

/** The options in which the items of one job may differ. */
export type ItemOptions = Pick<Options, (typeof ITEM_OPTIONS)[number]>;

/** What the plugin asks of a job, beside what the library offers. */
export interface JobOptions extends Options {
  /**
   * A number goes on from what 'auto' does, so that a slider can pass through it: the number that 'auto' reports
   * gives the very same result, and those near it nearly the same.
   */
  readonly aroundAuto?: boolean;
}

/** Options after checking, with nothing left out. */
export interface CheckedOptions extends Required<Omit<JobOptions, 'method'>> {
  readonly method: Method;
}

export const DEFAULT_OPTIONS: Required<Options> = {
  method: 'fewest',
  tolerance: 1,
  smooth: 0,
  source: 'auto',
  cornerAngle: 30,
  keepStraight: true,
  keepStart: false,
  extremes: false,
  linesOnly: false,
  joinEnds: false,
  removeSpecks: false,
  endReach: 0,
  strokeWeight: 0,
  pins: [],
  keepAsDrawn: [],
  methodOptions: {},
};

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new BattenError(`${name} must be an object, but got ${quote(value)}.`);
  }
}

function checkSwitch(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw new BattenError(`${name} must be true or false, but got ${quote(value)}.`);
}

function checkLength(name: string, value: unknown): number {
  if (isCoordinate(value) && value >= 0) return value;
  throw new BattenError(`${name} must be a number of pixels from 0 up, but got ${quote(value)}.`);
}

function checkSpecks(value: unknown): boolean | number {
  if (typeof value === 'boolean' || (isCoordinate(value) && value > 0)) return value;
  throw new BattenError(
    `removeSpecks must be true, false or a width above 0 in pixels, but got ${quote(value)}.`,
  );
}

export function checkList<Item>(name: string, list: readonly Item[]): readonly Item[] {
  if (Array.isArray(list)) return list;
  throw new BattenError(`${name} must be a list, but got ${quote(list)}.`);
}

function checkPoint(name: string, point: unknown): void {
  if (Array.isArray(point) && point.length === 2 && isCoordinate(point[0]) && isCoordinate(point[1])) return;
  const given = Array.isArray(point) && point.length <= 3 ? `[${point.map(quote).join(', ')}]` : quote(point);
  throw new BattenError(`${name} must be a point [x, y] of two finite numbers, but got ${given}.`);
}

function checkPins(pins: readonly Pin[]): readonly Pin[] {
  return Array.from(checkList('pins', pins), (pin, i) => {
    checkObject(`pins[${i}]`, pin);
    checkPoint(`pins[${i}].at`, pin.at);
    if ([undefined, 'corner', 'smooth'].includes(pin.kind)) return pin;
    throw new BattenError(`pins[${i}].kind must be "corner" or "smooth", but got ${quote(pin.kind)}.`);
  });
}

function checkBrushes(brushes: readonly Brush[]): readonly Brush[] {
  return Array.from(checkList('keepAsDrawn', brushes), (brush, i) => {
    const name = `keepAsDrawn[${i}]`;
    checkObject(name, brush);
    const { along, radius } = brush;
    if (checkList(`${name}.along`, along).length === 0) throw new BattenError(`${name}.along has no points.`);
    for (let k = 0; k < along.length; k++) checkPoint(`${name}.along[${k}]`, along[k]);
    if (isCoordinate(radius) && radius > 0) return brush;
    throw new BattenError(`${name}.radius must be a number above 0, but got ${quote(radius)}.`);
  });
}

export function checkTolerance(tolerance: unknown): number | 'auto' {
  if (tolerance === 'auto') return tolerance;
  if (typeof tolerance === 'number' && Number.isFinite(tolerance) && tolerance > 0) return tolerance;
  throw new BattenError(
    `The tolerance must be a finite number above 0, or "auto", but got ${quote(tolerance)}.`,
  );
}

function checkSmooth(smooth: unknown): number | 'auto' {
  if (smooth === 'auto' || (typeof smooth === 'number' && smooth >= 0 && smooth <= 1)) return smooth;
  throw new BattenError(`smooth must be a number from 0 to 1, or "auto", but got ${quote(smooth)}.`);
}

function checkSource(source: unknown): Source | 'auto' {
  const choices = ['auto', ...SOURCES] as const;
  const chosen = choices.find((choice) => choice === source);
  if (chosen) return chosen;
  throw new BattenError(
    `The source must be one of ${choices.map(quote).join(', ')}, but got ${quote(source)}.`,
  );
}

function checkMethodOptions(method: Method, given: CheckedOptions['methodOptions']): typeof given {
  checkObject('methodOptions', given);
  const ids = method.options.map((option) => option.id);
  for (const id of Object.keys(given)) {
    if (ids.includes(id)) continue;
    const known = ids.length > 0 ? `Its options are ${ids.join(', ')}.` : 'It has none.';
    throw new BattenError(`The method ${quote(method.id)} has no option ${quote(id)}. ${known}`);
  }
  const values: Record<string, MethodOptionValue> = {};
  for (const option of method.options) {
    const allowed = option.choices?.map((choice) => choice.value) ?? [true, false];
    const value = given[option.id] ?? option.default;
    if (!allowed.includes(value)) {
      throw new BattenError(
        `The option ${quote(option.id)} must be one of ${allowed.map(quote).join(', ')}, but got ${quote(value)}.`,
      );
    }
    values[option.id] = value;
  }
  return values;
}

/** Fills in the defaults, and refuses a bad value by name. */
export function checkOptions(options: JobOptions = {}): CheckedOptions {
  checkObject('The options', options);
  const {
    method: id = DEFAULT_OPTIONS.method,
    smooth = DEFAULT_OPTIONS.smooth,
    // A bound that nobody asked for must not hold the smoothing back.
    tolerance = smooth === 0 ? DEFAULT_OPTIONS.tolerance : 'auto',
    source = DEFAULT_OPTIONS.source,
    cornerAngle = DEFAULT_OPTIONS.cornerAngle,
    keepStraight = DEFAULT_OPTIONS.keepStraight,
    keepStart = DEFAULT_OPTIONS.keepStart,
    extremes = DEFAULT_OPTIONS.extremes,
    linesOnly = DEFAULT_OPTIONS.linesOnly,
    joinEnds = DEFAULT_OPTIONS.joinEnds,
    removeSpecks = DEFAULT_OPTIONS.removeSpecks,
    endReach = DEFAULT_OPTIONS.endReach,
    strokeWeight = DEFAULT_OPTIONS.strokeWeight,
    pins = DEFAULT_OPTIONS.pins,
    keepAsDrawn = DEFAULT_OPTIONS.keepAsDrawn,
    methodOptions = DEFAULT_OPTIONS.methodOptions,
  } = options;
  const method = methodTable.find((candidate) => candidate.id === id);
  if (!method) {
    const ids = methodTable.map((known) => known.id).join(', ');
    throw new BattenError(`There is no method ${quote(id)}. The methods are ${ids}.`);
  }
  if (typeof cornerAngle !== 'number' || !(cornerAngle > 0 && cornerAngle <= 180)) {
    throw new BattenError(
      `The corner angle must be above 0 and at most 180 degrees, but got ${quote(cornerAngle)}.`,
    );
  }
  return {
    method,
    tolerance: checkTolerance(tolerance),
    smooth: checkSmooth(smooth),
    aroundAuto: options.aroundAuto === true,
    source: checkSource(source),
    cornerAngle,
    keepStraight: checkSwitch('keepStraight', keepStraight),
    keepStart: checkSwitch('keepStart', keepStart),
    extremes: checkSwitch('extremes', extremes),
    linesOnly: checkSwitch('linesOnly', linesOnly),
    joinEnds: checkSwitch('joinEnds', joinEnds),
    removeSpecks: checkSpecks(removeSpecks),
    endReach: checkLength('endReach', endReach),
    strokeWeight: checkLength('strokeWeight', strokeWeight),
    pins: checkPins(pins),
    keepAsDrawn: checkBrushes(keepAsDrawn),
    methodOptions: checkMethodOptions(method, methodOptions),
  };
}

/** A job's options with an item's own in their place. The job's marks are left out: they belong to no one item. */
export function checkItemOptions(job: CheckedOptions, own: ItemOptions = {}): CheckedOptions {
  checkObject("An item's options", own);
  const merged: Record<string, unknown> = { ...job, method: job.method.id, pins: [], keepAsDrawn: [] };
  for (const [name, value] of Object.entries(own)) {
    if (!(ITEM_OPTIONS as readonly string[]).includes(name)) {
      throw new BattenError(
        `An item has no option ${quote(name)}. Its options are ${ITEM_OPTIONS.join(', ')}.`,
      );
    }
    if (value !== undefined) merged[name] = value;
  }
  return checkOptions(merged);
}
