// Rewrites a parsed query, from the leaves up, into one that fontoxpath runs rightly and in good time.
import { type Ast, expression, libraryCall, sequence } from '../ast.ts';
import { BUILT_IN_PREFIXES } from '../namespaces.ts';
import type { Run } from '../run.ts';
import { asText, type Declared, rewriteArrow, rewriteCall, rewriteReference } from './calls.ts';
import { rewriteFlwor } from './flwor.ts';
import { givesNodes, rewritePath } from './paths.ts';
import { instanceOf, rewriteCast, rewriteTreat } from './types.ts';

interface Context {
  declared: Declared;
  run: Run;
}

type Rule = (node: Ast, context: Context) => Ast;

const operandsOf = (node: Ast) => [node.operand('firstOperand'), node.operand('secondOperand')];

const setOperator =
  (name: string): Rule =>
  (node) =>
    libraryCall(
      name,
      operandsOf(node).map((operand) => expression`array { ${operand} }`),
    );

/** fontoxpath computes decimals as doubles. A node or a double on either side makes them doubles anyway. */
const arithmetic: Rule = (node) => {
  const operands = operandsOf(node);
  const isDouble = operands.some((operand) => givesNodes(operand) || operand.bare.is('doubleConstantExpr'));
  return isDouble ? node : libraryCall(`_${node.localName}`, operands);
};

/** Builds the node at once, so that every node that a query sees is one of ours. */
const construct: Rule = (node) => {
  const children = node.children.map((child) => {
    if (child.is('elementContent', 'contentExpr')) return child.with(child.children.map(asText));
    return child.is('valueExpr', 'argExpr', 'piValueExpr') ? child.with(child.children.map(asAtomicText)) : child;
  });
  return expression`tb:_built(${node.with(children)})`;
};

const asAtomicText = (part: Ast) => (part.is('stringConstantExpr') ? part : expression`data(${part}) ! tb:string(.)`);

const numberLiteral: Rule = (node, { run }) => {
  const digits = node.children[0].text.replace('.', '').replace(/^0+|0+$/g, '');
  if (digits.length > 15 && !Number.isSafeInteger(Number(node.children[0].text))) run.warnOfPrecision();
  return node;
};

const RULES = new Map<string, Rule>([
  ['pathExpr', rewritePath],
  ['flworExpr', rewriteFlwor],
  ['functionCallExpr', (node, { declared }) => rewriteCall(node, declared)],
  ['arrowExpr', (node, { declared }) => rewriteArrow(node, declared)],
  ['namedFunctionRef', (node, { declared }) => rewriteReference(node, declared)],
  ['instanceOfExpr', (node) => instanceOf(node.operand('argExpr'), node.children[1])],
  ['treatExpr', rewriteTreat],
  ['castExpr', rewriteCast],
  ['unionOp', (node) => expression`tb:_union(array { ${sequence(operandsOf(node))} })`],
  ['intersectOp', setOperator('_intersect')],
  ['exceptOp', setOperator('_except')],
  ...['addOp', 'subtractOp', 'multiplyOp', 'divOp', 'modOp', 'idivOp'].map((name): [string, Rule] => [
    name,
    arithmetic,
  ]),
  ['stringConcatenateOp', (node) => node.with(node.children.map((side) => side.with(side.children.map(asText))))],
  ['integerConstantExpr', numberLiteral],
  ['decimalConstantExpr', numberLiteral],
  ...['Element', 'Attribute', 'Text', 'Comment', 'PI'].map((kind): [string, Rule] => [
    `computed${kind}Constructor`,
    construct,
  ]),
  ['elementConstructor', construct],
  ['attributeValueExpr', (node) => node.with(node.children.map(asAtomicText))],
  [
    'computedDocumentConstructor',
    (node) => expression`tb:_document(<content>{ ${node.operand('argExpr')} }</content>)`,
  ],
  ['stringConstructorChars', (node) => expression`${node.text}`],
  ['stringConstructorInterpolation', (node) => expression`tb:string-join(${node.children[0]}, ' ')`],
  ['stringConstructor', (node) => expression`string-join(${sequence(node.children)})`],
  [
    'nameTest',
    (node, { declared, run }) => {
      // fontoxpath lets its own prefixes, such as `math`, hide the document's.
      const prefix = node.properties.get('prefix') ?? '';
      const uri = BUILT_IN_PREFIXES.has(prefix) && !declared.has(prefix) && run.query.namespaces.get(prefix);
      if (uri) node.properties.set('URI', uri);
      return node;
    },
  ],
  [
    'queryBody',
    (node) => {
      const body = node.with([expression`${node.children[0]} ! (if (. instance of node()) then . else tb:_export(.))`]);
      // fontoxpath's guesses at static types are often wrong, and it makes none below a body that has an attribute.
      body.properties.set('untyped', '');
      return body;
    },
  ],
]);

function declaredIn(module: Ast): Declared {
  const declared = new Map<string, string>();
  for (const { children } of module.child('mainModule')?.child('prolog')?.children ?? []) {
    const [key, uri] = children;
    if (key?.is('prefix')) declared.set(key.text, uri.text);
    if (key?.is('defaultNamespaceCategory') && key.text === 'function') declared.set('', uri.text);
  }
  return declared;
}

export function rewrite(module: Ast, run: Run): Ast {
  const context: Context = { declared: declaredIn(module), run };
  const visit = (node: Ast): Ast => {
    node.children = node.children.map(visit);
    return RULES.get(node.localName)?.(node, context) ?? node;
  };
  return visit(module);
}
