import type { QueryEngine } from '../query/language.ts';
import { compileXPath3 } from './compile.ts';

export const queryXPath3: QueryEngine = (query) =>
  compileXPath3(query.expression, query)(query.document, query.variables);
