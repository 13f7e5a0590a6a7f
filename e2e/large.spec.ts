import { expect, PLANTED_FAULT, test } from './workbench.ts';

const ENDLESS = 'some $a in 1 to 9999, $b in 1 to 9999, $c in 1 to 9999 satisfies $a + $b + $c = 0';
const SIBLINGS = `<r>${'<i n="1"/>'.repeat(3000)}</r>`;

test('a million matches scroll to the last, which is revealed', async ({ app, page }) => {
  await app.open({ 'million.xml': `<r>\n${'<i/><i/><i/><i/>\n'.repeat(250_000)}<i>last</i></r>` });
  await app.query('//i');
  await expect(app.count).toContainText('1,000,001 elements');
  expect(await app.results.count()).toBeLessThan(50);
  await page.getByRole('listbox', { name: 'Results' }).press('End');
  await expect(app.results.last()).toContainText('last');
  await expect(app.results.last()).toBeInViewport({ ratio: 0.9 });
  await expect(app.statusBar).toContainText('/r/i[1000001]');
  await expect(app.source).toContainText('last');
});

test('Stop ends an endless query, and a newer query overtakes one', async ({ app, page }) => {
  await app.open({ 'many.xml': SIBLINGS });
  await app.tab('XPath 3.1');
  // While the language loads, Stop would end the example's query instead.
  await app.query('count(/r)');
  await expect(app.results).toHaveText(['number1']);
  await expect(app.button('Stop')).toBeHidden();
  await app.query(ENDLESS);
  await app.button('Stop').click();
  await expect(page.getByRole('tabpanel')).toContainText('Stopped.');
  await expect(app.button('Stop')).toBeHidden();
  await app.button('Run again').click();
  await expect(app.button('Stop')).toBeVisible();
  await app.query('count(//i)');
  await expect(app.results).toHaveText([/3000/]);
});

test.describe('an explanation whose trial of another query would run for minutes', () => {
  test.beforeEach(async ({ app }) => {
    await app.open({ 'many.xml': `<r>${'<item n="1"/>'.repeat(100_000)}</r>` });
    await app.query('count(/r)');
    await expect(app.results).toHaveText(['number1']);
  });
  // It finds nothing at once, and is tried again with its typo mended.
  const mistyped = '//itme[following::*[position() * last() = string-length(@n) - 1]]';

  test('does not hold up a newer query', async ({ app, page }) => {
    // So that it is not the time limit which ends the trial.
    await page.evaluate('AbortSignal.timeout = () => new AbortController().signal; 0');
    await app.query(mistyped);
    await expect(page.getByText(/Working for [2-9] s/)).toBeVisible();
    await app.query('count(//item)');
    await expect(app.results).toHaveText(['number100000']);
  });

  test('is given up at the time limit', async ({ app, page }) => {
    await app.query(mistyped);
    await expect(page.getByText(/Working for \d s/)).toBeVisible();
    await expect(app.button('Stop')).toBeHidden();
    await expect(page.locator('.stale')).toHaveCount(0);
    await expect(app.button('//itme: 0 nodes left')).toBeVisible();
  });
});

test('a large file shows how much of it is parsed', async ({ app, page }) => {
  await app.query('count(//p)');
  await app.open({ 'long.html': '<p class="a">Some <b>words</b></p>\n'.repeat(300_000) });
  const bar = page.getByRole('progressbar', { name: 'Parsing' });
  await expect(bar).toHaveAttribute('aria-valuenow', /^[1-9]\d?$/);
  await expect(app.statusBar).toContainText(/Parsing \d+%/);
  await expect(app.results).toHaveText(['number300000'], { timeout: 90_000 });
  await expect(bar).toBeHidden();
});

test('a worker that dies is reported and replaced, and the edit that it died on is kept', async ({ app, page }) => {
  await app.open({ 'many.xml': SIBLINGS });
  await app.query('count(//i)');
  await expect(app.results).toHaveText([/3000/]);
  const dieOnReply = (condition: string) =>
    page
      .workers()
      .findLast((candidate) => candidate.url().includes('/worker-'))
      ?.evaluate(`{
        const post = postMessage;
        self.postMessage = (reply) => { if (${condition}) throw new Error('${PLANTED_FAULT}'); post(reply) };
      }`);
  await dieOnReply('!reply.ok || reply.value?.nodeCount');
  await app.fill('Source', '<r><i/></r>');
  await expect(page.getByText('Your files are safe. It was started again.')).toBeVisible();
  await expect(app.results).toHaveText(['number1']);
  await expect(app.statusBar).toContainText('0 problems');

  await expect(app.button('//i: 1 node left')).toBeEnabled();
  await dieOnReply('!reply.ok || reply.value?.answers');
  await app.query('count(//*)');
  await expect(page.getByRole('tabpanel').getByRole('alert')).toContainText('The engine stopped unexpectedly');
  await app.button('Run again').click();
  await expect(app.results).toHaveText(['number2']);
});

test('a worker that ends without a word is noticed and replaced', async ({ app, page }) => {
  await app.open({ 'many.xml': SIBLINGS });
  await app.query('count(//i)');
  await expect(app.results).toHaveText([/3000/]);
  await expect(app.button('//i: 3,000 nodes left')).toBeEnabled();
  await page
    .workers()
    .findLast((candidate) => candidate.url().includes('/worker-'))
    ?.evaluate('void setTimeout(close)');
  await expect(page.getByText('Your files are safe. It was started again.')).toBeVisible();
  await app.query('count(//*)');
  await expect(app.results).toHaveText([/3001/]);
});

test('a file too large to edit is an excerpt that follows the results', async ({ app, page }) => {
  await app.open({ 'huge.xml': `<r>\n${`<i>${'x'.repeat(1000)}</i>\n`.repeat(22_000)}<end>here</end></r>` });
  await app.query('//end');
  await expect(page.getByText('A read-only excerpt, 0%')).toBeVisible();
  await app.results.filter({ hasText: 'here' }).click();
  await expect(app.source.locator('.mark-strong')).toHaveText('<end>');
  await expect(app.source).toContainText('22002');
});

test('a file that is one huge line is edited a stretch at a time, and keeps the rest', async ({ app, page }) => {
  const half = '<i>é🌱</i>'.repeat(60_000);
  await app.open({ 'line.xml': `<r>${half}<middle>old</middle>${half}</r>` });
  await app.query('//middle/text()');
  await app.results.filter({ hasText: 'old' }).click();
  await expect(page.getByText(/One stretch of the file, 4\d%/)).toBeVisible();
  await page.getByRole('textbox', { name: 'Source', exact: true }).focus();
  await page.keyboard.type('newer');
  await expect(app.results).toHaveText([/newer/]);
  await page.keyboard.type('!');
  await app.button('Next stretch').click();
  await expect(page.getByText(/One stretch of the file, 5\d%/)).toBeVisible();
  await app.source.click();
  await page.keyboard.press('ControlOrMeta+z');
  const { bytes } = await app.download(() => app.button('Download file').click());
  expect(bytes.toString() === `<r>${half}<middle>newer!</middle>${half}</r>`).toBe(true);
});

test('a worker’s stack holds a stylesheet 2,000 deep, 5,000 operators, and 3,000 calls in predicates', async ({
  app,
}) => {
  const text = `<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform" xmlns:f="http://exslt.org/functions"
    extension-element-prefixes="f">
    <f:function name="f:down"><param name="n"/><f:result select="$n = 0 or /a[f:down($n - 1)]"/></f:function>
    <template match="/">${'<for-each select=".">'.repeat(2000)}
      <value-of select="concat(f:down(3000), 0${' + 1'.repeat(5000)})"/>
    ${'</for-each>'.repeat(2000)}</template></stylesheet>`;
  const files = [
    { name: 'a.xml', text: '<a/>' },
    { name: 's.xsl', text },
  ];
  const settings = { transform: { stylesheet: 's.xsl' } };
  await app.importSession(
    JSON.stringify({ format: 'treebench-session', version: 1, activeTool: 'transform', settings, files }),
  );
  await expect(app.page.getByRole('tabpanel')).toContainText('true5000');
});
