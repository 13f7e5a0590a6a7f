// The ways in which a value holds URLs.
import { decodeCssEscapes, matchesClosedBy } from '../css.ts';
import { strippedSpan } from '../python.ts';
import type { Edit, Span } from '../written.ts';

/** A URL in a value. Its span leaves out quotes and padding. */
export interface Occurrence extends Span {
  url: string;
  syntax: 'whole' | 'list' | 'refresh' | 'css';
  /** Matches the characters that would end the URL in this place. */
  delimiters?: RegExp;
  /** The edit that takes it out. Without one, the whole attribute goes. */
  removal?: Edit;
  /** What lxml takes for the link. Absent where lxml sees none. */
  lxmlSpan?: Span;
}

const CSS_URL = /url\((\s*"[^"]*"\s*|\s*'[^']*'\s*|[^)]*(?:(?<=\\)\)[^\s;})]*)*)\)/gi;
const CSS_IMPORT = /@import\s*(?:("[^"\n]*"|'[^'\n]*')|(?=url\())/gi;
const REST_OF_RULE = /[^;{}\n]*;?/y;
const SRCSET_URL = /[^\s,]\S*/g;
const SRCSET_DESCRIPTORS = /(?:\([^)]*\)?|[^,(])*[\s,]*/y;

const ENDS_CSS_URL = /[\s"'()\\<]/g;
const ENDS_CSS_STRING = new Map([
  ['"', /["\\\n\r\f<]/g],
  ["'", /['\\\n\r\f<]/g],
]);

function unquoted(text: string, start: number, end: number): Span {
  const isQuoted = end - start > 1 && ENDS_CSS_STRING.has(text[start]) && text[end - 1] === text[start];
  return isQuoted ? { start: start + 1, end: end - 1 } : { start, end };
}

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

export function whole(value: string): Occurrence[] {
  const [start, end] = strippedSpan(value);
  return [{ start, end, url: value.slice(start, end), syntax: 'whole', lxmlSpan: { start: 0, end: value.length } }];
}

export function inList(value: string): Occurrence[] {
  return [...value.matchAll(/([^ ]+) */g)].map(({ index: start, 0: entry, 1: url }) => {
    const span = { start, end: start + url.length };
    const removal = { start, end: start + entry.length, text: '' };
    return { ...span, url, syntax: 'list', delimiters: /\s/g, removal, lxmlSpan: span };
  });
}

/** HTML §4.8.4.3.10: a URL may hold commas, though not at its ends. */
export function inSrcset(value: string): Occurrence[] {
  const found: Occurrence[] = [];
  SRCSET_URL.lastIndex = 0;
  for (let match = SRCSET_URL.exec(value); match !== null; match = SRCSET_URL.exec(value)) {
    const start = match.index;
    let end = SRCSET_URL.lastIndex;
    while (value[end - 1] === ',') end--;
    SRCSET_URL.lastIndex = endOf(SRCSET_DESCRIPTORS, value, end);
    const removal = { start, end: SRCSET_URL.lastIndex, text: '' };
    found.push({ start, end, url: value.slice(start, end), syntax: 'list', delimiters: /\s|^,|,$/g, removal });
  }
  return found;
}

/** Like lxml, this takes all of a value without a semicolon for the URL; see `isDelayOnly`. */
export function inRefresh(value: string): Occurrence[] {
  const before = /^[^;]*;\s*(?:url\s*=\s*)?/i.exec(value)?.[0] ?? '';
  const [from, to] = strippedSpan(value, before.length);
  if (from === to) return [];
  const span = unquoted(value, from, to);
  const delimiters = span.start > from ? ENDS_CSS_STRING.get(value[from]) : /^["']/g;
  return [{ ...span, url: value.slice(span.start, span.end), syntax: 'refresh', delimiters, lxmlSpan: span }];
}

/** `<meta http-equiv=refresh content=30>` has no link, though lxml lists one. */
export function isDelayOnly({ syntax, start, url }: Occurrence): boolean {
  return syntax === 'refresh' && /^[\d.]+$/.test(url) && start === 0;
}

function cssOccurrence(css: string, from: number, to: number, removal: Edit): Occurrence {
  const [outerStart, outerEnd] = strippedSpan(css, from, to);
  const inner = unquoted(css, outerStart, outerEnd);
  const [start, end] = strippedSpan(css, inner.start, inner.end);
  const delimiters = inner.start > outerStart ? ENDS_CSS_STRING.get(css[outerStart]) : ENDS_CSS_URL;
  const url = decodeCssEscapes(css.slice(start, end));
  return { start, end, url, syntax: 'css', delimiters, removal, lxmlSpan: unquoted(css, from, to) };
}

/** As in lxml, comments are searched too. */
export function inCss(css: string, isSheet: boolean): Occurrence[] {
  const found: Occurrence[] = [];
  const ruleStarts = new Map<number, number>();
  const withoutRule = (start: number, urlEnd: number) => ({ start, end: endOf(REST_OF_RULE, css, urlEnd), text: '' });
  for (const { index, 0: match, 1: quoted } of isSheet ? css.matchAll(CSS_IMPORT) : []) {
    const end = index + match.length;
    if (quoted === undefined) {
      ruleStarts.set(end, index);
      continue;
    }
    const occurrence = cssOccurrence(css, end - quoted.length, end, withoutRule(index, end));
    found.push(match.startsWith('@import "') ? occurrence : { ...occurrence, lxmlSpan: undefined });
  }
  for (const { index, 0: match } of matchesClosedBy(')', CSS_URL, css)) {
    const end = index + match.length;
    const ruleStart = ruleStarts.get(index);
    const removal = ruleStart === undefined ? { start: index, end, text: 'none' } : withoutRule(ruleStart, end);
    found.push(cssOccurrence(css, index + 'url('.length, end - 1, removal));
  }
  return found.sort((a, b) => a.start - b.start);
}
