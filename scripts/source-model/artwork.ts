// Clean artwork that other people made: icon sets and fonts among the dev dependencies.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Font } from 'opentype.js';
import { isRing, segmentCount } from '../../shared/geometry/chain.js';
import { hullLength } from '../../shared/geometry/cubic.js';
import type { Chance } from './chance.js';
import { type Drawing, drawingOf } from './drawing.js';

const require = createRequire(import.meta.url);
const opentype = require('opentype.js') as { parse(buffer: ArrayBuffer): Font };

/** The packages that one set of examples is drawn from. */
export interface Collections {
  readonly outlines: readonly string[];
  readonly strokes: readonly string[];
  readonly fonts: readonly string[];
}

function pathsOf(iconSet: string): string[] {
  const { icons } = require(`@iconify-json/${iconSet}/icons.json`) as {
    icons: Record<string, { body: string }>;
  };
  return Object.values(icons).flatMap(({ body }) => [...body.matchAll(/ d="([^"]+)"/g)].map(([, d]) => d));
}

function fontOf(name: string): Font {
  const file = readFileSync(require.resolve(`@fontsource/${name}/files/${name}-latin-400-normal.woff`));
  return opentype.parse(new Uint8Array(file).buffer);
}

const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789&@?'];

export class Artwork {
  private readonly outlines: string[][];
  private readonly strokes: string[][];
  private readonly fonts: Font[];

  constructor(
    { outlines, strokes, fonts }: Collections,
    private readonly chance: Chance,
  ) {
    this.outlines = outlines.map(pathsOf);
    this.strokes = strokes.map(pathsOf);
    this.fonts = fonts.map(fontOf);
  }

  /** A filled icon or logo, or a letter or a word. */
  outline(): Drawing {
    const { chance } = this;
    const drawing = chance.odds(0.3) ? this.word() : drawingOf(chance.pick(chance.pick(this.outlines)));
    return segmentCount(drawing) >= 3
      ? drawing.map((chain) => ({ ...chain, closed: isRing(chain) }))
      : this.outline();
  }

  /** The simplest of a few outlines. Long straight sides leave a tracer few marks to be known by. */
  plain(): Drawing {
    const some = Array.from({ length: 4 }, () => this.outline());
    return some.reduce((a, b) => (segmentCount(b) >= 8 && segmentCount(b) < segmentCount(a) ? b : a));
  }

  /** The longest of a few paths, as an illustration's main shape is. */
  detailed(): Drawing {
    const paths = this.chance.pick(this.outlines);
    const some = Array.from({ length: this.chance.scale(3, 60) }, () => this.chance.pick(paths));
    return drawingOf(some.reduce((a, b) => (b.length > a.length ? b : a)));
  }

  /** One open line that was drawn with a pen tool. */
  stroke(): Drawing {
    const open = drawingOf(this.chance.pick(this.chance.pick(this.strokes))).filter(
      (chain) => !isRing(chain) && chain.segments.length >= 2,
    );
    return open.length > 0 ? [this.chance.pick(open)] : this.stroke();
  }

  /** All the lines of a stroked icon. */
  lineIcon(): Drawing {
    const drawing = drawingOf(this.chance.pick(this.chance.pick(this.strokes)));
    return segmentCount(drawing) >= 2 ? drawing : this.lineIcon();
  }

  private word(): Drawing {
    const { chance } = this;
    const font = chance.pick(this.fonts);
    let x = 0;
    return Array.from({ length: chance.pick([1, 1, 1, 2, 4, 7]) }).flatMap(() => {
      const glyph = font.charToGlyph(chance.pick(LETTERS));
      const { commands } = glyph.getPath(x, 0, font.unitsPerEm);
      x += glyph.advanceWidth ?? 0;
      const numbers = (command: object): unknown[] =>
        ['x1', 'y1', 'x2', 'y2', 'x', 'y'].flatMap((key) => (command as Record<string, unknown>)[key] ?? []);
      return drawingOf(commands.map((command) => command.type + numbers(command).join(' ')).join(''))
        .map((chain) => ({ segments: chain.segments.filter((c) => hullLength(c) > 0), closed: true }))
        .filter(({ segments }) => segments.length > 0);
    });
  }
}
