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

/** Each language keeps its own expression, under its name. */
export interface QuerySettings extends Record<QueryLanguage, string> {
  language: QueryLanguage;
  namespaces: NamespaceBinding[];
  variables: Variable[];
}

export const QUERY: ToolDescriptor<QuerySettings> = {
  id: 'query',
  label: 'Query',
  defaults: { language: 'xpath1', xpath1: '', xpath3: '', css: '', namespaces: [], variables: [] },
  Panel: lazy(async () => ({ default: (await import('./query-panel.tsx')).QueryPanel })),
};
