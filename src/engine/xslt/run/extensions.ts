import type { Name } from '../../tree/names.ts';
import type { DocumentNode, ElementNode, TreeNode } from '../../tree/nodes.ts';
import type { NodeSet, Value } from '../../xpath/values.ts';

/** Nodes that it gives must be a `NodeSet`: numbered, in order, and without repeats. */
export type ExtensionFunction = (args: Value[], contextNode: TreeNode) => Value;

export interface ExtensionElementCall {
  /** The extension element, in the stylesheet. */
  instruction: ElementNode;
  currentNode: TreeNode;
  applyTemplates(nodes: NodeSet): DocumentNode;
  /** Runs the instructions inside the extension element. */
  processChildren(): DocumentNode;
}

/** What it gives is copied to the output. */
export type ExtensionElement = (call: ExtensionElementCall) => Value;

/** They are looked up as the transform runs, so a compiled stylesheet never holds a stale one. */
export interface Extensions {
  function?(name: Name): ExtensionFunction | undefined;
  element?(name: Name): ExtensionElement | undefined;
}
