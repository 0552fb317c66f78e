// Runs the pieces, and sets their statistics beside those of the paper's editing sequences.
import type { Design, History } from "../../mod.ts";
import { bytesInUse } from "../../lib/study/harness/memory.ts";
import { type Column, Table } from "../../lib/study/report/table.ts";
import { type Piece, type PieceName, pieces } from "./mod.ts";

/** One row of the table. */
export type Statistics = Record<
  "before" | "after" | "regions" | "operations" | "depth" | "milliseconds" | "megabytes",
  number
>;

/** A piece that has been made. */
export interface Sequence {
  name: PieceName;
  design: Design;
  statistics: Statistics;
}

/** From the paper's table of editing sequences, in the order of the columns. */
const PAPER: Record<Piece["after"], number[]> = {
  fertility: [500_000, 900_000, 1810, 655, 21, 134, 96],
  teapot: [1_500_000, 1_650_000, 511, 129, 13, 146, 173],
  tank: [1_450_000, 1_680_000, 636, 145, 10, 189, 174],
  mask: [2_000_000, 2_150_000, 62, 30, 5, 232, 228],
  elephant: [2_000_000, 2_610_000, 364, 212, 13, 241, 278],
};

const COLUMNS: Column[] = [
  { key: "before", title: "triangles before" },
  { key: "after", title: "triangles after" },
  { key: "regions", title: "regions" },
  { key: "operations", title: "operations" },
  { key: "depth", title: "depth" },
  { key: "milliseconds", title: "ms per operation", decimals: 0 },
  { key: "megabytes", title: "memory (MB)", decimals: 0 },
];

const OPERATIONS = ["contour", "stream", "voronoi", "polyline", "displace"];

/** The names of a history's steps, with those inside macros. */
export function stepsOf({ rows }: History): string[] {
  return rows.flatMap(({ name, inner }) => [name, ...inner ? stepsOf(inner) : []]);
}

/** Makes a piece, on a model with this share of the triangles of the paper's. */
export async function makePiece(name: PieceName, share = 1): Promise<Sequence> {
  const { after, model, script } = pieces[name];
  const idle = await bytesInUse();
  const plain = model(Math.round(share * PAPER[after][0]));
  const before = plain.triangles;
  const started = performance.now();
  const design = script(plain).root().leaves();
  const elapsed = performance.now() - started;
  const megabytes = (await bytesInUse() - idle) / 1e6;
  const { selection } = design;
  const operations = stepsOf(design.history).filter((step) => OPERATIONS.includes(step)).length;
  const depth = Math.max(...selection.map((region) => region.depth)), milliseconds = elapsed / operations;
  const statistics = {
    before,
    after: design.triangles,
    regions: selection.length,
    operations,
    depth,
    milliseconds,
    megabytes,
  };
  return { name, design, statistics };
}

/** Each piece's row, and under it the paper's. */
export function tableOf(sequences: readonly Omit<Sequence, "design">[]): Table {
  const rows = sequences.flatMap(({ name, statistics }) => {
    const { after } = pieces[name];
    const paper = Object.fromEntries(COLUMNS.map(({ key }, i) => [key, PAPER[after][i]]));
    return [{ name, ...statistics }, { name: `paper: ${after}`, ...paper }];
  });
  return new Table("Editing sequences", [{ key: "name", title: "piece" }, ...COLUMNS], rows, [
    "An operation is one call of contour, stream, voronoi, polyline or displace, inside a macro or not. " +
    "Its time is that of the whole script over their number. Memory is what the design holds after garbage collection, " +
    "with its undo journals. The paper's models, scripts and machine are different ones.",
  ]);
}
