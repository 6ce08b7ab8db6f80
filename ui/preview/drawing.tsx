// SVG, and not a canvas, because the browser rasterises it off the main thread and themes it for free.
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Appearance } from '../../shared/protocol/messages.js';
import type { Grid, Outline, Picture, Shape } from '../engine/protocol.js';
import type { Projection } from './camera.js';

interface SheetProps {
  name: string;
  grid: Grid;
  projection: Projection;
  children: ComponentChildren;
}

/** One transparent sheet of the picture. Each is painted alone, so a new result leaves the original's be. */
export function Sheet({ name, grid, projection, children }: SheetProps): JSX.Element {
  const [x, y] = projection.toScreen([grid.x, grid.y]);
  return (
    <svg class={`sheet ${name}`} aria-hidden="true">
      <g transform={`translate(${x} ${y}) scale(${projection.scale * grid.unit})`}>{children}</g>
    </svg>
  );
}

interface OriginalProps {
  outline: Outline;
  projection: Projection;
  /** Extra class names: how the subject is drawn, and whether it is shown alone. */
  look?: string;
}

export function Original({ outline, projection, look = '' }: OriginalProps): JSX.Element {
  const d = useMemo(() => outline.paths.join(''), [outline]);
  return (
    <Sheet name={`original ${look}`} grid={outline.grid} projection={projection}>
      <path d={d} />
    </Sheet>
  );
}

interface BandProps {
  outline: Outline;
  projection: Projection;
  /** One for each of the outline's paths. */
  tolerances: readonly number[];
}

/** All that lies within the tolerance of the original. */
export function Band({ outline, projection, tolerances }: BandProps): JSX.Element {
  return (
    <Sheet name="band" grid={outline.grid} projection={projection}>
      {outline.paths.map((d, i) => (
        <path key={i} d={d} stroke-width={(2 * (tolerances[i] ?? 0)) / outline.grid.unit} />
      ))}
    </Sheet>
  );
}

/** No stroke is drawn thinner than this on screen, where it would fade away. */
const THINNEST_STROKE = 0.75;

function PaintedShape({
  shape,
  appearance,
  unit,
}: {
  shape: Shape;
  appearance?: Appearance;
  unit: number;
}): JSX.Element {
  const { fill, stroke } = appearance ?? {};
  if (!fill && !stroke) return <path class="unpainted" d={shape.stroke} />;
  return (
    <>
      {fill &&
        shape.fills.map(({ d, evenOdd }, i) => (
          <path key={i} d={d} fill={fill} fill-rule={evenOdd ? 'evenodd' : 'nonzero'} />
        ))}
      {stroke ? (
        <path
          d={shape.stroke}
          stroke={stroke.colour}
          stroke-linecap={stroke.cap}
          stroke-linejoin={stroke.join}
          stroke-miterlimit={stroke.miterLimit}
          stroke-dasharray={stroke.dashes.map((length) => length / unit).join(' ') || undefined}
          style={{ strokeWidth: `max(${stroke.weight / unit}px, var(--thinnest))` }}
        />
      ) : (
        shape.fills.length === 0 && <path class="unpainted" d={shape.stroke} />
      )}
    </>
  );
}

interface PaintedProps {
  shapes: readonly Shape[];
  /** By layer id. */
  appearances: ReadonlyMap<string, Appearance>;
  grid: Grid;
  projection: Projection;
}

/** Shapes in their layers' own strokes and fills. One that would not show is a hairline. */
export function Painted({ shapes, appearances, grid, projection }: PaintedProps): JSX.Element {
  const painted = useMemo(
    () =>
      shapes.map((shape) => (
        <PaintedShape key={shape.id} shape={shape} appearance={appearances.get(shape.id)} unit={grid.unit} />
      )),
    [shapes, appearances, grid],
  );
  return (
    <Sheet name="painted" grid={grid} projection={projection}>
      <g style={{ '--thinnest': `${THINNEST_STROKE / (projection.scale * grid.unit)}px` }}>{painted}</g>
    </Sheet>
  );
}

/** Markers shrink as anchors crowd on screen, and go before they would hide the curve. */
function markerSize(gapOnScreen: number, largest: number): number {
  if (gapOnScreen < 3) return 0;
  if (gapOnScreen < 8) return 2.5;
  return Math.min(largest, Math.max(4, Math.round(gapOnScreen / 4)));
}

/** A marker is drawn twice, the second time smaller and in the background's colour, to leave a rim. */
function Rimmed({ name, d }: { name: string; d: string }): JSX.Element {
  return (
    <>
      <path class={`marker ${name}`} d={d} />
      <path class={`marker marker-inside ${name}`} d={d} />
    </>
  );
}

interface ResultProps {
  picture: Picture;
  projection: Projection;
  /** Drawn small, so that full-size markers would hide it. */
  small?: boolean;
  /** It is painted underneath, and a hairline on top would hide the edge that is to be judged. */
  overlaysOnly?: boolean;
}

export function Result({ picture, projection, small, overlaysOnly }: ResultProps): JSX.Element {
  const { anchors, handles, polygon, comb, errorBands } = picture;
  const sizeAt = (spacing: number): number => markerSize(spacing * projection.scale, small ? 4.5 : 7);
  const marker = sizeAt(picture.spacing);
  return (
    <Sheet name="result" grid={picture.grid} projection={projection}>
      {comb !== undefined && <path class="comb" d={comb} />}
      {polygon && <path class="polygon" d={polygon.lines} />}
      {errorBands?.map((d, i) => <path key={i} class={`error error-${i}`} d={d} />) ??
        (!overlaysOnly && <path class="curve" d={picture.curve} />)}
      {marker > 0 && (
        <g style={{ '--marker': `${marker}px` }}>
          {polygon && <path class="control-points" d={polygon.points} />}
          {handles && <path class="handles" d={handles.lines} />}
          {handles && <path class="handle-tips" d={handles.tips} />}
        </g>
      )}
      {anchors?.map(({ smooth, corners, spacing }, i) => {
        const size = sizeAt(spacing);
        return (
          size > 0 && (
            <g key={i} style={{ '--marker': `${size}px` }}>
              <Rimmed name="smooth" d={smooth} />
              <path class="marker corners" d={corners} />
            </g>
          )
        );
      })}
    </Sheet>
  );
}
