// From rows to objects.
import { linkAttribute, linkChild } from './build.ts';
import {
  ATTRIBUTE,
  type AttributeNode,
  type ChildNode,
  type DocumentNode,
  ELEMENT,
  type ParentNode,
  type TreeNode,
} from './nodes.ts';
import { ElementObject, LeafObject } from './objects.ts';
import { reserveOrders } from './order.ts';
import type { Rows } from './rows.ts';
import type { NodeTable } from './table.ts';

/** With a table and a parent, its links are found when they are followed; without, it has none yet. */
export function objectFor(
  rows: Rows,
  row: number,
  table: NodeTable | null,
  parent: ParentNode | null,
  base: number,
): TreeNode {
  const kind = rows.kind(row);
  const name = rows.name(row);
  const start = rows.start(row);
  const end = rows.end(row);
  if (kind !== ELEMENT) return new LeafObject(kind, name, rows.value(row), start, end, parent, base + row) as TreeNode;
  const element = new ElementObject(
    kind,
    name,
    start,
    rows.tagEnd(row),
    end,
    table,
    parent,
    base + row,
    base + rows.last(row),
  );
  if (rows.declarations.size > 0) element.declarations = rows.declarations.get(row) ?? null;
  return element;
}

/** Makes every object at once, for a tree that may be changed. */
export function unpack(document: DocumentNode, rows: Rows): void {
  const base = reserveOrders(rows.count);
  document.order = base;
  document.lastOrder = base + rows.count - 1;
  let parent: ParentNode = document;
  let lastAttribute: AttributeNode | null = null;
  for (let row = 1; row < rows.count; row++) {
    while (parent.lastOrder < base + row) parent = parent.parent ?? document;
    const node = objectFor(rows, row, null, null, base);
    if (node.kind === ATTRIBUTE && parent.kind === ELEMENT) {
      lastAttribute = linkAttribute(parent, node, lastAttribute);
      continue;
    }
    linkChild(parent, node as ChildNode);
    lastAttribute = null;
    if (node.kind === ELEMENT) parent = node;
  }
}
