import { SegmentedControl } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { countOf } from '../../shared/simplify/comparison.js';
import { Pen } from '../engine/pen.js';
import type { Grid, Mark } from '../engine/protocol.js';
import type { Projection } from '../preview/camera.js';
import { Sheet } from '../preview/drawing.js';
import type { Places } from './places.js';
import { BRUSH_RADIUS, type Marking, type MarkKind } from './use-marking.js';

const TOOLS: readonly { kind: MarkKind; label: string; advice: string }[] = [
  { kind: 'corner', label: 'Corner', advice: 'Click the original to pin a corner there.' },
  { kind: 'smooth', label: 'Smooth', advice: 'Click the original to pin a smooth point there.' },
  { kind: 'kept', label: 'Keep as drawn', advice: 'Brush over a stretch to keep it as drawn.' },
];

/** Takes the tools out, and puts them away. The marks stay in force either way. */
export function MarkButton({ marking: { kind, marks, choose } }: { marking: Marking }): JSX.Element {
  return (
    <button
      class="tool mark-button"
      aria-pressed={kind !== undefined}
      data-escape={kind && ''}
      title="Pin an anchor, or keep a stretch as drawn"
      onClick={(event) => {
        choose(kind ? undefined : TOOLS[0].kind);
        const viewport = event.currentTarget.closest('.preview')?.querySelector<HTMLElement>('.viewport');
        if (!kind) viewport?.focus();
      }}
    >
      Pin {marks.length > 0 && <span class="mark-count">{marks.length}</span>}
    </button>
  );
}

function adviceOn({ kind, aim, brushed }: Marking): string | undefined {
  if (!aim?.byKeys) {
    if (aim?.target) return `Click to remove this ${aim.target.kind === 'kept' ? 'stretch' : 'pin'}.`;
    return TOOLS.find((tool) => tool.kind === kind)?.advice;
  }
  if (brushed.length > 0) return '← → brush along the path. Space ends the stretch.';
  if (aim.target)
    return `Delete removes this ${aim.target.kind === 'kept' ? 'stretch' : 'pin'}. ↑ ↓ go to the next.`;
  return `← → move along the path. Space ${kind === 'kept' ? 'starts a stretch' : 'pins'}.`;
}

/** The choice of tool, and a line on what it does next. */
export function MarkBar({ marking }: { marking: Marking }): JSX.Element {
  const { kind, marks, choose, clear } = marking;
  return (
    <div class="mark-bar">
      <div role="radiogroup" aria-label="Tool">
        <SegmentedControl
          {...{ name: 'mark' }}
          options={TOOLS.map((tool) => ({ value: tool.kind, children: tool.label }))}
          value={kind ?? ''}
          onValueChange={(chosen) => choose(chosen as MarkKind)}
        />
      </div>
      <p class="muted" role="status">
        {adviceOn(marking)} <span class="unseen">{countOf(marks.length, 'mark')}.</span>
      </p>
      <button class="toggle" aria-disabled={marks.length === 0} onClick={() => marks.length > 0 && clear()}>
        Clear
      </button>
    </div>
  );
}

/** Path data for the marks of each kind. */
function traceMarks(marks: readonly Mark[], places: Places, grid: Grid): Record<MarkKind, string> {
  const pens = { corner: new Pen(grid), smooth: new Pen(grid), kept: new Pen(grid) };
  for (const mark of marks) {
    const inOrder = mark.places.filter((place) => places.has(place)).sort((a, b) => a.segment - b.segment);
    for (const place of inOrder) {
      if (mark.kind === 'kept') pens.kept.cubic(places.cubicAt(place));
      else pens[mark.kind].marker(places.pointAt(place));
    }
  }
  return { corner: pens.corner.d, smooth: pens.smooth.d, kept: pens.kept.d };
}

function MarkPaths({
  marks,
  places,
  grid,
}: {
  marks: readonly Mark[];
  places: Places;
  grid: Grid;
}): JSX.Element {
  const traced = useMemo(() => traceMarks(marks, places, grid), [marks, places, grid]);
  return (
    <>
      <path class="kept-stretch" d={traced.kept} />
      {(['corner', 'smooth'] as const).map((kind) => (
        <g key={kind} class={`pin-${kind}`}>
          <path class="pin-rim" d={traced[kind]} />
          <path class="pin" d={traced[kind]} />
          <path class="pin-eye" d={traced[kind]} />
        </g>
      ))}
    </>
  );
}

interface Props {
  marking: Marking;
  grid: Grid;
  projection: Projection;
}

/** The marks on the drawing, and where the tool is aimed. */
export function Marks({ marking, grid, projection }: Props): JSX.Element | null {
  const { marks, places, kind, aim, brushed } = marking;
  if (!places) return null;
  const [left, top] = aim ? projection.toScreen(aim.at) : [];
  const inHand: Mark[] = aim?.target ? [aim.target] : [{ kind: 'kept', places: brushed }];
  return (
    <>
      <Sheet name="marks" grid={grid} projection={projection}>
        <MarkPaths marks={marks} places={places} grid={grid} />
        <g class={aim?.target ? 'aimed-at' : undefined}>
          <MarkPaths marks={inHand} places={places} grid={grid} />
        </g>
      </Sheet>
      {aim && (aim.byKeys || !aim.target) && (
        <div class={`aim aim-${kind}`} style={{ left, top, '--radius': `${BRUSH_RADIUS}px` }} />
      )}
    </>
  );
}
