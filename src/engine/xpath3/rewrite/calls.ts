// Sends calls to the library where it adds or replaces a function.
import { Ast, expression, libraryCall } from '../ast.ts';
import { libraryName } from '../library/library.ts';
import { BUILT_IN_PREFIXES, LIBRARY_NAMESPACE } from '../namespaces.ts';
import { givesNodes } from './paths.ts';

/** The namespaces that the query's prolog declares; the empty prefix is for functions. */
export type Declared = ReadonlyMap<string, string>;

/** Functions whose last argument is the context item when it is left out, with their full arities. */
const CONTEXT_ARITIES = new Map([
  ['string', 1],
  ['base-uri', 1],
  ['document-uri', 1],
  ['nilled', 1],
  ['id', 2],
  ['element-with-id', 2],
]);

/** These are replaced only to write numbers properly, and fontoxpath's own are faster. */
const ONLY_FOR_NUMBERS = ['string', 'string-join', 'xs.string'];

function replacement(name: Ast, arity: number, declared: Declared): string | undefined {
  const prefix = name.properties.get('prefix') ?? '';
  const uri = name.properties.get('URI') ?? declared.get(prefix) ?? BUILT_IN_PREFIXES.get(prefix || 'fn');
  const fullArity = CONTEXT_ARITIES.get(name.text);
  return libraryName(uri ?? '', name.text, fullArity === arity + 1 ? fullArity : arity);
}

function isBuiltIn(name: Ast, local: string): boolean {
  return name.text === local && !name.properties.has('URI') && /^(fn)?$/.test(name.properties.get('prefix') ?? '');
}

/** An operand as it should be joined into a string. */
export function asText(operand: Ast): Ast {
  const isText = givesNodes(operand) || operand.bare.is('stringConstantExpr', 'argumentPlaceholder');
  return isText ? operand : expression`tb:_text(${operand})`;
}

export function rewriteCall(call: Ast, declared: Declared): Ast {
  const [name, { children: operands }] = call.children;
  if (isBuiltIn(name, 'concat')) return call.with([name, new Ast('arguments', operands.map(asText))]);
  if (name.text === 'function-lookup' && operands.length === 2) {
    const lookupName = expression`tb:_lookup-name(${operands[0]}, ${operands[1]})`;
    return call.with([name, new Ast('arguments', [lookupName, operands[1]])]);
  }
  const local = replacement(name, operands.length, declared);
  if (local === undefined) return call;
  if (ONLY_FOR_NUMBERS.includes(local) && operands.length > 0 && givesNodes(operands[0])) return call;
  const usesContext = CONTEXT_ARITIES.get(local) === operands.length + 1;
  return libraryCall(local, usesContext ? [...operands, new Ast('contextItemExpr')] : operands);
}

export function rewriteArrow({ children: [subject, target, rest] }: Ast, declared: Declared): Ast {
  const operands = new Ast('arguments', [subject.children[0], ...rest.children]);
  if (!target.is('EQName'))
    return new Ast('dynamicFunctionInvocationExpr', [new Ast('functionItem', [target]), operands]);
  return rewriteCall(new Ast('functionCallExpr', [target.with([], 'functionName'), operands]), declared);
}

export function rewriteReference(reference: Ast, declared: Declared): Ast {
  const [name, arityLiteral] = reference.children;
  const arity = Number(arityLiteral.children[0].text);
  const local = replacement(name, arity, declared);
  if (local === undefined) return reference;
  if (CONTEXT_ARITIES.get(local) === arity + 1) {
    const operands = [...(arity === 1 ? [expression`$tb.first`] : []), expression`$tb.context`];
    const call = libraryCall(local, operands);
    return arity === 1
      ? expression`let $tb.context := . return function($tb.first) { ${call} }`
      : expression`let $tb.context := . return function() { ${call} }`;
  }
  const replaced = new Ast('functionName', [], local);
  replaced.properties.set('URI', LIBRARY_NAMESPACE);
  return reference.with([replaced, arityLiteral]);
}
