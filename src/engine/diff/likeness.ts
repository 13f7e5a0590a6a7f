// The rules of lxml's `doctestcompare`: what counts as the same name, value and node.
import { type Name, XHTML_NAMESPACE } from '../tree/names.ts';
import {
  type AttributeNode,
  type ChildNode,
  DOCUMENT,
  type DocumentNode,
  ELEMENT,
  type ElementNode,
  type ParentNode,
  TEXT,
  type TextNode,
} from '../tree/nodes.ts';
import { attributesOf, childrenOf, documentOf } from '../tree/walk.ts';

const ELLIPSIS = '...';

/** Any child but text. */
export type Marked = Exclude<ChildNode, TextNode>;

export interface Children {
  nodes: Marked[];
  /** The text before each node, and after the last. */
  texts: TextNode[][];
}

export function squeeze(text: string): string {
  return text.replace(/[ \t\n\r]+/g, ' ').replace(/^ | $/g, '');
}

export function textOf(nodes: readonly TextNode[]): string {
  return squeeze(nodes.map(({ value }) => value).join(''));
}

/** Takes each literal part at its first place, which is enough for this kind of pattern and never backtracks. */
function matchesPattern(pattern: string, text: string): boolean {
  const [first, ...parts] = pattern.split(ELLIPSIS);
  const last = parts.pop();
  if (last === undefined) return pattern === text;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

export class Likeness {
  readonly #wildcards: boolean;
  readonly #documents: (DocumentNode | null)[];
  /** HTML elements are in no namespace when they were parsed as HTML, and in XHTML's when as XML. */
  readonly #joinsXhtml: boolean;
  /** Pairs that are known to differ, so that a deep difference is not searched for again at each level. */
  readonly #unlike = new Map<ChildNode, ChildNode>();

  constructor(tops: readonly ParentNode[], wildcards: boolean) {
    this.#wildcards = wildcards;
    this.#documents = tops.map(documentOf);
    this.#joinsXhtml = this.#documents.some((document) => document !== null && document.parser !== 'xml');
  }

  values(expected: string, actual: string): boolean {
    return expected === actual || (this.#wildcards && matchesPattern(expected, actual));
  }

  names(expected: Marked, actual: Marked): boolean {
    if (expected.kind !== actual.kind) return false;
    const { local, uri, prefix } = expected.name;
    if (this.#wildcards && expected.kind === ELEMENT && local === 'any' && prefix === '') return true;
    const spaceOf = (name: Name) => (this.#joinsXhtml && name.uri === XHTML_NAMESPACE ? '' : name.uri);
    const isAnySpace = this.#wildcards && uri === ELLIPSIS;
    return local === actual.name.local && (isAnySpace || spaceOf(expected.name) === spaceOf(actual.name));
  }

  /** The attributes that differ; a side that lacks one has undefined. */
  unlikeAttributes(expected: ElementNode, actual: ElementNode): [AttributeNode?, AttributeNode?][] {
    if (expected.firstAttribute === null && actual.firstAttribute === null) return [];
    // The HTML parsers keep `xmlns` as an attribute, and know no prefixes.
    const keyOf = ({ name }: AttributeNode) => (this.#joinsXhtml ? name.qualified : name.key);
    const listed = (element: ElementNode) =>
      attributesOf(element).filter(({ name }) => !/^xmlns(:|$)/.test(name.qualified));
    const unmet = new Map(listed(actual).map((found) => [keyOf(found), found]));
    const unlike: [AttributeNode?, AttributeNode?][] = [];
    let allowsMore = false;
    for (const wanted of listed(expected)) {
      if (this.#wildcards && wanted.name.qualified === 'any') {
        allowsMore = true;
        continue;
      }
      const found = unmet.get(keyOf(wanted));
      unmet.delete(keyOf(wanted));
      if (!found || !this.values(wanted.value, found.value)) unlike.push([wanted, found]);
    }
    if (!allowsMore) for (const found of unmet.values()) unlike.push([undefined, found]);
    return unlike;
  }

  /** Of a document, only the root element counts. */
  children(parent: ParentNode): Children {
    const contents = parent.kind === ELEMENT ? this.#documents.map((top) => top?.templateContents?.get(parent)) : [];
    const children: Children = { nodes: [], texts: [[]] };
    for (const child of childrenOf(contents.find(Boolean) ?? parent)) {
      if (child.kind === TEXT) children.texts[children.nodes.length].push(child);
      else if (parent.kind !== DOCUMENT || child.kind === ELEMENT) children.texts[children.nodes.push(child)] = [];
    }
    return children;
  }

  /** Whether the children end with `...`, which then stands for any further elements too. */
  isOpenEnded({ nodes, texts }: Children): boolean {
    return this.#wildcards && textOf(texts[nodes.length]) === ELLIPSIS;
  }

  /** Whether the two match, with all that they hold. */
  nodes(expected: Marked, actual: Marked): boolean {
    const pending: [Marked, Marked][] = [[expected, actual]];
    for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
      if (this.#unlike.get(pair[0]) !== pair[1] && this.#matchesAtTop(pair[0], pair[1], pending)) continue;
      for (let [wanted, found] = pair; wanted.parent?.kind === ELEMENT && found.parent?.kind === ELEMENT; ) {
        if (wanted === expected) break;
        this.#unlike.set(wanted, found);
        [wanted, found] = [wanted.parent, found.parent];
      }
      return false;
    }
    return true;
  }

  #matchesAtTop(expected: Marked, actual: Marked, pending: [Marked, Marked][]): boolean {
    if (!this.names(expected, actual)) return false;
    if (expected.kind !== ELEMENT)
      return actual.kind !== ELEMENT && this.values(squeeze(expected.value), squeeze(actual.value));
    if (actual.kind !== ELEMENT || this.unlikeAttributes(expected, actual).length > 0) return false;
    const [wanted, found] = [this.children(expected), this.children(actual)];
    const more = found.nodes.length - wanted.nodes.length;
    if (more < 0 || (more > 0 && !this.isOpenEnded(wanted))) return false;
    for (const [index, node] of wanted.nodes.entries()) pending.push([node, found.nodes[index]]);
    return wanted.texts.every((text, index) => this.values(textOf(text), textOf(found.texts[index])));
  }
}
