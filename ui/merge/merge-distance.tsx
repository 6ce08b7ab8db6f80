import type { JSX } from 'preact';
import { BattenError, quote } from '../../shared/base/errors.js';
import { formatPercent, parseDistance, type Settings } from '../../shared/protocol/settings.js';
import { Scale } from '../controls/scale.js';
import type { Session } from '../session/session.js';

type Distance = Pick<Settings, 'mergeDistance' | 'mergeScale'>;

/** Round factors from a quarter to four, about evenly spaced on a logarithmic scale, with 1 in the middle. */
const STOPS = [0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.4, 1.7, 2, 2.5, 3, 3.5, 4];

const scaled = (mergeScale: number): Distance => ({ mergeDistance: 'auto', mergeScale });

/** Reads a percentage of the automatic distance, with or without its sign, or a fixed distance in "px". */
function parse(text: string): Distance {
  if (/(px|auto)\s*$/i.test(text)) return { mergeDistance: parseDistance(text), mergeScale: 1 };
  const factor = Number(/^\s*(\d+)\s*%?\s*$/.exec(text)?.[1]) / 100;
  const [least, most] = [STOPS[0], STOPS[STOPS.length - 1]];
  if (factor >= least && factor <= most) return scaled(factor);
  throw new BattenError(
    `${quote(text)} is not from ${formatPercent(least)} to ${formatPercent(most)}. For a fixed distance, add "px".`,
  );
}

/** Scales the distance that the engine judges for each line. */
export function MergeDistance({ session }: { session: Session }): JSX.Element {
  const { mergeDistance, mergeScale } = session.settings;
  const isFixed = mergeDistance !== 'auto';
  const title = 'How far apart lines may be and still merge, as a share of what Batten judges for each';
  return (
    <Scale
      label="Merge distance"
      heading={<span title={title}>Merge distance</span>}
      ends={['Keep apart', 'Merge more']}
      stops={STOPS}
      value={isFixed ? undefined : mergeScale}
      text={isFixed ? `${mergeDistance} px` : formatPercent(mergeScale)}
      parse={parse}
      onChange={(chosen) => session.change(typeof chosen === 'number' ? scaled(chosen) : chosen)}
    >
      <button
        class="toggle"
        aria-pressed={!isFixed && mergeScale === 1}
        title="Let Batten choose from the drawing"
        onClick={() => session.change(scaled(1))}
      >
        Auto
      </button>
    </Scale>
  );
}
