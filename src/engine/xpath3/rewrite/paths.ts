// To put two nodes in order, fontoxpath lists their parent's children and searches the list, which makes a path
// quadratic on long runs of siblings. So steps are joined with `!`, which does not sort, and sorted by our own numbers.
import { Ast, expression } from '../ast.ts';

const axisOf = (step: Ast | undefined) => step?.child('xpathAxis')?.text;

/** Axes that keep nodes in order, and none inside another, when the nodes that they start from are so. */
const NARROWING = ['child', 'attribute', 'self'];

const BOOLEAN_OPERATOR = /^(equal|notEqual|lessThan\w*|greaterThan\w*|eq|ne|lt|le|gt|ge|and|or)Op$/;
const BOOLEAN_FUNCTIONS = ['not', 'contains', 'starts-with', 'ends-with', 'matches', 'exists', 'empty'];

/** Marks an expression that was a path to nodes before it was rewritten. */
const pathsToNodes = new WeakSet<Ast>();

export function givesNodes(node: Ast): boolean {
  return pathsToNodes.has(node.bare);
}

function ignoresPosition(predicate: Ast): boolean {
  const { bare } = predicate;
  const isBoolean =
    BOOLEAN_OPERATOR.test(bare.localName) ||
    (bare.is('functionCallExpr') && BOOLEAN_FUNCTIONS.includes(bare.children[0].text));
  const asksPosition = (node: Ast) => node.is('functionName') && /^(position|last|function-lookup)$/.test(node.text);
  return (isBoolean || givesNodes(bare)) && !bare.some(asksPosition);
}

/** `//a[b]` is `/descendant::a[b]`, unless a predicate counts. */
function joinDescendants(steps: Ast[]): Ast[] {
  const joined: Ast[] = [];
  for (const step of steps) {
    const before = joined.at(-1);
    const joins =
      axisOf(before) === 'descendant-or-self' &&
      before?.children.at(-1)?.is('anyKindTest') &&
      axisOf(step) === 'child' &&
      (step.child('predicates')?.children ?? []).every(ignoresPosition);
    if (joins) joined.pop();
    joined.push(joins ? step.with([new Ast('xpathAxis', [], 'descendant'), ...step.children.slice(1)]) : step);
  }
  return joined;
}

export function rewritePath(path: Ast): Ast {
  const steps = joinDescendants(path.all('stepExpr'));
  const parts = [...path.all('rootExpr'), ...steps];
  let result = path.with([parts[0]]);
  let isNodes = parts[0].is('rootExpr') || axisOf(parts[0]) !== undefined;
  let isFlat = parts[0].is('rootExpr') || NARROWING.includes(axisOf(parts[0]) ?? '');
  let isSingle = parts[0].is('rootExpr') || parts[0].operand('filterExpr').is('contextItemExpr');
  isFlat ||= isSingle;
  for (const step of parts.slice(1)) {
    const axis = axisOf(step);
    // An axis refuses what is no node by itself.
    const from = isNodes || axis !== undefined ? result : expression`tb:_nodes(${result})`;
    result = new Ast('simpleMapExpr', [from, path.with([step])]);
    isFlat &&= NARROWING.includes(axis ?? '');
    if (axis === undefined) result = expression`tb:_order-if-nodes(${result})`;
    else if (!isFlat && !isSingle) result = expression`tb:_union(array { ${result} })`;
    isNodes = axis !== undefined;
    isSingle = false;
  }
  if (isNodes) pathsToNodes.add(result);
  return result;
}
