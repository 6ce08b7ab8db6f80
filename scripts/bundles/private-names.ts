// Shortens the names of classes' private members. No minifier may touch a property's name, so a program that bundles
// the library would otherwise carry them all. `#` members would be shortened for it, but ES2020 has none.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Plugin, transform } from 'esbuild';
import ts from 'typescript';
import { ROOT } from './bundle.js';

const isThis = (node?: ts.Node): boolean => node?.kind === ts.SyntaxKind.ThisKeyword;

/** The name of the property that a node declares or uses, and whether that can be the private member of a class. */
function propertyOf(node: ts.Node): { name?: ts.Node; isOwn: boolean } {
  if (ts.isPropertyAccessExpression(node)) return { name: node.name, isOwn: isThis(node.expression) };
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const declaration = node.parent.parent;
    const isOwn = ts.isVariableDeclaration(declaration) && isThis(declaration.initializer);
    return { name: node.propertyName ?? node.name, isOwn };
  }
  if (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent))
    return { name: node.name, isOwn: false };
  if (ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent))
    return { name: node.name, isOwn: isPrivate(node) };
  return { isOwn: false };
}

function isPrivate(node: ts.Node): boolean {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword) ?? false;
}

/** The names that a file declares as private, and uses for no other property and in no string. They can be renamed in it alone. */
export function privateNames(source: string): string[] {
  const declared = new Set<string>();
  const usedOtherwise = new Set<string>();
  const visit = (node: ts.Node): void => {
    const { name, isOwn } = propertyOf(node);
    if (name && !isOwn) usedOtherwise.add(name.getText());
    if (name && isPrivate(node)) declared.add(name.getText());
    if (ts.isStringLiteral(node)) usedOtherwise.add(node.text);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true), visit);
  return [...declared].filter((name) => !usedOtherwise.has(name));
}

/** For the engine's files. None of its classes inherits from one with private members, so short names cannot clash. */
export const shortenPrivateNames: Plugin = {
  name: 'shorten-private-names',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (!path.startsWith(join(ROOT, 'shared'))) return null;
      const source = await readFile(path, 'utf8');
      const names = source.includes('private ') ? privateNames(source) : [];
      if (names.length === 0) return null;
      const { code } = await transform(source, {
        loader: 'ts',
        tsconfigRaw: await readFile(join(ROOT, 'tsconfig.base.json'), 'utf8'),
        mangleProps: new RegExp(`^(${names.join('|')})$`),
      });
      return { contents: code };
    });
  },
};
