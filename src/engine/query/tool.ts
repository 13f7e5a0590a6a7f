import * as v from 'valibot';
import { JOB_BASE_FIELDS, recordOf, type Tool } from '../jobs/tool.ts';
import type { QueryResult } from '../jobs/types/query.ts';
import { queryNamespaces } from './bindings.ts';
import { itemsOf } from './items.ts';
import type { Query } from './language.ts';
import { LANGUAGES } from './languages.ts';
import { queryViews } from './views.ts';

export const queryTool: Tool<'query'> = {
  schema: v.object({
    ...JOB_BASE_FIELDS,
    tool: v.literal('query'),
    document: v.string(),
    language: v.optional(v.picklist(['xpath1', 'xpath3', 'css']), 'xpath1'),
    expression: v.string(),
    namespaces: v.optional(recordOf(v.string(), 'URIs by prefix')),
    variables: v.optional(recordOf(v.union([v.string(), v.number(), v.boolean()]), 'strings, numbers and booleans')),
  }),

  async run(job, workspace) {
    const engine = await LANGUAGES[job.language]();
    const document = workspace.document(job.document, job);
    const query: Query = {
      expression: job.expression,
      document,
      namespaces: queryNamespaces(document, job.namespaces),
      variables: new Map(Object.entries(job.variables ?? {})),
      workspace,
    };
    const started = performance.now();
    const found = engine(query);
    return {
      views: queryViews(query, found, performance.now() - started),
      result() {
        const result: QueryResult = { items: itemsOf(found.matches) };
        const warnings = [...document.problems, ...(found.warnings ?? [])];
        if (found.xpath !== undefined) result.xpath = found.xpath;
        if (warnings.length > 0) result.warnings = warnings;
        return result;
      },
    };
  },
};
