// `decorate` and `demo`, run as a user runs them.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import { load } from "../../mod.ts";
import { cube, ENCODINGS } from "../io/samples.ts";

const PROJECT = fileURLToPath(new URL("../../", import.meta.url));

Deno.test("decorate on the command line", async (context) => {
  const folder = await Deno.makeTempDir();
  const run = async (line: string) => {
    const args = ["run", "-A", "lib/cli/main.ts", ...line.split(" ")], env = { INIT_CWD: folder, NO_COLOR: "1" };
    const { code, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: PROJECT, env }).output();
    return { code, err: new TextDecoder().decode(stderr) };
  };
  const style = {
    palette: "ink",
    rules: [{ macro: "cells", options: { count: 7 }, group: { cell: "apart" } }],
    regions: [0, 99],
  };
  await Deno.writeFile(`${folder}/cube.ply`, ENCODINGS["binary.ply"](cube(2)));
  await Deno.writeTextFile(`${folder}/mine.json`, JSON.stringify(style));
  await Deno.writeTextFile(`${folder}/broken.json`, "{ rules: ");

  await context.step("--flat keeps the area, and a seed gives the same file twice", async () => {
    for (const out of ["a.ply", "b.ply"]) {
      const { code, err } = await run(`decorate cube.ply --flat --seed 3 --scale 2 --depth 2 --out ${out}`);
      assertEquals(code, 0, err);
      assertGreater(Number(err.match(/(\d+) regions/)![1]), 20);
    }
    assertEquals(await Deno.readFile(`${folder}/a.ply`), await Deno.readFile(`${folder}/b.ply`));
    assertAlmostEquals((await load(`${folder}/a.ply`)).selection[0].area, 24, 1e-4);
  });

  await context.step("--style takes a file, and --palette colours", async () => {
    const { err } = await run(
      "decorate cube.ply --flat --depth 1 --style mine.json --palette #ff0000,rgb(0,0,255) --out c.obj",
    );
    assertStringIncludes(err, "7 regions");
    const colors = (await Deno.readTextFile(`${folder}/c.mtl`)).match(/^Kd .*$/gm)!.map((line) =>
      line.split(" ").slice(1).map(Number)
    );
    assertEquals([...new Set(colors.map(String))].sort(), ["0,0,1", "1,0,0"]);
  });

  await context.step("a wrong flag gets one message, and nothing is written", async () => {
    const cases = [
      ["--style baroque", '"majolica"'],
      ["--style broken.json", "broken.json: it is not valid JSON"],
      ["--palette mud", '"delft"'],
      ["--scale 0", "--scale must be"],
    ];
    for (const [flags, message] of cases) {
      const { code, err } = await run(`decorate cube.ply ${flags} --out no.ply`);
      assert(code !== 0 && !err.includes("    at "), err);
      assertStringIncludes(err, message);
    }
    assert(![...Deno.readDirSync(folder)].some(({ name }) => name === "no.ply"));
  });

  await context.step("demo writes a page and a picture", async () => {
    const { code, err } = await run("demo --shape egg --style mine.json --depth 1 --out shown");
    assertEquals(code, 0, err);
    assertEquals([...Deno.readDirSync(`${folder}/shown`)].map(({ name }) => name).sort(), ["demo.html", "demo.png"]);
  });
  await Deno.remove(folder, { recursive: true });
});
