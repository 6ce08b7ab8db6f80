// The parser alone, without the property tables of the main entry, for which the typings have no name.
declare module 'css-tree/parser' {
  export { parse as default } from 'css-tree';
}
