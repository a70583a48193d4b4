/** The types that the HTML standard counts as JavaScript. */
const CLASSIC =
  /^((text|application)\/(x-)?(java|ecma)script|text\/(javascript1\.[0-5]|jscript|livescript))?$/;

/** What a browser does with a script as it parses the page. */
export function kindOf(
  script: Pick<HTMLScriptElement, 'type' | 'noModule' | 'defer' | 'src'>,
): 'runs' | 'runs later' | 'skipped' | 'data' {
  const type = script.type.trim().toLowerCase();
  if (type === 'module') return 'runs later';
  if (!CLASSIC.test(type)) return 'data';
  if (script.noModule) return 'skipped';
  return script.defer && script.src ? 'runs later' : 'runs';
}

/** A file of a component library, which is the same whichever server it comes from. */
export function libraryFileOf(src: string): { path: string; version?: string } | undefined {
  const path = /_dash-component-suites\/([^?]*)/.exec(src)?.[1];
  const fingerprint = /\.v([\w-]+)m[\da-f]+(?=\.)/;
  if (path === undefined) return undefined;
  const version = fingerprint.exec(path)?.[1]?.replaceAll('_', '.');
  return { path: path.replace(fingerprint, ''), version };
}
