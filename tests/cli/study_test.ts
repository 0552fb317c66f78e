import { assertAlmostEquals, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { shapes } from "../../mod.ts";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Runs `body` with a way to start the command line in a folder that holds egg.ply. */
async function withEgg(body) {
  const cwd = await Deno.makeTempDir();
  const run = async (...words) => {
    const args = ["run", "-A", here("../../lib/cli/main.ts"), "study", ...words];
    const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env: { INIT_CWD: cwd } })
      .output();
    return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
  };
  try {
    await shapes.egg({ triangles: 400 }).save(join(cwd, "egg.ply"));
    await body(run, cwd);
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}

Deno.test("study prints the comparison beside the paper's, and writes it", () =>
  withEgg(async (run, folder) => {
    const { code, out } = await run("egg.ply", "--sources", "2", "--out", "table.tex");
    assertEquals(code, 0);
    assertMatch(out, /egg\.ply +\d+ +fast-marching +2 +2 /);
    assertMatch(out, /the paper +dragon +7,200,000/);
    assertStringIncludes(await Deno.readTextFile(join(folder, "table.tex")), "\\begin{tabular}");
  }));

Deno.test("study takes a user's solver from a module, and prints rows as JSON", () =>
  withEgg(async (run) => {
    const { out } = await run(
      "egg.ply",
      "--solvers",
      `edges,${here("../geodesic/solvers/own_solver.ts")}`,
      "--sources",
      "1",
      "--json",
    );
    const { rows } = JSON.parse(out);
    assertEquals(rows.map(({ solver }) => solver), ["edges", "relax"]);
    assertAlmostEquals(rows[0].error, rows[1].error, 1e-4);
  }));

Deno.test("study runs the other kinds", () =>
  withEgg(async (run, folder) => {
    assertMatch(
      (await run("--kind", "convergence", "--triangles", "100,200", "--solvers", "graph")).out,
      /solver +100 +200 +order/,
    );
    assertStringIncludes(
      (await run("egg.ply", "--kind", "directions", "--from", "7")).out.replaceAll("\n", " "),
      "vertex 7,",
    );
    await run("egg.ply", "--kind", "error-map", "--solvers", "graph", "--out", "map.png");
    assertEquals(new TextDecoder().decode(Deno.readFileSync(join(folder, "map.png")).subarray(1, 4)), "PNG");
  }));

Deno.test("study refuses a slip in one line", () =>
  withEgg(async (run) => {
    for (
      const [words, message] of [
        [[], "MESH is missing"],
        [["egg.ply", "hen.ply"], "hen.ply"],
        [["egg.ply", "--kind", "speed"], 'no kind "speed"'],
        [["egg.ply", "--from", "3"], "compare takes no --from"],
        [["egg.ply", "--out", "a.docx"], "ends in none of those"],
        [["egg.ply", "--solvers", "mine.ts"], "mine.ts: the solver cannot be loaded"],
      ]
    ) {
      const { code, out, err } = await run(...words);
      assertEquals([code > 0, out, err.trim().split("\n").length], [true, "", 1]);
      assertStringIncludes(err, message);
    }
  }));
