import type { JSX } from 'preact';
import { USUAL_EAGERNESS } from '../../shared/snap/snap.js';
import { parseWhole, Scale } from '../controls/scale.js';
import type { Session } from '../session/session.js';

/** In percent. */
const STOPS = Array.from({ length: 21 }, (_, i) => 5 * i);

function parse(text: string): number | 'auto' {
  return text.trim().toLowerCase() === 'auto' ? 'auto' : parseWhole(text.replace(/%\s*$/, ''), 0, 100);
}

export function Eagerness({ session }: { session: Session }): JSX.Element {
  const { eagerness } = session.settings;
  const automatic = eagerness === 'auto';
  const percent = Math.round(100 * (automatic ? USUAL_EAGERNESS : eagerness));
  return (
    <Scale
      label="Eagerness"
      heading={<span title="How rough a stroke may be and still become a shape">Eagerness</span>}
      ends={['Careful strokes only', 'Rough ones too']}
      stops={STOPS}
      value={percent}
      text={`${percent}%`}
      parse={parse}
      onChange={(chosen) => session.change({ eagerness: chosen === 'auto' ? chosen : chosen / 100 })}
    >
      <button
        class="toggle"
        aria-pressed={automatic}
        title="Let Batten choose, and leave strokes among handwriting free"
        onClick={() => session.change({ eagerness: automatic ? USUAL_EAGERNESS : 'auto' })}
      >
        Auto
      </button>
    </Scale>
  );
}
