import { assert, assertEquals, assertGreater, assertLess, assertRejects } from "@std/assert";
import * as library from "../../lib/editor/library.ts";
import { Engine } from "../../lib/editor/engine.ts";
import { CHUNK, WIDTHS } from "../../lib/editor/protocol.ts";
import { cornerNormals } from "../support/normals.ts";
import { toPage } from "../../lib/render/page/drawable.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { packDesign } from "../../lib/recipe/deco/pack.ts";
import * as decosurf from "../../mod.ts";
import { blend, boundary, dist, load, point, poisson, shapes } from "../../mod.ts";
import { withFolder } from "../support/jupyter.ts";
import { assertSameRegions, run } from "./results.ts";

/** An engine with a stand-in for the page, which keeps what a GPU would hold. */
async function open(design, more = {}) {
  const engine = new Engine(), source = { name: "test", bytes: await packDesign(versionOf(design)) };
  const page = {
    layers: { position: [], normal: [], region: [], field: [] },
    /** The triangles whose positions the last picture sent. */
    sent: 0,
    async ask(request, given?) {
      const { answer, picture, status } = await engine.handle(request, given);
      if (status) page.status = status;
      if (picture) Object.assign(page, { picture, sent: 0 });
      for (const { layer, chunk, runs, values } of picture?.splices ?? []) {
        const width = WIDTHS[layer], buffer = page.layers[layer][chunk] ??= new Float32Array(width * CHUNK);
        for (let i = 0, at = 0; i < runs.length; i += 2) {
          buffer.set(values.subarray(at, at += width * runs[i + 1]), width * runs[i]);
          if (layer === "position") page.sent += runs[i + 1];
        }
      }
      return answer;
    },
    at: (layer, h, k = 0) => page.layers[layer][Math.floor(h / 3 / CHUNK)][h % (3 * CHUNK) * WIDTHS[layer] / 3 + k],
    design: async () => load((await page.ask("file", { format: "deco", name: "test" })).bytes),
    selection: () => [...page.status.selection],
  };
  return Object.assign(page, { opened: await page.ask("open", { source, ...more }) });
}

function assertShows(page, design) {
  const surface = design.toArrays(), { positions, corners, labels } = surface, normals = cornerNormals(surface);
  const { origin, unit } = page.opened.frame;
  let off = 0, turned = 0, mislabelled = 0;
  assertEquals(page.picture.triangles, labels.length);
  corners.forEach((v, h) => {
    mislabelled += Number(page.at("region", h) !== labels[Math.floor(h / 3)]);
    for (let k = 0; k < 3; k++) {
      off = Math.max(off, Math.abs(page.at("position", h, k) - (positions[3 * v + k] - origin[k]) / unit));
      turned = Math.max(turned, Math.abs(page.at("normal", h, k) / 32767 - normals[3 * h + k]));
    }
  });
  assertEquals(mislabelled, 0);
  assertLess(off, 1e-6);
  assertLess(turned, 0.02);
}

const BANDS = { op: "contour", field: blend(boundary(0), boundary(1)), options: { count: 4 } };
const DOTS = { op: "contour", field: dist(poisson(5)), options: { at: "2%" } };
const RELIEF = { op: "displace", options: { height: "1%" } };

Deno.test("the GPU's copy is the design's mesh after steps, previews and undo", async () => {
  const vase = shapes.vase({ triangles: 2000 }),
    page = await open(vase),
    bands = vase.contour(BANDS.field, BANDS.options);
  assertShows(page, vase);
  await page.ask("apply", BANDS);
  assertShows(page, bands);
  await page.ask("preview", { action: RELIEF, seeds: [] });
  assertShows(page, bands.displace(RELIEF.options));
  await page.ask("preview", { action: DOTS, seeds: [[DOTS.field.from]] });
  await page.ask("goTo", 0);
  assertShows(page, vase);
  await page.ask("select", { kind: "all" });
  assertEquals(page.picture.splices, []);
});

Deno.test("a small step on a large mesh sends few triangles, and shades them as the whole mesh would", async () => {
  const sphere = shapes.sphere({ triangles: 160_000 }), page = await open(sphere);
  const field = dist(point({ furthest: "+z" })), options = { at: "4%" };
  await page.ask("apply", { op: "contour", field, options });
  assertGreater(page.sent, 0);
  assertLess(page.sent, 0.01 * sphere.triangles);
  await page.ask("select", { kind: "only", region: 1 });
  await page.ask("apply", RELIEF);
  assertLess(page.sent, 0.03 * sphere.triangles);
  assertShows(page, sphere.contour(field, options).find(1).displace(RELIEF.options));
});

Deno.test("scattered seeds are previewed where the cut puts them, in neighbouring regions too", async () => {
  const page = await open(shapes.vase({ triangles: 1500 }).contour(BANDS.field, BANDS.options));
  await page.ask("preview", { action: DOTS, seeds: [[DOTS.field.from]] });
  const { points } = page.picture.seeds[0], { frame } = page.opened;
  await page.ask("apply", DOTS);
  const dots = (await page.design()).select("inside").selection.map(({ centroid }) => toPage(frame, centroid));
  assertEquals(points.length, 3 * 25);
  const away = (dot) =>
    Math.min(...Array.from({ length: 25 }, (_, i) => Math.hypot(...dot.map((x, k) => x - points[3 * i + k]))));
  // A dot's radius is 0.04 here, and one on a rim is bent.
  assertLess(Math.max(...dots.map(away)), 0.02);
});

Deno.test("a line that divides nothing yet is previewed along its geodesic", async () => {
  const page = await open(shapes.sphere({ triangles: 3000, radius: 1 }));
  await page.ask("preview", { action: { op: "polyline", points: [[1, 0, 0], [0, 0, 1]], options: {} }, seeds: [] });
  const { lines } = page.picture.seeds[0];
  let length = 0;
  for (let i = 0; i < lines.length; i += 6) {
    length += Math.hypot(...[0, 1, 2].map((k) => lines[i + k] - lines[i + 3 + k]));
  }
  assertLess(Math.abs(length * page.opened.frame.unit - Math.PI / 2), 0.01);
});

Deno.test("a ray finds the nearest point of a sphere, and a ray that passes finds none", async () => {
  const page = await open(shapes.sphere({ triangles: 3000, radius: 1 })), { unit } = page.opened.frame;
  const { position } = await page.ask("pick", { origin: [0.6 / unit, 0, 5], direction: [0, 0, -1] });
  assertLess(Math.hypot(position[0] - 0.6, position[1], position[2] - 0.8), 0.01);
  assertEquals(await page.ask("pick", { origin: [1.1 / unit, 0, 5], direction: [0, 0, -1] }), undefined);
});

Deno.test("gestures walk the tree, and halve, invert and match the selection", async () => {
  const page = await open(shapes.vase({ triangles: 1000 }).contour(BANDS.field, BANDS.options));
  const after = async (
    kind,
    region?,
  ) => (await page.ask("select", region ? { kind, region } : { kind }), page.selection());
  assertEquals(await after("alternate"), [1, 3, 5]);
  assertEquals(await after("alternate"), [2, 4]);
  await page.ask("apply", { op: "paint", paint: "ruby" });
  assertEquals(await after("invert"), [1, 3, 5]);
  assertEquals(await after("like", 4), [2, 4]);
  assertEquals(await after("only", 5), [5]);
  assertEquals(await after("next"), [1]);
  assertEquals(await after("toggle", 3), [1, 3]);
  assertEquals(await after("parent"), [0]);
  assertEquals(await after("toggle", 2), [1, 3, 4, 5]);
  await page.ask("apply", { op: "merge", options: {} });
  assertEquals((await after("all")).length, 3);
  assertEquals(page.status.regions.walk.length, 4);
  assertShows(page, await page.design());
});

Deno.test("a new worker gets back to the same design from the log, with or without a checkpoint", async () => {
  const vase = shapes.vase({ triangles: 1000 }), page = await open(vase);
  await page.ask("apply", BANDS);
  const checkpoint = await page.ask("checkpoint");
  await page.ask("select", { kind: "alternate" });
  await page.ask("apply", DOTS);
  await page.ask("select", { kind: "like", region: 6 });
  await assertRejects(
    () => page.ask("apply", { ...DOTS, field: dist(boundary(3)) }),
    Error,
    "boundary(3) does not exist",
  );
  const expected = await page.design();
  const stale = { ...checkpoint, steps: "[]", bytes: await packDesign(versionOf(vase)) };
  for (const more of [{}, { checkpoint }, { checkpoint: stale }]) {
    const next = await open(vase, { log: page.status.log, ...more });
    assertSameRegions(await next.design(), expected);
    await next.ask("goTo", 0);
    assertShows(next, vase);
  }
});

Deno.test("the code goes on from a variable, whose own selection it does not narrow again", () =>
  withFolder(async (folder) => {
    const mine = shapes.vase({ triangles: 1000 }).contour(BANDS.field, BANDS.options).select({ every: 2 });
    const page = await open(mine), code = (variable?) => page.ask("code", { variable, from: "./mod.ts" });
    await page.ask("apply", { op: "paint", paint: "jade" });
    assertSameRegions(await run(await code("mine"), folder, { mine }), mine.paint("jade"));
    assertSameRegions(await run(await code(), folder), mine.paint("jade"));
    await page.ask("goTo", 0);
    await page.ask("apply", DOTS);
    assertEquals(page.status.history.length, 1);
    assertSameRegions(await run(await code("mine"), folder, { mine }), mine.undo().contour(DOTS.field, DOTS.options));
  }));

Deno.test("macros in the editor get all of DecoSurf but what needs files, views or studies", async () => {
  const studies = await import("../../lib/study/exports.ts"), views = await import("../../lib/notebook/mod.ts");
  const outside = ["load", "fromMesh", "shapes", "Recipe", "Design", ...Object.keys({ ...studies, ...views })];
  for (const name of Object.keys(decosurf).filter((name) => !outside.includes(name))) {
    assert(library[name] === decosurf[name], `lib/pattern/mod.ts lacks ${name}`);
  }
});
