// The comparison that the paper publishes, and ours in its layout.
import { type Cell, type Column, Table } from "./table.ts";

const MEASURED = [
  ["exact", "solve"],
  ["heat", "build"],
  ["heat", "solve"],
  ["heat", "error"],
  ["graph", "build"],
  ["graph", "solve"],
  ["graph", "error"],
  ["graph", "update"],
] as const;

/** The model, its triangles, and then the columns of `MEASURED` in milliseconds and percent. */
const PUBLISHED = [
  ["kitten", 300_000, 3_000, 1_490, 68, 0.5, 61, 15, 1.1, 13],
  ["elephant", 500_000, 10_900, 3_470, 95, 0.5, 98, 27, 1.1, 23],
  ["fertility", 500_000, 3_500, 2_860, 123, 0.5, 109, 26, 1.1, 23],
  ["lucy", 525_000, 9_100, 1_980, 82, 1.5, 175, 34, 1.6, 25],
  ["mask", 2_000_000, 121_000, 14_400, 391, 1.1, 585, 114, 1.2, 115],
  ["nefertiti", 2_000_000, 20_300, 14_800, 345, 0.9, 730, 149, 1.5, 139],
  ["dragon", 7_200_000, 79_900, 59_600, 1_500, 3.0, 2_613, 446, 1.5, 571],
] as const;

const COLUMNS: Column[] = [
  ...["from", "mesh", "triangles"].map((key) => ({ key, title: key })),
  ...MEASURED.map(([solver, what]) => {
    const key = `${solver} ${what}`;
    return what === "error" ? { key, title: key, decimals: 1 } : { key, title: key, digits: 2 };
  }),
];

/** The paper's two ratios, of the heat method's time to the graph's. */
const RATIOS = ["build", "solve"].map((what) => ({ what, key: `${what} ratio`, title: `${what} ratio`, digits: 2 }));

function withRatios(row: Record<string, Cell>): Record<string, Cell> {
  const ratios = RATIOS.map(({ what, key }) => {
    const heat = row[`heat ${what}`];
    const graph = row[`graph ${what}`];
    return [key, heat && graph ? Number(heat) / Number(graph) : null];
  });
  return { ...row, ...Object.fromEntries(ratios) };
}

const NOTE = "Times are in milliseconds, and a ratio is the heat method's time over the graph's. " +
  "The rows from the paper are as Nazzaro, Puppo and Pellacini publish them, " +
  "not measured here: C++ on one core of a 2.9 GHz laptop, with means over 100 sources and root-mean-square errors " +
  "in percent, on their own models.";

/** The rows of a comparison for the paper's three solvers, above the paper's own. */
export function besidePaper(summary: Table["rows"], notes: readonly string[]): Table {
  const ours = [...Map.groupBy(summary, ({ mesh }) => mesh)].map(([mesh, rows]): Cell[] => [
    "this run",
    mesh,
    rows[0].triangles,
    ...MEASURED.map(([solver, what]) => rows.find((row) => row.solver === solver)?.[what] ?? null),
  ]);
  const rows = [...ours, ...PUBLISHED.map((row) => ["the paper", ...row])]
    .map((cells) => withRatios(Object.fromEntries(COLUMNS.map(({ key }, i) => [key, cells[i]]))));
  return new Table(
    "Beside the paper's comparison",
    [...COLUMNS, ...RATIOS.map(({ what: _, ...column }) => column)],
    rows,
    [NOTE, ...notes],
  );
}
