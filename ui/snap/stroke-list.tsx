import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatCount } from '../../shared/base/limits.js';
import { Select } from '../controls/select.js';
import type { FoundStroke } from './found-strokes.js';

/** Rows shown at a time. Each has a menu of its own, which is drawn again on every move of the slider. */
const PAGE = 25;

interface Props {
  strokes: readonly FoundStroke[];
  /** The key of the stroke that is marked in the preview. Its page is the one shown. */
  current: string | undefined;
  onCurrent(key: string): void;
  /** With no `reading`, Batten chooses again. */
  onPick(stroke: FoundStroke, reading: string | undefined): void;
}

/** What each stroke was read as, with a menu of the other readings. */
export function StrokeList({ strokes, current, onCurrent, onPick }: Props): JSX.Element {
  const at = strokes.findIndex(({ key }) => key === current);
  const first = PAGE * Math.floor(Math.max(0, at) / PAGE);
  const shown = strokes.slice(first, first + PAGE);
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(
    () => list.current?.querySelector('.current')?.scrollIntoView({ block: 'nearest' }),
    [current],
  );
  const turnTo = (label: string, start: number): JSX.Element => (
    <Button secondary disabled={!strokes[start]} onClick={() => onCurrent(strokes[start].key)}>
      {label}
    </Button>
  );
  return (
    <section class="strokes">
      <ul ref={list} aria-label="Strokes">
        {shown.map((stroke) => (
          <li
            key={stroke.key}
            class={stroke.key === current ? 'current' : undefined}
            onFocusIn={() => onCurrent(stroke.key)}
            onClick={() => onCurrent(stroke.key)}
          >
            <Select<string | undefined>
              label={stroke.label}
              choices={[
                ...stroke.readings.map(({ id, name }) => ({ value: id, label: name })),
                ...(stroke.picked ? [{ value: undefined, label: 'Let Batten choose' }] : []),
              ]}
              value={stroke.reading.id}
              onChange={(reading) => onPick(stroke, reading)}
            />
          </li>
        ))}
      </ul>
      {strokes.length > PAGE && (
        <div class="row">
          <span class="muted">
            {formatCount(first + 1)}–{formatCount(first + shown.length)} of {formatCount(strokes.length)}
          </span>
          <div class="spacer" />
          {turnTo('Previous', first - PAGE)}
          {turnTo('Next', first + PAGE)}
        </div>
      )}
    </section>
  );
}
