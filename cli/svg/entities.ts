// The general entities that a DOCTYPE declares in the file itself. Nothing outside the file is ever read.
import { quote } from '../../shared/base/errors.js';
import { formatCount } from '../../shared/base/limits.js';
import { MAX_ENTITY_CHARACTERS, MAX_ENTITY_NESTING } from './limits.js';

/** Comments and other literals are matched too, so that a declaration inside one is passed over. */
const DECLARATION =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!ENTITY\s+([^\s%"'<]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)|"[^"]*"|'[^']*'/g;

const REFERENCE = /&([^\s&;#]+);/g;
const CHARACTER_REFERENCE = /&#(?:x([\da-fA-F]+)|(\d+));/g;
const LAST_CODE_POINT = 0x10ffff;

export interface EntityEvents {
  fail(message: string): never;
  note(message: string): void;
}

function withCharacters(value: string): string {
  return value.replace(CHARACTER_REFERENCE, (reference, hex?: string, decimal?: string) => {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : reference;
  });
}

/** Each entity's value by name; null for an external one. The first declaration of a name counts. */
function declarationsIn(doctype: string): Map<string, string | null> {
  const declared = new Map<string, string | null>();
  for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
    if (name && !declared.has(name)) declared.set(name, double ?? single ?? null);
  }
  return declared;
}

/** A table that has the `predefined` entities and the doctype's, and expands each only when it is looked up. */
export function entityTable(
  doctype: string,
  predefined: Record<string, string>,
  events: EntityEvents,
): Record<string, string> {
  const declared = declarationsIn(doctype);
  const noted = new Set<string>();
  let produced = 0;

  const noteOnce = (name: string, message: string): void => {
    if (!noted.has(name)) events.note(`The entity ${quote(name)} ${message}`);
    noted.add(name);
  };

  const expand = (name: string, open: readonly string[]): string | undefined => {
    const value = declared.get(name);
    if (name in predefined || value === undefined) return predefined[name];
    if (value === null) {
      noteOnce(name, 'is external, and was not loaded.');
      return `&${name};`;
    }
    if (open.includes(name)) events.fail(`The entity ${quote(name)} refers to itself.`);
    if (open.length === MAX_ENTITY_NESTING) {
      events.fail(`Entities are nested deeper than the limit of ${MAX_ENTITY_NESTING}.`);
    }
    // Counted before expanding, and an empty value too, so that the limit also bounds the work.
    produced += value.length + 1;
    if (produced > MAX_ENTITY_CHARACTERS) {
      events.fail(`Entities expand past the limit of ${formatCount(MAX_ENTITY_CHARACTERS)} characters.`);
    }
    if (value.includes('<')) noteOnce(name, 'holds markup, which was not read.');
    return withCharacters(value).replace(
      REFERENCE,
      (_, inner: string) =>
        expand(inner, [...open, name]) ?? events.fail(`The entity ${quote(inner)} is not declared.`),
    );
  };

  return new Proxy(predefined, { get: (_, name) => expand(String(name), []) });
}
