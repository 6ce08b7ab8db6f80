import { BattenError, quote } from '../../shared/base/errors.js';
import { checkObject, checkOptions, type Options } from '../../shared/simplify/options.js';

const ENGINE_OPTIONS = [
  'method',
  'methodOptions',
  'tolerance',
  'smooth',
  'source',
  'cornerAngle',
  'keepStraight',
  'keepStart',
  'extremes',
  'linesOnly',
  'joinEnds',
  'removeSpecks',
] as const;

const OWN_OPTIONS = ['onlySmaller', 'strict'] as const;

/** The tolerance is in the document's pixels, and 'auto' by default. */
export interface SvgOptions extends Pick<Options, (typeof ENGINE_OPTIONS)[number]> {
  /** Only changes that make the file smaller are taken. Default false. */
  readonly onlySmaller?: boolean;
  /** A shape that is broken or past a limit is an error. By default it is left as it is, with a note. */
  readonly strict?: boolean;
}

export type CheckedSvgOptions = SvgOptions & { readonly tolerance: number | 'auto' };

/** Refuses a bad value or an unknown option by name: a misspelling in a build's settings must not pass unseen. */
export function checkSvgOptions(options: SvgOptions = {}): CheckedSvgOptions {
  checkObject('The options', options);
  const known: readonly string[] = [...ENGINE_OPTIONS, ...OWN_OPTIONS];
  for (const name of Object.keys(options)) {
    if (!known.includes(name))
      throw new BattenError(`There is no option ${quote(name)}. The options are ${known.join(', ')}.`);
  }
  for (const name of OWN_OPTIONS) {
    if (typeof (options[name] ?? false) !== 'boolean')
      throw new BattenError(`${name} must be true or false, but got ${quote(options[name])}.`);
  }
  const checked = { ...options, tolerance: options.tolerance ?? 'auto' };
  checkOptions(checked);
  return checked;
}
