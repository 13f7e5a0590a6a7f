import type { ElementNode } from '../tree/nodes.ts';
import { attributeValue } from '../tree/walk.ts';

/** How text looks and where it leads, by trait. A trait that is simply on has an empty value. */
export type Format = ReadonlyMap<string, string>;

export const PLAIN: Format = new Map();

const TRAITS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bold: 'b strong',
    italic: 'i em cite dfn var',
    underlined: 'u',
    'struck out': 's strike',
    subscript: 'sub',
    superscript: 'sup',
    code: 'code kbd samp tt',
    highlighted: 'mark',
    small: 'small',
    large: 'big',
    quotation: 'blockquote q',
    preformatted: 'listing plaintext pre xmp',
    'header cell': 'th',
    'marked as inserted': 'ins',
    'marked as deleted': 'del',
  }).flatMap(([trait, tags]) => tags.split(' ').map((tag) => [tag, trait] as const)),
);

const VALUED_TRAITS: ReadonlyMap<string, readonly [trait: string, attribute: string]> = new Map([
  ['a', ['link', 'href']],
  ['font', ['colour', 'color']],
  ['span', ['style', 'style']],
  ['audio', ['source', 'src']],
  ['video', ['source', 'src']],
  ['object', ['source', 'data']],
]);

function traitOf(element: ElementNode, tag: string): [trait: string, value: string] | undefined {
  const simple = TRAITS.get(tag);
  if (simple !== undefined) return [simple, ''];
  if (/^h[1-6]$/.test(tag)) return ['heading', tag[1]];
  if (tag === 'ul' || tag === 'ol') return ['list', tag === 'ul' ? 'with bullets' : 'with numbers'];
  const valued = VALUED_TRAITS.get(tag);
  const value = valued && attributeValue(element, valued[1]);
  return valued && value !== undefined ? [valued[0], value.trim()] : undefined;
}

export function formatInside(element: ElementNode, tag: string, outer: Format): Format {
  const trait = traitOf(element, tag);
  return trait === undefined || outer.get(trait[0]) === trait[1] ? outer : new Map(outer).set(...trait);
}

function traitsOnlyIn(format: Format, other: Format): string {
  let traits = '';
  for (const [trait, value] of format) {
    if (other.get(trait) !== value) traits += `${traits && ', '}${trait}${value && ' '}${value}`;
  }
  return traits;
}

/** Such as "bold → italic"; empty when the two are alike. */
export function describeFormatChange(before: Format, after: Format): string {
  if (before === after) return '';
  const lost = traitsOnlyIn(before, after);
  const gained = traitsOnlyIn(after, before);
  if (lost && gained) return `${lost} → ${gained}`;
  return lost ? `removed: ${lost}` : gained && `added: ${gained}`;
}
