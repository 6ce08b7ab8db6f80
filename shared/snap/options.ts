import { BattenError, quote } from '../base/errors.js';
import { checkObject } from '../simplify/options.js';

export interface SnapOptions {
  /**
   * From 0, at which only a careful shape snaps, to 1. The default, 'auto', is 0.5, and leaves strokes free that lie
   * amid handwriting.
   */
  readonly eagerness?: number | 'auto';
  /** Gives nearly equal shapes one size, and nearly aligned ones one centre line. It is off by default. */
  readonly lineUp?: boolean;
}

/** The id of a reading for each of some strokes, by their index. 'free' and 'drawn' are always among them. */
export type Picks = Readonly<Record<number, string>>;

export function checkSnapOptions(options: SnapOptions = {}): Required<SnapOptions> {
  checkObject('The options', options);
  const { eagerness = 'auto', lineUp = false } = options;
  if (typeof lineUp !== 'boolean')
    throw new BattenError(`lineUp must be true or false, but got ${quote(lineUp)}.`);
  if (eagerness === 'auto' || (typeof eagerness === 'number' && eagerness >= 0 && eagerness <= 1))
    return { eagerness, lineUp };
  throw new BattenError(
    `The eagerness must be a number from 0 to 1, or "auto", but got ${quote(eagerness)}.`,
  );
}

export function checkPicks(picks: Picks = {}, strokeCount: number): Picks {
  checkObject('picks', picks);
  for (const [key, id] of Object.entries(picks)) {
    if (!/^(0|[1-9]\d*)$/.test(key) || Number(key) >= strokeCount)
      throw new BattenError(`picks names stroke ${quote(key)}, but the strokes are 0 to ${strokeCount - 1}.`);
    if (typeof id !== 'string')
      throw new BattenError(`picks[${key}] must be the id of a reading, but got ${quote(id)}.`);
  }
  return picks;
}
