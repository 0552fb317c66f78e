import { type PaletteName, palettes } from "../../data/palettes.ts";
import { type StyleName, styles } from "../../data/styles/mod.ts";
import type { Design } from "../api/design.ts";
import { load } from "../api/load.ts";
import { isPicturePath } from "../api/save.ts";
import type { SolverChoice } from "../geodesic/solvers.ts";
import { DecoSurfError } from "../mesh/errors.ts";
import { type DecorateOptions, runOf } from "../procedural/decorate.ts";
import { type Grammar, MAX_LEVELS } from "../procedural/grammar.ts";
import { type Command, type Flag, type Flags, userPath, wholeFlag } from "./command.ts";

/** A coarser mesh is refined to this many triangles, so that relief does not show its facets. */
const FINE_ENOUGH = 120_000;

export const STYLE_FLAGS: Record<string, Flag> = {
  seed: { value: "N", help: "The same seed gives the same decoration; 1 by default." },
  style: { value: "NAME", help: `One of ${Object.keys(styles).join(", ")}, or a grammar in a .json file.` },
  palette: { value: "NAME", help: `One of ${Object.keys(palettes).join(", ")}, or colours between commas.` },
  depth: { value: "D", help: "Levels of recursion, at most; 5 by default." },
  scale: { value: "X", help: "The size of the motifs, from 0.1 to 10; 1 by default." },
  flat: { help: "No displacement and no smoothing, so the shape stays as it is." },
};

async function readStyle(style: string | undefined): Promise<StyleName | Grammar | undefined> {
  if (!style?.toLowerCase().endsWith(".json")) return style as StyleName;
  try {
    return JSON.parse(new TextDecoder().decode(await Deno.readFile(userPath(style))));
  } catch (error) {
    const problem = error instanceof SyntaxError ? "it is not valid JSON" : "it cannot be read";
    throw new DecoSurfError(`${style}: ${problem}: ${(error as Error).message}`);
  }
}

function scaleFlag({ scale }: Flags): number | undefined {
  if (scale === undefined) return undefined;
  if (Number(scale) >= 0.1 && Number(scale) <= 10) return Number(scale);
  throw new DecoSurfError(`--scale must be a number from 0.1 to 10, not "${scale}".`);
}

/** The options that the style flags stand for, checked before any long work. */
export async function styleOptions(flags: Flags): Promise<DecorateOptions> {
  const palette = (flags.palette as string | undefined)?.split(/,(?![^(]*\))/).map((name) => name.trim());
  const options = {
    seed: wholeFlag(flags, "seed", Number.MIN_SAFE_INTEGER),
    style: await readStyle(flags.style as string),
    palette: palette?.length === 1 ? palette[0] as PaletteName : palette,
    depth: wholeFlag(flags, "depth", 0, MAX_LEVELS),
    scale: scaleFlag(flags),
    flat: flags.flat === true,
  };
  runOf(options);
  return options;
}

function refined(design: Design, triangles: number | undefined, flat: boolean): Design {
  const wanted = triangles ?? (flat ? 0 : FINE_ENOUGH);
  return wanted > design.triangles ? design.refine({ triangles: wanted, smooth: !flat }) : design;
}

export const decorate: Command = {
  summary:
    "Decorates a mesh by a grammar.\nThe extension of --out picks the format: ply, glb, obj, stl, 3mf, html or png.",
  argument: "MESH",
  flags: {
    ...STYLE_FLAGS,
    triangles: {
      value: "N",
      help: `Refines to at least this many first; without --flat, smoothly and ${FINE_ENOUGH} by default.`,
    },
    solver: { value: "NAME", help: "The geodesic solver, as for distance." },
    out: { value: "FILE", required: true, help: "Where to write the result." },
  },
  async run([path], flags): Promise<void> {
    const out = userPath(flags.out as string),
      options = await styleOptions(flags),
      triangles = wholeFlag(flags, "triangles", 1);
    isPicturePath("decorate", out);
    const plain = await load(userPath(path), { solver: flags.solver as SolverChoice });
    const design = await refined(plain, triangles, options.flat!).decorate(options);
    await design.save(out);
    console.error(`${flags.out}: ${design.selection.length} regions, ${design.triangles} triangles`);
  },
};
