import { type Name, splitQName } from './names.ts';
import { ATTRIBUTE, type ChildNode, COMMENT, DOCUMENT, ELEMENT, NAMESPACE, PI, type TreeNode } from './nodes.ts';
import { seekFirst, seekNext } from './seek.ts';

/** Any text as an XPath 1.0 expression. */
export function xpathLiteral(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  return `concat('${text.replaceAll("'", `', "'", '`)}')`;
}

/** A name test, or a wildcard with a predicate for a name that no test can spell. */
export function nameTestFor(name: Name, namespaces: ReadonlyMap<string, string>): string {
  const { local, uri, prefix } = name;
  const isBound = uri === '' || prefix === 'xml' || (prefix !== '' && namespaces.get(prefix) === uri);
  const chosen = isBound ? prefix : [...namespaces].find(([known, bound]) => known !== '' && bound === uri)?.[0];
  if (chosen !== undefined && splitQName(local)?.prefix === '') return chosen === '' ? local : `${chosen}:${local}`;
  const inNamespace = uri === '' ? '' : ` and namespace-uri()=${xpathLiteral(uri)}`;
  return `*[local-name()=${xpathLiteral(local)}${inNamespace}]`;
}

/** The position among the siblings of the same kind and name, left out for an only one. */
function positionOf(node: ChildNode): string {
  const { parent, kind, name } = node;
  if (parent === null) return '';
  let position = 1;
  let sibling = seekFirst(parent, kind, name.key);
  for (; sibling !== null && sibling !== node; sibling = seekNext(sibling, kind, name.key)) position++;
  const later = position === 1 ? seekNext(node, kind, name.key) : null;
  return position > 1 || later !== null ? `[${position}]` : '';
}

function stepTo(node: Exclude<TreeNode, { kind: typeof DOCUMENT }>, namespaces: ReadonlyMap<string, string>): string {
  switch (node.kind) {
    case ATTRIBUTE:
      return `@${nameTestFor(node.name, namespaces)}`;
    case NAMESPACE:
      return `namespace::${nameTestFor(node.name, namespaces)}`;
    case ELEMENT:
      return nameTestFor(node.name, namespaces) + positionOf(node);
    case PI:
      return `processing-instruction(${xpathLiteral(node.name.local)})${positionOf(node)}`;
    default:
      return (node.kind === COMMENT ? 'comment()' : 'text()') + positionOf(node);
  }
}

/** An absolute XPath 1.0 path that finds just this node, under these bindings. */
export function nodePath(node: TreeNode, namespaces: ReadonlyMap<string, string>): string {
  const steps: string[] = [];
  for (let at: TreeNode | null = node; at !== null && at.kind !== DOCUMENT; at = at.parent) {
    steps.push(stepTo(at, namespaces));
  }
  return `/${steps.reverse().join('/')}`;
}
