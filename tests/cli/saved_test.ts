// The commands for saved designs and for patterns as modules.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { boundingBox } from "../../lib/base/vector.ts";
import { PROJECT } from "../../lib/tasks/jupyter.ts";
import { load, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { agreement, leavesOf, withFile } from "../recipe/samples.ts";

const PATTERN = `import { dist, field, macro, poisson } from "${pathToFileURL(PROJECT).href}mod.ts";
export const height = ([, y]) => y;
export default macro({
  name: "studs",
  options: { seed: "whole" },
  run: (design, { seed }) => design.contour(field(height), { at: 0 }).select("outside")
    .contour(dist(poisson({ count: 5, seed })), { at: "3%" }).select("inside").paint("gold").displace({ height: "2%" }),
});`;

Deno.test("patterns, export and replay on the command line", (context) =>
  withFile("", async (_, folder) => {
    const run = async (line) => {
      const args = ["run", "-A", "lib/cli/main.ts", ...line.split(" ")], env = { INIT_CWD: folder, NO_COLOR: "1" };
      const { code, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: PROJECT, env }).output();
      return { code, err: new TextDecoder().decode(stderr) };
    };
    const fails = async (line, words) => {
      const { code, err } = await run(line);
      assertEquals([code, err.trim().split("\n").length], [1, 1], err);
      assertStringIncludes(err, words);
    };
    const egg = shapes.egg({ triangles: 2000 }), opened = (name) => load(`${folder}/${name}`);
    await egg.save(`${folder}/egg.ply`);
    await shapes.egg({ triangles: 8000 }).save(`${folder}/fine.obj`);
    await Deno.writeTextFile(`${folder}/studs.ts`, PATTERN);
    await Deno.writeTextFile(`${folder}/none.ts`, "export const a = 1;");

    await context.step("--pattern applies a module's macro, and --flat leaves its relief out", async () => {
      assertEquals((await run("decorate egg.ply --pattern studs.ts --flat --seed 3 --out a.deco")).code, 0);
      const design = await opened("a.deco");
      assertEquals([leavesOf(design).length, design.recipe.steps], [7, ["studs({ seed: 3 })"]]);
      m.assertClose(m.areaOf(design), m.areaOf(egg), 1e-6);
      await fails("decorate egg.ply --pattern none.ts --out b.ply", "default export is no macro");
      await fails("decorate egg.ply --pattern lost.ts --out b.ply", "lost.ts: the module cannot be loaded");
    });

    await context.step("export writes what the design itself would", async () => {
      assertEquals((await run("export a.deco --out a.ply")).code, 0);
      await (await opened("a.deco")).save(`${folder}/same.ply`);
      assert(Deno.readFileSync(`${folder}/a.ply`).toBase64() === Deno.readFileSync(`${folder}/same.ply`).toBase64());
      await fails("decorate egg.ply --out ./egg.ply", "would replace the input");
      await fails("info a.deco", "a saved design");
      await fails("export lost.deco --out a.ply", "lost.deco");
    });

    await context.step("export takes a size, filaments and baking, and refuses them before it reads", async () => {
      const { err } = await run("export a.deco --up y --height 6 --units cm --filaments white,gold --out a.3mf");
      assertStringIncludes(err, "Filament 2: gold");
      assertAlmostEquals(boundingBox((await opened("a.3mf")).toArrays().positions)[1][2], 60, 1e-9);
      assertEquals((await run("export a.deco --bake --bake-triangles 300 --bake-texture 64 --out a.glb")).code, 0);
      assertLess((await opened("a.glb")).triangles, 301);
      await fails("decorate lost.ply --bake --out a.obj", "Save as GLB");
      await fails("export lost.deco --height 6cm --out a.stl", 'height must be a number above zero, not "6cm"');
    });

    await context.step("replay asks for the pattern's function, and then gives the same regions", async () => {
      await fails("replay a.deco --on fine.obj --out b.deco", '"height"');
      assert(!existsSync(`${folder}/b.deco`));
      await run("export a.deco --out a.json");
      assertEquals(
        (await run("replay a.json --on fine.obj --functions studs.ts --solver graph --strict --out b.deco")).code,
        0,
      );
      assertEquals(leavesOf(await opened("b.deco")).length, 7);
      assertGreater(agreement(await opened("a.deco"), await opened("b.deco")), 0.99);
    });
  }));
