import { BattenError, quote } from '../base/errors.js';
import { methodTable } from '../methods/index.js';
import type { Method, MethodId, MethodOptionValue } from '../methods/method.js';

export interface Options {
  /** Default 'fewest'. */
  readonly method?: MethodId;
  /** How far the result may stray, in pixels; 'auto' takes it from the path's own noise and size. Default 1. */
  readonly tolerance?: number | 'auto';
  /** In degrees. A drawn corner that turns by this much or more stays sharp. Default 30. */
  readonly cornerAngle?: number;
  /** Straight edges stay lines. Default true. */
  readonly keepStraight?: boolean;
  /** A closed path keeps its starting point, for dashes or a varying width. It may cost a point. Default false. */
  readonly keepStart?: boolean;
  /** Values for the chosen method's own options, by id. */
  readonly methodOptions?: Readonly<Record<string, MethodOptionValue>>;
}

/** Options after checking, with nothing left out. */
export interface CheckedOptions extends Required<Omit<Options, 'method'>> {
  readonly method: Method;
}

export const DEFAULT_OPTIONS: Required<Options> = {
  method: 'fewest',
  tolerance: 1,
  cornerAngle: 30,
  keepStraight: true,
  keepStart: false,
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

export function checkTolerance(tolerance: unknown): number | 'auto' {
  if (tolerance === 'auto') return tolerance;
  if (typeof tolerance === 'number' && Number.isFinite(tolerance) && tolerance > 0) return tolerance;
  throw new BattenError(
    `The tolerance must be a finite number above 0, or "auto", but got ${quote(tolerance)}.`,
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
export function checkOptions(options: Options = {}): CheckedOptions {
  checkObject('The options', options);
  const {
    method: id = DEFAULT_OPTIONS.method,
    tolerance = DEFAULT_OPTIONS.tolerance,
    cornerAngle = DEFAULT_OPTIONS.cornerAngle,
    keepStraight = DEFAULT_OPTIONS.keepStraight,
    keepStart = DEFAULT_OPTIONS.keepStart,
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
    cornerAngle,
    keepStraight: checkSwitch('keepStraight', keepStraight),
    keepStart: checkSwitch('keepStart', keepStart),
    methodOptions: checkMethodOptions(method, methodOptions),
  };
}
