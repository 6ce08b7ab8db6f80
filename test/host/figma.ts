// Figma's typings as a module, since their globals clash with those of Node and the DOM.
export type * from '@figma/plugin-typings/plugin-api-standalone.js';
