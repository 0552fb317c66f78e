import type { Snapshot } from "../../mesh/data.ts";

/** Names that a reader would take for a position, a normal, a colour or a region, all of which the design decides. */
const TAKEN = /^(n?[xyz]|(diffuse_)?(red|green|blue|alpha)|[rgb]|region)$/i;

/** A surface's attributes under names that a file can hold: one word each, and no two the same in any case. */
export function namedAttributes({ attributes = {} }: Snapshot): [name: string, values: Float32Array][] {
  const used = new Set<string>();
  return Object.entries(attributes).map(([given, values]) => {
    const word = given.replace(/\W/g, "_");
    let name = TAKEN.test(word) ? `input_${word}` : word;
    while (used.has(name.toLowerCase())) name += "_";
    used.add(name.toLowerCase());
    return [name, values];
  });
}
