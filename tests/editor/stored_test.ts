// Work that the first release stored in a browser, and work that outlives the next change of the engine.
import { assert, assertEquals, assertLess, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Engine } from "../../lib/editor/engine.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { packDesign } from "../../lib/recipe/deco/pack.ts";
import { boundary, dist, load, poisson, shapes } from "../../mod.ts";
import { NO_BROWSER, openTab, withBrowser } from "../support/browser.ts";
import { releaseTest } from "../support/release.ts";
import { Driver, THRIFTY } from "./driver.ts";
import { assertSameRegions } from "./results.ts";

const EGG = shapes.egg({ triangles: 1200 });

async function open(design, kept = {}) {
  const engine = new Engine();
  const page = {
    remarks: [],
    async ask(request, given?) {
      const { answer, status, remarks = [] } = await engine.handle(request, given);
      page.log = status?.log ?? page.log;
      page.remarks.push(...remarks);
      return answer;
    },
    design: async () => load((await page.ask("file", { format: "deco", name: "test" })).bytes),
  };
  const source = { name: "egg", bytes: await packDesign(versionOf(design)) };
  return Object.assign(page, { opened: await page.ask("open", { source, ...kept }) });
}

/** The share of one design's leaves, by area, whose colour the other does not have in that place. */
function recoloured(old, now) {
  const leaves = old.recipe.toJSON().regions.map((known, id) => ({ ...known, region: old.regions[id] }))
    .filter(({ region }) => region.children.length === 0);
  const differs = ({ at, region }) =>
    now.find({ near: at }).selection[0].material.color.join() !== region.material.color.join();
  return leaves.filter(differs).reduce((sum, { region }) => sum + region.area, 0) / old.regions[0].area;
}

// A cut, a grammar's run on half of it, paint on two of its regions by number, and cells in a third.
const OLD_SESSION = `
import { Engine } from "./lib/editor/engine.ts";
const engine = new Engine();
let log;
const ask = async (request, given) => {
  const { answer, status } = await engine.handle(request, given);
  log = status?.log ?? log;
  return answer;
};
const keep = async (name) => {
  Deno.writeFileSync(name + ".deco", (await ask("file", { format: "deco", name })).bytes);
  Deno.writeTextFileSync(name + ".json", JSON.stringify(log));
};
const checkpoint = async (name) => {
  const { bytes, ...rest } = await ask("checkpoint", null);
  Deno.writeFileSync(name + ".deco", bytes);
  Deno.writeTextFileSync(name + ".json", JSON.stringify(rest));
};
const egg = d.shapes.egg({ triangles: 1200 });
await egg.save("egg.deco");
await egg.contour(d.dist(d.point({ furthest: "+y" })), { count: 2, tag: "zone" }).save("zones.deco");
await ask("open", { source: { name: "egg", bytes: Deno.readFileSync("egg.deco") } });
await ask("apply", { op: "contour", field: d.dist(d.point({ furthest: "+y" })), options: { count: 1 } });
await ask("select", { kind: "only", region: 1 });
await ask("apply", { op: "decorate", options: { style: "majolica", seed: 3, depth: 2, flat: true } });
await checkpoint("early");
const leaves = (await d.load("early.deco")).selection.toSorted((a, b) => b.area - a.area).map(({ id }) => id);
await ask("select", { kind: "only", region: leaves[1] });
await ask("select", { kind: "toggle", region: leaves[2] });
await ask("apply", { op: "paint", paint: "#ff00ff" });
await ask("select", { kind: "only", region: 2 });
await ask("apply", { op: "voronoi", seeds: d.poisson(4), options: {} });
await keep("end");
await checkpoint("late");
await ask("goTo", 2);
await keep("undone");
await ask("apply", { op: "paint", paint: "#00ff00" });
await keep("branched");
for (const name of ["egg", "zones"]) {
  const page = await (name === "egg" ? egg : await d.load("zones.deco")).edit().html();
  Deno.writeTextFileSync(name + ".html", page);
}`;

releaseTest("the first release's stored work", async ({ folder, context }, run) => {
  run(OLD_SESSION);
  const json = (name) => JSON.parse(Deno.readTextFileSync(join(folder, `${name}.json`)));
  const checkpoint = (name) => ({ ...json(name), bytes: Deno.readFileSync(join(folder, `${name}.deco`)) });
  const old = (name) => load(join(folder, `${name}.deco`));

  await context.step("is the very design at its checkpoint, and undo and redo keep to the pins", async () => {
    const page = await open(EGG, { log: json("end"), checkpoint: checkpoint("late") });
    assertSameRegions(await page.design(), await old("end"));
    await page.ask("goTo", 2);
    const undone = await page.design();
    assertLess(recoloured(await old("undone"), undone), 0.01);
    assertEquals(undone.selection.length, 2);
    await page.ask("goTo", 4);
    assertSameRegions(await page.design(), await old("end"));
    assert(await page.ask("owns", { log: json("end"), checkpoint: checkpoint("late") }));
  });

  for (const [name, from] of [["undone", "late"], ["branched", "late"], ["end", "early"]]) {
    await context.step(
      `comes back when it is ${name} and its checkpoint is ${from}, and again after that`,
      async () => {
        const page = await open(EGG, { log: json(name), checkpoint: checkpoint(from) });
        const design = await page.design();
        assertEquals([page.log.steps.length, page.log.at], [json(name).steps.length, json(name).at]);
        assertLess(recoloured(await old(name), design), 0.01);
        assertSameRegions(await (await open(EGG, { log: page.log, held: page.opened.held })).design(), design);
      },
    );
  }

  await context.step("without a checkpoint is taken anew, and what fails is named", async () => {
    const log = json("end");
    log.steps[2].choices = [{ op: "regions", regions: [9999] }];
    const page = await open(EGG, { log });
    assertEquals(page.log.steps.map(({ action }) => action.op), ["contour", "decorate", "voronoi"]);
    assertStringIncludes(page.remarks[0], "Steps 1 to 4 were stored with no pins");
    assertStringIncludes(page.remarks[1], 'Step 3, paint("#ff00ff"): 1 of its 1 region could not be found');
  });

  await context.step("has the name that a page for the same mesh or file looks under", async () => {
    for (const [name, design] of [["egg", EGG], ["zones", await old("zones")]]) {
      const [, key] = Deno.readTextFileSync(join(folder, `${name}.html`)).match(/"key":"(\w+)"/);
      assertStringIncludes((await design.edit().html()).match(/"formerKeys":\[.*?\]/)[0], key);
    }
  });

  await context.step("is found by today's page, and stays for the old one", () =>
    withBrowser(async (browser) => {
      const path = join(folder, "egg.html");
      const oldPage = Deno.readTextFileSync(path);
      const { page, errors } = await openTab(browser, THRIFTY);
      const editor = new Driver(page);
      await page.goto(pathToFileURL(path).href);
      await editor.idle();
      await editor.keys("c", "Enter", "a", "g");
      await editor.type("Depth", 1);
      await editor.keys("Enter");
      await EGG.edit().save(path);
      await editor.reload();
      assertEquals(await editor.steps(), ["contour", "decorate"]);
      assertStringIncludes(await editor.text(".message"), "is back");
      await editor.keys("Control+z");
      await editor.reload();
      assertEquals(await editor.steps(), ["contour"]);
      const stored = await page.evaluate(() =>
        new Promise((done) =>
          indexedDB.open("decosurf-editor").onsuccess = ({ target }) =>
            target.result.transaction("work").objectStore("work").getAll().onsuccess = ({ target }) =>
              done(target.result.flatMap((part) => part?.recipe?.steps.length ?? []))
        )
      );
      assertEquals(stored, [2], "pins are stored with the work");
      Deno.writeTextFileSync(path, oldPage);
      await editor.reload();
      assertEquals([await editor.steps(), errors], [["contour", "decorate"], []]);
    }));
}, NO_BROWSER);

Deno.test("pins bring work back under an engine that would scatter other points", async () => {
  const disc = shapes.disc({ triangles: 600 });
  const page = await open(disc);
  await page.ask("apply", { op: "voronoi", seeds: poisson(7), options: {} });
  await page.ask("select", { kind: "only", region: 3 });
  await page.ask("apply", { op: "contour", field: dist(boundary()), options: { count: 1 } });
  await page.ask("apply", { op: "paint", paint: "ruby" });
  // As written, the first step now finds other points, as it would under other distances.
  const reseeded = (data) => JSON.parse(JSON.stringify(data).replace(/(\\?)"count\\?":7/g, '$&,$1"seed$1":5'));
  const log = reseeded({ ...page.log, stamp: "1" });
  const pins = reseeded(await page.ask("pins"));
  pins.recipe.engine = 1;
  const [before, anew] = [await page.design(), await (await open(disc, { log })).design()];
  assertLess(0.05, recoloured(before, anew));
  const held = await open(disc, { log, pins });
  assertEquals([recoloured(before, await held.design()), held.remarks], [0, []]);
});
