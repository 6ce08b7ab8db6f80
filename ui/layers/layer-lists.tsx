import { Button, IconWarning16 } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import { formatCount } from '../../shared/base/limits.js';
import type { PackedLayer, Skipped } from '../../shared/protocol/messages.js';
import { groupSkipped } from '../../shared/protocol/skipped.js';
import { SOURCE_LABELS } from '../../shared/source/wording.js';
import { Fold } from '../controls/fold.js';
import type { FitResult, LayerFailure } from '../engine/protocol.js';
import { post, type Session } from '../session/session.js';

/** Rows shown at a time: a thousand would be laid out again on every move of the slider. */
const PAGE = 100;

function usePages<Item>(items: readonly Item[]): { shown: readonly Item[]; more: JSX.Element | false } {
  const [count, setCount] = useState(PAGE);
  const more = items.length > count && (
    <div class="show-more">
      <Button secondary fullWidth onClick={() => setCount(count + PAGE)}>
        Show {Math.min(PAGE, items.length - count)} more
      </Button>
    </div>
  );
  return { shown: items.slice(0, count), more };
}

/** Every layer that is left alone: by the sandbox, by the last write, or by the engine, for which `reason` speaks. */
export function allSkipped(
  { layers, skipped, outcome }: Session,
  failures: readonly LayerFailure[] = [],
  reason: string,
): Skipped[] {
  const names = new Map(layers.map(({ id, name }) => [id, name]));
  const failed = failures.map(({ id, message }) => ({
    id,
    name: names.get(id) ?? '',
    reason,
    remedy: message,
  }));
  return [...new Map([...(outcome?.skipped ?? []), ...failed, ...skipped].map((s) => [s.id, s])).values()];
}

function SkippedGroup({ layers }: { layers: readonly Skipped[] }): JSX.Element {
  const [{ name, reason, remedy }] = layers;
  const others = layers.length - 1;
  return (
    <button onClick={() => post({ type: 'select', ids: layers.map(({ id }) => id) })}>
      <IconWarning16 aria-hidden="true" />
      <span class="skipped-text">
        <bdi class="skipped-name" title={name}>
          {name}
        </bdi>{' '}
        {others > 0 && `and ${formatCount(others)} more: each `}
        {reason}. <span class="muted">{remedy}</span>
      </span>
      <span class="skipped-action">Select</span>
    </button>
  );
}

/** A row for each reason. A click selects its layers on the canvas. */
export function SkippedList({ skipped }: { skipped: readonly Skipped[] }): JSX.Element {
  const { shown, more } = usePages(groupSkipped(skipped));
  return (
    <>
      <ul class="skipped" aria-label="Skipped layers">
        {shown.map((layers) => (
          <li key={layers[0].id}>
            <SkippedGroup layers={layers} />
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

interface TableProps {
  layers: readonly PackedLayer[];
  result: FitResult | undefined;
  /** A row was clicked. */
  onZoom(index: number): void;
}

/** The table is one stop for Tab. The arrow keys go from row to row, and the preview follows. */
function stepThroughRows(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const row = event.target instanceof Element ? event.target.closest('tr') : null;
  const next = (
    event.key === 'ArrowDown' ? row?.nextElementSibling : row?.previousElementSibling
  )?.querySelector('button');
  next?.focus();
  next?.click();
}

export function LayerTable({ layers, result, onZoom }: TableProps): JSX.Element {
  const { shown, more } = usePages(layers);
  const reports = new Map(result?.layers.map(({ id, report }) => [id, report]));
  const isMixed = result?.report.source === 'mixed';
  return (
    <>
      <table class="layers" aria-label="Layers">
        <thead>
          <tr>
            <th scope="col">Layer</th>
            {isMixed && (
              <th scope="col" class="layers-source">
                Treated as
              </th>
            )}
            <th scope="col" class="layers-points">
              Points
            </th>
            <th scope="col" class="layers-error">
              Error
            </th>
          </tr>
        </thead>
        <tbody onKeyDown={stepThroughRows}>
          {shown.map(({ id, name }, i) => {
            const report = reports.get(id);
            return (
              <tr key={id} onClick={() => onZoom(i)}>
                <th scope="row">
                  <button title={`Zoom to ${name}`} tabIndex={i === 0 ? 0 : -1}>
                    {name.trim() || 'Unnamed layer'}
                  </button>
                </th>
                {isMixed && (
                  <td>{report?.source && report.source !== 'mixed' ? SOURCE_LABELS[report.source] : '–'}</td>
                )}
                <td>
                  {report ? `${formatCount(report.pointsBefore)} → ${formatCount(report.points)}` : '–'}
                </td>
                <td>{report ? formatPixels(report.maxError) : '–'}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {more}
    </>
  );
}

interface SectionProps {
  layerCount: number;
  skipped: readonly Skipped[];
  children?: ComponentChildren;
}

/** A folded list that counts the layers, and opens on those skipped and then on `children`. */
export function LayersSection({ layerCount, skipped, children }: SectionProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const title =
    countOf(layerCount, 'layer') + (skipped.length > 0 ? `, ${formatCount(skipped.length)} skipped` : '');
  return (
    <Fold
      title={title}
      hint={skipped.length > 0 && <IconWarning16 aria-hidden="true" />}
      open={open}
      onToggle={setOpen}
    >
      {skipped.length > 0 && <SkippedList skipped={skipped} />}
      {children}
    </Fold>
  );
}
