// The commands that read a mesh, run as a user runs them.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import { cube, ENCODINGS, soup, torus } from "../io/samples.ts";

const PROJECT = fileURLToPath(new URL("../../", import.meta.url));

/** A 3 by 4 rectangle in two halves with a seam, an unused vertex, and a triangle apart. */
const SEAMED = `v 0 0 0\nv 3 0 0\nv 3 4 0\nv 9 9 9\nv 0 0 0\nv 3 4 0\nv 0 4 0\nv 0 0 5\nv 1 0 5\nv 0 1 5
f 1 2 3\nf 5 6 7\nf 8 9 10\n`;

Deno.test("the command line", async (context) => {
  const folder = await Deno.makeTempDir();
  // As under `deno task`: in the project's folder, and told where the user stood.
  const run = async (...words: string[]) => {
    const args = ["run", "-A", "lib/cli/main.ts", ...words], env = { INIT_CWD: folder, NO_COLOR: "1" };
    const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: PROJECT, env }).output();
    return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
  };
  const numbers = (out: string) => out.trim().split("\n").map(Number);
  await Deno.writeTextFile(`${folder}/шов 1.OBJ`, SEAMED);
  await Deno.writeTextFile(`${folder}/bad.obj`, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n");
  await Deno.writeFile(`${folder}/cube.stl`, ENCODINGS["binary.stl"](soup(cube(2))));
  await Deno.writeFile(`${folder}/torus.ply`, ENCODINGS["binary.ply"](torus(40, 20)));

  await context.step("info counts as read, and reports repairs", async () => {
    const { repairs, ...facts } = JSON.parse((await run("info", "шов 1.OBJ", "--json")).out);
    assertEquals(facts, { triangles: 3, vertices: 10, area: 12.5, components: 2, boundaryLoops: 2 });
    assertStringIncludes(repairs.join(), "welded 2");
    assertEquals((await run("info", "cube.stl")).out.match(/^(?:area|repairs) +(.*)$/gm)!.join().split(/[ ,]+/), [
      "area",
      "24",
      "repairs",
      "none",
    ]);
  });

  await context.step("distance has a line for each vertex of the file, welded, unused or out of reach", async () => {
    const { out, err } = await run("distance", "шов 1.OBJ", "--from", "1"), found = numbers(out);
    const expected = [3, 0, 4, Infinity, 3, 4, 5, Infinity, Infinity, Infinity];
    assertEquals(found.length, expected.length);
    expected.forEach((value, v) => assertAlmostEquals(found[v], value, 1e-6));
    assertStringIncludes(err, "welded 2");
  });

  await context.step("distance takes a solver: across a cube of side 2 it is √20", async () => {
    const found = numbers((await run("distance", "cube.stl", "--from=0", "--solver", "exact")).out);
    assertEquals(found.length, 8);
    assertAlmostEquals(Math.max(...found), Math.sqrt(20), 1e-6);
  });

  await context.step("bench prints its figures as one JSON object", async () => {
    const figures = JSON.parse((await run("bench", "torus.ply", "--json")).out);
    assertEquals(figures.triangles, 1600);
    for (const name of ["buildMs", "graphMs", "defaultMs", "contourMs"]) assertGreater(figures[name], 0, name);
    assert(Number.isFinite(figures.bytesPerTriangle));
  });

  await context.step("--help names the commands, and each command's flags", async () => {
    const { code, out } = await run("--help");
    assertEquals(code, 0);
    for (const [name, flag] of [["info", "--json"], ["distance", "--from N"], ["bench", "--json"]]) {
      assertStringIncludes(out, name);
      assertStringIncludes((await run(name, "--help")).out, flag);
    }
  });

  await context.step("a failure is one message with its cause, and no result", async () => {
    for (
      const [words, cause] of [
        ["info absent.ply", "absent.ply: cannot be read: no such file"],
        ["bench bad.obj", "bad.obj, line 4: vertex index 9 is out of range"],
        ["info", "MESH is missing"],
        ["info cube.stl --jsno", "no flag --jsno"],
        ["inof cube.stl", 'no command "inof"'],
        ["distance cube.stl", "--from N is missing"],
        ["distance cube.stl --from 1.5", 'not "1.5"'],
        ["distance cube.stl --from 8", "cube.stl"],
        ["distance cube.stl --from 0 --solver exakt", "exakt"],
      ]
    ) {
      const { code, out, err } = await run(...words.split(" "));
      assertEquals([code, out, err.trim().split("\n").length], [1, "", 1], err);
      assertStringIncludes(err, cause);
      assert(!err.includes("fault in DecoSurf"), err);
    }
  });
  await Deno.remove(folder, { recursive: true });
});
