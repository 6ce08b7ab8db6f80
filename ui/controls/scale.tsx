import { RangeSlider, Textbox } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { formatFigure } from '../../shared/simplify/comparison.js';
import { BattenError, quote } from '../../shared/base/errors.js';
import { roundUp } from '../../shared/base/numbers.js';
import { parseDistance } from '../../shared/protocol/settings.js';
import { nearestStop } from './stops.js';

interface ScaleProps<Typed> {
  label: string;
  /** Shown in place of the label. */
  heading?: ComponentChildren;
  /** From left to right, which is from more detail to simpler, whether the numbers rise or fall. */
  stops: readonly number[];
  /** What the slider's left and right ends mean, if not that. */
  ends?: readonly [string, string];
  /** Absent while an automatic value is not known yet. */
  value: number | undefined;
  text: string;
  /** Throws a `BattenError` that says what to type. */
  parse(text: string): Typed;
  onChange(value: Typed | number): void;
  /** Goes after the field. */
  children?: ComponentChildren;
}

/** A number as a slider over `stops`, and as a field that takes any value. */
export function Scale<Typed>(props: ScaleProps<Typed>): JSX.Element {
  const { label, stops, value, text, onChange, ends = ['More detail', 'Simpler'] } = props;
  const [draft, setDraft] = useState<string>();
  const [complaint, setComplaint] = useState<string>();
  const complaintId = useId();
  const index = value === undefined ? stops.length >> 1 : nearestStop(stops, value);
  const dropDraft = (): void => {
    setDraft(undefined);
    setComplaint(undefined);
  };

  function commit(): void {
    if (draft === undefined) return;
    try {
      onChange(props.parse(draft));
      dropDraft();
    } catch (error) {
      if (!(error instanceof BattenError)) throw error;
      setComplaint(error.message);
    }
  }

  function handleKey(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const from = value ?? stops[index];
    const rising = [...stops].sort((a, b) => a - b);
    const next =
      event.key === 'ArrowUp' ? rising.find((s) => s > from) : rising.filter((s) => s < from).pop();
    dropDraft();
    if (next !== undefined) onChange(next);
  }

  return (
    <div class="scale">
      <div class="row">
        {props.heading ?? <span>{label}</span>}
        <div class="spacer" />
        {/* Escape is caught on the way down, as the field would answer it with a blur, and so a commit. */}
        <div
          class="scale-field"
          onKeyDownCapture={(event) => {
            if (event.key !== 'Escape') return;
            event.stopPropagation();
            dropDraft();
          }}
        >
          <Textbox
            aria-label={label}
            aria-invalid={complaint !== undefined}
            aria-describedby={complaint && complaintId}
            data-edited={draft === undefined ? undefined : ''}
            value={draft ?? text}
            onInput={(event) => {
              // Figma runs the text undo wherever the focus is, which must not bring back what was committed.
              if (draft === undefined && (event as InputEvent).inputType?.startsWith('history')) {
                event.currentTarget.value = text;
                return;
              }
              setDraft(event.currentTarget.value);
              setComplaint(undefined);
            }}
            onKeyDown={handleKey}
            onBlur={() => {
              commit();
              dropDraft();
            }}
          />
        </div>
        {props.children}
      </div>
      <div class="slider" style={{ '--share': index / (stops.length - 1) }}>
        <RangeSlider
          aria-label={label}
          aria-valuetext={text}
          minimum={0}
          maximum={stops.length - 1}
          value={String(index)}
          onNumericValueInput={(chosen) => onChange(stops[chosen])}
        />
        <div class="slider-ends muted" aria-hidden="true">
          <span>{ends[0]}</span>
          <span>{ends[1]}</span>
        </div>
      </div>
      {complaint && (
        <p id={complaintId} class="complaint" role="alert">
          {complaint}
        </p>
      )}
    </div>
  );
}

interface DistanceProps {
  label: string;
  heading?: ComponentChildren;
  stops: readonly number[];
  value: number | 'auto';
  /** The number that the last result used. */
  chosen: number | undefined;
  onChange(value: number | 'auto'): void;
}

/** A distance in pixels, with Auto. */
export function DistanceScale({ value, chosen, ...rest }: DistanceProps): JSX.Element {
  const automatic = value === 'auto';
  const rounded = chosen === undefined ? undefined : roundUp(chosen);
  const automaticText = chosen === undefined ? 'Auto' : `${rounded} px`;
  return (
    <Scale
      {...rest}
      value={automatic ? rounded : value}
      text={automatic ? automaticText : `${value} px`}
      parse={parseDistance}
    >
      <button
        class="toggle"
        aria-pressed={automatic}
        title="Let Batten choose from the drawing"
        onClick={() => rest.onChange(automatic ? (rounded ?? rest.stops[rest.stops.length >> 1]) : 'auto')}
      >
        Auto
      </button>
    </Scale>
  );
}

/** Reads a whole number from `least` to `most`, with or without its unit. */
export function parseWhole(text: string, least: number, most: number): number {
  const digits = /^(\d{1,3}(?:[, ]\d{3})+|\d+)\s*(?:°|deg|points?|pts?)?$/i.exec(text.trim())?.[1];
  const value = Number(digits?.replace(/\D/g, ''));
  if (value >= least && value <= most) return value;
  throw new BattenError(`${quote(text)} is not a whole number from ${least} to ${formatFigure(most)}.`);
}
