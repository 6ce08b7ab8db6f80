import type { JSX } from 'preact';
import { parseAmount } from '../../shared/protocol/settings.js';
import { Scale } from '../controls/scale.js';
import type { FitResult } from '../engine/protocol.js';
import type { Session } from '../session/session.js';

interface Props {
  session: Session;
  result: FitResult | undefined;
}

const STOPS = Array.from({ length: 21 }, (_, i) => i / 20);

/** While it is off and a stroke was drawn by hand, an offer stands in place of its field and Auto. */
export function SmoothScale({ session, result }: Props): JSX.Element {
  const { smooth } = session.settings;
  const automatic = smooth === 'auto';
  const amount = automatic ? (result?.report.smooth ?? 0) : smooth;
  const text = amount > 0 ? `${Math.round(100 * amount)}%` : automatic ? 'None' : 'Off';
  const isOffered = smooth === 0 && result?.layers.some(({ report }) => report.source === 'hand');
  return (
    <div class={isOffered ? 'smooth offered' : 'smooth'}>
      <Scale
        label="Smooth"
        heading={<span title="Takes the shake out of a stroke, and keeps its corners and loops">Smooth</span>}
        stops={STOPS}
        value={amount}
        text={text}
        parse={(typed) => (/^\s*off\s*$/i.test(typed) ? 0 : parseAmount(typed))}
        onChange={(chosen) => session.change({ smooth: chosen })}
      >
        {isOffered ? (
          <button
            class="toggle"
            title="This was drawn by hand. Take its shake out."
            onClick={() => session.change({ smooth: 'auto', tolerance: 'auto', goal: 'tolerance' })}
          >
            Smooth it
          </button>
        ) : (
          <button
            class="toggle"
            aria-label="Auto smooth"
            aria-pressed={automatic}
            title="Let Batten choose from each stroke's shake"
            onClick={() => session.change({ smooth: automatic ? amount : 'auto' })}
          >
            Auto
          </button>
        )}
      </Scale>
    </div>
  );
}
