// Look-up tables over a whole tree: built on first use, and again after the tree changes.
import { nameOf, XML_NAMESPACE } from './names.ts';
import { type ChildNode, DOCUMENT, type DocumentNode, ELEMENT, type ElementNode, type ParentNode } from './nodes.ts';
import { ensureOrder } from './order.ts';
import { nextInside } from './walk.ts';

/** Makes a getter that keeps what `build` gave for a root, for as long as that tree is unchanged. */
export function treeIndex<Root extends ParentNode, Index>(build: (root: Root) => Index): (root: Root) => Index {
  const built = new WeakMap<Root, { order: number; index: Index }>();
  return (root) => {
    const known = built.get(root);
    if (known !== undefined && known.order === root.order) return known.index;
    ensureOrder(root);
    const index = build(root);
    built.set(root, { order: root.order, index });
    return index;
  };
}

export interface ElementIndex {
  /** All the elements below the root, in document order. */
  all: readonly ElementNode[];
  /** The same, by `Name.key`. */
  byName: ReadonlyMap<number, readonly ElementNode[]>;
}

export const elementIndex = treeIndex((root: ParentNode): ElementIndex => {
  const all: ElementNode[] = [];
  const byName = new Map<number, ElementNode[]>();
  for (let node = root.first; node !== null; node = nextInside(node, root)) {
    if (node.kind !== ELEMENT) continue;
    all.push(node);
    const named = byName.get(node.name.key);
    if (named === undefined) byName.set(node.name.key, [node]);
    else named.push(node);
  }
  return { all, byName };
});

const childLists = treeIndex(() => new Map<number | undefined, readonly ChildNode[]>());

/** All the descendants of one kind, or of any, in document order. */
export function descendantIndex(root: ParentNode, kind: number | undefined): readonly ChildNode[] {
  const lists = childLists(root);
  const known = lists.get(kind);
  if (known) return known;
  const nodes: ChildNode[] = [];
  for (let node = root.first; node !== null; node = nextInside(node, root)) {
    if (kind === undefined || node.kind === kind) nodes.push(node);
  }
  lists.set(kind, nodes);
  return nodes;
}

const XML_ID = nameOf('id', XML_NAMESPACE, 'xml');

function isId(document: DocumentNode | null, element: ElementNode, attributeName: string): boolean {
  if (attributeName === XML_ID.qualified) return true;
  if (document === null) return false;
  if (document.parser === 'xml') return document.idAttributes?.get(element.name.qualified)?.has(attributeName) ?? false;
  // libxml2 also takes an anchor's name for an ID.
  const isAnchorName = document.parser === 'lxml-html' && attributeName === 'name' && element.name.local === 'a';
  return attributeName === 'id' || isAnchorName;
}

/** The first element with each ID. */
export const idIndex = treeIndex((root: ParentNode): ReadonlyMap<string, ElementNode> => {
  const document = root.kind === DOCUMENT ? root : null;
  const ids = new Map<string, ElementNode>();
  for (const element of elementIndex(root).all) {
    for (let attribute = element.firstAttribute; attribute !== null; attribute = attribute.next) {
      if (isId(document, element, attribute.name.qualified) && !ids.has(attribute.value)) {
        ids.set(attribute.value, element);
      }
    }
  }
  return ids;
});
