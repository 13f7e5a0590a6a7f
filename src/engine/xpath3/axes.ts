// Axis steps from many nodes at once, in time that is linear in the tree.
import { elementIndex } from '../tree/indexes.ts';
import type { Name } from '../tree/names.ts';
import { ATTRIBUTE, type ChildNode, ELEMENT, isChild, isParent, type TreeNode } from '../tree/nodes.ts';
import { firstAfter, sortUnique } from '../tree/order.ts';
import { nextInside, rootOf } from '../tree/walk.ts';

/** What is left out matches anything. */
export interface NodeTest {
  kind?: TreeNode['kind'];
  uri?: string;
  local?: string;
  /** Set when both parts of the name are. */
  key?: Name['key'];
}

export interface Step {
  axis: string;
  test: NodeTest;
}

type Visit = (node: TreeNode) => void;
/** `nodes` are in document order. May visit in any order, and more than once. */
type Axis = (nodes: readonly TreeNode[], visit: Visit, test: NodeTest) => void;

export const lastOrderOf = (node: TreeNode) => (isParent(node) ? node.lastOrder : node.order);

/** Follows a link from each node, as far as the first node that was reached before. */
function chain(link: (node: TreeNode) => TreeNode | null): Axis {
  return (nodes, visit) => {
    const seen = new Set<TreeNode>();
    for (const node of nodes) {
      for (let at = link(node); at !== null && !seen.has(at); at = link(at)) {
        seen.add(at);
        visit(at);
      }
    }
  };
}

function listed(first: (node: TreeNode) => TreeNode | null): Axis {
  return (nodes, visit) => {
    for (const node of nodes) for (let at = first(node); at !== null; at = at.next) visit(at);
  };
}

/** The nodes of each tree, by its root. */
function byTree(nodes: readonly TreeNode[]): [root: TreeNode, nodes: TreeNode[]][] {
  const trees: [TreeNode, TreeNode[]][] = [];
  for (let start = 0; start < nodes.length; ) {
    const root = rootOf(nodes[start]);
    // A lone element's attributes come within its `lastOrder` too.
    const end = firstAfter(nodes, lastOrderOf(root));
    trees.push([root, nodes.slice(start, end)]);
    start = end;
  }
  return trees;
}

function walk(top: TreeNode, visit: (node: ChildNode) => void): void {
  for (let at = isParent(top) ? top.first : null; at !== null; at = nextInside(at, top)) visit(at);
}

const descendant: Axis = (nodes, visit, { kind, key }) => {
  for (const [root, tops] of byTree(nodes)) {
    const index = kind === ELEMENT && isParent(root) ? elementIndex(root) : undefined;
    const elements = key === undefined ? index?.all : index && (index.byName.get(key) ?? []);
    let covered = -1;
    for (const top of tops) {
      if (top.order <= covered) continue;
      covered = lastOrderOf(top);
      if (elements === undefined) walk(top, visit);
      else for (let at = firstAfter(elements, top.order); elements[at]?.order <= covered; at++) visit(elements[at]);
    }
  }
};

const self: Axis = (nodes, visit) => nodes.forEach(visit);
const ancestor = chain((node) => node.parent);

const orSelf =
  (axis: Axis): Axis =>
  (nodes, visit, test) => {
    self(nodes, visit, test);
    axis(nodes, visit, test);
  };

const AXES: Record<string, Axis> = {
  self,
  child: listed((node) => (isParent(node) ? node.first : null)),
  attribute: listed((node) => (node.kind === ELEMENT ? node.firstAttribute : null)),
  parent: (nodes, visit) => {
    for (const { parent } of nodes) if (parent !== null) visit(parent);
  },
  ancestor,
  'ancestor-or-self': orSelf(ancestor),
  descendant,
  'descendant-or-self': orSelf(descendant),
  'following-sibling': chain((node) => (isChild(node) ? node.next : null)),
  'preceding-sibling': chain((node) => (isChild(node) ? node.previous : null)),
  following: (nodes, visit) => {
    for (const [root, starts] of byTree(nodes)) {
      const after = starts.reduce((least, node) => Math.min(least, lastOrderOf(node)), Number.POSITIVE_INFINITY);
      walk(root, (node) => node.order > after && visit(node));
    }
  },
  preceding: (nodes, visit) => {
    for (const [root, starts] of byTree(nodes)) {
      const last = starts[starts.length - 1];
      const before = (last.kind === ATTRIBUTE ? (last.parent ?? last) : last).order;
      walk(root, (node) => lastOrderOf(node) < before && visit(node));
    }
  },
};

/** Both the nodes and the result are in document order, without repeats. */
export function takeStep(nodes: readonly TreeNode[], { axis, test }: Step): TreeNode[] {
  const { kind, uri, local } = test;
  const found: TreeNode[] = [];
  const visit: Visit = (node) => {
    const { name } = node;
    if ((kind ?? node.kind) === node.kind && (uri ?? name.uri) === name.uri && (local ?? name.local) === name.local) {
      found.push(node);
    }
  };
  AXES[axis](nodes, visit, test);
  return sortUnique(found);
}
