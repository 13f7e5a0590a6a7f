import { expect, test } from './workbench.ts';

test('the palette takes what is typed before it has loaded, and runs a command', async ({ app, page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route('**/palette-*.js', (route) => held.then(() => route.continue()));
  await app.source.click();
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('vali');
  release();
  const options = page.getByRole('listbox', { name: 'Commands' }).getByRole('option');
  await expect(options.first()).toContainText('Check XML against a schema');
  await page.keyboard.type('date');
  await expect(page.getByRole('combobox', { name: 'Command' })).toHaveValue('validate');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tab', { name: 'Validate' })).toBeFocused();
  await expect(page.getByRole('heading', { name: 'Choose a schema' })).toBeVisible();
  await expect(app.source).not.toContainText('vali');
});

test('the palette finds files, opens dialogs, and gives the focus back', async ({ app, page }) => {
  const chosen = page.getByRole('dialog').getByRole('option', { selected: true });
  await app.open({ 'a.xml': '<a/>', 'b.xml': '<b/>' });
  await app.button('Commands').click();
  await page.keyboard.type('b.xml');
  await chosen.click();
  await expect(app.source).toContainText('<b/>');

  await app.source.click();
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('zzz');
  await expect(page.getByRole('dialog')).toContainText('No command');
  await page.keyboard.press('Escape');
  await expect(app.source.getByRole('textbox')).toBeFocused();

  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('rename');
  await page.keyboard.press('ArrowDown');
  await expect(chosen).toContainText('Rename session');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: 'File name' })).toBeFocused();
  await page.keyboard.type('c.xml\n');
  await expect(app.button('c.xml')).toBeVisible();
});

test('the shortcuts are listed, and work from inside an editor', async ({ app, page }) => {
  await app.open({ 'a.xml': '<a><b/></a>' });
  await app.source.click();
  await page.keyboard.press('Shift+Alt+F');
  await expect(app.source.locator('.view-line').nth(1)).toHaveText(/^\s+<b\/>$/);
  await page.keyboard.press('F6');
  await expect(app.editor('Expression').getByRole('textbox')).toBeFocused();
  await page.keyboard.press('F6');
  await expect(app.source.getByRole('textbox')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+s');
  const offer = page.getByRole('region', { name: 'Messages' }).getByRole('button', { name: 'Download file' });
  expect((await app.download(() => offer.click())).name).toBe('a.xml');
  await page.keyboard.press(process.platform === 'darwin' ? 'Control+6' : 'Alt+6');
  await expect(page.getByRole('tabpanel', { name: 'Diff' })).toBeVisible();
  await page.keyboard.press('F1');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Format the document');
});

test('the shortcuts work from inside a preview', async ({ app, page }) => {
  await app.open({ 'a.html': '<p>one two</p>', 'b.html': '<p>one three</p>' });
  await app.tab('Diff');
  await app.button('Use a.html and b.html').click();
  await page.frameLocator('iframe[title^="Changes"]').getByText('three').click();
  await page.keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('combobox', { name: 'Command' })).toBeFocused();
});

test('the palette has Pick, Table and Code while Query is on show', async ({ app, page }) => {
  const find = async (words: string) => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox', { name: 'Command' }).fill(words);
    return page.getByRole('dialog').getByRole('option', { selected: true });
  };
  await expect(app.results).toHaveCount(3);
  await (await find('pick')).click();
  await expect(app.button('Pick')).toHaveAttribute('aria-pressed', 'true');
  await (await find('table')).click();
  await expect(app.button('Table')).toHaveAttribute('aria-pressed', 'true');
  await (await find('code')).click();
  await expect(page.getByRole('dialog')).toContainText('from lxml import etree');
  await page.keyboard.press('Escape');
  await app.tab('Validate');
  await find('pick an element');
  await expect(page.getByRole('dialog')).toContainText('No command');
});
