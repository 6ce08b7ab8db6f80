import { SegmentedControl } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import type { MethodId } from '../../shared/methods/method.js';
import { Select } from '../controls/select.js';
import type { Outline } from '../engine/protocol.js';
import type { Margin } from '../preview/camera.js';
import { Original, Result } from '../preview/drawing.js';
import { type CameraControl, Viewport } from '../preview/viewport.js';
import type { Contender } from './contender.js';

const MARGIN: Margin = { sides: 16, top: 40, bottom: 12 };

const SHOWN = [
  { value: 'first', children: 'A' },
  { value: 'both', children: 'Both' },
  { value: 'second', children: 'B' },
];

interface Props {
  contenders: readonly Contender[];
  outline: Outline | undefined;
  control: CameraControl;
  onAdopt(method: MethodId): void;
}

function figuresOf({ result, failure }: Contender): string {
  if (!result) return failure ?? 'Fitting…';
  return `${countOf(result.report.points, 'point')}, within ${formatPixels(result.report.maxError)}`;
}

/** Two methods in one large picture, over each other or one at a time. The first is the one that Apply writes. */
export function Pair({ contenders, outline, control, onAdopt }: Props): JSX.Element {
  const [rival, setRival] = useState<MethodId>();
  const [shown, setShown] = useState('both');
  const first = contenders.find(({ adopted }) => adopted) ?? contenders[0];
  const others = contenders.filter((contender) => contender !== first);
  const second = others.find(({ method }) => method.id === rival) ?? others[0];
  const choices = contenders.map(({ method }) => ({ value: method.id, label: method.label }));
  // To choose the method of the other side is to swap the two.
  const choose = (a: MethodId, b: MethodId): void => {
    setRival(b);
    if (a !== first.method.id) onAdopt(a);
  };
  const [a, b] = [first.method.id, second.method.id];
  const sides = [
    { name: 'first', label: 'A', contender: first, onChange: (id: MethodId) => choose(id, id === b ? a : b) },
    {
      name: 'second',
      label: 'B',
      contender: second,
      onChange: (id: MethodId) => choose(id === a ? b : a, id),
    },
  ];
  const drawn = sides.filter(({ name }) => shown === name || shown === 'both');
  return (
    <div class="pair">
      <div class="pair-picture">
        <Viewport
          label={`${drawn.map(({ contender }) => contender.method.label).join(' over ')}. Click to flip.`}
          outline={outline}
          control={control}
          margin={MARGIN}
          onClick={() => setShown(shown === 'second' ? 'first' : 'second')}
        >
          {(projection, traced) => (
            <>
              <Original outline={traced} projection={projection} />
              {[...drawn].reverse().map(
                ({ name, contender: { result } }) =>
                  result && (
                    <div key={name} class={name}>
                      <Result picture={result.picture} projection={projection} />
                    </div>
                  ),
              )}
            </>
          )}
        </Viewport>
        <div class="pair-shown" role="radiogroup" aria-label="Show">
          <SegmentedControl {...{ name: 'shown' }} options={SHOWN} value={shown} onValueChange={setShown} />
        </div>
      </div>
      <div class="pair-sides">
        {sides.map(({ name, label, contender, onChange }) => (
          <div key={name} class={name}>
            <Select label={label} choices={choices} value={contender.method.id} onChange={onChange} />
            <p class="muted">{figuresOf(contender)}</p>
          </div>
        ))}
      </div>
    </div>
  );
}
