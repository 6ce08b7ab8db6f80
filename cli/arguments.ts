import { parseArgs, type ParseArgsConfig } from 'node:util';
import { BattenError, quote } from '../shared/base/errors.js';
import { checkCloudOptions } from '../shared/merge/input.js';
import { methodTable } from '../shared/methods/index.js';
import type { Method, MethodId, MethodOption, MethodOptionValue } from '../shared/methods/method.js';
import { checkOptions, DEFAULT_OPTIONS } from '../shared/simplify/options.js';
import { checkSnapOptions } from '../shared/snap/snap.js';
import { holdsSvgFiles, statOf } from './files.js';
import type { RedrawCommand, RedrawOptions } from './redraw/index.js';
import type { CheckedSvgOptions } from './svg/options.js';

/** The command line itself is wrong, and no file was touched. */
export class UsageError extends BattenError {}

type Command = 'simplify' | 'compare' | RedrawCommand;

export interface Request {
  readonly action: Command | 'help' | 'version';
  readonly inputs: readonly string[];
  readonly output?: string;
  readonly json: boolean;
  readonly quiet: boolean;
  readonly recursive: boolean;
  /** Checked options for each method to run: one to simplify, all of them to compare. */
  readonly runs: readonly (CheckedSvgOptions & { readonly method: MethodId })[];
  /** Checked options for the commands that draw shapes anew. */
  readonly redraw: RedrawOptions;
}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Values = Readonly<Record<string, string | boolean | undefined>>;

const COMMON_FLAGS: Flags = {
  output: { type: 'string', short: 'o' },
  strict: { type: 'boolean' },
  recursive: { type: 'boolean', short: 'r' },
  json: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
};

const TOLERANCE_FLAG: Flags = { tolerance: { type: 'string', short: 't' } };

const FITTING_FLAGS: Flags = {
  ...TOLERANCE_FLAG,
  ...Object.fromEntries(
    methodTable
      .flatMap(({ options }) => options)
      .map((option) => [flagOf(option), { type: option.choices ? 'string' : 'boolean' }]),
  ),
  method: { type: 'string', short: 'm' },
  source: { type: 'string' },
  smooth: { type: 'string' },
  'corner-angle': { type: 'string' },
  'no-keep-straight': { type: 'boolean' },
  extremes: { type: 'boolean' },
  'lines-only': { type: 'boolean' },
  'join-ends': { type: 'boolean' },
  'only-smaller': { type: 'boolean' },
};

/** A switch that may also have a value, but only after `=`: a word after it is a file. */
const OPTIONAL_VALUE = 'remove-specks';

/** What each command takes besides the common flags. */
const OWN_FLAGS: Readonly<Record<Command, Flags>> = {
  simplify: { ...FITTING_FLAGS, 'remove-specks': { type: 'boolean' } },
  compare: FITTING_FLAGS,
  merge: {
    ...TOLERANCE_FLAG,
    distance: { type: 'string' },
    'distance-scale': { type: 'string' },
    dots: { type: 'boolean' },
  },
  centreline: { ...TOLERANCE_FLAG, 'stroke-all': { type: 'boolean' } },
  snap: { eagerness: { type: 'string' }, 'line-up': { type: 'boolean' } },
};

const COMMAND_WORDS: ReadonlyMap<string, Command> = new Map([
  ['compare', 'compare'],
  ['merge', 'merge'],
  ['centreline', 'centreline'],
  ['centerline', 'centreline'],
  ['snap', 'snap'],
]);

/** A switch's flag turns it from its default. */
export function flagOf({ id, choices, default: usual }: MethodOption): string {
  const name = id.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return !choices && usual ? `no-${name}` : name;
}

/** `--smooth` alone means auto. The word after it is its amount if it can be one, and otherwise a file or a flag. */
function withSmoothAmount(args: readonly string[]): string[] {
  const isAmount = (word = ''): boolean => /^(auto|-?[\d.]+%?)$/.test(word);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, i) =>
    arg === '--smooth' && i < end && !isAmount(args[i + 1]) ? '--smooth=auto' : arg,
  );
}

/** Reads loosely and checks here, so that `-t -1` is refused as a tolerance and not as a flag. */
function readFlags(args: readonly string[]): { values: Values; positionals: string[] } {
  const options: Flags = Object.assign({}, COMMON_FLAGS, ...Object.values(OWN_FLAGS));
  const { values, positionals, tokens } = parseArgs({
    args: withSmoothAmount(args),
    options,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) throw new UsageError(`There is no option ${rawName}.`);
    if (options[name].type === 'boolean') {
      if (value !== undefined && name !== OPTIONAL_VALUE) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && /^-[a-z-]/i.test(value))) {
      throw new UsageError(`${rawName} needs a value.`);
    }
  }
  return { values: values as Values, positionals };
}

function readNumber(flag: string, text: string, unit: string, allowed: string): number {
  const digits = unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text;
  if (/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(digits)) return Number(digits);
  throw new UsageError(`--${flag} must be ${allowed}, but got ${quote(text)}.`);
}

function readLength(flag: string, values: Values): number | 'auto' {
  const text = `${values[flag] ?? 'auto'}`;
  return text === 'auto' ? text : readNumber(flag, text, 'px', 'a number such as 0.5, or auto');
}

function readAmount(flag: string, text: string): number | 'auto' {
  return text === 'auto' ? text : readNumber(flag, text, '', 'a number from 0 to 1, or auto');
}

function readSpecks({ 'remove-specks': given = false }: Values): boolean | number {
  if (typeof given === 'boolean') return given;
  const allowed = 'a width above 0, such as 2';
  const width = readNumber('remove-specks', given, 'px', allowed);
  if (width > 0) return width;
  throw new UsageError(`--remove-specks must be ${allowed}, but got ${quote(given)}.`);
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
    if (!methodTable.some(takesIt) || methods.some(takesIt)) continue;
    const owners = methodTable.filter(takesIt).map(({ id }) => id);
    throw new UsageError(`--${flag} needs --method ${owners.join(' or ')}.`);
  }
}

function readRuns(values: Values, compare: boolean): Request['runs'] {
  const { method, 'corner-angle': angle = `${DEFAULT_OPTIONS.cornerAngle}` } = values;
  if (compare && method) throw new UsageError('compare runs every method, so it takes no --method.');
  const common: CheckedSvgOptions = {
    tolerance: readLength('tolerance', values),
    smooth: readAmount('smooth', `${values.smooth ?? 0}`),
    source: (values.source ?? 'auto') as CheckedSvgOptions['source'],
    cornerAngle: readNumber('corner-angle', `${angle}`, 'deg', 'a number of degrees'),
    keepStraight: !values['no-keep-straight'],
    extremes: values.extremes === true,
    linesOnly: values['lines-only'] === true,
    joinEnds: values['join-ends'] === true,
    removeSpecks: readSpecks(values),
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

function readRedraw(values: Values): Request['redraw'] {
  const { distance = 'auto', eagerness = 'auto', 'distance-scale': scale } = values;
  if (distance !== 'auto' && scale !== undefined)
    throw new UsageError('--distance-scale scales the automatic distance, so it cannot go with --distance.');
  const distanceScale = readNumber('distance-scale', `${scale ?? 1}`, '', 'a number such as 1.5');
  const lengths = { tolerance: readLength('tolerance', values), distance: readLength('distance', values) };
  return {
    ...checkCloudOptions({ ...lengths, distanceScale }),
    ...checkSnapOptions({
      eagerness: readAmount('eagerness', `${eagerness}`),
      lineUp: values['line-up'] === true,
    }),
    dots: values.dots === true,
    strokeAll: values['stroke-all'] === true,
    strict: values.strict === true,
  };
}

/** A first word that is also the name of a file, or of the only input folder, is that input. `compare` never is. */
function commandOf([word, ...others]: readonly string[]): Command {
  const command = COMMAND_WORDS.get(word);
  if (!command || command === 'compare') return command ?? 'simplify';
  const found = statOf(word);
  return found && (found.isFile() || (others.length === 0 && holdsSvgFiles(word))) ? 'simplify' : command;
}

function checkFlagsFit(values: Values, command: Command): void {
  for (const flag of Object.keys(values)) {
    if (flag in COMMON_FLAGS || flag in OWN_FLAGS[command]) continue;
    const owners = Object.entries(OWN_FLAGS).flatMap(([name, flags]) =>
      flag in flags ? `batten ${name}` : [],
    );
    throw new UsageError(
      command === 'simplify'
        ? `--${flag} is for ${owners.join(' or ')}.`
        : `batten ${command} takes no --${flag}.`,
    );
  }
}

export function readRequest(args: readonly string[]): Request {
  const { values, positionals } = readFlags(args);
  const command = commandOf(positionals);
  const request = {
    inputs: command === 'simplify' ? positionals : positionals.slice(1),
    output: values.output as string | undefined,
    json: values.json === true,
    quiet: values.quiet === true,
    recursive: values.recursive === true,
  };
  if (values.help || values.version)
    return { ...request, action: values.help ? 'help' : 'version', runs: [], redraw: {} };
  checkFlagsFit(values, command);
  try {
    return {
      ...request,
      action: command,
      runs: readRuns(values, command === 'compare'),
      redraw: readRedraw(values),
    };
  } catch (error) {
    throw error instanceof BattenError ? new UsageError(error.message) : error;
  }
}
