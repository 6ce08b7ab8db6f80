import { expect, test } from 'vitest';
import { findNewerRegExp } from '../../scripts/bundles/regexp-syntax.js';
import { findRefusedText } from '../../scripts/bundles/sandbox.js';

test('the build finds what Figma’s text scan refuses', () => {
  for (const code of ['"import ("', 'import/* */', 'a<!--b', 'i-->0'])
    expect(findRefusedText(code)).toBe(code);
  expect(findRefusedText('important(i-- > 0)')).toBeUndefined();
});

test.each([
  String.raw`/\p{Emoji}/u`,
  String.raw`new RegExp("\\P{L}", "u")`,
  'RegExp(`${a}(?<!b)`)',
  'const part = "(?<year>a)"',
  '/(?i:a)/',
  '/a.b/s',
  'new RegExp(join(a, ")"), "gd")',
  'RegExp("[a--b]", "v")',
])('the build finds the newer regular expression in %s', async (code) => {
  expect(await findNewerRegExp(`function f() { ${code}; }`)).toBeDefined();
});

test('the build lets the regular expressions of ES2017 pass', async () => {
  const code = String.raw`/(?:a)(?=b)(?!\u{1F600})/giu; new RegExp("a/s", "my"); f(a / b / s, "s")`;
  expect(await findNewerRegExp(code)).toBeUndefined();
});
