import type { FindingRow, ValidateViews } from '../jobs/types/validate.ts';
import { toCsv } from '../serialize/csv.ts';
import { inDocumentOrder, svrlOf, type Validation } from './validate.ts';

function describe({ file, line, column, role, isReport, message, diagnostics = [] }: FindingRow): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place}: ${role ?? (isReport ? 'report' : 'error')}: ${[message, ...diagnostics].join(' ')}\n`;
}

function cellsOf({ file, line, column, isReport, role, message, diagnostics }: FindingRow): string[] {
  const cells = [file, line, column, isReport ? 'report' : 'problem', role, message, diagnostics?.join(' ')];
  return cells.map((cell) => String(cell ?? ''));
}

export function validateViews(validation: Validation, document: string): ValidateViews {
  const { schemas, problems, reports, warnings, schematron } = validation;
  let sorted: FindingRow[] | undefined;
  const all = () => {
    sorted ??= inDocumentOrder(
      [problems, reports].flatMap((list) => list.map((finding) => ({ ...finding, isReport: list === reports }))),
      document,
    );
    return sorted;
  };
  return {
    summary: () => ({
      schemas,
      problemCount: problems.length,
      reportCount: reports.length,
      phases: schematron.length > 0 ? [...new Set(schematron.flatMap(({ phases }) => phases))] : undefined,
      warnings,
    }),
    rows: ({ from, count }) => ({ from, rows: all().slice(from, from + count) }),
    export(format) {
      if (format === 'svrl') return svrlOf(validation);
      if (format === 'text') return all().map(describe).join('');
      return toCsv([['file', 'line', 'column', 'kind', 'role', 'message', 'diagnostics'], ...all().map(cellsOf)]);
    },
  };
}
