import type { ElementNode } from '../tree/nodes.ts';
import { attributesOf } from '../tree/walk.ts';
import type { Both } from './content.ts';

export function xmlAttributes(element: ElementNode): string[] {
  return attributesOf(element).map(({ name, value }) => `${name.qualified}="${value}"`);
}

/** An XML element's start tag, without its brackets. */
export function xmlLabel(element: ElementNode): string {
  return [element.name.qualified, ...xmlAttributes(element)].join(' ');
}

/** Equal for XML start tags that differ at most in prefixes and in the order of attributes. */
export function xmlKey(element: ElementNode): string {
  const attributes = attributesOf(element).map(({ name, value }) => ` ${name.key}=${JSON.stringify(value)}`);
  return `<${element.name.key}${attributes.sort().join('')}`;
}

export function describeRetagging(elements: Both<ElementNode>): string {
  const hasMoved = elements[0].name.uri !== elements[1].name.uri;
  return elements
    .map((element) => `<${xmlLabel(element)}${hasMoved ? ` xmlns="${element.name.uri}"` : ''}>`)
    .join(' → ');
}
