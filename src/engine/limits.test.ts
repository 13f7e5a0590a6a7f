import { describe, expect, onTestFinished, test } from 'vitest';
import { inspect } from './inspect/inspect.ts';
import { Engine } from './jobs/engine.ts';
import { EVERY_JOB, filesAround, nested } from './jobs/testing.ts';
import { LIMITS } from './limits.ts';

const answer = (job) => new Engine().answer(job);
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('');
const nest = (count, open, middle, close) => open.repeat(count) + middle + close.repeat(count);
const on = (text, job) => ({ document: 'a.xml', ...job, files: { 'a.xml': text, ...job.files } });
const count = (text, fields = {}) => on(text, { tool: 'query', expression: 'count(//*)', ...fields });
const query = (language, expression) => on('<a/>', { tool: 'query', language, expression });
const script = (code) => ({ tool: 'script', script: 's.ts', files: { 's.ts': code, 'a.xml': '<a/>' } });
const validate = (text, schema, content) => on(text, { tool: 'validate', schema, files: { [schema]: content } });
const transform = (body, others = '') => {
  const stylesheet = `<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform">
    <template match="/">${body}</template>${others}</stylesheet>`;
  return on('<a/>', { tool: 'xslt', stylesheet: 's.xsl', files: { 's.xsl': stylesheet } });
};
const recursing = (depth, body = '') => {
  const call = (n) => `<call-template name="t"><with-param name="n" select="${n}"/></call-template>`;
  return transform(
    call(depth),
    `<template name="t"><param name="n"/>${body}<if test="$n > 1">${call('$n - 1')}</if></template>`,
  );
};
const include = (name) => `<include xmlns="http://www.w3.org/2001/XInclude" href="${name}"/>`;
const entityChain = (depth) =>
  `<!DOCTYPE a [<!ENTITY e0 "x">${times(depth, (n) => `<!ENTITY e${n + 1} "&e${n};">`)}]><a>&e${depth};</a>`;
const includeChain = (depth) => {
  const chain = Array.from({ length: depth }, (_, n) => [
    `${n}.xml`,
    `<a>${n === 0 ? '' : include(`${n - 1}.xml`)}</a>`,
  ]);
  return count(`<a>${include(`${depth - 1}.xml`)}</a>`, { xinclude: true, files: Object.fromEntries(chain) });
};
const deep = (depth) => nest(depth, '<div>', '', '</div>');
const BLOCK = 'x'.repeat(10_000);

/** These would take seconds and gigabytes at their true size. */
const LOWERED = { fileSize: 2 ** 20, documentNodes: 3000, outputSize: 100_000, resultNodes: 1000, resultValues: 1000 };

function limitOf(name) {
  const real = LIMITS[name];
  LIMITS[name] = LOWERED[name] ?? real;
  onTestFinished(() => void Object.assign(LIMITS, { [name]: real }));
  return LIMITS[name];
}

describe('a job works just below a limit, and names it just above', () => {
  test.each([
    ['fileSize', 'a document', (n) => count('<a/>'.padEnd(n))],
    ['documentNodes', 'a document', (n) => count(`<a>${'<b c=""></b>d'.repeat(n / 3)}</a>`)],
    ...['xml', 'html', 'lxml-html'].map((parser) => ['elementDepth', parser, (n) => count(deep(n), { parser })]),
    ['elementDepth', 'JSON', (n) => query('xpath3', `count(parse-json('${nest(n, '[', '', ']')}'))`)],
    ['entityDepth', 'entities', (n) => count(entityChain(n))],
    ['includeDepth', 'XInclude', includeChain],
    ['libxmlDepth', 'DTD', (n) => validate(deep(n), 'a.dtd', '<!ELEMENT div (div?)>')],
    ['libxmlDepth', 'canonical XML', (n) => on(deep(n), { tool: 'canonical' })],
    ['expressionDepth', 'XPath 1.0', (n) => query('xpath1', nest(n, 'not(', '1', ')'))],
    ['expressionDepth', 'predicates', (n) => query('xpath1', nest(n, 'a[', '1', ']'))],
    ['expressionDepth', 'CSS', (n) => query('css', nest(n, ':not(', 'a', ')'))],
    ['expressionDepth', 'a content model', (n) => count(`<!DOCTYPE a [<!ELEMENT a ${nest(n, '(', 'b', ')')}>]><a/>`)],
    ['templateDepth', 'named templates', recursing],
    ['resultNodes', 'a transform', (n) => recursing(n, '<element name="e"/>')],
    ['resultValues', 'XPath 3.1', (n) => query('xpath3', `1 to ${n}`)],
    ['outputSize', 'a query', (n) => count(`<a>${'x'.repeat(n)}</a>`, { expression: 'string(/)' })],
    ['outputSize', 'a transform', (n) => transform('x'.repeat(n), '<output method="text"/>')],
    ['outputSize', 'a script', (n) => script(`show('x'.repeat(${n}))`)],
    ['scriptOutputs', 'results', (n) => script(`for (let n = 0; n < ${n}; n++) show(n)`)],
    ['scriptOutputs', 'files', (n) => script(`for (let n = 0; n < ${n}; n++) files.write(n + '.txt', '')`)],
  ])('%s, in %s', async (name, _, jobOf) => {
    const limit = limitOf(name);
    // A few levels or nodes are implied: the root, `html` and `body`.
    expect((await answer(jobOf(limit - 3))).error).toBeUndefined();
    const named = name === 'fileSize' ? '1 MB' : limit.toLocaleString('en-US');
    expect((await answer(jobOf(limit + 3))).error).toMatchObject({
      kind: 'limit',
      message: expect.stringContaining(named),
    });
  });

  test.each([
    ['entityGrowth', (n) => count(`<!DOCTYPE a [<!ENTITY e "${BLOCK}">]><a>${'&e;'.repeat(n)}</a>`)],
    [
      'includeGrowth',
      (n) => count(`<a>${include('b').repeat(n)}</a>`, { xinclude: true, files: { b: `<b>${BLOCK}</b>` } }),
    ],
  ])('%s', async (name, jobOf) => {
    const copies = LIMITS[name] / BLOCK.length;
    expect((await answer(jobOf(copies))).error).toBeUndefined();
    expect((await answer(jobOf(1.1 * copies))).error).toMatchObject({ kind: 'limit', file: 'a.xml' });
  });
});

describe('a list is whole at its limit, and says what it leaves out past it', () => {
  const differing = (n) => ({
    expected: 'a',
    actual: 'b',
    files: { a: `<r>${'<i>a</i>'.repeat(n)}</r>`, b: `<r>${'<i>b</i>'.repeat(n)}</r>` },
  });
  test.each([
    ['messages', (n) => recursing(n, '<message>m</message>'), 'messages', 'Only the first'],
    ['consoleLines', (n) => script(`for (let n = 0; n < ${n}; n++) console.log(n)`), 'console', 'only the first'],
    ['listedProblems', (n) => count(`<a>${'& '.repeat(n)}</a>`, { recover: true }), 'warnings', 'more'],
    ['listedDifferences', (n) => ({ tool: 'compare', ...differing(n) }), 'differences', '"total":1002'],
  ])('%s', async (name, jobOf, list, notice) => {
    const [whole, cut] = [await answer(jobOf(LIMITS[name])), await answer(jobOf(LIMITS[name] + 2))];
    expect(whole[list]).toHaveLength(LIMITS[name]);
    expect(cut[list].length).toBeLessThanOrEqual(LIMITS[name] + 1);
    expect([whole, cut].map((result) => JSON.stringify(result).includes(notice))).toEqual([false, true]);
  });
});

describe('the document’s views', () => {
  const about = (text) => inspect(new Engine(() => text).workspace(), { document: 'a.xml' });

  test('the source is whole up to its limit, and an excerpt past it', () => {
    const shown = (size) => about('<a/>'.padEnd(size)).source({ offset: 0 }).text.length;
    expect(shown(LIMITS.editableFileSize)).toBe(LIMITS.editableFileSize);
    expect(shown(LIMITS.editableFileSize + 1)).toBe(LIMITS.excerptSize);
  });

  test.each([
    ['previewNodes', (n) => `<a>${'<b/>'.repeat(n)}</a>`, 3],
    ['previewSize', (n) => `<a>${'x'.repeat(n)}</a>`, 1000],
  ])('the preview says when it stops at %s', (name, textOf, margin) => {
    const isCut = (n) => about(textOf(n)).preview().truncated;
    expect([isCut(LIMITS[name] - margin), isCut(LIMITS[name] + margin)]).toEqual([false, true]);
  });

  test('all work on 2,000 levels', () => {
    const views = about(nested(1998));
    const { lineage } = views.node({ line: 1998, column: 2 });
    expect(lineage).toHaveLength(2000);
    expect(
      views.treeRows({ from: views.treeRowOf({ lineage, collapsed: [] }), count: 1, collapsed: [] }).rows,
    ).toHaveLength(1);
    for (const text of [views.preview().markup, views.format()]) expect(text).toContain('Item 1997');
  });
});

describe('2,000 levels of nesting', () => {
  const files = filesAround(nested(1998));
  const engine = new Engine((name) => files.get(name));
  test.each(EVERY_JOB)('$label', async ({ job }) => {
    expect((await engine.answer(job)).error).toBeUndefined();
  });
});
