// How costs grow: `deno task bench:scale [local] [steps] [linear] [large]`. Each part gives ratios within one run.
import { median, timed } from "../../lib/study/harness/measures.ts";
import { bytesInUse } from "../../lib/study/harness/memory.ts";
import { Table } from "../../lib/study/report/table.ts";
import { along, blend, boundary, centre, dist, point, poisson, shapes } from "../../mod.ts";

function print(title, headings, rows) {
  const columns = ["", ...headings, "ratio"].map((title, i) => ({ key: i, title, digits: 2 }));
  console.log(new Table(title, columns, rows.map(([name, a, b]) => [name, a, b, b / a]), []).markdown());
}

const OPERATORS = {
  contour: (design) => design.contour(blend(boundary(), centre()), { count: 3 }),
  stream: (design) => design.stream(dist(boundary()), { count: 8 }),
  voronoi: (design) => design.voronoi(poisson(20)),
  polyline: (design) => design.polyline([along(boundary(0), { at: 0.1 }), centre(), along(boundary(0), { at: 0.6 })]),
  displace: (design) => design.displace({ height: "0.2r" }),
  "perturb and contour": (design) => {
    const cell = Math.sqrt(design.selection[0].area) / 10;
    return design.perturb({ gain: cell / 2, frequency: design.diagonal / cell }).contour(dist(boundary()), {
      count: 1,
    });
  },
};

/** A disc of 10,000 triangles in planes of two sizes. */
function local() {
  const discs = [200_000, 2_000_000].map((triangles) => {
    const radius = Math.sqrt(4 / Math.PI * 10_000 / triangles);
    return shapes.plane({ triangles }).contour(dist([0, 0, 0]), { at: radius }).select("inside");
  });
  const timeOf = (action) => (disc) => (disc.triangles, timed(() => action(disc))[1]);
  const tasks = {
    ...Object.fromEntries(Object.entries(OPERATORS).map(([name, action]) => [name, timeOf(action)])),
    select: timeOf((disc) => disc.select({ largest: true })),
    "find near": timeOf((disc) => disc.find({ near: [0, 0, 0] })),
    paint: timeOf((disc) => disc.paint("gold")),
    undo: (disc) => timeOf((cut) => cut.undo().triangles)(OPERATORS.voronoi(disc)),
  };
  const rows = Object.entries(tasks).map(([name, time]) => {
    const rounds = Array.from({ length: 31 }, () => discs.map(time));
    return [name, ...discs.map((_, i) => median(rounds.map((round) => round[i])))];
  });
  print("Milliseconds on a region of 10,000 triangles", ["in 0.2M", "in 2M"], rows);
}

/** A dot in one cell after another. The session runs twice, so that its tenth step is already compiled. */
function steps() {
  const cells = shapes.plane({ triangles: 500_000 }).voronoi(poisson(1020)),
    places = cells.selection.map((cell) => cell.centroid);
  const session = () => {
    let design = cells;
    return places.map((near) => timed(() => design = design.find({ near }).contour(dist(near), { at: "0.3%" }))[1]);
  };
  session();
  const times = session(), around = (step) => median(times.slice(step - 9, step + 10));
  print("Milliseconds for a step", ["tenth", "thousandth"], [["find and contour", around(10), around(1000)]]);
}

/** Each operator on all but a cap of a vase. */
async function linear() {
  const costs = [];
  for (const triangles of [100_000, 700_000, 7_200_000]) {
    const before = await bytesInUse(), vase = shapes.vase({ triangles }), own = {};
    const body = vase.contour(dist(point({ furthest: "+x" })), { at: "5%" }).select("outside");
    for (const [name, action] of Object.entries(OPERATORS)) {
      body.triangles;
      own[`${name}, ns`] = 1e6 * timed(() => action(body))[1] / triangles;
    }
    own["bytes held after them all"] = (await bytesInUse() - before) / body.triangles;
    costs.push(own);
  }
  // The smallest mesh only has the engine compiled.
  print(
    "For each triangle",
    ["0.7M", "7.2M"],
    Object.keys(costs[0]).map((name) => [name, costs[1][name], costs[2][name]]),
  );
}

async function large() {
  const vase = shapes.vase({ triangles: 10_000_000 }), start = performance.now(), decorated = await vase.decorate();
  const seconds = Math.round((performance.now() - start) / 1000), peak = process.resourceUsage().maxRSS / 2 ** 20;
  console.log(
    `10M triangles: ${decorated.regions.length} regions in ${seconds} s, with ${peak.toFixed(1)} GB at the peak`,
  );
}

const PARTS = { local, steps, linear, large };
for (const name of Deno.args.length ? Deno.args : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`there is no part ${name}. Use ${Object.keys(PARTS).join(", ")}.`);
  await PARTS[name]();
}
