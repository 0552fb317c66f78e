import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import * as d from "../../mod.ts";
import { crc32 } from "../../lib/io/bytes/crc32.ts";
import { unwrap, wrap } from "../../lib/recipe/deco/container.ts";
import { draw } from "../../lib/base/random.ts";
import * as m from "../pattern/measures.ts";
import { fingerprint, randomSession } from "../support/random_steps.ts";
import { bytesOf, ripple, sampler, withFile } from "./samples.ts";

const design = sampler(d.shapes.cylinder({ triangles: 1500 })), bytes = await bytesOf(design);
const more = (design) => design.find("joined").select({ largest: true }).contour(d.dist(d.centre()), { at: "0.5r" });

/** The file with its JSON changed, and a checksum to match. */
async function forged(change) {
  const sections = await unwrap(bytes), contents = JSON.parse(new TextDecoder().decode(sections[0]));
  change(contents, sections);
  return wrap(sections.with(0, new TextEncoder().encode(JSON.stringify(contents))));
}

Deno.test("a file opens to the design that was saved, and saves to the same bytes", async () => {
  const opened = await d.load(bytes);
  assertEquals([fingerprint(opened), opened.validate()], [fingerprint(design), []]);
  assertEquals([m.ids(opened), m.ids(opened.find("bands")), opened.attributes], [
    m.ids(design),
    m.ids(design.find("bands")),
    ["height"],
  ]);
  assertEquals(
    opened.history.rows.map(({ text, regions, edits }) => [text, regions, edits]),
    design.history.rows.map(({ text, regions, edits }) => [text, regions, edits]),
  );
  assertEquals(crc32(await bytesOf(opened)), crc32(bytes));
});

Deno.test("opening runs no solver", async () => {
  const solver = { name: "refuses", build: () => assert(false, "a solver was built"), solve: () => [] };
  assertEquals(fingerprint(await d.load(bytes, { solver })), fingerprint(design));
});

Deno.test("editing goes on from an opened design as from the saved one, in its metric", async () => {
  const edited = more(await d.load(bytes));
  assertEquals(fingerprint(edited), fingerprint(more(design)));
  assertEquals(fingerprint(edited.undo().root()), fingerprint(design.root()));
  assertEquals(crc32(await bytesOf(edited)), crc32(await bytesOf(more(design))));
});

Deno.test("undo past the opening replays the recipe, and redo returns to what was saved", async () => {
  const opened = await d.load(bytes, { functions: { ripple } });
  const [undone, warnings] = m.withWarnings(() => opened.undo(4));
  assertEquals([fingerprint(undone), warnings], [fingerprint(design.undo(4)), []]);
  assertEquals(fingerprint(undone.redo(4)), fingerprint(design));
  assertEquals(fingerprint(opened.atStep(0)), fingerprint(design.atStep(0)));
});

Deno.test("undo says so if the replay differs from the file", async () => {
  const opened = await d.load(await forged(({ recipe }) => recipe.steps.at(-1).paint = "jet"), {
    functions: { ripple },
  });
  assertStringIncludes(m.withWarnings(() => opened.undo())[1][0], "another result than the file holds");
  assertEquals(fingerprint(opened), fingerprint(design));
});

Deno.test("without the user's function, undo works up to the step that needs it", async () => {
  const opened = await d.load(bytes);
  assertEquals(fingerprint(opened.atStep(2)), fingerprint(design.atStep(2)));
  assertThrows(() => opened.undo(), d.DecoSurfError, '"ripple"');
});

Deno.test("a metric's function is asked for when a cut needs it", async () => {
  const doubled = (_a, _b, length) => 2 * length,
    saved = await bytesOf(d.shapes.plane({ triangles: 800 }).metric({ edge: doubled }));
  const dot = (design) => design.contour(d.dist([0, 0, 0]), { at: 1 }).selection[0].area;
  m.assertClose(dot(await d.load(saved, { functions: { doubled } })), Math.PI / 4, 0.01);
  const bare = await d.load(saved);
  assertThrows(() => dot(bare), d.DecoSurfError, '"doubled"');
});

Deno.test("random designs reopen with identical arrays, tree and materials", async () => {
  for (
    const [seed, start] of [m.cube(), d.shapes.annulus({ triangles: 500 }), d.shapes.torus({ triangles: 600 })]
      .entries()
  ) {
    const { design } = randomSession(start, 200 + seed, 16, { mostTriangles: 8000 }),
      opened = await d.load(await bytesOf(design));
    assertEquals([fingerprint(opened), opened.validate(), String(opened.recipe)], [
      fingerprint(design),
      [],
      String(design.recipe),
    ]);
  }
});

Deno.test("a file keeps the input's vertex numbers, groups and far position", async () => {
  const obj =
    "v 9 9 9\nv 4e7 0 0\nv 40000001 0 0\nv 4e7 1 0\nv 4e7 0 5\nv 40000001 0 5\nv 4e7 1 5\ng low\nf 2 3 4\ng high\nf 5 6 7\n";
  const { warn } = console;
  console.warn = () => {};
  const two = await d.load(new TextEncoder().encode(obj)).finally(() => console.warn = warn),
    opened = await d.load(await bytesOf(two));
  assertEquals([opened.repairs, opened.find("high").selection[0].centroid[2]], [two.repairs, 5]);
  assertEquals([...opened.measure(d.dist(d.vertex(1))).atVertices()], [
    Infinity,
    0,
    1,
    1,
    Infinity,
    Infinity,
    Infinity,
  ]);
});

Deno.test("a damaged, cut, newer or foreign file gets a message that says which", async () => {
  const changed = (at, value) => bytes.with(at, value),
    refused = (file, words) => assertRejects(() => d.load(file), d.DecoSurfError, words);
  assertEquals(crc32(new TextEncoder().encode("123456789")), 0xcbf43926);
  for (const at of [13, 30, 500, bytes.length - 1]) await refused(changed(at, bytes[at] ^ 1), "checksum");
  for (const length of [6, 27, 100, bytes.length - 1]) await refused(bytes.subarray(0, length), "cut short");
  await refused(changed(8, 3), "Update DecoSurf");
  await refused(changed(5, 10), "line ends");
  await withFile("a.deco", async (path) => {
    await Deno.writeTextFile(path, "ply\n");
    await refused(path, `${path}: this is no .deco file`);
  });
});

Deno.test("a forged file with a right checksum opens to a usable design or gives a clean error", async () => {
  const paths = (value, path = []) =>
    typeof value === "object" && value
      ? Object.entries(value).flatMap(([key, item]) => [[...path, key], ...paths(item, [...path, key])])
      : [];
  let refusals = 0;
  for (let seed = 0; seed < 150; seed++) {
    const pick = (list, salt) => list[Math.floor(draw(seed, salt) * list.length)];
    const file = await forged((contents, sections) => {
      const section = pick(sections.slice(1), 0),
        part = pick(["nodes", "input", "result", "history", "names", "recipe"], 1);
      if (seed % 3 === 0) return void (section[Math.floor(draw(seed, 2) * section.length)] ^= 1 << seed % 8);
      const path = pick(paths(contents[part]), 3);
      path.slice(0, -1).reduce((value, key) => value[key], contents[part])[path.at(-1)] = pick([
        null,
        -1,
        1e9,
        "x",
        [],
        {},
        1,
      ], 4);
    });
    const opened = await d.load(file).catch((error) =>
      assert(error instanceof d.DecoSurfError && ++refusals, `seed ${seed}: ${error.stack}`)
    );
    if (opened) {
      assert(
        opened.toArrays().labels.length > 0 && String(opened.history) && opened.root().leaves().selection.length > 0,
      );
    }
  }
  assert(refusals > 50);
});

Deno.test("a process that is killed while it saves leaves a whole file", () =>
  withFile("a.deco", async (path) => {
    await design.save(path);
    const script = `import { shapes } from ${JSON.stringify(new URL("../../mod.ts", import.meta.url).href)};
      const large = shapes.sphere({ triangles: 100000 });
      for (console.log("ready");;) await large.save(${JSON.stringify(path)});`;
    const child = new Deno.Command(Deno.execPath(), { args: ["eval", script], stdout: "piped" }).spawn();
    // The kill comes at the first sign of writing in the folder.
    using watcher = Deno.watchFs(path.replace(/a\.deco$/, ""));
    for await (const { kind } of watcher) if (kind !== "access") break;
    child.kill("SIGKILL");
    await child.output();
    const opened = await d.load(path);
    assertEquals(opened.validate(), []);
    assert(opened.triangles > 90_000 || fingerprint(opened) === fingerprint(design));
  }));
