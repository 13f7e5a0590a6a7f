// A session for each tool and each engine that loads on demand, and the result that it must show.
import { deflateSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { expect } from './workbench.ts';

interface Scene {
  name: string;
  tool: string;
  files: Record<string, string>;
  settings: object;
  shows: string;
  /** The title of the frame that has the result. */
  frame?: string;
}

const XML = { 'меню.xml': '<меню><項目>чай 🍵</項目><項目>お茶</項目></меню>' };
const HTML = {
  '頁.html': '<p>чай 🍵<script>x()</script></p><a href="/お茶🍵">茶</a><form><input name="茶" value="чай 🍵"></form>',
};
const XSL = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="text"/>
<xsl:param name="p"/><xsl:template match="/"><xsl:value-of select="concat($p, /*/*)"/></xsl:template></xsl:stylesheet>`;
const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="/*">
<assert test="@цена">Нет цены 💸</assert></rule></pattern></schema>`;

const query = (language: string, settings: object, shows: string): Scene => ({
  name: `query in ${language}`,
  tool: 'query',
  files: XML,
  settings: { language, ...settings },
  shows,
});
const transform = (engine: string): Scene => ({
  name: `transform by ${engine}`,
  tool: 'transform',
  files: { ...XML, 's.xsl': XSL },
  settings: { stylesheet: 's.xsl', engine, parameters: [{ name: 'p', value: '緑:', isExpression: false }] },
  shows: '緑:чай',
});
const validate = (schema: string, text: string, shows: string): Scene => ({
  name: `validate by ${schema}`,
  tool: 'validate',
  files: { ...XML, [schema]: text },
  settings: { schema },
  shows,
});

export const SCENES: Scene[] = [
  query('xpath1', { xpath: 'concat(//項目, "✨")' }, 'чай 🍵✨'),
  query('xpath3', { xpath: 'upper-case((//項目)[1])' }, 'ЧАЙ 🍵'),
  query('css', { css: '項目:last-child::text' }, 'お茶'),
  transform('treebench'),
  transform('xslt-processor'),
  {
    name: 'clean',
    tool: 'clean',
    files: HTML,
    settings: { strict: true, view: 'preview' },
    shows: 'чай 🍵',
    frame: 'Cleaned',
  },
  {
    name: 'links',
    tool: 'links',
    files: HTML,
    settings: { rules: [{ find: 'お茶', replace: 'кофе' }] },
    shows: '/кофе🍵',
  },
  { name: 'forms', tool: 'forms', files: HTML, settings: { extras: [['сахар', '🧊']] }, shows: '🧊' },
  {
    name: 'diff',
    tool: 'diff',
    files: { ...HTML, 'new.html': '<p>кофе ☕</p>' },
    settings: { old: '頁.html', new: 'new.html' },
    shows: 'кофе ☕',
    frame: 'Changes',
  },
  validate('a.dtd', '<!ELEMENT меню EMPTY>', 'меню was declared EMPTY'),
  validate('a.sch', RULES, 'Нет цены 💸'),
  {
    name: 'script',
    tool: 'script',
    files: { ...XML, 's.ts': 'files.open().findtext("項目")?.toUpperCase()' },
    settings: {},
    shows: 'ЧАЙ',
  },
];

export function sessionOf({ name, tool, files, settings }: Omit<Scene, 'shows'>, otherSettings?: object): string {
  return JSON.stringify({
    format: 'treebench-session',
    version: 1,
    name,
    activeTool: tool,
    settings: { [tool]: settings, ...otherSettings },
    files: Object.entries(files).map(([fileName, text]) => ({ name: fileName, text })),
  });
}

/** Made by the documented recipe, not by the app's code. */
export function fragmentOf(json: string): string {
  return `#session=1.${deflateSync(json).toString('base64url')}.end`;
}

export async function expectScene(page: Page, { name, tool, shows, frame }: Scene): Promise<void> {
  await expect(page.getByRole('button', { name: `Session: ${name}` })).toBeVisible();
  const panel = page.getByRole('region', { name: 'Tools' });
  await expect(panel.getByRole('tab', { name: tool }).first()).toHaveAttribute('aria-selected', 'true');
  if (tool === 'script') await panel.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(frame ? panel.frameLocator(`iframe[title^="${frame}"]`).locator('body') : panel).toContainText(shows);
}
