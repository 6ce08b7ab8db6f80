/** Figma scans a bundle's text before it runs it, strings and comments included. */
export function scanBundle(code: string): void {
  const found = /\bimport\s*(?:\(|\/[/*])|<!--|-->/.exec(code);
  if (!found) return;
  const line = code.slice(0, found.index).split('\n').length;
  throw new SyntaxError(`Figma rejects the bundle for ${JSON.stringify(found[0])} on line ${line}.`);
}
