// A stop may come at any check. Wherever it does, the design must be whole, and the same work must then give the same.
import { assertEquals, assertGreater, assertRejects } from "@std/assert";
import { createHash } from "node:crypto";
import { Interrupted, interruptWhen } from "../../lib/base/interrupt.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { boundary, dist, macro, point, shapes, sweep } from "../../mod.ts";
import { worksOn } from "../support/works.ts";

function digestOf(result) {
  if (!result?.toArrays) return undefined;
  const { positions, corners, labels } = result.toArrays();
  return createHash("sha1").update(positions).update(corners).update(labels).digest("hex");
}

/** Runs `work` with a stop from its check number `last` on. Returns its result, and how many checks it made. */
async function stoppedAt(last, work) {
  let checks = 0;
  interruptWhen(() => ++checks >= last);
  try {
    return { result: await work(), checks };
  } finally {
    interruptWhen(undefined);
  }
}

async function assertSurvivesStops(design, work, name, shares = [0.25, 0.55, 0.9]) {
  const before = digestOf(design);
  const expected = digestOf(await work());
  // A patch that is kept from one run would spare the next some checks.
  const afresh = () => {
    versionOf(design).family.mesh.patches = null;
    return work();
  };
  const { checks } = await stoppedAt(Infinity, afresh);
  assertGreater(checks, 0, name);
  for (const share of shares) {
    await assertRejects(() => stoppedAt(Math.ceil(share * checks), afresh), Interrupted);
    assertEquals([name, design.validate(), digestOf(design)], [name, [], before]);
  }
  assertEquals(digestOf(await work()), expected, name);
}

Deno.test("every kind of work can be stopped part of the way, and leaves no trace", async () => {
  const folder = await Deno.makeTempDir();
  const { design, works } = worksOn(1000, folder);
  for (const [name, work] of Object.entries(works)) await assertSurvivesStops(design, work, name);
  assertEquals([...Deno.readDirSync(folder)].filter(({ name }) => !name.startsWith("saved.")), []);
  await Deno.remove(folder, { recursive: true });
});

Deno.test("a stop between two splits of the mesh leaves no trace", async () => {
  // Splits are checked at multiples of 16,384 vertices.
  const design = shapes.disc({ triangles: 2000 }).contour(dist(boundary()), { at: "5%" });
  const refine = () => design.refine({ triangles: 40_000 });
  const { checks } = await stoppedAt(Infinity, refine);
  await assertSurvivesStops(design, refine, "refine", Array.from({ length: checks }, (_, i) => (i + 0.5) / checks));
});

Deno.test("a stop is not reported as the failure of a macro, of a user's function or of a save", async () => {
  const folder = await Deno.makeTempDir();
  const disc = shapes.disc({ triangles: 100 });
  const rings = (design) => design.contour(dist(boundary()), { count: 2 });
  const works = [
    () => disc.apply(macro({ name: "rings", run: rings })),
    () => disc.each(rings),
    () => disc.paint(() => rings(disc) && "gold"),
    () => sweep([1, 2], () => rings(disc)),
    () => disc.save(`${folder}/disc.ply`),
  ];
  for (const work of works) {
    await work();
    const { checks } = await stoppedAt(Infinity, work);
    for (const last of [Math.ceil(checks / 2), checks]) await assertRejects(() => stoppedAt(last, work), Interrupted);
  }
  await Deno.remove(folder, { recursive: true });
});

Deno.test("the default solver checks for a stop as it goes, and not only before it starts", async () => {
  const checksOn = async (triangles) => {
    const ball = shapes.sphere({ triangles });
    return (await stoppedAt(Infinity, () => ball.measure(dist(point({ furthest: "+y" }))))).checks;
  };
  assertGreater(await checksOn(40_000), await checksOn(2000) + 10);
});

Deno.test("a stop while a forgotten design is made again leaves it to be made later", async () => {
  const first = shapes.disc({ triangles: 1000 }).contour(dist(boundary()), { count: 3 });
  const second = first.refine({ triangles: 3000 });
  const expected = digestOf(second);
  versionOf(first).family.budget = 0;
  first.undo().toArrays();
  await assertRejects(() => stoppedAt(3, () => second.validate()), Interrupted);
  assertEquals([digestOf(second), second.validate()], [expected, []]);
});
