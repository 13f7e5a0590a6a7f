import type { JobBase, Problem } from './common.ts';

export type QueryLanguage = 'xpath1' | 'xpath3' | 'css';

export type VariableValue = string | number | boolean;

export interface QueryJob extends JobBase {
  tool: 'query';
  document: string;
  language: QueryLanguage;
  expression: string;
  /** URIs by prefix. They win over the prefixes that are taken from the document. */
  namespaces?: Record<string, string>;
  variables?: Record<string, VariableValue>;
}

export type NodeItemType = 'document' | 'element' | 'attribute' | 'text' | 'comment' | 'pi' | 'namespace';

/** XPath 3.1's other atomic types go by their own names, such as `xs:date`. */
export type ValueItemType = 'string' | 'number' | 'boolean' | 'map' | 'array' | 'function' | `xs:${string}`;

export interface Item {
  type: NodeItemType | ValueItemType;
  /** What `name()` gives; empty for a value. */
  name: string;
  value: string;
}

export interface QueryResult {
  items: Item[];
  /** For a CSS selector: the XPath 1.0 that finds the same, where there is one. */
  xpath?: string;
  warnings?: Problem[];
}

export interface QueryViews {
  items(window: { from: number; count: number }): Item[];
}
