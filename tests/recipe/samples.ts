// Designs that use every kind of step, and ways to compare them.
import * as d from "../../mod.ts";
import { indexOf } from "../../lib/mesh/face_index.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { enter } from "../../lib/pattern/history/version.ts";
import * as m from "../pattern/measures.ts";

export const ripple = ([x, y]) => Math.sin(6 * x) + y;

/** Bands with dots, stripes, cells, a slit, a merge, metrics and relief, on an open tube. */
export function sampler(tube) {
  return tube.withAttribute("height", m.verticesOf(tube).map(() => 1))
    .contour(d.blend(d.boundary(0), d.boundary(1)), { count: 4 }).name("bands")
    .paint(d.cycle(["cobalt", "ivory"]))
    .within(
      { index: 0 },
      (band) => band.stream(d.dist(d.boundary(0)), { spacing: "13%" }).paint(d.oneOf(["jade", "lemon"])),
    )
    .select({ index: 1 }).perturb({ gain: "1%", frequency: 10 })
    .contour(d.dist(d.poisson(6)), { at: "0.45r" }).select("inside").paint("gold").displace({ height: "1%" })
    .find("bands").select({ index: 2 }).metric({ stretch: 0.5, along: d.field(ripple) })
    .voronoi(d.poisson({ count: 7, relax: 2 })).paint((cell) => cell.index % 2 ? "ruby" : "rose")
    .select({ index: [0, 1, 2, 3, 4] }).merge({ tag: "joined" })
    .find("bands").select({ index: 3 }).polyline([0, 1].map((loop) => d.along(d.boundary(loop), { at: 0.1 })))
    .find("bands").select({ index: 4 }).apply(d.polkaDots({ count: 5 })).select("dot").paint("plum");
}

export const leavesOf = (design) => design.root().leaves().selection;

/** The share of one design's area at which another has the same colour, by nearest point. */
export function agreement(design, other) {
  const { positions, corners, labels, regions } = design.toArrays(),
    colors = other.toArrays().regions.map(({ material }) => String(material.color));
  const { mesh } = enter(versionOf(other)).family, index = indexOf(mesh), stride = Math.ceil(labels.length / 20_000);
  let same = 0, all = 0;
  for (let face = 0; face < labels.length; face += stride) {
    const [a, b, c] = [0, 1, 2].map((
      k,
    ) => [...positions.subarray(3 * corners[3 * face + k], 3 * corners[3 * face + k] + 3)]);
    const area = m.gap(m.cross(m.minus(b, a), m.minus(c, a))),
      middle = a.map((x, k) => (x + b[k] + c[k]) / 3 - mesh.origin[k]);
    all += area;
    if (colors[mesh.labels[index.nearest(middle).point.face]] === String(regions[labels[face]].material.color)) {
      same += area;
    }
  }
  return same / all;
}

/** What an async function returns, and what it warns of meanwhile. */
export async function warningsOf(run) {
  const { warn } = console, warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    return [await run(), warnings];
  } finally {
    console.warn = warn;
  }
}

/** Runs a printed script, with some names defined before it, and returns its design. */
export async function runScript(recipe, given = {}, options = {}) {
  const code = recipe.toCode({ from: new URL("../../mod.ts", import.meta.url).href, ...options });
  const key = `given${crypto.randomUUID().slice(0, 8)}`, names = Object.keys(given).join(", ");
  globalThis[key] = given;
  const source = `const { ${names} } = globalThis.${key};\n${code}\nexport default design;`;
  const [module] = await warningsOf(() =>
    import(`data:application/typescript;base64,${new TextEncoder().encode(source).toBase64()}`)
  );
  delete globalThis[key];
  return module.default;
}

export async function withFile(name, body) {
  const folder = await Deno.makeTempDir();
  try {
    return await body(`${folder}/${name}`, folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export const bytesOf = (design) => withFile("a.deco", async (path) => (await design.save(path), Deno.readFile(path)));
