import type { Inliner } from './inline';

/** The text of each style sheet, from the rules themselves, as libraries add many by script. */
export function collectStyles(inliner: Inliner): Promise<string[]> {
  const sheets = [...document.styleSheets, ...document.adoptedStyleSheets];
  return Promise.all(
    sheets.filter((sheet) => !sheet.disabled).map((sheet) => textOf(sheet, inliner)),
  );
}

async function textOf(sheet: CSSStyleSheet, inliner: Inliner): Promise<string> {
  const source = await sourceOf(sheet);
  const rules = await Promise.all(
    [...source.rules].map((rule) =>
      rule instanceof CSSImportRule && rule.styleSheet
        ? textOf(rule.styleSheet, inliner)
        : source.text === undefined
          ? inliner.css(rule.cssText, sheet.href ?? undefined)
          : '',
    ),
  );
  // The browser cannot write back a shorthand that holds a variable and is partly overridden, so
  // the text as it was served is the better source where there is one.
  const served = source.text?.replace(/url\(\s*'?([^"'()\s][^'()\s]*)'?\s*\)/g, 'url("$1")');
  const own =
    served === undefined
      ? ''
      : await inliner.css(served.replace(IMPORT, ''), sheet.href ?? undefined);
  const text = rules.join('\n') + own;
  return sheet.media.length ? `@media ${sheet.media.mediaText}{${text}}` : text;
}

const IMPORT = /@import\s*(url\()?"[^"]*"[^;]*;|@import\s*'[^']*'[^;]*;/g;

async function sourceOf(
  sheet: CSSStyleSheet,
): Promise<{ rules: Iterable<CSSRule>; text?: string }> {
  let rules: Iterable<CSSRule> = [];
  try {
    rules = sheet.cssRules;
  } catch {
    // It is from another origin, which may still let us fetch it.
  }
  if (!sheet.href) return { rules, text: sheet.ownerNode?.textContent?.trim() || undefined };
  const response = await fetch(sheet.href).catch(() => undefined);
  return { rules, text: response?.ok ? await response.text() : undefined };
}
