import { evaluateXPath, Language, type Options, ReturnType } from 'fontoxpath';
import { EngineError } from '../errors.ts';
import type { Match, Matches, Query, QueryEngine } from '../query/language.ts';
import { type Ast, parseAst } from './ast.ts';
import { lacksPlace, toEngineError } from './errors.ts';
import { DOCUMENT_WRITER, Handle, nodesFactory } from './facade.ts';
import { registerLibrary } from './library/library.ts';
import { LIBRARY_NAMESPACE } from './namespaces.ts';
import { rewrite } from './rewrite/rewrite.ts';
import { Run } from './run.ts';
import { adaptiveText, atomicText, isNumeric, type Value } from './values.ts';

registerLibrary();

const XQUERY_ONLY = /^(prolog|versionDecl|elementConstructor|computed\w+|(where|orderBy|groupBy)Clause|\w*switchExpr)$/;

/** XQuery contains XPath, except that it reads `&` in a string as the start of a reference. So XPath is tried first. */
function parseEither(text: string, options: Options): Ast {
  const ast = parseAst(text, { ...options, language: Language.XPATH_3_1_LANGUAGE });
  return ast.some((node) => XQUERY_ONLY.test(node.localName)) ? parseAst(text, options) : ast;
}

function toMatch(value: Value, run: Run): Match {
  if (value instanceof Handle) return value.node;
  if (typeof value !== 'object')
    return { type: typeof value === 'string' ? 'string' : 'boolean', value: String(value) };
  if (isNumeric(value)) {
    const isExact = value[0] === 'xs:integer' || value[0] === 'xs:decimal';
    if (isExact && Math.abs(value[1]) > Number.MAX_SAFE_INTEGER) run.warnOfPrecision();
    return { type: 'number', value: atomicText(value) };
  }
  if (value[0] === 'map' || value[0] === 'array' || value[0] === 'function') {
    return { type: value[0], value: adaptiveText(value) };
  }
  return { type: value[0], value: value[1] };
}

function evaluate(query: Query, debug: boolean): Matches {
  const run = new Run(query);
  const options: Options = {
    language: Language.XQUERY_3_1_LANGUAGE,
    debug,
    // Its cache would keep every expression that was ever typed.
    disableCache: true,
    currentContext: run,
    namespaceResolver: (prefix) => query.namespaces.get(prefix) ?? null,
    // No query can write this prefix.
    moduleImports: { ' ': LIBRARY_NAMESPACE },
    nodesFactory: nodesFactory(run.facade),
    documentWriter: DOCUMENT_WRITER,
  };
  try {
    const ast = rewrite(parseEither(query.expression, options), run);
    const context = run.facade.handle(query.document);
    const variables = Object.assign(Object.create(null), Object.fromEntries(query.variables));
    const values = evaluateXPath(ast, context, run.facade, variables, ReturnType.ALL_RESULTS, options) as Value[];
    const matches = values.map((value) => toMatch(value, run));
    return { matches, warnings: [...run.warnings].map((message) => ({ severity: 'warning', message })) };
  } catch (error) {
    throw toEngineError(error, run.failure, query.expression);
  }
}

export const queryXPath3: QueryEngine = (query) => {
  try {
    return evaluate(query, false);
  } catch (error) {
    // Keeping track of positions is slow, so it is done only to place an error.
    if (error instanceof EngineError && lacksPlace(error)) evaluate(query, true);
    throw error;
  }
};
