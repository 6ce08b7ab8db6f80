import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import {
  bestInColumn,
  type Column,
  type ColumnId,
  COLUMNS,
  type Figures,
} from '../../shared/simplify/comparison.js';
import type { MethodId } from '../../shared/methods/method.js';
import { type Contender, MethodName } from './contender.js';

/** Heads for a narrow panel, where eight columns share some 270 pixels. */
const SHORT_LABELS: Record<ColumnId, string> = {
  points: 'Points',
  controlPoints: 'Ctrl',
  maxError: 'Max',
  rmsError: 'RMS',
  inflections: 'Infl.',
  continuity: 'Joins',
  bendingEnergy: 'Bend',
  time: 'Time',
};

interface Order {
  readonly column: Column;
  readonly descending: boolean;
}

function sorted(contenders: readonly Contender[], order: Order | undefined): readonly Contender[] {
  if (!order) return contenders;
  return [...contenders].sort((a, b) => {
    if (!a.result || !b.result) return Number(!a.result) - Number(!b.result);
    return (order.column.rank(a.result) - order.column.rank(b.result)) * (order.descending ? -1 : 1);
  });
}

function Head({
  column,
  order,
  onSort,
}: {
  column: Column;
  order?: Order;
  onSort(order: Order): void;
}): JSX.Element {
  const direction = order?.descending ? 'descending' : 'ascending';
  const active = order?.column === column;
  return (
    <th scope="col" aria-sort={active ? direction : undefined}>
      <button
        title={`${column.label}. ${column.description}.`}
        onClick={() => onSort({ column, descending: active && !order.descending })}
      >
        <span class="when-narrow" aria-hidden="true">
          {SHORT_LABELS[column.id]}
        </span>
        <span class="when-wide">{column.label}</span>
      </button>
    </th>
  );
}

function Cell({ text, best }: { text: string; best: boolean }): JSX.Element {
  const figure = text.replace(/ px$/, '');
  return (
    <td>
      <span class={best ? 'figure best' : 'figure'}>
        {figure}
        <span class="when-wide">{text.slice(figure.length)}</span>
      </span>
      {best && <span class="unseen"> (best)</span>}
    </td>
  );
}

const WITHOUT_RESULT = { running: 'Fitting…', stopped: 'Stopped', failed: 'Failed', done: '' };

interface Props {
  contenders: readonly Contender[];
  onAdopt(method: MethodId): void;
}

export function Table({ contenders, onAdopt }: Props): JSX.Element {
  const [order, setOrder] = useState<Order>();
  const rows = sorted(contenders, order);
  const current = rows.map(({ status, result }): Figures | undefined =>
    status === 'done' ? result : undefined,
  );
  const best = COLUMNS.map((column) => bestInColumn(column, current));
  return (
    <section>
      <div class="figures">
        <table aria-label="Figures">
          <thead>
            <tr>
              <th scope="col">Method</th>
              {COLUMNS.map((column) => (
                <Head key={column.id} column={column} order={order} onSort={setOrder} />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((contender, row) => {
              const { method, result, adopted, status } = contender;
              return (
                <tr
                  key={method.id}
                  class={`${adopted ? 'adopted' : ''} ${status}`}
                  onClick={() => onAdopt(method.id)}
                >
                  <th scope="row">
                    <button aria-pressed={adopted} title={method.summary}>
                      <MethodName contender={contender} />
                    </button>
                  </th>
                  {result ? (
                    COLUMNS.map((column, i) => (
                      <Cell key={column.id} text={column.format(result)} best={best[i][row]} />
                    ))
                  ) : (
                    <td class="no-figures muted" colSpan={COLUMNS.length}>
                      {contender.failure ?? WITHOUT_RESULT[status]}
                    </td>
                  )}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <p class="caption muted">The best in each column is boxed. Errors are in pixels.</p>
    </section>
  );
}
