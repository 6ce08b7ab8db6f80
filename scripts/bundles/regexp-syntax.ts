// esbuild cannot lower a regular expression: it turns one that is too new for the target into `new RegExp("…")`,
// which fails only when it runs. So literals, strings and the flags of `RegExp` calls are all checked here.
import type { Node } from 'typescript';

/** Property escapes, lookbehind, named groups and their references, and modifier groups such as `(?i:…)`. */
const NEWER_PATTERN = /\\[pP]\{|\(\?<|\\k<|\(\?(?:[ims]+|[ims]*-[ims]*):/;
const NEWER_FLAG = /[^gimuy]/;

const QUOTED_LENGTH = 80;

/** The first regular expression in `code`, or string that could become one, whose syntax is newer than ES2017. */
export async function findNewerRegExp(code: string): Promise<string | undefined> {
  // Loaded late, so that the builds of other parts do not wait for it.
  const { default: ts } = await import('typescript');
  const isNewer = (node: Node): boolean => {
    if (ts.isRegularExpressionLiteral(node)) {
      return (
        NEWER_PATTERN.test(node.text) || NEWER_FLAG.test(node.text.slice(node.text.lastIndexOf('/') + 1))
      );
    }
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return NEWER_PATTERN.test(node.text);
    if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return false;
    const flags = node.arguments?.[1];
    const buildsRegExp = ts.isIdentifier(node.expression) && node.expression.text === 'RegExp';
    return (
      buildsRegExp && flags !== undefined && ts.isStringLiteralLike(flags) && NEWER_FLAG.test(flags.text)
    );
  };
  const search = (node: Node): Node | undefined => (isNewer(node) ? node : ts.forEachChild(node, search));
  const file = ts.createSourceFile('bundle.js', code, ts.ScriptTarget.Latest);
  return search(file)?.getText(file).slice(0, QUOTED_LENGTH);
}
