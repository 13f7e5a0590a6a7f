import { linkChild, linkText } from '../tree/build.ts';
import { nameOf } from '../tree/names.ts';
import { createDocument, createElement } from '../tree/nodes.ts';
import { ensureOrder } from '../tree/order.ts';
import type { NodeSet } from '../xpath/values.ts';

/** One new element for each text, as siblings in a tree of their own. */
export function elementsHolding(local: string, texts: readonly string[]): NodeSet {
  const root = createDocument();
  const name = nameOf(local);
  const elements = texts.map((text) => {
    const element = createElement(name);
    linkText(element, text);
    linkChild(root, element);
    return element;
  });
  ensureOrder(root);
  return elements;
}
