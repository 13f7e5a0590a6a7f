import type { QueryViews } from '../jobs/types/query.ts';
import { itemsOf } from './items.ts';
import type { Matches, Query } from './language.ts';

export function queryViews(_query: Query, { matches }: Matches): QueryViews {
  return { items: ({ from, count }) => itemsOf(matches.slice(from, from + count)) };
}
