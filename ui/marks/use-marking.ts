// What the pointer and the keys do to the marks while a marking tool is in hand.
import { useMemo, useRef, useState } from 'preact/hooks';
import { wrap } from '../../shared/base/numbers.js';
import type { Point } from '../../shared/geometry/cubic.js';
import { nearestOnSegment } from '../../shared/geometry/position.js';
import type { Mark, Place } from '../engine/protocol.js';
import type { ViewportTool } from '../preview/viewport.js';
import type { Session } from '../session/session.js';
import { gapBetween, lowest, Places } from './places.js';

// Distances on screen, in its pixels.
export const BRUSH_RADIUS = 8;
/** A click this near the original pins it. */
const PIN_REACH = 16;
/** A click this near a mark is on it, and a corner pin this near a tip goes to the tip. */
const HIT_REACH = 7;
const ANCHOR_REACH = 3;
/** One press of an arrow key, and one with Shift. The first is short enough to come within reach of every tip. */
const KEY_STEP = 8;
const LONG_KEY_STEP = 48;

export type MarkKind = Mark['kind'];

/** Where the next click or key would act. */
export interface Aim {
  readonly at: Point;
  /** The mark there, which it would remove. */
  readonly target?: Mark;
  readonly byKeys: boolean;
}

export interface Marking {
  readonly marks: readonly Mark[];
  /** The tool in hand, if any. */
  readonly kind: MarkKind | undefined;
  /** Absent while there is nothing to draw or to aim at. */
  readonly places: Places | undefined;
  readonly aim: Aim | undefined;
  /** The stretch that is being brushed. */
  readonly brushed: readonly Place[];
  readonly tool: ViewportTool | undefined;
  choose(kind: MarkKind | undefined): void;
  clear(): void;
}

/** What lasts from one event to the next. It is changed in place, since events can outrun renders. */
interface Gesture {
  aim?: Aim;
  /** Where the keys have got to. */
  cursor?: Place;
  /** By `segmentKey`. */
  brushed?: Map<string, Place>;
}

const segmentKey = ({ layerId, segment }: Place): string => `${segment} ${layerId}`;

/** The tool `kind` on these marks. `scale` is always screen pixels to a page pixel. */
class MarkTool implements ViewportTool {
  readonly label =
    'Marks on the original. Left and right arrows move along it, Page Up and Page Down between layers, and up and down between marks. Space marks, and Delete removes.';

  constructor(
    private readonly kind: MarkKind,
    private readonly places: Places,
    private readonly session: Session,
    private readonly gesture: Gesture,
    private readonly render: () => void,
  ) {}

  get takesDrags(): boolean {
    return this.kind === 'kept';
  }

  hover(at: Point | undefined, scale: number): void {
    this.aimAt(at, scale, false);
  }

  click(at: Point, scale: number): void {
    const target = this.markAt(at, scale);
    if (target) this.remove(target);
    else if (this.kind !== 'kept') this.pin(at, scale);
    else this.keep(this.places.touched(at, at, BRUSH_RADIUS / scale));
    this.aimAt(undefined, scale, false);
  }

  drag(from: Point, to: Point, scale: number): void {
    this.brush(this.places.touched(from, to, BRUSH_RADIUS / scale));
    this.aimAt(to, scale, false);
  }

  endDrag(): void {
    this.keep([...(this.gesture.brushed?.values() ?? [])]);
    this.gesture.brushed = undefined;
    this.render();
  }

  key({ key, shiftKey, repeat }: KeyboardEvent, scale: number): Point | undefined {
    const { places, gesture } = this;
    const from = gesture.cursor ?? places.start;
    if (!from) return undefined;
    const here = places.pointAt(from);
    const way = ['ArrowLeft', 'ArrowUp', 'PageUp'].includes(key) ? -1 : 1;
    gesture.cursor = from;
    if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const { end, passed } = places.walk(from, (way * (shiftKey ? LONG_KEY_STEP : KEY_STEP)) / scale);
      if (gesture.brushed) this.brush(passed);
      gesture.cursor = end;
    } else if (key === 'ArrowUp' || key === 'ArrowDown') {
      gesture.cursor = this.nextMark(from, way);
    } else if (key === 'PageUp' || key === 'PageDown') {
      gesture.cursor = places.nextLayer(from, way);
    } else if (key === 'Delete' || key === 'Backspace') {
      this.remove(gesture.aim?.target);
      if (!gesture.aim?.byKeys) return undefined;
    } else if (key !== ' ' || repeat || !gesture.aim?.byKeys) {
      // Figma's users hold Space to pan, so it marks only a place that the keys have gone to.
      return undefined;
    } else if (this.kind !== 'kept') {
      const target = this.markAt(here, scale);
      if (target) this.remove(target);
      else this.pin(here, scale);
    } else if (gesture.brushed) {
      this.endDrag();
    } else {
      this.brush([{ ...from, share: 0.5 }]);
    }
    const at = places.pointAt(gesture.cursor);
    this.aimAt(at, scale, true);
    return at;
  }

  private aimAt(at: Point | undefined, scale: number, byKeys: boolean): void {
    const { brushed, cursor } = this.gesture;
    // The keys go to a mark of any kind, whichever tool is in hand.
    const visited = this.session.marks.find(({ places }) => byKeys && cursor && places.includes(cursor));
    const target = at && !brushed ? (visited ?? this.markAt(at, scale)) : undefined;
    const place = at && !target && this.kind !== 'kept' ? this.pinPlace(at, scale) : undefined;
    const isShown = byKeys || target || place || this.kind === 'kept';
    this.gesture.aim =
      at && isShown ? { at: place ? this.places.pointAt(place) : at, target, byKeys } : undefined;
    this.render();
  }

  /** A pin, or for the brush a kept stretch too: a pin may be wanted inside a stretch. */
  private markAt(at: Point, scale: number): Mark | undefined {
    const { places } = this;
    const gapTo = ({ kind }: Mark, place: Place): number =>
      kind === 'kept'
        ? nearestOnSegment(places.cubicAt(place), at).distance
        : gapBetween(places.pointAt(place), at);
    const nearestOf = (marks: readonly Mark[]): Mark | undefined =>
      lowest(marks, (mark) => {
        const gap = mark.places.reduce(
          (least, p) => (places.has(p) ? Math.min(least, gapTo(mark, p)) : least),
          Infinity,
        );
        return gap * scale <= HIT_REACH ? gap : Infinity;
      });
    const { marks } = this.session;
    const pin = nearestOf(marks.filter(({ kind }) => kind !== 'kept'));
    return pin ?? (this.kind === 'kept' ? nearestOf(marks) : undefined);
  }

  private nextMark(from: Place, way: number): Place {
    const stops = this.session.marks.map(({ places }) => places.filter((place) => this.places.has(place)));
    if (stops.length === 0) return from;
    const now = stops.findIndex((places) => places.includes(from));
    const next = stops[wrap(now < 0 ? Math.min(way, 0) : now + way, stops.length)];
    return next[next.length >> 1];
  }

  private pinPlace(at: Point, scale: number): Place | undefined {
    const { places } = this;
    const foot = places.nearest(at, PIN_REACH / scale);
    const tip = foot && this.kind === 'corner' ? places.tipNear(foot, HIT_REACH / scale) : undefined;
    return tip ?? (foot && places.snapToAnchor(foot, ANCHOR_REACH / scale));
  }

  /** A pin takes the place of one that it lands on. */
  private pin(at: Point, scale: number): void {
    const place = this.pinPlace(at, scale);
    if (!place) return;
    const covered = this.markAt(this.places.pointAt(place), scale);
    const others = this.session.marks.filter((mark) => mark !== covered);
    this.session.mark([...others, { kind: this.kind, places: [place] }]);
  }

  private brush(places: readonly Place[]): void {
    const brushed = (this.gesture.brushed ??= new Map());
    for (const place of places) brushed.set(segmentKey(place), place);
  }

  /** Stretches that overlap become one, so that one click removes what is seen as one. */
  private keep(places: readonly Place[]): void {
    if (places.length === 0) return;
    const { marks } = this.session;
    const kept = new Map(places.map((place) => [segmentKey(place), place]));
    const overlapping = marks.filter(
      (mark) => mark.kind === 'kept' && mark.places.some((place) => kept.has(segmentKey(place))),
    );
    for (const place of overlapping.flatMap((mark) => mark.places)) kept.set(segmentKey(place), place);
    const others = marks.filter((mark) => !overlapping.includes(mark));
    this.session.mark([...others, { kind: 'kept', places: [...kept.values()] }]);
  }

  private remove(target: Mark | undefined): void {
    if (target && this.session.marks.includes(target))
      this.session.mark(this.session.marks.filter((mark) => mark !== target));
  }
}

export function useMarking(session: Session): Marking {
  const { marks, subject, layers } = session;
  const [kind, choose] = useState<MarkKind>();
  const [, setRenders] = useState(0);
  const isNeeded = kind !== undefined || marks.length > 0;
  const places = useMemo(() => (isNeeded ? new Places(layers) : undefined), [subject, isNeeded]);
  const gesture = useMemo<Gesture>(() => ({}), [places]);
  // Another tool carries on from the keys' place, but not with the brush down.
  const lastKind = useRef(kind);
  if (lastKind.current !== kind) gesture.aim = gesture.brushed = undefined;
  lastKind.current = kind;
  const render = (): void => setRenders((count) => count + 1);
  const { aim, brushed } = gesture;
  return {
    marks,
    kind,
    places,
    aim: aim && { ...aim, target: marks.find((mark) => mark === aim.target) },
    brushed: [...(brushed?.values() ?? [])],
    tool: kind && places && new MarkTool(kind, places, session, gesture, render),
    choose,
    clear: () => session.mark([]),
  };
}
