import type { Page } from '@playwright/test';
import { expect, test, type Workbench } from './workbench.ts';

/** By each example's label: what its panel must show. */
const RESULTS: Record<string, string[]> = {
  'Filter XML with XPath': ['3 elements', 'Runner bean', 'Copper trowel', 'Seed tray'],
  'Scrape a page with CSS': ['3 attributes', '/seeds/runner-bean', '/seeds/rainbow-chard', '/seeds/cornflower'],
  'Find out why nothing matches': ['No matches', "//table[@id = 'delivery']/tr/td[1]"],
  'Scrape a list into a table': ['Rainbow chard', '€3.10', '/seeds/sweet-basil'],
  'Query a feed with namespaces': ['2 elements', 'Puffins', 'otter'],
  'Sum and sort with XQuery': ['4 elements', '74.00', '62.10', '46.70', '22.00'],
  'Call your own function from XPath': ['2 elements', 'A-101', 'A-102'],
  'Transform with XSLT': ['Hedgerow Seeds: shipped orders', '34.56'],
  'Group with a key': ['cancelled,1,10', 'open,1,40', 'shipped,2,24'],
  'Clean a page': ['28 changes', 'DOMPurify finds nothing more'],
  'Tidy a visitor’s comment': ['6 changes', '<p>Slugs ate <b>all</b>', '<a href="https://tips.', 'rel="nofollow"'],
  'Rewrite a page’s links': ['12 links', '8 changes', 'https://mill-lane.example/plots/img/furrows.png'],
  'List the links that leave a site': ['3 of 12 links', 'counter.example', 'weather.example', 'maps.example'],
  'Fill in a form': ['6 values', 'POST https://mill-lane.example/apply'],
  'Turn a search into curl': ["curl 'https://mill-lane.example/plots/search?q=compost&page=2'"],
  'See what changed in a page': ['9 changes', '+18 words', '−6 words'],
  'See who wrote each word': ['61 words', '43 words', '13 words'],
  'Check XML against what is expected': ['3 differences', 'Missing attribute currency'],
  'Validate against schemas': ['Not valid: 5 problems', 'The crates weigh 44.5 kg'],
  'Check references with a DTD': ['Not valid: 2 problems', 'unknown ID "east"', 'Value "noon"'],
  'Extract contacts with a script': ['3 rows', '01632 960101 (Work)'],
};

/** Between them, they show each panel and each of its kinds. */
const AUDITED = /^(Find out|Scrape|Transform|Clean|Rewrite|Fill in|See|Check XML|Validate|Extract)/;

async function expectAccessibleInBothThemes(app: Workbench, page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await app.expectAccessible();
  }
}

for (const [label, texts] of Object.entries(RESULTS)) {
  const isAudited = AUDITED.test(label);
  test(`the example “${label}” gives its result${isAudited ? ', and axe finds nothing serious' : ''}`, async ({
    app,
    page,
  }) => {
    await app.example(label);
    if (label.endsWith('script')) await app.button('Run').click();
    for (const text of texts) await expect(page.getByRole('tabpanel')).toContainText(text);
    if (!isAudited) return;
    if (label.startsWith('Clean')) await app.button('Options').click();
    await expectAccessibleInBothThemes(app, page);
  });
}

test('the gallery has just these examples; axe passes it, the palette and the shortcuts', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  await app.button('Examples').click();
  await expect(dialog.locator('button strong')).toHaveText(Object.keys(RESULTS));
  await expectAccessibleInBothThemes(app, page);
  await page.keyboard.press('Escape');
  await app.button('Commands').click();
  await expect(dialog.getByRole('option').first()).toBeVisible();
  await expectAccessibleInBothThemes(app, page);
  await page.keyboard.press('F1');
  await expect(dialog).toContainText('Anywhere');
  await expectAccessibleInBothThemes(app, page);
});

test('an example leaves the user’s files and query as they were', async ({ app }) => {
  await app.open({ 'mine.xml': '<mine>kept</mine>' });
  await app.query('/mine');
  await app.example('Query a feed');
  await expect(app.button('mine.xml')).toBeHidden();
  await app.button('Go back').click();
  await expect(app.results).toHaveText([/kept/]);
});

test('only the last way back is offered', async ({ app, page }) => {
  const messages = page.getByRole('region', { name: 'Messages' });
  await app.query('"first"');
  await app.example('Query a feed with namespaces');
  await expect(messages).toContainText('“Untitled”');
  await app.query('"second"');
  await app.example('Group with a key');
  await expect(messages).toContainText('“Query a feed with namespaces”');
  expect(await app.button('Go back').count()).toBe(1);
});
