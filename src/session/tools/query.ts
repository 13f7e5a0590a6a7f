import * as v from 'valibot';
import type { QueryJob, QueryLanguage, VariableValue } from '../../engine/jobs/types/query.ts';
import { activeFileOf, asDocument, referenceTo, type SessionFile } from '../session.ts';
import { extensionsFileOf } from './script.ts';
import type { SessionTool } from './tool.ts';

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

/** Nothing when what was typed is not of the variable's type: the variable is then unbound, never a wrong value. */
export function valueOfVariable({ type, value }: Variable): VariableValue | undefined {
  if (type === 'string') return value;
  if (type === 'boolean') return value === 'true';
  return value.trim() !== '' && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

/** The setting that holds a language's expression. */
export function syntaxOf(language: QueryLanguage): 'xpath' | 'css' {
  return language === 'css' ? 'css' : 'xpath';
}

export function queryJob(
  file: SessionFile | undefined,
  settings: QuerySettings,
  extensions: SessionFile | undefined,
): QueryJob | undefined {
  const { language } = settings;
  const expression = settings[syntaxOf(language)];
  if (!file || expression.trim() === '') return undefined;
  const namespaces = settings.namespaces.map(({ prefix, uri }) => [prefix.trim(), uri.trim()]);
  const variables = settings.variables.map((variable) => [
    variable.name.trim().replace(/^\$/, ''),
    valueOfVariable(variable),
  ]);
  return {
    tool: 'query',
    ...referenceTo(file),
    language,
    expression,
    namespaces: Object.fromEntries(namespaces.filter(([prefix, uri]) => prefix !== '' && uri !== '')),
    variables: Object.fromEntries(variables.filter(([name, value]) => name !== '' && value !== undefined)),
    extensions: extensions?.name,
  };
}

export const QUERY_TOOL: SessionTool<QuerySettings> = {
  id: 'query',
  defaults: { language: 'xpath1', xpath: '', css: '', namespaces: [], variables: [] },
  schema: {
    language: v.picklist(['xpath1', 'xpath3', 'css']),
    xpath: v.string(),
    css: v.string(),
    namespaces: v.array(v.object({ prefix: v.string(), uri: v.string() })),
    variables: v.array(
      v.object({ name: v.string(), type: v.picklist(['string', 'number', 'boolean']), value: v.string() }),
    ),
  },
  subject: activeFileOf,
  job: (session, settings) => queryJob(asDocument(activeFileOf(session)), settings, extensionsFileOf(session)),
};
