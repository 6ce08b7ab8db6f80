import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatPixels } from '../../shared/comparison.js';
import type { Point } from '../../shared/geometry/cubic.js';
import type { Report } from '../../shared/report.js';
import type { Outline, Picture, Subject } from '../engine/protocol.js';
import { useHeldKey } from '../keys.js';
import { Band, Original, Result } from './drawing.js';
import { ORIGINAL_KEY, OriginalButton, ZoomButtons } from './tools.js';
import { useCamera, Viewport } from './viewport.js';

/** Above and below, the fitted drawing keeps clear of the tools. */
const MARGIN: Point = [24, 36];

function WorstSpot({ at: [x, y], error }: { at: Point; error: number }): JSX.Element {
  return (
    <div class="worst" style={{ left: x, top: y }}>
      <span>{formatPixels(error)}</span>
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
  outline: Outline | undefined;
  result: { readonly picture: Picture; readonly report: Report } | undefined;
  /** Each layer's tolerance, when the band is to be shown. */
  band?: readonly number[];
  /** The menu of overlays, and what else floats over the picture. */
  children: ComponentChildren;
}

/** The large picture: the result over the faint original. */
export function Preview({ subject, outline, result, band, children }: Props): JSX.Element {
  const control = useCamera(subject);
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
              <WorstSpot at={projection.toScreen(shown.picture.worstPoint)} error={shown.report.maxError} />
            )}
          </>
        )}
      </Viewport>
      <div class="preview-tools">
        <OriginalButton held={originalOnly} onHold={setPressed} />
        <ZoomButtons control={control} />
      </div>
      {shown?.picture.errorBands && <ErrorLegend bands={shown.picture.errorBands} />}
      {children}
    </div>
  );
}
