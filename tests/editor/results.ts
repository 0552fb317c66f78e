// Comparing what the editor made with what its code makes.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Design } from "../../mod.ts";

/** Runs the editor's code in Deno, with `variables` defined, and returns the design that it ends on. */
export async function run(code: string, folder: string, variables = {}): Promise<Design> {
  const path = join(folder, `${crypto.randomUUID()}.ts`), names = Object.keys(variables).join();
  const lines = code.split("\n").map((line) =>
    line.replace(/from "(?:.*\/)?mod\.ts"/, `from "${import.meta.resolve("../../mod.ts")}"`)
      .replace(/from "(\.[^"]*)"/, (_, relative) => `from "${pathToFileURL(relative)}"`)
  );
  const { imports = [], body = [] } = Object.groupBy(lines, (line) => line.startsWith("import ") ? "imports" : "body");
  const module = [...imports, `export default async ({ ${names} }) => {`, ...body, "return edited; };"];
  await Deno.writeTextFile(path, module.join("\n"));
  return (await import(pathToFileURL(path).href)).default(variables);
}

/** Two designs have the same tree, materials and selection, and regions of the same size in the same places. */
export function assertSameRegions(actual: Design, expected: Design) {
  const round = (value: number) => Math.round(1e5 * value / expected.diagonal) + 0;
  const regions = (design: Design) =>
    design.regions.map((
      { id, parent, tag, index, material, area, centroid },
    ) => [id, parent?.id, tag, index, material, round(Math.sqrt(area)), ...centroid.map(round)]);
  assertEquals(regions(actual), regions(expected));
  assertEquals(actual.selection.map(({ id }) => id), expected.selection.map(({ id }) => id));
}
