// DecoSurf from another project, installed in both ways that docs/installing.md gives.
import { assert, assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findProgram, PROJECT } from "../../lib/tasks/jupyter.ts";
import { VERSION } from "../../lib/study/harness/version.ts";
import { shapes } from "../../mod.ts";
import { assertDrawsAndTurns, frameOf, NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { execute, exportHtml, faultsOf, NO_JUPYTER, writeNotebook } from "../support/jupyter.ts";

const IMPORT = '"@decosurf/decosurf"', MISSING = NO_JUPYTER ?? NO_BROWSER;

async function run(cwd, program, ...args) {
  const { INIT_CWD: _, ...env } = Deno.env.toObject();
  const { success, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: { ...env, NO_COLOR: "1" },
  }).output();
  assert(success, `${program} ${args.join(" ")}\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

const deno = (cwd, ...args) => run(cwd, Deno.execPath(), ...args);

/** The n-th block of JSON in the page on installing, so that the page is what is tested. */
function configFromDocs(n) {
  return [...Deno.readTextFileSync(join(PROJECT, "docs/installing.md")).matchAll(/^```json\n([^]*?)^```/gm)][n][1];
}

async function use(project) {
  const below = join(project, "a folder"),
    [, example] = Deno.readTextFileSync(join(PROJECT, "README.md")).match(/^```ts\n([^]*?)^```/m);
  await Deno.mkdir(below);
  await Deno.writeTextFile(
    join(project, "example.ts"),
    example.replace('"./mod.ts"', IMPORT).replace("vase()", "vase({ triangles: 8000 })"),
  );
  await deno(below, "run", "-A", "--check", "../example.ts");
  assertGreater(Deno.statSync(join(below, "out/vase.png")).size, 50_000);

  await shapes.egg({ triangles: 500 }).save(join(below, "egg.ply"));
  await Deno.writeTextFile(
    join(below, "own.ts"),
    `import { macro, poisson } from ${IMPORT};
    export default macro({ name: "own", run: (design) => design.voronoi(poisson(5)) });`,
  );
  await deno(below, "task", "decosurf", "decorate", "egg.ply", "--pattern", "own.ts", "--flat", "--out", "egg.glb");
  await deno(below, "task", "decosurf", "edit", "egg.glb", "--macros", "own.ts", "--out", "edit.html");
  await deno(
    below,
    "task",
    "decosurf",
    "study",
    "egg.ply",
    "--sources",
    "2",
    "--solvers",
    "graph",
    "--out",
    "study.html",
  );
  assertEquals(JSON.parse(await deno(below, "task", "decosurf", "info", "egg.glb", "--json")).components, 1);
  assertStringIncludes(Deno.readTextFileSync(join(below, "edit.html")), "three.js authors");

  await writeNotebook(join(below, "try.ipynb"), [
    `import { shapes } from ${IMPORT};\nshapes.egg({ triangles: 2000 }).paint("cobalt").view({ size: [320, 240] });`,
  ]);
  const { copy, cells } = await execute(join(below, "try.ipynb"), project);
  assertEquals(faultsOf(cells), []);
  await withBrowser(async (browser) => {
    const { page } = await openTab(browser, { viewport: { width: 700, height: 500 } });
    await page.goto(pathToFileURL(await exportHtml(copy, project)).href);
    await assertDrawsAndTurns(page, await frameOf(page.locator(".decosurf-view").first()));
  });
}

async function withProject(body) {
  const folder = await Deno.makeTempDir(), project = join(folder, "project");
  await Deno.mkdir(project);
  try {
    await body(folder, project);
    await use(project);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("studies record the package's version", () => {
  assertEquals(VERSION, JSON.parse(Deno.readTextFileSync(join(PROJECT, "deno.json"))).version);
});

const NO_GIT = findProgram("git") && existsSync(join(PROJECT, ".git")) ? undefined : "no git checkout";

testNeeding(
  MISSING ?? NO_GIT,
  "a linked clone runs the example, the command line and a notebook",
  () =>
    withProject(async (folder, project) => {
      await run(folder, "git", "clone", "--quiet", pathToFileURL(PROJECT).href, "decosurf");
      await Deno.writeTextFile(join(project, "deno.json"), configFromDocs(0));
    }),
);

testNeeding(
  MISSING ?? (findProgram("npm") ? undefined : "no npm"),
  "so does a tarball",
  () =>
    withProject(async (folder, project) => {
      const tarball = (await deno(PROJECT, "task", "pack", folder)).trim();
      await Deno.writeTextFile(join(project, "deno.json"), configFromDocs(1));
      await run(project, "npm", "install", "--prefix", ".", "--no-audit", "--no-fund", tarball);
    }),
);
