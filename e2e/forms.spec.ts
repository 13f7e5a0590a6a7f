import { test } from './site.ts';
import { expect, type Workbench } from './workbench.ts';

const FIELDS = `<input type=hidden name=token value=t><label>Name <input name=name></label><input name=off value=1 disabled>
<label><input type=radio name=size value=s checked>Small</label><label><input type=radio name=size value=l>Large</label>
<label><input type=checkbox name=gift>Gift</label><select name=day aria-label=Day><option>Mon<option>Tue</select>
<select name=with aria-label=With multiple><option>a<option>b</select><textarea name=submit aria-label=Note></textarea>
<button name=do value=buy>Buy</button>`;

const UNTOUCHED = 'token=t&size=s&day=Mon&submit=';

async function openForm(app: Workbench, attributes: string, baseUrl: string): Promise<void> {
  await app.open({ 'a.html': `<form ${attributes}>${FIELDS}</form><form action=other></form>` });
  await app.tab('Forms');
  await expect(app.page.getByText('Give the document’s base URL')).toBeVisible();
  await app.page.getByRole('textbox', { name: 'Base URL' }).fill(baseUrl);
}

test('the controls decide the values and the request, and are written back', async ({ app, page, site }) => {
  await openForm(app, 'action=order method=post', site.origin);
  const values = page.getByRole('listbox', { name: 'Values' }).getByRole('option');
  await expect(values).toHaveText(['tokent', 'sizes', 'dayMon', 'submit(empty)']);
  await expect(page.getByRole('combobox', { name: 'Form' })).toContainText(`POST ${site.origin}/order`);
  await expect(page.getByText('Not sent: it is disabled.')).toBeVisible();

  await page.getByRole('textbox', { name: 'Name', exact: true }).pressSequentially('Zoë & "co"');
  await page.getByRole('radio', { name: 'Large' }).check();
  await page.getByRole('checkbox', { name: 'Gift' }).check();
  await page.getByRole('combobox', { name: 'Day' }).selectOption('Tue');
  await page.getByRole('listbox', { name: 'With' }).selectOption(['a', 'b']);
  await page.getByRole('textbox', { name: 'Note' }).fill('<hi>');
  await page.getByRole('combobox', { name: 'Submit with' }).selectOption('Buy (do=buy)');
  await app.button('Add a value').click();
  await page.getByRole('textbox', { name: 'Extra name' }).fill('x');
  await app.expectAccessible();

  await app.button('Write to the HTML').click();
  await expect(app.source).toContainText('value="Zoë &amp; &quot;co&quot;"');
  await expect(app.button('Discard the edits')).toBeDisabled();
  await app.tab('curl');
  expect(await app.copied(() => app.button('Copy the curl command').click())).toContain(
    "'token=t&name=Zo%C3%AB+%26+%22co%22&size=l&gift=on&day=Tue&with=a&with=b&submit=%3Chi%3E&do=buy&x='",
  );
  await page.getByRole('combobox', { name: 'Form' }).selectOption('1');
  await expect(app.editor('Request')).toContainText('/other?x=');
  expect(site.requests).toEqual([]);
});

for (const [attributes, line, body] of [
  ['', `GET /open?${UNTOUCHED}`, /^$/],
  ['method=post', 'POST /open', new RegExp(`^${UNTOUCHED}$`)],
  ['method=post enctype=multipart/form-data', 'POST /open', /name="day"\r\n\r\nMon\r\n/],
] as const) {
  test(`a click sends <form ${attributes}> and opens the reply`, async ({ app, site }) => {
    await openForm(app, `action=open ${attributes}`, site.origin);
    await app.button(`Send to ${new URL(site.origin).host}`).click();
    await expect(app.source).toContainText('Thank you');
    expect(site.requests).toMatchObject([{ line, body: expect.stringMatching(body) }]);
  });
}

for (const method of ['get', 'post']) {
  test(`when CORS hides the reply to a ${method}, a new tab makes the same request`, async ({ app, context, site }) => {
    await openForm(app, `action=closed method=${method}`, site.origin);
    await app.button(/^Send to 127/).click();
    const [tab] = await Promise.all([context.waitForEvent('page'), app.button('Submit in a new tab').click()]);
    await expect(tab.getByRole('heading')).toHaveText('Thank you');
    expect(site.requests).toHaveLength(2);
    expect(site.requests[1]).toEqual(site.requests[0]);
  });
}
