const ENTITY = /&#x([\da-f]+);?|&#(\d+);?|&(tab|newline|colon);/gi;
/** Browsers skip some of these inside a scheme, and the rest hide it from the eye. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Z}]/gu;

/** Gives `fallback` for a URL that would run a script, and any other URL unchanged. */
export function cleanUrl(url: string, fallback = 'about:blank'): string {
  const decoded = String(url).replace(
    ENTITY,
    (_, hex?: string, decimal?: string, name?: string) => {
      if (name) return name.toLowerCase() === 'colon' ? ':' : '';
      return String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number(decimal));
    },
  );
  return /^[^\w/?#]*(javascript|vbscript):/i.test(decoded.replace(UNSEEN, '')) ? fallback : url;
}
