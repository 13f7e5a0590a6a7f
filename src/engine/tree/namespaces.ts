import { XML_NAMESPACE } from './names.ts';
import { createNamespace, ELEMENT, type ElementNode, type NamespaceNode, type ParentNode } from './nodes.ts';

/** The URI that a prefix has at this place; the empty prefix asks for the default namespace. */
export function lookupNamespace(place: ParentNode | null, prefix: string): string | undefined {
  for (let node = place; node !== null && node.kind === ELEMENT; node = node.parent) {
    if (node.declarations !== null) {
      for (const declaration of node.declarations) if (declaration.prefix === prefix) return declaration.uri;
    }
  }
  if (prefix === 'xml') return XML_NAMESPACE;
  return prefix === '' ? '' : undefined;
}

/** URIs by prefix, nearest declaration first, without `xml`. */
export function namespacesInScope(place: ParentNode | null): Map<string, string> {
  const scope = new Map<string, string>();
  for (let node = place; node !== null && node.kind === ELEMENT; node = node.parent) {
    if (node.declarations === null) continue;
    for (const { prefix, uri } of node.declarations) if (!scope.has(prefix)) scope.set(prefix, uri);
  }
  if (scope.get('') === '') scope.delete('');
  scope.delete('xml');
  return scope;
}

const madeNodes = new WeakMap<ElementNode, NamespaceNode[]>();

/** The element's namespace axis, in document order. The same nodes each time, until the tree changes. */
export function namespaceNodes(element: ElementNode): NamespaceNode[] {
  const made = madeNodes.get(element);
  if (made && made[0].order === element.order) return made;
  // libxml2's order: `xml`, then the outermost declaration first.
  const bindings = [...namespacesInScope(element).set('xml', XML_NAMESPACE)].reverse();
  const nodes = bindings.map(([prefix, uri]) => createNamespace(prefix, uri, element.start, element.tagEnd));
  nodes.forEach((node, index) => {
    node.parent = element;
    node.order = element.order;
    node.next = nodes[index + 1] ?? null;
  });
  madeNodes.set(element, nodes);
  return nodes;
}
