import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { formatPixels } from '../../shared/simplify/comparison.js';
import type { Point } from '../../shared/geometry/cubic.js';
import type { Appearance } from '../../shared/protocol/messages.js';
import type { Report } from '../../shared/simplify/report.js';
import type { Outline, Picture, Subject } from '../engine/protocol.js';
import { useHeldKey } from '../controls/keys.js';
import { MarkBar, MarkButton, Marks } from '../marks/mark-tools.js';
import type { Marking } from '../marks/use-marking.js';
import { useJobs } from '../session/use-jobs.js';
import type { Margin, Projection } from './camera.js';
import { Band, Original, Painted, Result } from './drawing.js';
import { ORIGINAL_KEY, OriginalButton, ZoomButtons } from './tools.js';
import { type CameraControl, Viewport } from './viewport.js';

/** The fitted drawing keeps clear of the tools above it, and of the legend or progress below. */
const MARGIN: Margin = { sides: 24, top: 42, bottom: 38 };
/** The bar of marking tools takes room from the picture, which can spare some of its margin. */
const MARGIN_OVER_BAR: Margin = { ...MARGIN, bottom: 12 };

/** A layer whose diagonal is under this many screen pixels is no larger than a picture in Compare. */
const SMALL_ON_SCREEN = 160;

/** Whether marks on this `#rrggbb` colour must be light ones. The weights are those of luma. */
function isDark(colour: string): boolean {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return 0.299 * r + 0.587 * g + 0.114 * b < 128;
}

/** The outline with room for the heaviest of these strokes. */
function withStrokes(outline: Outline, appearances: Iterable<Appearance>): Outline {
  const weight = [...appearances].reduce((most, { stroke }) => Math.max(most, stroke?.weight ?? 0), 0);
  const { x, y, width, height } = outline.bounds;
  return {
    ...outline,
    bounds: { x: x - weight / 2, y: y - weight / 2, width: width + weight, height: height + weight },
  };
}

/** Its label points to the middle of the view, away from the edges and the tools. */
function WorstSpot({
  at,
  error,
  projection,
}: {
  at: Point;
  error: number;
  projection: Projection;
}): JSX.Element {
  const [x, y] = projection.toScreen(at);
  const [middleX, middleY] = projection.centre;
  return (
    <div class="worst" style={{ left: x, top: y }}>
      <span style={{ [x > middleX ? 'right' : 'left']: 0, [y > middleY ? 'bottom' : 'top']: 22 }}>
        {formatPixels(error)}
      </span>
    </div>
  );
}

function ErrorLegend({ bands }: { bands: readonly string[] }): JSX.Element {
  return (
    <div class="legend">
      Exact
      <svg width={12 * bands.length} height="8" aria-hidden="true">
        {bands.map((_, i) => (
          <path key={i} class={`error error-${i}`} d={`M${12 * i} 4h12`} />
        ))}
      </svg>
      At tolerance
    </div>
  );
}

interface Props {
  subject: Subject;
  control: CameraControl;
  outline: Outline | undefined;
  result: { readonly picture: Picture; readonly report: Report } | undefined;
  /** Each layer's tolerance, when the band is to be shown. */
  band?: readonly number[];
  /** Each layer's style by its id, when the drawing is to be shown in it. */
  appearances?: ReadonlyMap<string, Appearance>;
  menu: JSX.Element;
  /** For a view whose original can be marked. */
  marking?: Marking;
  /** Draws over the result. */
  annotate?(projection: Projection): JSX.Element;
  /** A failure, which takes its room from the picture, and progress, which lies in its margin. */
  children: ComponentChildren;
}

/** The large picture: the result over the faint original. */
export function Preview(props: Props): JSX.Element {
  const { subject, control, outline, result, band, appearances, menu, marking, children } = props;
  const [pressed, setPressed] = useState(false);
  const originalOnly = useHeldKey(ORIGINAL_KEY) || pressed;
  const shown = originalOnly ? undefined : result;
  const tool = marking?.tool;
  const source = 'merge' in subject ? subject.merge.source : '';
  // A centreline's stroke fills the original's outline, so it needs no more room, and its hairline hides no edge.
  const isCentreline = source === 'centreline';
  const look = `${source} ${originalOnly ? 'alone' : ''}`;

  // The original's shapes are as large as the drawing, so they are only traced once they have been asked for.
  const asked = useRef(false);
  asked.current ||= originalOnly && 'layers' in subject;
  const [traced] = useJobs(subject, asked.current && appearances ? [{ kind: 'shapes' }] : []).works;
  const shapes = originalOnly ? (traced?.ofSubject ? traced.result : undefined) : result?.picture.shapes;
  const painted = appearances && shapes && { shapes, appearances };
  const framed = useMemo(
    () => (outline && appearances && !isCentreline ? withStrokes(outline, appearances.values()) : outline),
    [outline, appearances, isCentreline],
  );
  // The layer's own backdrop, since its colours need not show on the theme's.
  const [first] = appearances?.values() ?? [];
  const paper = first?.backdrop.slice(0, '#rrggbb'.length);
  return (
    <div
      class={`preview ${paper ? (isDark(paper) ? 'on-dark' : 'on-light') : ''}`}
      style={{ '--paper': paper }}
    >
      <Viewport
        label="Preview. Arrow keys pan, plus and minus zoom, and 0 fits."
        outline={framed}
        control={control}
        margin={tool ? MARGIN_OVER_BAR : MARGIN}
        tool={tool}
      >
        {(projection, drawn) => (
          <>
            {!(originalOnly && painted) && <Original outline={drawn} projection={projection} look={look} />}
            {painted && (
              <Painted {...painted} grid={shown?.picture.grid ?? drawn.grid} projection={projection} />
            )}
            {tool && painted && <Original outline={drawn} projection={projection} look="to-mark" />}
            {shown && band && <Band outline={drawn} projection={projection} tolerances={band} />}
            {shown && (
              <Result
                picture={shown.picture}
                projection={projection}
                small={drawn.size * projection.scale < SMALL_ON_SCREEN}
                overlaysOnly={painted !== undefined && !isCentreline}
              />
            )}
            {marking && <Marks marking={marking} grid={drawn.grid} projection={projection} />}
            {shown && props.annotate?.(projection)}
            {shown?.picture.worstPoint && (
              <WorstSpot
                at={shown.picture.worstPoint}
                projection={projection}
                error={shown.report.maxError}
              />
            )}
          </>
        )}
      </Viewport>
      {menu}
      <div class="preview-tools">
        {marking && <MarkButton marking={marking} />}
        <OriginalButton held={originalOnly} onHold={setPressed} />
        <ZoomButtons control={control} />
      </div>
      <div class="preview-foot">
        {shown?.picture.errorBands && <ErrorLegend bands={shown.picture.errorBands} />}
        {children}
      </div>
      {marking?.tool && <MarkBar marking={marking} />}
    </div>
  );
}
