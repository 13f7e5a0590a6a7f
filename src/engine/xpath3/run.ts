import { LIMITS } from '../limits.ts';
import type { Query } from '../query/language.ts';
import type { DocumentNode } from '../tree/nodes.ts';
import { Facade } from './facade.ts';
import type { Pattern } from './regex.ts';

/** What belongs to one evaluation of a query. */
export class Run {
  readonly query: Query;
  readonly facade = new Facade();
  readonly warnings = new Set<string>();
  /** By file name, so that `doc` gives the same nodes each time. */
  readonly documents = new Map<string, DocumentNode>();
  readonly patterns = new Map<string, Pattern>();
  /** What a function of ours threw. fontoxpath passes on only its text. */
  failure: unknown;

  constructor(query: Query) {
    this.query = query;
  }

  warn(message: string): void {
    if (this.warnings.size < LIMITS.listedProblems) this.warnings.add(message);
  }

  warnOfPrecision(): void {
    this.warn('Integers and decimals keep about 16 digits here, so the last digits of a longer one may be wrong.');
  }

  warnOfLanguage(language: string | null | undefined): void {
    if (language && !/^en\b/i.test(language)) this.warn(`Names and numbers are written in English, not “${language}”.`);
  }
}
