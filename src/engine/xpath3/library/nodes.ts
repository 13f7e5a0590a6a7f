import { linkChild, unlinkChild } from '../../tree/build.ts';
import { idIndex } from '../../tree/indexes.ts';
import { XML_NAMESPACE } from '../../tree/names.ts';
import { namespacesInScope } from '../../tree/namespaces.ts';
import { createDocument, DOCUMENT, ELEMENT, type TreeNode, UNORDERED } from '../../tree/nodes.ts';
import { ensureOrder, sortUnique } from '../../tree/order.ts';
import { childrenOf, rootOf } from '../../tree/walk.ts';
import { fail } from '../errors.ts';
import { Handle } from '../facade.ts';
import type { Run } from '../run.ts';
import { native, xquery } from './define.ts';

// Sequences of nodes arrive in arrays, because fontoxpath will not pass a sequence that holds an attribute.

function nodesOf(items: unknown[]): TreeNode[] {
  return items.map((item) =>
    item instanceof Handle ? item.node : fail('XPTY0004', 'Only nodes can be joined, or mixed with nodes in a path.'),
  );
}

function inOrder(run: Run, nodes: TreeNode[]): Handle[] {
  for (const node of nodes) if (node.order === UNORDERED) ensureOrder(node);
  return sortUnique(nodes).map((node) => run.facade.handle(node));
}

const filtering = (keepsShared: boolean) => (run: Run, items: unknown[], others: unknown[]) => {
  const shared = new Set(nodesOf(others));
  return inOrder(
    run,
    nodesOf(items).filter((node) => shared.has(node) === keepsShared),
  );
};

function scopeOf({ node }: Handle): Map<string, string> {
  const scope = namespacesInScope(node.kind === ELEMENT ? node : null).set('xml', XML_NAMESPACE);
  if (node.name.uri !== '') scope.set(node.name.prefix, node.name.uri);
  return scope;
}

function elementsWithIds(run: Run, ids: string[], { node }: Handle): Handle[] {
  const root = rootOf(node);
  if (root.kind !== DOCUMENT) fail('FODC0001', 'id() needs a node that is in a document.');
  const index = idIndex(root);
  return inOrder(
    run,
    ids.flatMap((list) => list.split(/[ \t\r\n]+/)).flatMap((id) => index.get(id) ?? []),
  );
}

export const NODE_FUNCTIONS = [
  native('_union(array(*)) -> node()*', (run, items: unknown[]) => inOrder(run, nodesOf(items))),
  native('_intersect(array(*), array(*)) -> node()*', filtering(true)),
  native('_except(array(*), array(*)) -> node()*', filtering(false)),
  xquery(
    '_nodes($items)',
    `$items ! (if (. instance of node()) then . else tb:_fail('XPTY0019', 'Only nodes can stand before “/”. Use “!”.'))`,
  ),
  xquery('_order-if-nodes($items)', 'if ($items[1] instance of node()) then tb:_union(array { $items }) else $items'),
  // fontoxpath builds a constructed node, through our factory, when it passes it out.
  native('_built(node()?) -> node()?', (_, node: Handle | null) => node),
  native('_document(element()) -> node()', (run, { node }: Handle) => {
    const document = createDocument();
    for (const child of node.kind === ELEMENT ? childrenOf(node) : []) {
      unlinkChild(child);
      linkChild(document, child);
    }
    return run.facade.handle(document);
  }),
  native('id(xs:string*, node()) -> element()*', elementsWithIds),
  native('element-with-id(xs:string*, node()) -> element()*', elementsWithIds),
  xquery('nilled($node as node()?)', '$node[. instance of element()] ! false()'),
  xquery('namespace-uri($node as node()?)', "if (empty($node)) then xs:anyURI('') else namespace-uri($node)"),
  native('in-scope-prefixes(element()) -> xs:string*', (_, element: Handle) => [...scopeOf(element).keys()]),
  native(
    '_uri-for-prefix(xs:string?, element()) -> xs:string?',
    (_, prefix: string | null, element: Handle) => scopeOf(element).get(prefix ?? '') ?? null,
  ),
  xquery(
    'namespace-uri-for-prefix($prefix as xs:string?, $element as element())',
    'xs:anyURI(tb:_uri-for-prefix($prefix, $element))',
  ),
  xquery(
    'resolve-QName($name as xs:string?, $element as element())',
    "$name ! QName(tb:_uri-for-prefix(substring-before(., ':'), $element), .)",
  ),
];
