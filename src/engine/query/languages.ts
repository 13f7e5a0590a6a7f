import type { QueryLanguage } from '../jobs/types/query.ts';
import type { QueryEngine } from './language.ts';

/** Each language loads on first use. */
export const LANGUAGES: Record<QueryLanguage, () => Promise<QueryEngine>> = {
  xpath1: async () => (await import('../xpath/engine.ts')).queryXPath1,
  xpath3: async () => (await import('../xpath3/engine.ts')).queryXPath3,
  css: async () => (await import('../css/engine.ts')).queryCss,
};
