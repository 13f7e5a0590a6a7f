import { gzipSync } from 'node:zlib';
import type { Response } from '@playwright/test';
import { expect, test } from './workbench.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.menu('Examples', 'Query a feed');
    await app.results.filter({ hasText: 'otter' }).click();
    await app.button(/^Bindings/).click();
    await app.button('Add a variable').click();
    await app.button('0 problems').click();
    await app.expectAccessible();
    await app.tab('Tree');
    await expect(page.getByRole('treeitem', { selected: true })).toBeVisible();
    await app.expectAccessible();
    await app.button('Rename file').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await app.expectAccessible();
  });
}

test('the chosen theme outlasts a reload', async ({ app, page }) => {
  await app.button('Use the dark theme').click();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('a phone stacks the panes, and nothing sticks out', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await expect(page.getByRole('region', { name: 'Tools' })).toHaveJSProperty('offsetWidth', 390);
  for (const part of [app.source, app.results.first(), app.button('Export'), app.button('0 problems')]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
});

test('the keyboard gets from the source to a result', async ({ app, page }) => {
  const results = page.getByRole('listbox', { name: 'Results' });
  await app.source.click();
  await page.keyboard.press('Escape');
  for (let presses = 0; presses < 12 && (await results.and(page.locator(':focus')).count()) === 0; presses++) {
    await page.keyboard.press('Tab');
  }
  await expect(results).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(app.statusBar).toContainText('/orders/order[1]/line[1]');
});

test('a panel that fails leaves the rest working', async ({ page }) => {
  await page.route('**/query-panel-*.js', (route) => route.abort());
  await page.goto('./');
  await expect(page.getByRole('heading', { name: 'The Query panel ran into a fault' })).toBeVisible();
  await page.getByRole('tab', { name: 'Tree' }).click();
  await expect(page.getByRole('treeitem', { name: 'A-101' })).toBeVisible();
});

test('a first visit downloads under 1.2 MB, gzipped, editors included', async ({ page }) => {
  const responses: Response[] = [];
  page.context().on('response', (response) => responses.push(response));
  await page.goto('./');
  await expect(page.locator('.monaco-editor .mark-strong').first()).toBeVisible();
  await page.waitForLoadState('networkidle');
  await page.locator('.codicon-folding-expanded').first().waitFor({ state: 'attached' });
  await page.evaluate(() => document.fonts.ready);
  let size = 0;
  for (const url of new Set(responses.map((response) => response.url()))) {
    size += gzipSync(await (await page.request.get(url)).body()).length;
  }
  test.info().annotations.push({ type: 'bytes', description: String(size) });
  expect(size).toBeLessThan(1_200_000);
});
