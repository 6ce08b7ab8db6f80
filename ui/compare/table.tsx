import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Column } from '../../shared/simplify/comparison.js';
import type { MethodId } from '../../shared/methods/method.js';
import { type Contender, MethodName } from './contender.js';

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
  const active = order?.column.id === column.id;
  return (
    <th scope="col" aria-sort={active ? direction : undefined}>
      <button
        title={column.description}
        onClick={() => onSort({ column, descending: active && !order.descending })}
      >
        {column.label}
      </button>
    </th>
  );
}

const WITHOUT_RESULT = { running: 'Fitting…', stopped: 'Stopped', failed: 'Failed', done: '' };

interface Props {
  label: string;
  /** A class name. */
  kind: 'leading' | 'further';
  columns: readonly Column[];
  contenders: readonly Contender[];
  onAdopt(method: MethodId): void;
}

/** A row for each method. A click on a row adopts it, and one on a column's head sorts by it. */
export function Table({ label, kind, columns, contenders, onAdopt }: Props): JSX.Element {
  const [order, setOrder] = useState<Order>();
  const rows = sorted(contenders, order);
  return (
    <div class={`figures ${kind}`}>
      <table aria-label={label}>
        <thead>
          <tr>
            <th scope="col">Method</th>
            {columns.map((column) => (
              <Head key={column.id} column={column} order={order} onSort={setOrder} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((contender) => {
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
                  columns.map((column) => <td key={column.id}>{column.format(result)}</td>)
                ) : (
                  <td class="no-figures muted" colSpan={columns.length}>
                    {contender.failure ?? WITHOUT_RESULT[status]}
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
