// Links for trees under construction, which are not yet numbered. To change a finished tree, use mutate.ts.
import {
  type AttributeNode,
  type ChildNode,
  createText,
  type ElementNode,
  NO_SOURCE,
  type ParentNode,
  TEXT,
} from './nodes.ts';

export function linkChild(parent: ParentNode, child: ChildNode): void {
  const last = parent.last;
  child.parent = parent;
  child.previous = last;
  if (last === null) parent.first = child;
  else last.next = child;
  parent.last = child;
}

export function linkChildBefore(parent: ParentNode, child: ChildNode, following: ChildNode): void {
  const previous = following.previous;
  child.parent = parent;
  child.previous = previous;
  child.next = following;
  following.previous = child;
  if (previous === null) parent.first = child;
  else previous.next = child;
}

export function unlinkChild(child: ChildNode): void {
  const { parent, previous, next } = child;
  if (parent === null) return;
  if (previous === null) parent.first = next;
  else previous.next = next;
  if (next === null) parent.last = previous;
  else next.previous = previous;
  child.parent = null;
  child.previous = null;
  child.next = null;
}

/** Adds text at the end, joining it to text that is already there. */
export function linkText(parent: ParentNode, value: string, start = NO_SOURCE, end = NO_SOURCE): void {
  if (value === '') return;
  const last = parent.last;
  if (last !== null && last.kind === TEXT) {
    last.value += value;
    if (end > last.end) last.end = end;
  } else {
    linkChild(parent, createText(value, start, end));
  }
}

/** `last` is the element's last attribute so far, or null for the first. Gives the new last. */
export function linkAttribute(
  element: ElementNode,
  attribute: AttributeNode,
  last: AttributeNode | null,
): AttributeNode {
  attribute.parent = element;
  attribute.previous = last;
  if (last === null) element.firstAttribute = attribute;
  else last.next = attribute;
  return attribute;
}
