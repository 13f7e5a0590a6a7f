// A misspelt option is refused, as in lxml: ignoring it would leave in what the user meant to remove.
import * as v from 'valibot';

const flag = v.exactOptional(v.boolean());
const texts = v.exactOptional(v.array(v.string()));

export const CLEAN_OPTIONS = v.strictObject({
  scripts: flag,
  javascript: flag,
  comments: flag,
  style: flag,
  inlineStyle: flag,
  links: flag,
  meta: flag,
  pageStructure: flag,
  processingInstructions: flag,
  embedded: flag,
  frames: flag,
  forms: flag,
  annoyingTags: flag,
  removeTags: texts,
  allowTags: texts,
  killTags: texts,
  removeUnknownTags: flag,
  safeAttrsOnly: flag,
  safeAttrs: texts,
  addNofollow: flag,
  hostWhitelist: texts,
  whitelistTags: v.exactOptional(v.nullable(v.array(v.string()))),
});

export const AUTOLINK_OPTIONS = v.strictObject({
  linkRegexes: texts,
  avoidElements: texts,
  avoidHosts: texts,
  avoidClasses: texts,
});

export const WORD_BREAK_OPTIONS = v.strictObject({
  maxWidth: v.exactOptional(v.number()),
  avoidElements: texts,
  avoidClasses: texts,
  breakCharacter: v.exactOptional(v.string()),
});
