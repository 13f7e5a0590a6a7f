// XSLT 1.0 §12.1.
import { resolveFileName } from '../../jobs/file-names.ts';
import { idIndex } from '../../tree/indexes.ts';
import { type DocumentNode, ELEMENT, type TreeNode } from '../../tree/nodes.ts';
import { sortUnique } from '../../tree/order.ts';
import { attributeValue, stringValue } from '../../tree/walk.ts';
import { compileXPath } from '../../xpath/compile.ts';
import type { Context } from '../../xpath/context.ts';
import { argument } from '../../xpath/functions/define.ts';
import { isNodeSet, NO_NODES, type NodeSet, toText } from '../../xpath/values.ts';
import { hostFor, type StylesheetHost } from '../compile/host.ts';
import { ancestorsAndSelf, fileOf } from '../compile/nodes.ts';
import { frameOf } from '../run/frame.ts';
import type { DefineFunction } from './library.ts';

/** The name that references in a node are relative to. */
function baseOf(node: TreeNode): string | undefined {
  const element = node.kind === ELEMENT ? node : node.parent;
  let base = fileOf(node);
  for (const ancestor of element?.kind === ELEMENT ? ancestorsAndSelf(element).reverse() : []) {
    const written = attributeValue(ancestor, 'xml:base');
    if (written) base = resolveFileName(written, base) + (written.endsWith('/') ? '/' : '');
  }
  return base;
}

function pointedAt(
  document: DocumentNode,
  pointer: string,
  { written, scope }: StylesheetHost,
  context: Context,
): NodeSet {
  const expression = /^xpointer\((.*)\)$/s.exec(pointer)?.[1];
  if (expression === undefined) return [idIndex(document).get(pointer) ?? []].flat();
  const value = compileXPath(expression, hostFor(written, scope, null)).evaluate(document, context);
  return isNodeSet(value) ? value : NO_NODES;
}

export const documentFunction: DefineFunction = (host) => ({
  arity: [1, 2],
  compile(call) {
    const referencesAt = argument(call, 0, 'any');
    const basesAt = call.args.length > 1 ? argument(call, 1, 'nodes') : () => NO_NODES;
    const stylesheetBase = baseOf(host.written);

    function load(reference: string, base: string | undefined, context: Context): NodeSet {
      const document = frameOf(context).transform.documents.load(reference, base ?? stylesheetBase, host.written);
      const pointer = /#(.+)/s.exec(reference)?.[1];
      return pointer === undefined ? [document] : pointedAt(document, pointer, host, context);
    }

    return {
      type: 'nodes',
      uses: 0,
      evaluate(node, context) {
        const references = referencesAt(node, context);
        const [base] = basesAt(node, context);
        if (!isNodeSet(references)) return load(toText(references), base && baseOf(base), context);
        return sortUnique(references.flatMap((holder) => load(stringValue(holder), baseOf(base ?? holder), context)));
      },
    };
  },
});
