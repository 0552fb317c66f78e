// The course: every notebook, executed, as linked pages.
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomic } from "../../files/save.ts";
import { type Jupyter, PROJECT } from "../jupyter.ts";
import { type Cell, executeNotebook, faultsOf } from "./execute.ts";
import { indexPage, type Lesson, lessonOf, lessonPage, referencePage } from "./page.ts";

const NOTEBOOKS = join(PROJECT, "notebooks");

const notebookPath = ({ name }: Pick<Lesson, "name">): string => join(NOTEBOOKS, `${name}.ipynb`);

/** The cells of a lesson as they are stored. */
export function cellsOf(lesson: Pick<Lesson, "name">): Cell[] {
  return JSON.parse(Deno.readTextFileSync(notebookPath(lesson))).cells;
}

/** The notebooks, in order. */
export function lessons(): Lesson[] {
  return [...Deno.readDirSync(NOTEBOOKS)].flatMap(({ name }) => name.match(/^(.+)\.ipynb$/)?.[1] ?? []).sort()
    .map((name) => lessonOf(name, cellsOf({ name })));
}

const write = (path: string, text: string): Promise<void> => writeAtomic(path, new TextEncoder().encode(text));

/** Writes the list of lessons, the reference, and the formulas' fonts that all pages share. */
export async function writeIndex(site: string): Promise<void> {
  const katex = dirname(fileURLToPath(import.meta.resolve("katex")));
  cpSync(join(katex, "fonts"), join(site, "katex/fonts"), {
    recursive: true,
    filter: (path) => !/\.(ttf|woff)$/.test(path),
  });
  cpSync(join(katex, "katex.min.css"), join(site, "katex/katex.min.css"));
  cpSync(join(katex, "../LICENSE"), join(site, "katex/LICENSE"));
  await write(join(site, "reference.html"), referencePage(Deno.readTextFileSync(join(PROJECT, "docs/reference.md"))));
  await write(join(site, "index.html"), indexPage(lessons()));
}

/** Executes a lesson and writes its page. Returns its cells, and what went wrong in them. */
export async function writeLesson(
  jupyter: Jupyter,
  lesson: Lesson,
  site: string,
): Promise<{ cells: Cell[]; faults: string[] }> {
  const all = lessons();
  const scratch = await Deno.makeTempDir({ prefix: "decosurf-" });
  try {
    const { cells } = await executeNotebook(jupyter, notebookPath(lesson), scratch);
    await write(
      join(site, `${lesson.name}.html`),
      lessonPage(all, all.findIndex(({ name }) => name === lesson.name), cells),
    );
    return { cells, faults: faultsOf(cells.filter(({ cell_type }) => cell_type === "code")) };
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}
