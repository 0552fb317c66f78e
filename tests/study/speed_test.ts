import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { shapes, study } from "../../mod.ts";

const options = { rounds: 1, points: 10, onProgress() {} };

function hasCompiler() {
  try {
    return new Deno.Command("g++", { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

const ignore = !Deno.env.has("CI") && !hasCompiler();

Deno.test(
  `speed gives each task's time over the C++ baseline's${ignore ? " (skipped: no g++)" : ""}`,
  { ignore },
  async () => {
    const ball = shapes.sphere({ triangles: 20_000 }), { rows, tables, charts } = await study.speed({ ball }, options);
    const of = (task) => rows.find((row) => row.task === task);
    assertEquals([rows.length, of("build").triangles, tables.length, charts.length], [8, ball.triangles, 2, 2]);
    assertAlmostEquals(of("build").ratio, of("build").milliseconds / of("C++ build").milliseconds);
    assertAlmostEquals(of("contour").ratio, of("contour").milliseconds / of("C++ solve").milliseconds);
  },
);

Deno.test("without g++, speed gives its own times and says why there are no ratios", async () => {
  const script = `import { shapes, study } from "${import.meta.resolve("../../mod.ts")}";
    console.log(String(await study.speed(shapes.sphere({ triangles: 500 }), { rounds: 1, points: 5 })));`;
  const command = new Deno.Command(Deno.execPath(), { args: ["eval", script], env: { PATH: "" } });
  const text = new TextDecoder().decode((await command.output()).stdout);
  assertStringIncludes(text, "There is no g++ here");
  assert(text.includes("default solve") && !text.includes("C++ solve"));
});

Deno.test("speed refuses an option of another study", async () => {
  await assertRejects(() => study.speed(shapes.sphere(), { sources: 3 }), Error, "sources");
});
