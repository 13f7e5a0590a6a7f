// Document order is one number a node, drawn from a counter that all trees share, so any two nodes compare by
// subtraction. A change marks its tree's root as UNORDERED, and the next reader numbers the tree afresh.
import {
  type ChildNode,
  type DocumentNode,
  ELEMENT,
  isParent,
  NAMESPACE,
  type ParentNode,
  type TreeNode,
  UNORDERED,
} from './nodes.ts';
import { rootOf } from './walk.ts';

let nextOrder = 0;

/** Call before comparing the nodes of a tree that may be new or changed. Gives the root. */
export function ensureOrder(node: TreeNode): TreeNode {
  const root = rootOf(node);
  if (root.order !== UNORDERED) return root;
  if (isParent(root)) nextOrder = numberTree(root, nextOrder);
  else root.order = nextOrder++;
  return root;
}

/** Gives the first of so many numbers, for a tree that numbers itself. */
export function reserveOrders(count: number): number {
  nextOrder += count;
  return nextOrder - count;
}

export function markChanged(node: TreeNode): void {
  const root = rootOf(node);
  if (isParent(root) && root.table !== null) throw new Error('A shared tree was about to be changed.');
  root.order = UNORDERED;
}

/** Puts a tree after all the others. */
export function numberAfresh(document: DocumentNode): void {
  if (document.table === null) nextOrder = numberTree(document, nextOrder);
  else document.table.renumber();
}

function numberTree(root: ParentNode, first: number): number {
  let order = first;
  let node: ChildNode | ParentNode = root;
  for (;;) {
    node.order = order++;
    if (node.kind === ELEMENT) {
      for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.next) {
        attribute.order = order++;
      }
    }
    if (isParent(node)) {
      if (node.first !== null) {
        node = node.first;
        continue;
      }
      node.lastOrder = order - 1;
    }
    while (node.next === null) {
      const parent: ParentNode | null = node.parent;
      if (parent === null) return order;
      parent.lastOrder = order - 1;
      node = parent;
    }
    node = node.next;
  }
}

/** Namespace nodes share their element's number: they follow it, in the order of their chain. */
export function compareOrder(a: TreeNode, b: TreeNode): number {
  if (a.order !== b.order || a === b) return a.order - b.order;
  if (a.kind !== NAMESPACE) return -1;
  for (let later = a.next; later !== null; later = later.next) if (later === b) return -1;
  return 1;
}

/** Puts nodes in document order without repeats. May reuse the array. */
export function sortUnique<Node extends TreeNode>(nodes: Node[]): Node[] {
  let index = 1;
  while (index < nodes.length && nodes[index - 1].order < nodes[index].order) index++;
  if (index >= nodes.length) return nodes;
  nodes.sort(compareOrder);
  let kept = 1;
  for (index = 1; index < nodes.length; index++) if (nodes[index] !== nodes[kept - 1]) nodes[kept++] = nodes[index];
  nodes.length = kept;
  return nodes;
}

/** The position of the first node whose `order` is above the given one, in a list in document order. */
export function firstAfter(nodes: readonly TreeNode[], order: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].order > order) high = middle;
    else low = middle + 1;
  }
  return low;
}
