// Far above what editors write, and low enough that a file at any one limit is read in seconds.

export const MAX_FILE_BYTES = 64 * 1024 * 1024;

export const MAX_ELEMENTS = 250_000;

export const MAX_ATTRIBUTES = 2_000_000;

export const MAX_ATTRIBUTES_PER_ELEMENT = 1000;

/** Elements inside elements, counted through `use` too. The walk over them is recursive. */
export const MAX_NESTING = 256;

/** Elements as drawn: each `use`, mask and clip counts its content again. */
export const MAX_INSTANCES = 1_000_000;

/** Characters that all references to entities produce together. */
export const MAX_ENTITY_CHARACTERS = 4_000_000;

export const MAX_ENTITY_NESTING = 16;

/** Characters of CSS outside `url()`, where embedded fonts and images are. */
export const MAX_STYLE_CHARACTERS = 2_000_000;

/** Places in one sheet or `style` that the parser must skip, each of which takes it a pass over the text. */
export const MAX_STYLE_FAULTS = 200;

/** Brackets inside brackets in CSS, whose parsers are recursive. */
export const MAX_STYLE_NESTING = 32;

/** Elements looked at while matching selectors, and declarations applied. */
export const MAX_STYLE_STEPS = 20_000_000;
