import { removeAttribute, removeChild } from '../../tree/mutate.ts';
import { ATTRIBUTE, type ParentNode } from '../../tree/nodes.ts';
import { markChanged } from '../../tree/order.ts';
import type { Page } from '../page.ts';
import { applyEdits, dropAttribute, type Edit, editValue } from '../written.ts';
import { Base } from './base.ts';
import { findLinks, type Link } from './find.ts';

/** Gives a link's new URL, or `null` to remove the link. */
export type Rewriter = (link: Link) => string | null;

function percentEncoded(character: string): string {
  const encoded = encodeURIComponent(character);
  return encoded === character ? `%${character.charCodeAt(0).toString(16).toUpperCase()}` : encoded;
}

function editOf({ start, end, delimiters, removal }: Link, url: string | null): Edit | undefined {
  if (url === null) return removal;
  return { start, end, text: delimiters ? url.replace(delimiters, percentEncoded) : url };
}

/** The edits to each value that changes; `null` for an attribute that goes. */
function editsByHolder(links: readonly Link[], rewrite: Rewriter): Map<Link['holder'], Edit[] | null> {
  const changes = new Map<Link['holder'], Edit[] | null>();
  const emptied = new Map<Link['holder'], boolean>();
  for (const link of links) {
    const { holder } = link;
    const url = rewrite(link);
    if (link.syntax === 'list') emptied.set(holder, url === null && emptied.get(holder) !== false);
    if (url === link.url) continue;
    const edit = editOf(link, url);
    const edits = changes.get(holder) ?? [];
    if (edit) edits.push(edit);
    changes.set(holder, edit ? edits : null);
  }
  for (const [holder, isEmptied] of emptied) if (isEmptied) changes.set(holder, null);
  return changes;
}

/** Changes the links at or below the root, in the tree. */
export function rewriteLinks(root: ParentNode, rewrite: Rewriter): void {
  for (const [holder, edits] of editsByHolder(findLinks(root), rewrite)) {
    if (edits !== null) holder.value = applyEdits(holder.value, edits);
    else if (holder.kind === ATTRIBUTE) removeAttribute(holder);
  }
  markChanged(root);
}

function rebase(root: ParentNode, base: Base, rewrite: Rewriter): void {
  for (const element of base.elements) removeChild(element);
  rewriteLinks(root, rewrite);
}

/** Applies the document's `base` element to the links at or below the root, and removes it. */
export function resolveBaseHref(root: ParentNode): void {
  const base = new Base(root);
  rebase(root, base, (link) => base.withoutElement(link));
}

/** Like `resolveBaseHref`, for a document that is at the given address. Malformed URLs stay as they are. */
export function makeLinksAbsolute(root: ParentNode, address: string): void {
  const base = new Base(root, address);
  rebase(root, base, (link) => base.absolute(link));
}

/** The edits to the source that change these links and nothing else. */
export function sourceEdits(page: Page, links: readonly Link[], rewrite: Rewriter): Edit[] {
  return [...editsByHolder(links, rewrite)].flatMap(([holder, edits]) => {
    if (edits !== null) return editValue(page, holder, edits);
    return holder.kind === ATTRIBUTE ? dropAttribute(page, holder) : [];
  });
}
