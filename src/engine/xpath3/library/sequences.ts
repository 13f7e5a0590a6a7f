// Sorting and grouping. TypeScript gets the keys and gives positions, so the items never leave fontoxpath.
import type { Atomic } from '../values.ts';
import { collationOf } from './collations.ts';
import { native, xquery } from './define.ts';
import { compareKeys, identityOf, type Key, keyOf } from './keys.ts';

/** A tuple's keys; null for an empty one. */
type Row = (Atomic | null)[];
type OrderRule = [direction: string, empty: string, collation: string];

function sortedPositions<Item>(items: Item[], compare: (a: Item, b: Item) => number): number[] {
  return items.map((_, at) => at + 1).sort((a, b) => compare(items[a - 1], items[b - 1]));
}

/** F&O §16.2.6. */
function sortOrder(rows: Atomic[][], uri: string | null): number[] {
  const collation = collationOf(uri);
  return sortedPositions(
    rows.map((row) => row.map(keyOf)),
    (a, b) => {
      for (let at = 0; at < a.length && at < b.length; at++) {
        const order = compareKeys(a[at], b[at], collation);
        if (order !== 0) return order;
      }
      return a.length - b.length;
    },
  );
}

/** XQuery §3.12.8: the empty key is at one end, with NaN next to it. */
function comparer([direction, empty, uri]: OrderRule): (a: Key | null, b: Key | null) => number {
  const collation = collationOf(uri);
  const rank = (key: Key | null) => (key === null ? 2 : Number(Number.isNaN(key.value)));
  return (a, b) => {
    const apart = (rank(a) - rank(b)) * (empty === 'empty greatest' ? 1 : -1);
    return (apart || (a && b ? compareKeys(a, b, collation) : 0)) * (direction === 'descending' ? -1 : 1);
  };
}

function tupleOrder(rows: Row[], rules: OrderRule[]): number[] {
  const comparers = rules.map(comparer);
  const keys = rows.map((row) => row.map((atomic) => (atomic === null ? null : keyOf(atomic))));
  return sortedPositions(keys, (a, b) => comparers.reduce((order, compare, at) => order || compare(a[at], b[at]), 0));
}

/** The positions of equal rows, in order of first appearance. */
function groups(rows: Row[], uris: string[]): number[][] {
  const columns = uris.map((uri) => ({ collation: collationOf(uri), seen: [] }));
  const found = new Map<string, number[]>();
  for (const [at, row] of rows.entries()) {
    const identity = JSON.stringify(
      row.map(
        (atomic, column) =>
          atomic !== null && identityOf(keyOf(atomic), columns[column].collation, columns[column].seen),
      ),
    );
    if (found.get(identity)?.push(at + 1) === undefined) found.set(identity, [at + 1]);
  }
  return [...found.values()];
}

const extreme = (name: string, position: string) =>
  xquery(
    `${name}($items, $collation as xs:string := '')`,
    `let $values := data($items) return
       if ($values[1] instance of xs:numeric or $values[1] instance of xs:untypedAtomic) then ${name}($values)
       else let $best := tb:sort($values, $collation)[${position}]
            return if ($best instance of xs:anyURI and $values[. instance of xs:string][1] instance of xs:string)
                   then string($best) else $best`,
  );

const SORT_PARAMETERS = '$collation as xs:string? := (), $key as function(*) := data#1';

export const SEQUENCE_FUNCTIONS = [
  native('_sort-order(array(*), xs:string?) -> xs:integer*', (_, rows: Atomic[][], uri: string | null) =>
    sortOrder(rows, uri),
  ),
  xquery(
    `array.sort($array as array(*), ${SORT_PARAMETERS})`,
    `let $keys := array:for-each($array, function($member) { tb:_export-all(data($key($member))) })
     return array:for-each(array { tb:_sort-order($keys, $collation) }, function($at) { $array($at) })`,
  ),
  xquery(`sort($items, ${SORT_PARAMETERS})`, 'tb:_members(tb:array.sort(array { $items }, $collation, $key))'),
  xquery('_key($key as xs:anyAtomicType?)', '$key ! tb:_export(.)'),
  native('_tuple-order(array(*), array(*)) -> xs:integer*', (_, rows: Row[], rules: OrderRule[]) =>
    tupleOrder(rows, rules),
  ),
  xquery(
    '_order-by($tuples, $rules)',
    'let $keys := array { tb:_members($tuples) ! .(1) } return tb:_tuple-order($keys, $rules) ! $tuples(.)',
  ),
  native('_groups(array(*), xs:string*) -> item()*', (_, rows: Row[], uris: string[]) => groups(rows, uris)),
  xquery(
    '_group-by($tuples, $collations)',
    `tb:_groups(array { tb:_members($tuples) ! .(1) }, $collations) ! array { tb:_members(.) ! $tuples(xs:integer(.)) }`,
  ),
  native('_first-of-each(array(*), xs:string) -> xs:integer*', (_, values: Atomic[], uri: string) =>
    groups(
      values.map((value) => [value]),
      [uri],
    ).map(([first]) => first),
  ),
  xquery(
    "distinct-values($items, $collation as xs:string := '')",
    'let $values := array { data($items) } return tb:_first-of-each(tb:_export-all(tb:_members($values)), $collation) ! $values(.)',
  ),
  native('_positions-of(array(*), xs:string) -> xs:integer*', (_, values: Atomic[], uri: string) => {
    const [[, ...equal]] = groups(
      values.map((value) => [value]),
      [uri],
    );
    return Number.isNaN(keyOf(values[0]).value) ? [] : equal.map((position) => position - 1);
  }),
  xquery(
    "index-of($items, $wanted as xs:anyAtomicType, $collation as xs:string := '')",
    'tb:_positions-of(tb:_export-all(($wanted, data($items))), $collation)',
  ),
  extreme('min', '1'),
  extreme('max', 'last()'),
  xquery(
    'deep-equal($a, $b, $collation as xs:string)',
    `if ($collation eq tb:default-collation()) then deep-equal($a, $b)
     else if (($a, $b) instance of xs:string*) then count($a) eq count($b) and
       not(tb:for-each-pair($a, $b, function($x, $y) { tb:compare($x, $y, $collation) }) != 0)
     else tb:_fail('FOCH0002', 'deep-equal() takes another collation only for strings.')`,
  ),
  xquery(
    'for-each-pair($first, $second, $action as function(*))',
    'tb:_members(array:for-each-pair(array { $first }, array { $second }, $action))',
  ),
  xquery(
    'array.subarray($array as array(*), $start as xs:integer)',
    'array:subarray($array, $start, array:size($array) - $start + 1)',
  ),
  xquery(
    '_find($items, $key)',
    `$items ! (if (. instance of array(*)) then tb:_find(tb:_members(.), $key)
               else if (. instance of map(*)) then (.[map:contains(., $key)] ! [.($key)], tb:_find(.?*, $key)) else ())`,
  ),
  xquery('map.find($items, $key as xs:anyAtomicType)', 'array:join(tb:_find($items, $key))'),
];
