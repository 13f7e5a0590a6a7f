import { type ChildNode, ELEMENT, type ElementNode } from '../../tree/nodes.ts';
import { attributeValue, nextAfterSubtree, nextInside } from '../../tree/walk.ts';
import { tagOf } from '../elements.ts';

interface Avoidance {
  avoidElements: string[];
  avoidClasses: string[];
}

/** The texts, comments and processing instructions below the root, but for those in avoided elements. */
export function leavesOutside(root: ElementNode, avoidance: Avoidance): Exclude<ChildNode, ElementNode>[] {
  const isAvoided = (element: ElementNode) =>
    avoidance.avoidElements.includes(tagOf(element)) ||
    (attributeValue(element, 'class')?.match(/\S+/g) ?? []).some((name) => avoidance.avoidClasses.includes(name));
  const leaves = [];
  for (let node: ChildNode | null = root; node !== null; ) {
    if (node.kind !== ELEMENT) leaves.push(node);
    node = node.kind === ELEMENT && isAvoided(node) ? nextAfterSubtree(node, root) : nextInside(node, root);
  }
  return leaves;
}
