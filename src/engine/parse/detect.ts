import type { ParserName } from '../jobs/types/common.ts';

export function detectParser(name: string, _text: string): ParserName {
  return /\.html?$/i.test(name) ? 'html' : 'xml';
}
