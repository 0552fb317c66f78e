// What a default decoration promises, for the tests and for the long run over many seeds.
import type { Design } from "../../mod.ts";

/** The macros that the last `decorate` applied. */
export function macrosOf(design: Design): Set<string> {
  const { rows } = design.history.rows.at(-1)!.inner!;
  return new Set(rows.filter(({ inner }) => inner).map(({ name }) => name));
}

/** What is wrong with the decoration of a whole model. */
export function shortcomingsOf(design: Design): string[] {
  const leaves = design.root().leaves().selection, areas = leaves.map(({ area }) => area);
  const largest = Math.max(...areas) / areas.reduce((a, b) => a + b);
  const depth = Math.max(...leaves.map((leaf) => leaf.depth)), macros = macrosOf(design).size;
  return [
    ...leaves.length < 100 ? [`only ${leaves.length} regions`] : [],
    ...depth < 3 ? [`only ${depth} levels`] : [],
    ...macros < 3 ? [`only ${macros} macros`] : [],
    ...largest > 0.5 ? [`one region has ${Math.round(100 * largest)} % of the area`] : [],
    ...design.validate(),
  ];
}
