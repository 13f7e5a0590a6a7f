import { findExsltFunction } from '../exslt/library.ts';
import type { Match, Query, QueryEngine } from '../query/language.ts';
import { firstElementOf } from '../tree/walk.ts';
import { compileXPath } from './compile.ts';
import { constant, type Host } from './compiled.ts';
import { createContext } from './context.ts';
import { faultIn } from './fault.ts';
import { isNodeSet, toText, type Value } from './values.ts';

function queryHost({ expression, document, namespaces, variables, extensions }: Query): Host {
  return {
    fault: faultIn(expression),
    namespace: (prefix) => namespaces.get(prefix),
    variable(name) {
      const value = variables.get(name.qualified);
      return value === undefined ? undefined : constant(value);
    },
    function: (name) => extensions?.xpathFunction(name) ?? findExsltFunction(name),
    browserHtml: document.parser === 'html',
  };
}

function matchesOf(value: Value): readonly Match[] {
  if (isNodeSet(value)) return value;
  // lxml hands a number over whole, not cut to the fifteen digits of `string()`.
  if (typeof value === 'number') return [{ type: 'number', value: String(value) }];
  return [{ type: typeof value === 'boolean' ? 'boolean' : 'string', value: toText(value) }];
}

/** As in lxml, a relative path starts at the root element. */
export const queryXPath1: QueryEngine = (query) => {
  const { evaluate } = compileXPath(query.expression, queryHost(query));
  return { matches: matchesOf(evaluate(firstElementOf(query.document) ?? query.document, createContext())) };
};
