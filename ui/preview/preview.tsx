import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatPixels } from '../../shared/simplify/comparison.js';
import type { Point } from '../../shared/geometry/cubic.js';
import type { Report } from '../../shared/simplify/report.js';
import type { Outline, Picture, Subject } from '../engine/protocol.js';
import { useHeldKey } from '../controls/keys.js';
import type { Margin, Projection } from './camera.js';
import { Band, Original, Result } from './drawing.js';
import { ORIGINAL_KEY, OriginalButton, ZoomButtons } from './tools.js';
import { type CameraControl, Viewport } from './viewport.js';

/** The fitted drawing keeps clear of the tools. */
const MARGIN: Margin = { sides: 24, top: 46, bottom: 24 };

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
  menu: JSX.Element;
  /** Notices and progress. They take their room from the picture, since any other would move the slider in mid-drag. */
  children: ComponentChildren;
}

/** The large picture: the result over the faint original. */
export function Preview({ subject, control, outline, result, band, menu, children }: Props): JSX.Element {
  const [pressed, setPressed] = useState(false);
  const originalOnly = useHeldKey(ORIGINAL_KEY) || pressed;
  const shown = originalOnly ? undefined : result;
  const look = `${'merge' in subject ? subject.merge.source : ''} ${originalOnly ? 'alone' : ''}`;
  return (
    <div class="preview">
      <Viewport
        label="Preview. Arrow keys pan, plus and minus zoom, and 0 fits."
        outline={outline}
        control={control}
        margin={MARGIN}
      >
        {(projection, traced) => (
          <>
            {shown && band && <Band outline={traced} projection={projection} tolerances={band} />}
            <Original outline={traced} projection={projection} look={look} />
            {shown && <Result picture={shown.picture} projection={projection} />}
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
        <OriginalButton held={originalOnly} onHold={setPressed} />
        <ZoomButtons control={control} />
      </div>
      <div class="preview-foot">
        {shown?.picture.errorBands && <ErrorLegend bands={shown.picture.errorBands} />}
        {children}
      </div>
    </div>
  );
}
