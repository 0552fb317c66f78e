import { type PaletteName, palettes } from "../../data/palettes.ts";
import { type StyleName, styles } from "../../data/styles/mod.ts";
import type { Design } from "../api/design.ts";
import { load } from "../api/load.ts";
import { DecoSurfError } from "../base/errors.ts";
import { readText } from "../files/source.ts";
import type { SolverChoice } from "../geodesic/solvers/mod.ts";
import { causeOf, fileError } from "../io/problems.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { inMode } from "../pattern/pattern.ts";
import { type DecorateOptions, runOf } from "../procedural/decorate.ts";
import { type Grammar, MAX_LEVELS } from "../procedural/grammar.ts";
import { type Command, type Flag, type Flags, listFlag, upFlag, userPath, wholeFlag } from "./command.ts";
import { OUTPUT_FLAGS, outputOf, saveAndTell } from "./export.ts";
import { importModule } from "./modules.ts";

/**
 * A coarser mesh is rounded to so many triangles, so that its outline shows no facets. The styles refine further where
 * their borders and relief need it. A user's pattern may not.
 */
const FINE_ENOUGH = 40_000;
const FINE_FOR_A_PATTERN = 120_000;

export const STYLE_FLAGS: Record<string, Flag> = {
  seed: { value: "N", help: "The same seed gives the same decoration; 1 by default." },
  style: { value: "NAME", help: `One of ${Object.keys(styles).join(", ")}, or a grammar in a .json file.` },
  palette: { value: "NAME", help: `One of ${Object.keys(palettes).join(", ")}, or colours between commas.` },
  depth: { value: "D", help: "Levels of recursion, at most; 5 by default." },
  scale: { value: "X", help: "The size of the motifs, from 0.1 to 10; 1 by default." },
  flat: { help: "No displacement and no smoothing, so the shape stays as it is." },
  "no-follow-shape": { help: "Takes no account of the model's symmetry, creases and parts." },
};

async function readStyle(style: string | undefined): Promise<StyleName | Grammar | undefined> {
  if (!style?.toLowerCase().endsWith(".json")) return style as StyleName;
  const text = await readText(userPath(style));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fileError(style, `it is not valid JSON: ${causeOf(error)}. Correct it.`);
  }
}

function scaleFlag({ scale }: Flags): number | undefined {
  if (scale === undefined) return undefined;
  if (Number(scale) >= 0.1 && Number(scale) <= 10) return Number(scale);
  throw new DecoSurfError(`--scale must be a number from 0.1 to 10, not "${scale}".`);
}

/** The options that the style flags stand for, checked before any long work. */
export async function styleOptions(flags: Flags): Promise<DecorateOptions> {
  const palette = listFlag(flags, "palette");
  const options = {
    seed: wholeFlag(flags, "seed", Number.MIN_SAFE_INTEGER),
    style: await readStyle(flags.style as string),
    palette: palette?.length === 1 ? palette[0] as PaletteName : palette,
    depth: wholeFlag(flags, "depth", 0, MAX_LEVELS),
    scale: scaleFlag(flags),
    flat: flags.flat === true,
    ...flags["no-follow-shape"] === true && { followShape: false },
  };
  runOf(options);
  return options;
}

function refined(design: Design, triangles: number | undefined, flat: boolean, enough: number): Design {
  const wanted = triangles ?? (flat ? 0 : enough);
  return wanted > design.triangles ? design.refine({ triangles: wanted, smooth: !flat }) : design;
}

/** A module's default export, as a function that decorates a design. It gets `--seed` if it has an option of that name. */
async function readPattern(path: string, flags: Flags, seed?: number): Promise<(design: Design) => Design> {
  const unused = ["style", "palette", "depth", "scale", "no-follow-shape"].find((name) => name in flags);
  if (unused) {
    throw new DecoSurfError(`decorate: --${unused} is for the grammar, and --pattern takes its place. Leave one out.`);
  }
  const { default: pattern } = await importModule(path);
  const macro = pattern as Macro;
  if (typeof pattern !== "function") {
    throw new DecoSurfError(
      `${path}: its default export is no macro. End it with: export default macro({ name, run });`,
    );
  }
  const motif = callOf(macro) && macro.options?.seed && seed !== undefined ? macro({ seed }) : macro;
  return (design) => {
    try {
      return inMode(inMode(design, { flat: !!flags.flat }).apply(motif), { flat: false });
    } catch (error) {
      throw new DecoSurfError(`${path}: ${error instanceof Error ? error.message : error}`, { cause: error });
    }
  };
}

export const decorate: Command = {
  summary: "Decorates a mesh by a grammar, or by a pattern of your own.",
  argument: "MESH",
  flags: {
    ...STYLE_FLAGS,
    triangles: {
      value: "N",
      help: `Refines to at least this many first; without --flat, smoothly and ${FINE_ENOUGH} by default ` +
        `(${FINE_FOR_A_PATTERN} with --pattern).`,
    },
    solver: { value: "NAME", help: "The geodesic solver, as for distance." },
    pattern: { value: "MODULE", help: "Applies the module's default export, a macro, in place of the grammar." },
    ...OUTPUT_FLAGS,
  },
  async run([path], flags): Promise<void> {
    const output = outputOf("decorate", flags, path);
    const options = await styleOptions(flags);
    const triangles = wholeFlag(flags, "triangles", 1);
    const pattern = flags.pattern ? await readPattern(flags.pattern as string, flags, options.seed) : undefined;
    const plain = await load(userPath(path), { solver: flags.solver as SolverChoice, up: upFlag(flags) });
    const fine = refined(plain, triangles, options.flat!, pattern ? FINE_FOR_A_PATTERN : FINE_ENOUGH);
    const design = pattern?.(fine) ?? await fine.decorate(options);
    await saveAndTell(design, output);
  },
};
