import type { Match } from './sequence.ts';

/** The rising matches with the highest total score. A pair that scores 0 never matches. Takes rows × columns steps. */
export function bestMatches(rows: number, columns: number, score: (row: number, column: number) => number): Match[] {
  const width = columns + 1;
  const best = new Float64Array((rows + 1) * width);
  const isTaken = new Uint8Array(best.length);
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      const cell = row * width + column;
      const gain = score(row, column);
      const skipped = Math.max(best[cell + width], best[cell + 1]);
      isTaken[cell] = gain > 0 && gain + best[cell + width + 1] >= skipped ? 1 : 0;
      best[cell] = isTaken[cell] ? gain + best[cell + width + 1] : skipped;
    }
  }
  const matches: Match[] = [];
  for (let row = 0, column = 0; row < rows && column < columns; ) {
    const cell = row * width + column;
    if (isTaken[cell]) matches.push([row++, column++]);
    else if (best[cell + width] >= best[cell + 1]) row++;
    else column++;
  }
  return matches;
}
