import type { JSX } from 'preact';
import type { Box } from '../engine/protocol.js';
import type { Projection } from '../preview/camera.js';
import type { FoundStroke } from './found-strokes.js';

/** In screen pixels: the room around a stroke that still takes a click, and the least size that bears a name. */
const PADDING = 4;
const SMALLEST_NAMED = 40;
/** A name's height, and about the width of one of its letters. */
const NAME_HEIGHT = 14;
const LETTER_WIDTH = 6;
/** With more strokes than this in view, the smallest take no clicks until the user zooms in. */
const MOST_FRAMES = 200;

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function frameOf({ bounds: [left, top, right, bottom] }: FoundStroke, { toScreen, scale }: Projection): Box {
  const [x, y] = toScreen([left, top]);
  const [width, height] = [right - left, bottom - top].map((side) => side * scale + 2 * PADDING);
  return { x: x - PADDING, y: y - PADDING, width, height };
}

interface Props {
  strokes: readonly FoundStroke[];
  current: string | undefined;
  projection: Projection;
  onCurrent(key: string): void;
}

/** Names each stroke in the preview where there is room, and frames the current one. A press makes one current. */
export function StrokeTags({ strokes, current, projection, onCurrent }: Props): JSX.Element {
  const view = { x: 0, y: 0, width: innerWidth, height: innerHeight };
  // The largest go first, so that one inside another can be reached.
  const framed = strokes
    .map((stroke) => ({ stroke, frame: frameOf(stroke, projection) }))
    .filter(({ frame }) => overlap(frame, view))
    .sort((a, b) => b.frame.width * b.frame.height - a.frame.width * a.frame.height)
    .filter(({ stroke }, i) => i < MOST_FRAMES || stroke.key === current);
  const nameBox = ({ stroke, frame }: (typeof framed)[number]): Box => {
    const width = LETTER_WIDTH * stroke.reading.name.length;
    return { x: frame.x + (frame.width - width) / 2, y: frame.y + frame.height, width, height: NAME_HEIGHT };
  };
  const taken = framed.filter(({ stroke }) => stroke.key === current).map(nameBox);
  const findsRoom = (each: (typeof framed)[number]): boolean => {
    const box = nameBox(each);
    if (!each.stroke.counted || Math.max(each.frame.width, each.frame.height) < SMALLEST_NAMED) return false;
    if (taken.some((other) => overlap(box, other))) return false;
    taken.push(box);
    return true;
  };
  return (
    <>
      {framed.map((each) => {
        const { stroke, frame } = each;
        const isCurrent = stroke.key === current;
        return (
          <div
            key={stroke.key}
            class={isCurrent ? 'stroke-frame current' : 'stroke-frame'}
            style={{ left: frame.x, top: frame.y, width: frame.width, height: frame.height }}
            onPointerDown={() => onCurrent(stroke.key)}
          >
            {(isCurrent || findsRoom(each)) && <span>{stroke.reading.name}</span>}
          </div>
        );
      })}
    </>
  );
}
