// What the `javascript` option takes for script, in URLs and in CSS.
import { decodeCssEscapes, matchesClosedBy } from '../css.ts';
import { SPACE } from '../python.ts';
import { applyEdits, type Edit } from '../written.ts';

const SCRIPT_SCHEME = /(?:(?:java|j|live|vb)script|data|about|mocha):/gi;
const INLINE_IMAGE = /data:image\/(.+?);base64,/gis;
const IGNORED = new RegExp(String.raw`[${SPACE}\x00-\x19]+`, 'g');
const MARKUP = /<\/?[a-z]|[ \t-\r]on[a-z]+[ \t-\r]*=/i;
const EXPRESSION = /expression\s*\([^)]*\)/gi;
const IMPORT = /@\s*import/gi;
const COMMENT = /\/\*.*?\*\//gs;

export const DELETED = '/* deleted */';

/** A scheme counts wherever it stands. Each inline bitmap excuses one; an SVG image can hold script. */
function hasScriptScheme(text: string): boolean {
  const schemes = text.match(SCRIPT_SCHEME)?.length ?? 0;
  if (schemes === 0) return false;
  const images = matchesClosedBy(';base64,', INLINE_IMAGE, text.toLowerCase());
  return schemes > images.length || images.some(([, type]) => /svg|xml/.test(type));
}

function unescaped(url: string): string {
  const decodeRun = (run: string) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16)));
  return url.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, decodeRun);
}

export function isScriptUrl(url: string): boolean {
  return /[:%]/.test(url) && hasScriptScheme(unescaped(url).replace(IGNORED, ''));
}

function replacing(matches: Iterable<RegExpExecArray>, text: string): Edit[] {
  return Array.from(matches, ({ index, 0: { length } }) => ({ start: index, end: index + length, text }));
}

/** Each finds what to cut from a style. They run in this order, and only a style sheet has the last. */
export const STYLE_CUTS: ((css: string) => Edit[])[] = [
  (css) => replacing(matchesClosedBy(')', EXPRESSION, css), ''),
  (css) => replacing(css.matchAll(IMPORT), ''),
  // Inside `svg` or `math` a browser reads a style sheet as markup, comments and all.
  (css) =>
    replacing(
      matchesClosedBy('*/', COMMENT, css).filter(([comment]) => hasScriptScheme(comment) || MARKUP.test(comment)),
      DELETED,
    ),
];

/** Whether script or markup is left in a style once its comments, escapes and spaces are seen through. */
export function hidesScript(css: string): boolean {
  const withoutComments = applyEdits(css, replacing(matchesClosedBy('*/', COMMENT, css), ''));
  const bare = decodeCssEscapes(withoutComments).replace(IGNORED, '');
  return /expression\(|@import/i.test(bare) || MARKUP.test(bare) || hasScriptScheme(bare);
}
