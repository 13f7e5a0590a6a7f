import { describe, expect, test } from 'vitest';
import { engine, resultOf, runScript } from './testing.ts';

const FLEET = '<fleet><boat n="1">Swift</boat><boat n="2">Tern</boat></fleet>';

function ask(expression, code, language = 'xpath1', fields = {}) {
  const files = { 'fleet.xml': FLEET, 'functions.ts': code };
  return engine.answer({
    tool: 'query',
    document: 'fleet.xml',
    language,
    expression,
    extensions: 'functions.ts',
    files,
    ...fields,
  });
}

async function query(...operands) {
  const answer = await ask(...operands);
  return answer.ok ? answer.items.map(({ value }) => value).join('|') : answer.error;
}

const FUNCTIONS = `
functionNamespace('urn:sea', 'sea').define({ hail: (_, name: string) => \`Ahoy \${name}\` });
functionNamespace(null).define({
  kinds: (_, ...all) => all.map((one) => Array.isArray(one) ? \`[\${one.map((item) => item.tag ?? typeof item)}]\` : typeof one).join(),
  same: (_, value) => value,
  second: (_, nodes) => nodes[1],
  here: (context) => context.contextNode.get('n'),
  tick: ({ evalContext }) => (evalContext.n = (evalContext.n ?? 0) + 1),
  nothing() {},
  made: () => { const [a, b] = [E.a(E.i('x')), E.b(E.i('y'))]; return [a, b, SubElement(b, 'c')] },
  identical: (_, [a], [b]) => a === b,
  words: (_, text) => text.split(' '),
});`;

describe.each(['xpath1', 'xpath3'])('from %s', (language) => {
  test.each([
    ['sea:hail(string(//boat[1]))', 'Ahoy Swift'],
    ['kinds(1, "a", true(), //boat, //@n, //none)', 'number,string,boolean,[boat,boat],[string,string],[]'],
    ['concat(same(1.5) * 2, same("é"), same(false()), count(nothing()))', '3éfalse0'],
    ['second(//boat)/preceding-sibling::*/@n', '1'],
    ['count(second(//boat) | //boat)', '2'],
    ['//boat[here() = "2"]', 'Tern'],
    ['//boat[tick() = 2]', 'Tern'],
    ['made()/i', 'x|y'],
    ['concat(count(made()), name(made()[3]/..))', '3b'],
    ['identical(//boat[1], /*/*[1])', 'true'],
    ['words("a b")', 'a|b'],
  ])('%s', async (expression, expected) => {
    expect(await query(expression, FUNCTIONS, language)).toBe(expected);
  });

  test('a job’s own prefix reaches the namespace too', async () => {
    expect(await query('x:hail("you")', FUNCTIONS, language, { namespaces: { x: 'urn:sea' } })).toBe('Ahoy you');
  });

  test('an edit leaves nothing of the earlier version', async () => {
    expect(await query('f()', 'functionNamespace(null).define({ f: () => 1 })', language)).toBe('1');
    expect(await query('f()', 'functionNamespace(null).define({ f: () => 2 })', language)).toBe('2');
    expect(await query('f()', 'functionNamespace(null).define({ g: () => 3 })', language)).toMatchObject({
      kind: 'expression',
    });
  });

  test('an error has the function’s line, and what was logged', async () => {
    const code =
      'functionNamespace(null).define({\n  f() {\n    console.log("in", [1]);\n    throw new Error("sunk") } })';
    const console = [{ level: 'log', text: 'in [1]', file: 'functions.ts', line: 3 }];
    expect(await query('f()', code, language)).toMatchObject({
      kind: 'script',
      message: 'Error: sunk',
      file: 'functions.ts',
      line: 4,
      console,
    });
  });
});

test.each([
  ['("a", "b") ! sea:hail(.)', 'Ahoy a|Ahoy b'],
  ['"a" => sea:hail()', 'Ahoy a'],
  ['for-each((1, 2), same#1), for-each("c", sea:hail(?))', '1|2|Ahoy c'],
  ['(function($x) { same($x) })((1, "b"))', '1|b'],
  ['kinds(xs:date("2020-01-02"), (1, 2))', 'string,[number,number]'],
])('XPath 3.1 can write %s', async (expression, expected) => {
  expect(await query(expression, FUNCTIONS, 'xpath3')).toBe(expected);
});

test('a function that changes the document changes its own copy', async () => {
  const code = `functionNamespace(null).define({
    mark(_, [boat]) { boat.set('n', '9'); return boat.getparent().xpath('string(boat/@n)') }, same: (_, nodes) => nodes })`;
  expect(
    await query('concat(mark(//boat), //boat/@n, same(//boat[1])/@n, count(same(//boat[2]) | //boat))', code),
  ).toBe('9192');
  expect(await query('string(//boat/@n)', '')).toBe('1');
});

test.each([
  ['({ a: 1 })', /XPath takes strings, numbers, booleans, elements/],
  ['[1, 2]', /f\(\): In XPath 1.0 a list can hold nodes and strings/],
  ['Promise.resolve(1)', /not a promise/],
])('%s cannot be returned', async (value, message) => {
  const error = await query('f()', `functionNamespace(null).define({ f: () => ${value} })`);
  expect(error).toMatchObject({ kind: 'script', file: 'functions.ts', message: expect.stringMatching(message) });
});

describe('in a script', () => {
  const START = `const root = XML('${FLEET}'); const namespaces = { l: 'urn:local' };
    class Tools { mark = '!'; shout(_, text) { return text + this.mark } twice(_, text) { return text + text } _hidden() {} }\n`;

  test.each([
    [
      'const space = functionNamespace("urn:a").define({ f: () => 1 }); space.prefix = "a";\n[root.xpath("a:f()"), XPathEvaluator(ElementTree(root)).evaluate("a:f()"), XPath("a:f()")(root)]',
      [1, 1, 1],
    ],
    [
      'const space = functionNamespace(null).define({ f: () => 1 }); root.xpath("f()"); space.clear();\nroot.xpath("f()")',
      expect.stringMatching(/^XPathEvalError: There is no function f/),
    ],
    [
      'functionNamespace(null).define({ n: (c) => (c.evalContext.n = (c.evalContext.n ?? 0) + 1) });\n[root.xpath("n() + n()"), root.xpath("n()")]',
      [3, 1],
    ],
    [
      'const own = XPathEvaluator(root); own.registerNamespace("l", "urn:local"); own("l:x");\nXPathEvaluator(root)("l:x")',
      expect.stringMatching(/^XPathEvalError: The prefix “l” is not bound/),
    ],
    ['XPathEvaluator(root, { namespaces, extensions: { "{urn:local}one": () => 1 } })("l:one()")', 1],
    [
      'root.xpath("one()", { extensions: { one: () => 1 } });\nroot.xpath("one()")',
      expect.stringMatching(/no function one/),
    ],
    [
      '[Extension(new Tools()), Extension(new Tools(), ["twice"], { ns: "urn:local" }), Extension(new Tools(), { shout: "loud" }, { ns: null })].map(Object.keys)',
      [['shout', 'twice'], ['{urn:local}twice'], ['loud']],
    ],
    [
      'root.xpath("shout(l:twice(string(boat)))", { namespaces, extensions: [Extension(new Tools()), Extension(new Tools(), null, { ns: "urn:local" })] })',
      'SwiftSwift!',
    ],
    [
      'const mine = new RangeError("mine"); let caught; try { root.xpath("f()", { extensions: { f() { throw mine } } }) } catch (error) { caught = error }\ncaught === mine',
      true,
    ],
    [
      'root.xpath("boat[f()]", { extensions: { f: (c) => root.remove(c.contextNode) } })',
      expect.stringMatching(/A tree cannot change while a query/),
    ],
    ['functionNamespace(null).define({ count: () => 1 })', expect.stringMatching(/XPath has its own count/)],
  ])('%s', async (code, expected) => {
    expect(await resultOf(START + code)).toEqual(expected);
  });

  test('the extensions file applies, and keeps its names to itself', async () => {
    const files = { 'more.ts': 'const word = "inner"; functionNamespace("urn:m", "m").define({ word: () => word })' };
    const answer = await runScript('const word = "outer"; word + E.a().xpath("m:word()")', files, {
      extensions: 'more.ts',
    });
    expect(answer).toMatchObject({ outputs: [{ text: 'outerinner' }] });
  });
});
