import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join, relative } from "node:path";
import { PROJECT } from "../../lib/tasks/jupyter.ts";
import { testNeeding } from "../support/browser.ts";
import { isolation, NO_JUPYTER, withFolder, withLab } from "../support/jupyter.ts";
import { Kernel } from "../support/kernel.ts";

// `stopped()` gives the test its cue and returns once the press has arrived. So what follows it meets the stop at a
// known place, however busy the machine is.
const PRELUDE = `import { load, poisson, shapes, sweep } from "../../mod.ts";
import { checkInterrupt } from "../../lib/base/interrupt.ts";
import { progressBar } from "../../lib/notebook/display.ts";
import { View } from "../../lib/notebook/view.ts";
const design = shapes.egg({ triangles: 600 }).voronoi(poisson(4));
const state = () => JSON.stringify([design.toArrays(), design.voronoi(poisson(2)).toArrays()]);
const before = state();
function stopped(value) {
  console.log("now");
  try {
    for (;;) checkInterrupt();
  } catch {
    return value;
  }
}
const scene = { surface: design.toArrays(), overlays: [] };`;

const STATES = {
  "a loop of steps": `console.log("now"); for (;;) design.voronoi(poisson(3))`,
  "an operator, inside the user's function": `design.voronoi(() => { stopped(); checkInterrupt(); })`,
  "an operator, after the user's function": `design.voronoi(() => stopped(poisson(3)))`,
  "a macro that catches every error":
    `design.apply((d) => { try { stopped(d).voronoi(poisson(3)); } catch {} return d.paint("red"); })`,
  "the grammar": `await design.decorate({ onProgress: stopped })`,
  "a replay": `await shapes.egg({ triangles: 500 }).replay(design, { onProgress: stopped })`,
  "a contact sheet in workers":
    `await design.contactSheet({ seeds: 100, workers: 1, onProgress: () => console.log("now") })`,
  "a sweep": `sweep([1, 2, 3], () => stopped(design))`,
  "a sweep that waits": `await sweep([1], () => new Promise(() => console.log("now")))`,
  "a view that draws": `new View([() => stopped(scene)])`,
  "a still": `await new View([() => stopped(scene)]).png()`,
  "the saving of a picture": `await new View([() => stopped(scene)]).save("old.png")`,
  "the saving of a mesh": `await stopped(design).save("old.ply")`,
  "the saving of a design": `await stopped(design).save("old.deco")`,
};

testNeeding(
  NO_JUPYTER,
  "through JupyterLab's server",
  (context) =>
    withFolder((folder) =>
      withLab(folder, async (addressOf) => {
        const start = (name) => Kernel.start(addressOf(folder), name, relative(PROJECT, folder));
        await using kernel = await start("deno");
        const textOf = async (code) => (await kernel.run(code)).text;

        await context.step("stop does nothing when nothing runs, also before DecoSurf is imported", async () => {
          await kernel.run("const kept = 7");
          await kernel.stop();
          assertEquals((await kernel.run(PRELUDE)).status, "ok");
          for (let i = 0; i < 5; i++) {
            await kernel.stop();
            assertEquals(await textOf("state() === before && kept"), "7");
          }
        });

        const files = ["old.png", "old.ply", "old.deco"].map((name) => join(folder, name));
        for (const file of files) await Deno.writeTextFile(file, "old");
        for (const [name, code] of Object.entries(STATES)) {
          await context.step(`stop ends ${name}, and nothing is lost`, async () => {
            const { status, traceback } = await kernel.runAndStop(code, "now");
            assertEquals([status, traceback?.map((line) => line.split(":")[0])], ["error", ["Interrupted"]]);
            assertEquals(await textOf("state() === before"), "true");
            for (const file of files) assertEquals(await Deno.readTextFile(file), "old");
          });
        }

        await context.step("stop drops the cells that wait their turn", async () => {
          const cells = [kernel.runAndStop(STATES["a loop of steps"], "now"), kernel.run("1"), kernel.run("2")];
          assertEquals((await Promise.all(cells)).map(({ status }) => status), ["error", "aborted", "aborted"]);
          assertEquals(await textOf("3"), "3");
        });

        await context.step("every output arrives, in order and under its own cell", async () => {
          const lines = Array.from({ length: 5000 }, (_, i) => `${i}\n`).join("");
          const print = "for (let i = 0; i < 5000; i++) console.log(i);";
          const bar =
            `{ using bar = progressBar("job"); for (const end = Date.now() + 300; Date.now() < end;) bar.update(1); }`;
          const large = `await Deno.jupyter.display({ "text/plain": "x".repeat(3e6) }, { raw: true });`;
          const cells = [`${print} design`, `${bar} 1`, `${large} 2`, `${print} throw new Error("last")`];
          const plain = Array.from({ length: 30 }, (_, i) => `${i}`);
          const texts = await Promise.all([...cells, ...plain].map(textOf));
          assert(texts[0] === `${lines}View(1 panel)` && texts[2] === `${"x".repeat(3e6)}2` && texts[3] === lines);
          assertMatch(texts[1], /^(job 100 %)*1$/);
          assertEquals(texts.slice(4), plain);
        });

        await context.step("a syntax error shows, with its line", async () => {
          const { status, traceback } = await kernel.run("const a = 1;\nconst b: number = ;");
          assertEquals([status, traceback[0]], ["error", "SyntaxError: Expression expected"]);
          assertStringIncludes(traceback.join("\n"), "2 | const b: number = ;");
        });

        await context.step("our errors show their message, and of the stack only the user's files", async () => {
          assertEquals((await kernel.run("shapes.egg({ triangle: 5 })")).traceback.length, 1);
          assertEquals((await kernel.run(`design.view({ background: "bleu" })`)).traceback.length, 1);
          await Deno.writeTextFile(
            join(folder, "own.ts"),
            "export const own = (shapes) => shapes.egg({ triangle: 5 });",
          );
          const { traceback } = await kernel.run(`(await import("./own.ts")).own(shapes)`);
          assertMatch(traceback.join("\n"), /^DecoSurfError: egg: .*\n +at .*own\.ts:1.*$/);
        });

        await context.step("a missing file's error says where it looked", async () => {
          const { traceback } = await kernel.run(`await load("missing.obj")`);
          assertStringIncludes(traceback.join("\n"), folder);
        });

        await context.step("a save that was not awaited and fails is reported, under its cell", async () => {
          for (
            const saved of [`design.save("old.ply/a.ply")`, `design.view({ size: [40, 30] }).save("old.ply/a.png")`]
          ) {
            assertMatch(await textOf(`${saved}; undefined`), /^Not awaited, and failed: .*cannot be written.*\n$/);
          }
        });

        await context.step("in Deno's own kernel too, stop ends the work and not the kernel", async () => {
          const home = join(isolation(folder).JUPYTER_DATA_DIR, "kernels/plain");
          const argv = [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"];
          await Deno.mkdir(home, { recursive: true });
          await Deno.writeTextFile(join(home, "kernel.json"), JSON.stringify({ argv, display_name: "", language: "" }));
          await using plain = await start("plain");
          await plain.run(PRELUDE);
          // A press is passed over while the listener starts, and only our own kernel repeats it.
          await plain.run(`for (;;) {
          Deno.kill(Deno.pid, "SIGINT");
          for (const end = Date.now() + 2000; Date.now() < end;) checkInterrupt();
        }`);
          // This kernel cannot tell a press that came late from one for the next cell, so that cell waits it out.
          const intact = `for (;;) {
          try { checkInterrupt(); break; } catch { await new Promise((done) => setTimeout(done, 10)); }
        }
        if (state() !== before) throw 0;`;
          assertEquals((await plain.run(intact)).status, "ok");
          for (const name of ["a loop of steps", "the grammar", "the saving of a picture"]) {
            assertMatch((await plain.runAndStop(STATES[name], "now")).traceback[0], /^Interrupted/, name);
            assertEquals((await plain.run(intact)).status, "ok", name);
          }
        });
      })
    ),
);

Deno.test("outside a kernel, Ctrl-C ends a script", { ignore: Deno.build.os === "windows" }, async () => {
  const script = `import { shapes } from "${import.meta.resolve("../../mod.ts")}";
    await shapes.egg({ triangles: 500 }).decorate({ onProgress: () => Deno.kill(Deno.pid, "SIGINT") });`;
  const { signal } = await new Deno.Command(Deno.execPath(), { args: ["eval", script] }).output();
  assertEquals(signal, "SIGINT");
});
