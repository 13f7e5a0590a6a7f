import type { QueryJob, QueryLanguage, VariableValue } from '../../src/engine/jobs/types/query.ts';
import { referenceTo, type SessionFile } from '../../src/session/session.ts';
import type { QuerySettings, Variable } from './descriptor.ts';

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

export function queryJob(file: SessionFile | undefined, settings: QuerySettings): QueryJob | undefined {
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
  };
}
