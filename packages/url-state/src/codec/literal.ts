const CONSTANTS: Record<string, string> = { True: 'true', False: 'false', None: 'null' };
const BRACKETS: Record<string, string> = { '(': '[', ')': ']' };
const TOKEN = /'((?:[^'\\]|\\.)*)'|"(?:[^"\\]|\\.)*"|\b(?:True|False|None)\b|[()]/gs;

/** Reads JSON, or what Python's `repr` makes of such a value. Gives undefined for anything else. */
export function parseLiteral(text: string): unknown {
  // Unclosed quotes would make the search quadratic, and no hand-made link is this long.
  if (text.length > 10_000) return undefined;
  const json = text.replace(TOKEN, (token, single: string | undefined) => {
    if (single === undefined) return CONSTANTS[token] ?? BRACKETS[token] ?? token;
    const escaped = single.replace(/\\.|"/gs, (part) => {
      if (part === '"') return '\\"';
      if (part === '\\x') return '\\u00';
      return part === "\\'" ? "'" : part;
    });
    return `"${escaped}"`;
  });
  return parseJson(json);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
