import { lazy } from 'react';
import type { QueryLanguage } from '../../src/engine/jobs/types/query.ts';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

export interface NamespaceBinding {
  prefix: string;
  uri: string;
}

export interface Variable {
  name: string;
  type: 'string' | 'number' | 'boolean';
  /** As typed. */
  value: string;
}

export interface QuerySettings {
  language: QueryLanguage;
  /** Both versions of XPath share one expression, so that it can be tried in either. */
  xpath: string;
  css: string;
  namespaces: NamespaceBinding[];
  variables: Variable[];
}

export const QUERY: ToolDescriptor<QuerySettings> = {
  id: 'query',
  label: 'Query',
  defaults: { language: 'xpath1', xpath: '', css: '', namespaces: [], variables: [] },
  Panel: lazy(async () => ({ default: (await import('./query-panel.tsx')).QueryPanel })),
};
