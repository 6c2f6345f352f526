/** The benchmark's figures as Markdown tables, and their places in the docs. */
import { markdownTable } from "markdown-table";

/** Keyed by the heading of the column. */
export type Row = Record<string, string | number>;
/** By the name under which the docs ask for each. */
export type Tables = Record<string, Row[]>;

export const percent = (share: number) => `${Math.floor(100 * share)}%`;

export function markdownOf(rows: readonly Row[]): string {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: Row[string] = "") => (typeof value === "number" ? value.toLocaleString("en-US") : value);
  const cells = rows.map((row) => headings.map((heading) => cell(row[heading])));
  const align = headings.map((_, column) => (cells.every((row) => /^[\d,.%]*$/.test(row[column])) ? "r" : ""));
  return markdownTable([headings, ...cells], { align });
}

/** Puts each table under the comment that names it, such as `<!-- bench: large -->`, in place of the one there. */
export function withTables(page: string, tables: Tables): string {
  return page.replace(/^(<!-- bench: (\S+) -->\n)(?:\n(?:\|.*\n)+)?/gm, (old, comment, name) =>
    name in tables ? `${comment}\n${markdownOf(tables[name])}\n` : old,
  );
}
