// Every `ts` example in the README, the docs and the doc comments runs, unless it is marked `ts ignore`. Each starts
// in an empty folder with a `scan.ply`, and may use the names of those before it on its page.
import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT } from "../../lib/tasks/jupyter.ts";
import { anchorOf, SETTING } from "../../lib/tasks/reference/page.ts";
import * as all from "../../mod.ts";

function filesIn(folder, extension) {
  return [...Deno.readDirSync(join(PROJECT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(join(folder, name), extension) : name.endsWith(extension) ? [join(folder, name)] : []
  ).sort();
}

const textOf = (path) => Deno.readTextFileSync(join(PROJECT, path));
const examplesIn = (text) => [...text.matchAll(/^```ts\n([^]*?)^```$/gm)].map(([, code]) => code);
const pages = ["README.md", ...filesIn("docs", ".md")];
const sources = ["mod.ts", ...filesIn("lib", ".ts"), ...filesIn("data", ".ts")].map(textOf);
const commented = sources.flatMap((source) => examplesIn(source.replace(/^ *\* ?/gm, "")));
const tagged = sources.flatMap((source) => [...source.matchAll(/^ *\* @example (.*)$/gm)].map(([, line]) => line));

/** Runs examples one after another in one process, each as a module. */
async function run(examples) {
  const folder = await Deno.makeTempDir(), root = pathToFileURL(PROJECT).href;
  try {
    await all.shapes.egg({ triangles: 3000 }).save(join(folder, "scan.ply"));
    for (const [i, code] of examples.entries()) {
      const names = [...code.matchAll(/^(?:const|let) (\w+)/gm), ...code.matchAll(/^import \{([^}]*)\}/gm)].map((
        [, list],
      ) => list.replace(/type \w+,?/g, "").replace(/,\s*$/, ""));
      const module = code.replace(
        /from "(?:\.\/|@decosurf\/decosurf")/g,
        (from) => `from "${root}${from.endsWith('"') ? 'mod.ts"' : ""}`,
      );
      await Deno.writeTextFile(
        join(folder, `example-${i + 1}.ts`),
        `${module}\nObject.assign(globalThis, { ${names.join(", ")} });`,
      );
    }
    await Deno.writeTextFile(
      join(folder, "all.ts"),
      examples.map((_, i) => `await import("./example-${i + 1}.ts");`).join("\n"),
    );
    const args = ["run", "-A", "--config", join(PROJECT, "deno.json"), "all.ts"];
    const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder, env: { NO_COLOR: "1" } })
      .output();
    assert(success, new TextDecoder().decode(stderr));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

// The reference repeats the doc comments.
for (const page of pages.filter((page) => !page.endsWith("reference.md") && examplesIn(textOf(page)).length > 0)) {
  Deno.test(`the examples in ${page} run`, () => run(examplesIn(textOf(page))));
}

Deno.test("the examples in doc comments run", () => {
  assert(commented.length > 5);
  return run(commented);
});

Deno.test("the examples of one line in doc comments run, with no warning", () => {
  assert(tagged.length > 50);
  const strict = "console.warn = (warning) => { throw new Error(warning); };";
  return run([[`import { ${Object.keys(all).join(", ")} } from "./mod.ts";`, SETTING, strict, ...tagged].join("\n")]);
});

Deno.test("every link and picture in the docs leads to a file, and the README lists every page", () => {
  const targets = (page) =>
    [...textOf(page).matchAll(/\]\((?![a-z]+:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  assertEquals(pages.flatMap(targets).filter((path) => !existsSync(join(PROJECT, path))), []);
  assertEquals(pages.slice(1).filter((page) => !targets("README.md").includes(page)), []);
});

Deno.test("every link to a section of the docs finds its heading", () => {
  const anchorsOf = (page) => [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => anchorOf(heading));
  const written = [...pages.filter((page) => !page.endsWith("reference.md")), ...filesIn("notebooks", ".ipynb")];
  const links = written.flatMap((page) =>
    [...textOf(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)]
      .map(([, file, anchor]) => ({ page, target: file ? join(dirname(page), file) : page, anchor }))
  );
  assert(links.length > 50);
  assertEquals(links.filter(({ target, anchor }) => !anchorsOf(target).includes(anchor)), []);
});
