// `deno task bench:layouts [SEEDS] [MESH…]`: the worst of vines, on a sphere or some meshes, and of discs on a sphere.
import { load, packing, shapes, vines } from "../../mod.ts";
import { crossingsOf, shareOf, SOLID, widestGap } from "../support/layouts.ts";

const [count = "5", ...files] = Deno.args;
const seeds = [...Array(+count).keys()];
const sphere = shapes.sphere({ triangles: 5000 });

for (const file of files.length > 0 ? files : [undefined]) {
  const model = file ? (await load(file)).leaves() : sphere;
  const spacing = Math.sqrt(model.root().selection[0].area) / 18;
  const results = seeds.map((seed) => model.apply(vines({ spacing, seed, ...SOLID })))
    .map((design) => ({ gap: widestGap(design) / spacing, crossings: crossingsOf(design) }));
  const gap = Math.max(...results.map(({ gap }) => gap));
  console.log(`${file ?? "sphere"}: widest gap ${gap.toFixed(2)} spacings`, results.flatMap((one) => one.crossings));
}
if (files.length === 0) {
  const discs = (seed: number) => sphere.apply(packing({ largest: "8%", smallest: "2%", gap: 0, seed }));
  console.log("discs cover", seeds.map((seed) => (100 * shareOf(discs(seed), "figure")).toFixed(1)).join(", "), "%");
}
