import type { NodeId } from '../jobs/types/inspect.ts';
import { elementIndex } from '../tree/indexes.ts';
import { type DocumentNode, ELEMENT, type ParentNode, TEXT, type TreeNode } from '../tree/nodes.ts';
import { firstAfter } from '../tree/order.ts';
import { attributesOf, childrenOf, nextInside } from '../tree/walk.ts';

export function isInside(document: DocumentNode, node: TreeNode): boolean {
  return node.order >= document.order && node.order <= document.lastOrder;
}

export function idOf(document: DocumentNode, node: TreeNode): NodeId {
  return node.order - document.order;
}

/** The document itself when there is no such node. */
export function nodeWithId(document: DocumentNode, id: NodeId): TreeNode {
  const order = document.order + id;
  const { all } = elementIndex(document);
  const element = all[firstAfter(all, order) - 1];
  const attribute = element && attributesOf(element).find((candidate) => candidate.order === order);
  let node: typeof document.first = element ?? document.first;
  while (node !== null && node.order < order) node = nextInside(node, document);
  return attribute ?? (node?.order === order ? node : document);
}

export function isBlank(node: TreeNode): boolean {
  return node.kind === TEXT && !/[^ \t\r\n]/.test(node.value);
}

/** The innermost node that is written at an offset. Indentation counts as its element. */
export function nodeAt(document: DocumentNode, offset: number): TreeNode {
  const holds = (node: TreeNode) => node.start <= offset && offset < node.end;
  // In tag soup an element's range need not lie within its parent's, so no subtree can be passed over.
  let nearest: ParentNode = document;
  for (const element of elementIndex(document).all) {
    if (holds(element) && element.start >= nearest.start) nearest = element;
  }
  if (nearest.kind === ELEMENT && offset < nearest.tagEnd) {
    const { start } = nearest;
    return attributesOf(nearest).find((attribute) => attribute.start > start && holds(attribute)) ?? nearest;
  }
  return childrenOf(nearest).find((child) => holds(child) && !isBlank(child)) ?? nearest;
}
