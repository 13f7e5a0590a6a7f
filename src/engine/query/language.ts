import type { Problem } from '../jobs/types/common.ts';
import type { QueryJob, ValueItemType, VariableValue } from '../jobs/types/query.ts';
import type { Workspace } from '../jobs/workspace.ts';
import type { Extensions } from '../script/extensions.ts';
import type { DocumentNode, TreeNode } from '../tree/nodes.ts';

/** A result that is no node, already written as the language writes it. */
export interface ValueItem {
  type: ValueItemType;
  value: string;
}

export type Match = TreeNode | ValueItem;

export function isNode(match: Match): match is TreeNode {
  return 'kind' in match;
}

export interface Query {
  expression: string;
  document: DocumentNode;
  /** The document's prefixes with the job's over them. */
  namespaces: ReadonlyMap<string, string>;
  variables: ReadonlyMap<string, VariableValue>;
  /** For expressions that open other files. */
  workspace: Workspace;
  extensions?: Extensions;
}

export interface Matches {
  matches: readonly Match[];
  /** The XPath 1.0 that finds the same, where the language can tell. */
  xpath?: string;
  warnings?: Problem[];
}

/** Throws an `EngineError`, placed in the expression, when the query is at fault. */
export type QueryEngine = (query: Query) => Matches;

/** A query that has run. */
export interface Answered {
  job: QueryJob;
  query: Query;
  engine: QueryEngine;
  matches: readonly Match[];
  milliseconds: number;
}
