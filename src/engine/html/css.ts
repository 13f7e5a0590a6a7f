const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|\r\n|[\n\r\f]|([\s\S]|$))/gi;

/** CSS Syntax §4.3.7. */
export function decodeCssEscapes(text: string): string {
  return text.replace(ESCAPE, (_, hex?: string, character = '') => {
    if (hex === undefined) return character;
    const code = Number.parseInt(hex, 16);
    return code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  });
}

/** The matches of a pattern that ends with `closing`. Stopping at the last of those keeps the search linear. */
export function matchesClosedBy(closing: string, pattern: RegExp, text: string): RegExpExecArray[] {
  const last = text.lastIndexOf(closing);
  return last < 0 ? [] : [...text.slice(0, last + closing.length).matchAll(pattern)];
}
