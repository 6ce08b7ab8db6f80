import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import { norm } from '../../shared/geometry/cubic.js';
import { formatCount } from '../../shared/base/limits.js';
import type { MethodId } from '../../shared/methods/method.js';
import { roundValues } from '../controls/stops.js';
import { useSize } from '../preview/viewport.js';
import { type Contender, MethodName, seriesClass, seriesSymbol } from './contender.js';

const HEIGHT = 170;
const INSET = { left: 36, right: 16, top: 10, bottom: 22 };
/** Room above the highest count and below the lowest, as a factor. */
const HEADROOM = 1.15;
const MOST_TICKS = 6;

interface Props {
  contenders: readonly Contender[];
  tolerances: readonly number[];
  /** By contender, then by tolerance. A count that is not known is absent. */
  counts: readonly (readonly (number | undefined)[])[];
  /** The tolerance of the table above. */
  tolerance: number | undefined;
  busy: boolean;
  onChoose(method: MethodId, tolerance: number): void;
}

interface Mark {
  readonly id: string;
  readonly contender: Contender;
  readonly column: number;
  readonly x: number;
  readonly y: number;
  readonly label: string;
}

function logScale(low: number, high: number, from: number, to: number): (value: number) => number {
  return (value) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);
}

/** Left and right follow a line; up and down go to the next method at the same tolerance. */
function neighbour(marks: readonly Mark[], from: Mark, key: string): Mark | undefined {
  const sideways = key === 'ArrowLeft' || key === 'ArrowRight';
  const row = marks.filter((mark) =>
    sideways ? mark.contender === from.contender : mark.column === from.column,
  );
  if (!sideways) row.sort((a, b) => a.y - b.y);
  return row[row.indexOf(from) + (key === 'ArrowLeft' || key === 'ArrowUp' ? -1 : 1)];
}

/** The mark nearest the pointer. Of several in one place, the adopted method's wins, then the first. */
function nearest(marks: readonly Mark[], event: JSX.TargetedMouseEvent<SVGSVGElement>): Mark | undefined {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  const distance = ({ x, y }: Mark): number => norm(event.clientX - left - x, event.clientY - top - y);
  return [...marks].sort(
    (a, b) => distance(a) - distance(b) || Number(b.contender.adopted) - Number(a.contender.adopted),
  )[0];
}

function layOut(
  { contenders, tolerances, counts }: Props,
  width: number,
): { marks: Mark[]; axes: JSX.Element; toX(tolerance: number): number } {
  const known = counts.flat().filter((count): count is number => count !== undefined && count > 0);
  const low = (known.length > 0 ? Math.min(...known) : 10) / HEADROOM;
  const high = (known.length > 0 ? Math.max(...known) : 100) * HEADROOM;
  const toX = logScale(
    tolerances[0],
    tolerances[tolerances.length - 1],
    INSET.left + 10,
    width - INSET.right,
  );
  const toY = logScale(low, high, HEIGHT - INSET.bottom, INSET.top);
  const marks = contenders.flatMap((contender, row) =>
    tolerances.flatMap((tolerance, column): Mark[] => {
      const count = counts[row][column];
      if (!count) return [];
      const label = `${contender.method.label} at ${formatPixels(tolerance)}: ${countOf(count, 'point')}`;
      return [{ id: `mark-${row}-${column}`, contender, column, x: toX(tolerance), y: toY(count), label }];
    }),
  );
  const axes = (
    <g class="axes" aria-hidden="true">
      {roundValues(low, high, MOST_TICKS).map((count) => (
        <g key={count} transform={`translate(${INSET.left} ${Math.round(toY(count)) + 0.5})`}>
          <line x2={width - INSET.left} />
          <text x="-6" y="3.5" text-anchor="end">
            {count >= 10_000 ? `${count / 1000}k` : formatCount(count)}
          </text>
        </g>
      ))}
      {tolerances.map((tolerance, i) => (
        <text key={tolerance} x={toX(tolerance)} y={HEIGHT - 6} text-anchor="middle">
          {i === tolerances.length - 1 ? formatPixels(tolerance) : tolerance}
        </text>
      ))}
    </g>
  );
  return { marks, axes, toX };
}

/** Points against tolerance, both on logarithmic axes, with a line for each method. */
export function Chart(props: Props): JSX.Element {
  const { contenders, tolerances, tolerance } = props;
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const [activeId, setActiveId] = useState<string>();
  const { marks, axes, toX } = layOut(props, Math.max(width, HEIGHT));
  const active = marks.find(({ id }) => id === activeId);
  const tabStop = active ?? marks.find(({ contender }) => contender.adopted) ?? marks[0];
  const choose = (mark: Mark | undefined): void =>
    mark && props.onChoose(mark.contender.method.id, tolerances[mark.column]);

  function handleKey(event: KeyboardEvent, mark: Mark): void {
    if (event.key === 'Enter' || event.key === ' ') choose(mark);
    else if (event.key.startsWith('Arrow'))
      document.getElementById((neighbour(marks, mark, event.key) ?? mark).id)?.focus();
    else return;
    event.preventDefault();
  }

  const inRange =
    tolerance !== undefined && tolerance >= tolerances[0] && tolerance <= Math.max(...tolerances);
  return (
    <section class="chart" aria-busy={props.busy}>
      <h2>Points against tolerance</h2>
      <div ref={frame}>
        <svg
          width="100%"
          height={HEIGHT}
          role="group"
          aria-label="Points against tolerance"
          onPointerMove={(event) => setActiveId(nearest(marks, event)?.id)}
          onPointerLeave={() => setActiveId(undefined)}
          onClick={(event) => choose(nearest(marks, event))}
        >
          {axes}
          {inRange && <path class="now" d={`M${toX(tolerance)} ${INSET.top}V${HEIGHT - INSET.bottom}`} />}
          {/* Backwards, so that the first method is on top where lines coincide. */}
          {[...contenders].reverse().map((contender) => {
            const own = marks.filter((mark) => mark.contender === contender);
            return (
              <g
                key={contender.method.id}
                class={`${seriesClass(contender.series)} ${contender.adopted ? 'adopted' : ''}`}
              >
                <polyline points={own.map(({ x, y }) => `${x},${y}`).join(' ')} />
                {own.map((mark) => (
                  <path
                    key={mark.id}
                    id={mark.id}
                    class="symbol"
                    d={seriesSymbol(contender.series)}
                    transform={`translate(${mark.x} ${mark.y})`}
                    role="button"
                    aria-label={mark.label}
                    tabindex={mark === tabStop ? 0 : -1}
                    onFocus={() => setActiveId(mark.id)}
                    onBlur={() => setActiveId(undefined)}
                    onKeyDown={(event) => handleKey(event, mark)}
                  />
                ))}
              </g>
            );
          })}
          {active && <circle class="halo" cx={active.x} cy={active.y} r="8" />}
        </svg>
      </div>
      <p class={active ? 'caption' : 'caption muted'}>
        {active?.label ?? 'Click a point to use its method and tolerance.'}
      </p>
      <div class="chart-legend" aria-hidden="true">
        {contenders.map((contender) => (
          <MethodName key={contender.method.id} contender={contender} />
        ))}
      </div>
    </section>
  );
}
