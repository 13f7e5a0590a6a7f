import { XML_NAMESPACE } from './names.ts';
import { createNamespace, ELEMENT, type ElementNode, type NamespaceNode, type ParentNode } from './nodes.ts';
import { comparePrefixes } from './order.ts';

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
  const bindings = [...namespacesInScope(element).set('xml', XML_NAMESPACE)];
  const nodes = bindings
    .sort(([a], [b]) => comparePrefixes(a, b))
    .map(([prefix, uri]) => {
      const node = createNamespace(prefix, uri, element.start, element.tagEnd);
      node.parent = element;
      node.order = element.order;
      return node;
    });
  madeNodes.set(element, nodes);
  return nodes;
}
