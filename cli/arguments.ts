import { parseArgs, type ParseArgsConfig } from 'node:util';
import { BattenError, quote } from '../shared/base/errors.js';
import { methodTable } from '../shared/methods/index.js';
import type { Method, MethodId, MethodOption, MethodOptionValue } from '../shared/methods/method.js';
import { checkOptions, DEFAULT_OPTIONS } from '../shared/simplify/options.js';
import type { CheckedSvgOptions } from './svg/options.js';

/** The command line itself is wrong, and no file was touched. */
export class UsageError extends BattenError {}

export interface Request {
  readonly action: 'simplify' | 'compare' | 'help' | 'version';
  readonly inputs: readonly string[];
  readonly output?: string;
  readonly json: boolean;
  readonly quiet: boolean;
  readonly recursive: boolean;
  /** Checked options for each method to run: one to simplify, all of them to compare. */
  readonly runs: readonly (CheckedSvgOptions & { readonly method: MethodId })[];
}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Values = Readonly<Record<string, string | boolean | undefined>>;

const COMMON_FLAGS: Flags = {
  output: { type: 'string', short: 'o' },
  tolerance: { type: 'string', short: 't' },
  method: { type: 'string', short: 'm' },
  'corner-angle': { type: 'string' },
  'no-keep-straight': { type: 'boolean' },
  extremes: { type: 'boolean' },
  'lines-only': { type: 'boolean' },
  'join-ends': { type: 'boolean' },
  'only-smaller': { type: 'boolean' },
  strict: { type: 'boolean' },
  recursive: { type: 'boolean', short: 'r' },
  json: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
};

/** A switch's flag turns it from its default. */
export function flagOf({ id, choices, default: usual }: MethodOption): string {
  const name = id.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return !choices && usual ? `no-${name}` : name;
}

function allFlags(): Flags {
  const flags: Flags = {};
  for (const option of methodTable.flatMap(({ options }) => options)) {
    flags[flagOf(option)] = { type: option.choices ? 'string' : 'boolean' };
  }
  return { ...flags, ...COMMON_FLAGS };
}

/** Reads loosely and checks here, so that `-t -1` is refused as a tolerance and not as a flag. */
function readFlags(args: readonly string[]): { values: Values; positionals: string[] } {
  const options = allFlags();
  const { values, positionals, tokens } = parseArgs({
    args: [...args],
    options,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) throw new UsageError(`There is no option ${rawName}.`);
    if (options[name].type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && /^-[a-z-]/i.test(value))) {
      throw new UsageError(`${rawName} needs a value.`);
    }
  }
  return { values: values as Values, positionals };
}

function readNumber(flag: string, text: string, unit: string, allowed: string): number {
  const digits = text.endsWith(unit) ? text.slice(0, -unit.length) : text;
  if (/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(digits)) return Number(digits);
  throw new UsageError(`--${flag} must be ${allowed}, but got ${quote(text)}.`);
}

function methodOptionsFor(method: Method, values: Values): Record<string, MethodOptionValue> {
  const given: Record<string, MethodOptionValue> = {};
  for (const option of method.options) {
    const typed = values[flagOf(option)];
    if (typed === undefined) continue;
    const choice = option.choices?.find(
      ({ value }) => String(value).toLowerCase() === String(typed).toLowerCase(),
    );
    given[option.id] = option.choices ? (choice?.value ?? typed) : !option.default;
  }
  return given;
}

function checkFlagsApply(values: Values, methods: readonly Method[]): void {
  for (const flag of Object.keys(values)) {
    const takesIt = ({ options }: Method): boolean => options.some((option) => flagOf(option) === flag);
    if (flag in COMMON_FLAGS || methods.some(takesIt)) continue;
    const owners = methodTable.filter(takesIt).map(({ id }) => id);
    throw new UsageError(`--${flag} needs --method ${owners.join(' or ')}.`);
  }
}

function readRuns(values: Values, compare: boolean): Request['runs'] {
  const { tolerance = 'auto', method, 'corner-angle': angle = `${DEFAULT_OPTIONS.cornerAngle}` } = values;
  if (compare && method) throw new UsageError('compare runs every method, so it takes no --method.');
  const common: CheckedSvgOptions = {
    tolerance:
      tolerance === 'auto'
        ? tolerance
        : readNumber('tolerance', `${tolerance}`, 'px', 'a number such as 0.5, or auto'),
    cornerAngle: readNumber('corner-angle', `${angle}`, 'deg', 'a number of degrees'),
    keepStraight: !values['no-keep-straight'],
    extremes: values.extremes === true,
    linesOnly: values['lines-only'] === true,
    joinEnds: values['join-ends'] === true,
    onlySmaller: values['only-smaller'] === true,
    strict: values.strict === true,
  };
  const methods = compare ? methodTable : [checkOptions({ method: method as MethodId | undefined }).method];
  checkFlagsApply(values, methods);
  const runs = methods.map((each) => ({
    ...common,
    method: each.id,
    methodOptions: methodOptionsFor(each, values),
  }));
  for (const run of runs) checkOptions(run);
  return runs;
}

export function readRequest(args: readonly string[]): Request {
  const { values, positionals } = readFlags(args);
  const compare = positionals[0] === 'compare';
  const request = {
    inputs: compare ? positionals.slice(1) : positionals,
    output: values.output as string | undefined,
    json: values.json === true,
    quiet: values.quiet === true,
    recursive: values.recursive === true,
  };
  if (values.help || values.version)
    return { ...request, action: values.help ? 'help' : 'version', runs: [] };
  try {
    return { ...request, action: compare ? 'compare' : 'simplify', runs: readRuns(values, compare) };
  } catch (error) {
    throw error instanceof BattenError ? new UsageError(error.message) : error;
  }
}
