// The icon sets and fonts that the model is fitted to, and the others that it is then tried on.
import type { Collections } from './artwork.js';

export const FITTED_TO: Collections = {
  outlines: ['carbon', 'simple-icons', 'game-icons', 'streamline-freehand', 'fxemoji', 'emojione'],
  strokes: ['hugeicons'],
  fonts: ['lora', 'quicksand', 'kaushan-script', 'shadows-into-light'],
};

export const HELD_OUT: Collections = {
  outlines: ['healthicons', 'fluent-emoji-high-contrast'],
  strokes: ['iconoir'],
  fonts: ['sacramento', 'playfair-display'],
};
