/** The members of a dict as `name:value/name:value`, which a URL holds with few escapes. */
export function writeMembers(members: readonly (readonly [string, unknown])[]): string[] {
  return members.map(([name, value]) => {
    const isPlain = typeof value === 'string' && !/[/;]/.test(value) && readValue(value) === value;
    const json = JSON.stringify(value ?? null);
    const text = isPlain ? value : json.replaceAll('/', '\\u002f').replaceAll(';', '\\u003b');
    return `${name}:${text}`;
  });
}

export function readMembers(texts: readonly string[]): [string, unknown][] {
  return texts.map((text) => {
    const [name = '', ...rest] = text.split(':');
    return [name, readValue(rest.join(':'))];
  });
}

function readValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
