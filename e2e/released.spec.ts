// What the app wrote in an earlier release, as it wrote it. Neither the samples nor these values may change.
import { readFileSync } from 'node:fs';
import { expect, test } from './workbench.ts';

const sample = (name: string) =>
  readFileSync(new URL(`../src/session/format/samples/0.1.0/${name}`, import.meta.url), 'utf8');

const SHOWN = {
  query: /Export3Чай 🍵/,
  transform: /2 parameters, 2 set/,
  clean: /\d+ changes/,
  links: /https:\/\/shop\.example\/pages\/a/,
  forms: /curl.'https:\/\/shop\.example\/pages\/find\?q=%C3%A9&page=2'/,
  diff: /from 2 versions/,
  validate: /Too cheap/,
  script: /6.\*.7/,
};

/** Runs in the page. In the dump, `$map` stands for a Map, and `$bytes` for bytes in base64. */
async function restoreDatabase(dump: string): Promise<void> {
  const { name, version, stores } = JSON.parse(dump, (_, value) => {
    if (value?.$bytes) return Uint8Array.from(atob(value.$bytes), (byte) => byte.charCodeAt(0));
    return value?.$map ? new Map(value.$map) : value;
  });
  indexedDB.deleteDatabase(name);
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const [storeName, { keyPath, records }] of Object.entries(stores)) {
      const store = request.result.createObjectStore(storeName, { keyPath });
      for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
    }
  };
  await new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }));
  request.result.close();
}

test('what 0.1.0 autosaved opens whole, with what was typed last', async ({ app, page }) => {
  await page.goto('./licenses.txt');
  await page.evaluate(restoreDatabase, sample('autosave.json'));
  await page.goto('./');
  // The reader had yet to allow its extensions file.
  await app.button('Allow it to run').click();
  await expect(page.getByRole('tabpanel')).toContainText(SHOWN.query);
  await expect(app.notices).toBeEmpty();
  const { bytes } = await app.download(() => app.menu('Session: Меню 🍵', 'Export'));
  expect(JSON.parse(bytes.toString())).toEqual(JSON.parse(sample('session.treebench')));
});

test('a link that 0.1.0 made opens its tool', async ({ app, page }) => {
  const links = JSON.parse(sample('links.json'));
  for (const [tool, shown] of Object.entries(SHOWN)) {
    await page.goto(`./${links[tool]}`);
    const panel = page.getByRole('tabpanel', { name: tool });
    // The sample has an extensions file, which waits for the reader.
    if (tool === 'query' || tool === 'transform') await panel.getByRole('button', { name: 'Allow it to run' }).click();
    await expect(panel).toContainText(shown);
    await expect(app.notices).toBeEmpty();
  }
});
