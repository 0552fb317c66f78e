// Random editing sessions, with the checks that must hold after every step.
import { createHash } from "node:crypto";
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as d from "../../mod.ts";
import { next } from "../../lib/mesh/data.ts";
import { span } from "../../lib/base/vector.ts";
import { quietly } from "../pattern/measures.ts";
import { callOf } from "../../lib/pattern/macro.ts";
import { enter } from "../../lib/pattern/history/version.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { snapshotOf } from "../../lib/pattern/queries/arrays.ts";
import { draw } from "../../lib/base/random.ts";
import { coarse } from "./layouts.ts";

/** A digest of all that a design's arrays and regions hold. */
export function fingerprint(design) {
  const { positions, corners, twins, labels, slits, regions, colors, finishes } = snapshotOf(versionOf(design)),
    hash = createHash("sha1");
  for (const array of [positions, corners, twins, labels, slits, ...colors ? [colors, finishes] : []]) {
    hash.update(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  }
  return hash.update(JSON.stringify(regions)).digest("hex");
}

export class Dice {
  #rolls = 0;
  constructor(readonly seed) {}
  real = (low = 0, high = 1) => low + (high - low) * draw(this.seed, this.#rolls++);
  whole = (low, high) => Math.floor(this.real(low, high + 1));
  pick = (list) => list[this.whole(0, list.length - 1)];
  chance = (share) => this.real() < share;
}

/** Steps that are possible on one selected region, so that any error is a fault. */
function randomStep(design, dice) {
  const { whole, real, pick, chance } = dice, [region] = design.selection, loops = region.loops;
  const size = Math.sqrt(region.area), refine = chance(0.75), loop = () => whole(0, loops.length - 1);
  const spots = () => design.locate(d.poisson({ count: whole(3, 6), seed: whole(0, 99) }));
  const [x0, y0] = region.centroid, slope = () => d.field(([x, y]) => x - x0 + (y - y0) / 2);
  const stroke = () => {
    const paths = design.walk(d.poisson(whole(1, 3)), {
      toward: pick(["+y", slope()]),
      turn: real(0, 360),
      length: size,
    });
    return chance(0.5) ? paths : d.withRadius(paths, [0, size * real(0.02, 0.1), 0]);
  };
  const line = () =>
    pick([
      () => d.boundary(),
      () => d.boundary(loop()),
      () => d.boundary(loop(), { from: real(), to: real() }),
      () => d.side(whole(0, loops[0].sides.length - 1)),
    ])();
  const points = () =>
    pick([
      () => d.poisson(whole(1, 8)),
      () => d.poisson({ spacing: size * real(0.3, 0.8), relax: whole(0, 2), seed: whole(0, 9) }),
      () => d.centre(),
      () => d.point({ furthest: [real(-1, 1), real(-1, 1), 0.1] }),
      () => spots(),
      () => d.withRadius(d.poisson(whole(1, 5)), [size * real(0, 0.1), size * real(0, 0.2)]),
      () => d.poisson({ spacing: slope().remap([-size, size], [0.25 * size, 0.6 * size]), margin: 0.02 * size }),
      ...loops.length ? [() => d.along(d.boundary(loop()), whole(1, 6))] : [],
    ])();
  const seeds = () => !loops.length || chance(0.4) ? points() : chance(0.8) ? line() : [line(), points()];
  const field = () =>
    pick([
      () => d.dist(seeds()),
      () => d.dist(seeds()),
      () => d.blend(seeds(), seeds()),
      () => pick([d.intricacy(), d.visibility()]).plus(d.dist(points()).over(size)),
      () => d.curvature({ radius: 0.1 * size }).abs(),
      () => d.noise({ frequency: Math.min(real(1, 3) * design.diagonal / size, 2000), seed: whole(0, 9) }),
      () => d.field(([x, y, z]) => Math.round(4 * (x + y - z) / size) * size).max(d.dist(points())),
      () => d.harmonic([seeds(), chance(0.3) ? stroke() : points()], [0, 1]),
      () => d.dist(seeds()).smooth(size * real(0.01, 0.5)),
      () => {
        const share = d.dist(points()).over(size);
        return pick([share.times(4).sin(), share.cos(), share.pow(2), share.smoothstep(0, 2), share.map(Math.atan)]);
      },
    ])();
  const flow = () =>
    d.flow({
      guides: pick([() => undefined, () => design.walk(d.centre(), { toward: "+x", length: size }), d.boundary])(),
      follow: pick([undefined, "curvature", ["+y", slope()]]),
      type: pick([undefined, "vectors", "lines", "crosses"]),
      turn: real(0, 180),
    });
  const onLoop = () => d.along(d.boundary(loop()), { at: real() });
  return pick([
    () => ["contour", d.dist(seeds()), { at: `${real(0.1, 1.1)}r`, refine }],
    () => ["contour", d.dist(seeds()), { spacing: size * real(0.15, 0.5), refine }],
    () => ["contour", field(), { count: whole(1, 4), refine }],
    () => ["stream", field(), { count: whole(1, 7), offset: pick([0, real()]), refine }],
    () => ["stream", d.blend(seeds(), seeds()), { count: whole(1, 9), refine }],
    () => ["contour", d.dist(stroke()), { at: size * real(0, 0.1), refine }],
    () => ["contour", d.angle(d.centre()).plus(d.dist(d.centre()).times(real(0, 9) / size)), {
      count: whole(1, 4),
      refine,
    }],
    () =>
      pick([
        ["metric", { scale: slope().remap([-size, size], [0.5, 2]) }],
        ["metric", {
          stretch: real(0.3, 3),
          along: d.dist(points()),
          perturb: chance(0.3) ? { frequency: 5 } : undefined,
        }],
        ["metric", { edge: (a, b, length) => length * (1.5 + Math.sin(40 * (a[0] + b[0]) / size)) }],
        ["metric"],
      ]),
    () => chance(0.5) ? ["parts"] : ["polyline", d.creases({ angle: real(15, 60), width: pick([0, "3%"]) })],
    () => {
      // A hairline's length, and not its area, tells how many triangles its stripes need.
      const spacing = Math.max(size * real(0.3, 0.8), region.perimeter / 40);
      return pick([
        () => ["contour", d.stripes({ spacing, along: flow() }), { count: whole(1, 4), refine }],
        () => ["stream", flow(), { count: whole(1, 7), refine }],
        () => ["voronoi", [d.rows({ spacing, along: flow() }), d.centre()], { refine }],
        () => ["metric", { stretch: real(0.3, 3), along: flow() }],
      ])();
    },
    () => ["voronoi", [seeds(), points()], { refine }],
    () => {
      // A speck is too small for a stamp.
      if (size < 1e-3 * design.diagonal) return ["paint", "ruby"];
      const drawing = pick([d.text("A8"), d.motifs.greekKey, d.motifs.leaf, d.polygons([[0, 0], [3, 1], [1, 2]])]);
      const placement = pick([
        () => ({ at: points(), size: d.between(0.05 * size, real(0.1, 1.5) * size), turn: d.between(0, 360) }),
        () => ({ at: points(), toward: slope() }),
        () => ({
          along: loops.length && chance(0.7) ? line() : stroke(),
          count: whole(1, 6),
          size: size * real(0.1, 0.4),
        }),
        () => ({ across: "region", rows: whole(1, 2), columns: 2 * whole(1, 3), drop: pick([0, 0.5]), mirror: "both" }),
      ])();
      return ["stamp", drawing, { ...placement, refine }];
    },
    () => {
      const inner = spots(), closed = inner.length >= 3 && (!loops.length || chance(0.4));
      if (!closed && !loops.length) return ["paint", "ruby"];
      const through = closed ? inner : [onLoop(), ...inner.slice(0, whole(0, 2)), onLoop()];
      // In a speck, a spline's points would count as one.
      if (chance(0.4) || size < 1e-3 * design.diagonal) return ["polyline", through, { closed, refine }];
      if (!closed) {
        return ["polyline", [design.spline(through), ...design.walk(inner[0], { toward: "+y", length: size })], {
          refine,
        }];
      }
      const curves = [design.spline(inner, { closed }), design.spline(inner.slice(-3), { closed, bezier: true })];
      const fill = pick([undefined, "union", "intersection", "difference", "evenOdd"]);
      return chance(0.7)
        ? ["polyline", curves, { fill, refine }]
        : ["contour", d.signedDist(curves, { fill }), { at: size * real(-0.05, 0.05), refine }];
    },
    () =>
      loops.length
        ? ["displace", {
          height: `${real(-0.5, 1.5)}r`,
          profile: pick(["bump", "horn", "plateau", "ridge"]),
          fit: loops.length > 1,
          refine,
        }]
        : ["paint", "jade"],
    () =>
      pick([
        () => ["paint", d.gradient(field(), ["cobalt", "mist"]), { refine: refine && chance(0.3) }],
        () => {
          const inner = spots(), vein = inner.length > 1 ? design.path(inner) : [];
          const colors = ["ivory", { left: "celadon", right: ["rose", "mist"] }];
          return ["paint", d.diffusion([seeds(), vein], colors), { refine: refine && chance(0.3) }];
        },
        () => ["paint", { roughness: real() }],
        () => ["displace", { height: slope().times(3 / size).sin().times(0.1 * size), width: "0.5r", refine }],
      ])(),
    () =>
      chance(0.5)
        ? ["paint", d.oneOf(d.palettes.majolica)]
        : ["perturb", { gain: pick([0, "3%"]), frequency: real(3, 15) }],
  ])();
}

/** A built-in macro that the region allows, with few pieces. */
function randomMacro(region, { whole, real, pick }) {
  const { length: loops } = region.loops, count = pick([undefined, whole(1, 6), whole(1, 6)]), layers = whole(1, 2);
  return pick([
    d.bands({ count, ribbon: pick([undefined, "0.1r"]), swell: real() }),
    d.cells({ count, seed: whole(0, 9) }),
    d.polkaDots({ count: whole(1, 6), fill: real(0.1, 1) }),
    d.frames({ count }),
    d.sunburst({ count }),
    // A hairline would take a great many pieces.
    ...region.thinness < 20 ? [coarse(Math.sqrt(region.area), { whole, pick })] : [],
    ...loops > 0 ? [d.outline(), d.lace({ layers }), d.flower({ count, layers })] : [],
    ...loops === 1 ? [d.petals({ count, layers })] : [],
    ...loops < 3 ? [d.grid({ rows: whole(1, 3), columns: count }), d.zigzag({ count })] : [],
  ]);
}

/** A step on several regions, which need not be neighbours or leaves. */
function randomJointStep(dice, design) {
  const together = true;
  return dice.pick([
    ["merge"],
    ["parts"],
    ["transform", { turn: dice.real(0, 360), axis: [dice.real(), 1, dice.real()], move: [dice.real(), 0, 0] }],
    dice.pick([
      design.regions[0].area > 2 * design.selection.reduce((sum, { area }) => sum + area, 0) ? ["remove"] : ["merge"],
      design.triangles < 6000 ? ["thicken", `${dice.real(0.1, 1)}%`] : ["merge"],
    ]),
    ["merge", { tag: "joined" }],
    [
      "withSymmetry",
      dice.pick([{ mirror: "+x" }, { axis: "+y", order: 3 }, { mirror: "+z", axis: "+y", order: 2 }, null]),
    ],
    ["contour", d.dist(d.poisson(dice.whole(1, 5))), { count: 2, together }],
    ["voronoi", d.poisson(dice.whole(2, 6)), { together }],
    ["paint", d.gradient(d.coordinate("+y"), ["jade", "gold"]), { together }],
  ]);
}

/** V − E + F and the length of the open boundary, which no step changes; and that length with the root's slits. */
function invariants(design) {
  const { mesh } = enter(versionOf(design)).family, { positions, corners, vertexCount, faceCount } = mesh;
  const twins = mesh.links.subarray(0, 3 * faceCount);
  let open = 0, boundary = 0;
  for (let h = twins.indexOf(-1); h >= 0; h = twins.indexOf(-1, h + 1)) {
    open++;
    boundary += span(positions, corners[h], corners[next(h)]);
  }
  return {
    euler: vertexCount - (3 * faceCount + open) / 2 + faceCount,
    boundary,
    withSlits: design.regions[0].perimeter,
  };
}

function checkStep(before, after, [op, field]) {
  assertEquals(after.validate(), []);
  assert(!after.toArrays().colors?.some((value) => !(value >= 0 && value <= 1)), "every corner has a colour");
  const [was, is] = [before, after].map(invariants), area = after.regions[0].area;
  if (op === "thicken") return assertEquals(is.boundary, 0);
  if (op === "remove") {
    const removed = before.selection.flatMap((region) => [region, ...region.copies]).reduce(
      (sum, region) => sum + region.area,
      0,
    );
    return assertAlmostEquals(area, before.regions[0].area - removed, 1e-4 * area);
  }
  assertEquals(is.euler, was.euler);
  if (op !== "displace") assertAlmostEquals(area, before.regions[0].area, 1e-6 * area, "a cut keeps the area");
  assertAlmostEquals(is.boundary, was.boundary, 1e-9 * was.boundary);
  // Open curves can leave slits, as the isolines of an angle are; and a merge closes those that it leaves loose.
  const slits = ["stream", "polyline", "merge", "apply"].includes(op) || field?.left?.kind === "angle";
  if (!slits) assertAlmostEquals(is.withSlits, was.withSlits, 1e-5 * was.withSlits);
  for (const region of after.selection.slice(0, 12)) {
    assert(region.area > 0 && Number.isFinite(region.area));
    for (const { points, sides, length } of region.loops) {
      assertEquals(points.at(-1), points[0]);
      assertAlmostEquals(sides.reduce((sum, side) => sum + side.length, 0), length, 1e-9 * length);
    }
  }
  const parent = after.selection[0]?.parent;
  if (parent) {
    assertAlmostEquals(parent.children.reduce((sum, child) => sum + child.area, 0), parent.area, 1e-9 * parent.area);
  }
}

/** Takes random steps from a design, and throws at the first fault. Returns the last design, and the greatest depth. */
export function randomSession(
  start,
  seed,
  steps,
  { mostTriangles = Infinity, solvers = ["virtual-source", "virtual-source", "graph"] } = {},
) {
  const dice = new Dice(seed), kept = [{ design: start, print: fingerprint(start) }];
  let design = start, deepest = 0;
  for (let i = 0; i < steps; i++) {
    const taken = design.history.rows.length;
    if (taken && (dice.chance(0.08) || design.triangles > mostTriangles)) {
      design = design.undo(dice.whole(1, Math.min(taken, 3)));
    }
    const { regions, selection } = design, leaves = regions.filter((region) => region.isLeaf);
    const made = selection.length ? selection : leaves,
      largest = () => [0, 1, 2].map(() => dice.pick(made)).reduce((a, b) => b.area > a.area ? b : a);
    const target = dice.chance(0.6)
      ? largest()
      : dice.chance(0.6)
      ? dice.pick(leaves)
      : dice.pick(regions.slice(regions[0].children[0]?.tag === "component" ? 1 : 0));
    const joint = target.parent && dice.chance(0.12);
    const chosen = joint ? target.parent.children.filter(({ id }) => id === target.id || dice.chance(0.7)) : target;
    const before = design.find(chosen).withSolver(dice.pick(solvers));
    let step;
    try {
      step = joint
        ? randomJointStep(dice, before)
        : dice.chance(0.12)
        ? ["apply", randomMacro(before.selection[0], dice)]
        : randomStep(before, dice);
      design = quietly(() => before[step[0]](...step.slice(1)));
      checkStep(before, design, step);
      if (dice.chance(0.15)) {
        const older = dice.pick(kept);
        assertEquals(fingerprint(older.design), older.print, "an older design has changed");
        kept.push({ design, print: fingerprint(design) });
      }
    } catch (cause) {
      throw Object.assign(
        new Error(
          `seed ${seed}, step ${i}, ${target}: ${
            JSON.stringify(step, (_, part) =>
              typeof part === "function"
                ? callOf(part) && { [callOf(part).definition.name]: callOf(part).options }
                : part)
          }`,
          { cause },
        ),
        {
          before,
          step,
        },
      );
    }
    deepest = Math.max(deepest, ...design.selection.slice(0, 1).map((region) => region.depth));
  }
  return { design, deepest };
}
