// `deno task notebooks`: the course as a site.
import { join } from "node:path";
import { DecoSurfError } from "../../base/errors.ts";
import { ensureJupyter, PROJECT } from "../jupyter.ts";
import { lessons, writeIndex, writeLesson } from "./site.ts";

const HELP = `Usage: deno task notebooks [NAME…]

Executes the notebooks, or those whose names contain a NAME, into linked pages in out/course/ that work offline.`;

async function build(words: string[]): Promise<number> {
  if (words.includes("--help") || words.includes("-h")) {
    console.log(HELP);
    return 0;
  }
  const site = join(PROJECT, "out", "course");
  const all = lessons();
  const unknown = words.find((word) => !all.some(({ name }) => name.includes(word)));
  if (unknown) {
    throw new DecoSurfError(
      `No notebook's name contains "${unknown}". There are ${all.map(({ name }) => name).join(", ")}.`,
    );
  }
  const jupyter = ensureJupyter();
  let failed = 0;
  await writeIndex(site);
  // One at a time, since two of them measure speed.
  for (const lesson of all.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)))) {
    console.error(lesson.name);
    const { faults } = await writeLesson(jupyter, lesson, site);
    for (const fault of faults) console.error(`  ${fault}`);
    failed += faults.length;
  }
  console.log(join(site, "index.html"));
  return failed > 0 ? 1 : 0;
}

try {
  Deno.exit(await build(Deno.args));
} catch (error) {
  if (!(error instanceof DecoSurfError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
