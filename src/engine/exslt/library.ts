import type { Name } from '../tree/names.ts';
import type { FunctionTable, XPathFunction } from '../xpath/compiled.ts';
import { EXSLT } from './namespaces.ts';
import { REGEXP_FUNCTIONS } from './regexp.ts';

const MODULES = new Map<string, FunctionTable>([[EXSLT.regexp, new Map(Object.entries(REGEXP_FUNCTIONS))]]);

/** The EXSLT functions that need no stylesheet. */
export function findExsltFunction({ uri, local }: Name): XPathFunction | undefined {
  return MODULES.get(uri)?.get(local);
}
