// Reaction–diffusion: an activator that spreads slowly, against an inhibitor that spreads fast.
import { attribute, type Design, gradient, type Length, macro, noise } from "../../mod.ts";

/** The activator u once it has settled into waves `size` long. Diffusion is solved for, so the steps can be large. */
function activator(design: Design, size: number, spots: number, seed: number): Float64Array {
  const laplacian = design.laplacian();
  const { areas } = laplacian;
  const square = (size / (2 * Math.PI)) ** 2;
  const spread = laplacian.factor({ stiffness: 0.6 * 0.28 * square });
  const inhibitorOf = laplacian.factor({ stiffness: 8.5 * square });
  const frequency = Math.min(1.3 * design.diagonal / size, 2000);
  let u: Float64Array = design.measure(noise({ frequency, seed })).values.map((x) => x < Infinity ? x : 0);
  for (let step = 0; step < 70; step++) {
    const v = inhibitorOf(u.map((x, i) => areas[i] * x));
    u = spread(u.map((x, i) => areas[i] * (x + 0.6 * (x - x ** 3 - 3 * v[i] - 0.75 * spots))));
  }
  return u;
}

/** A maze of ridges `size` apart, like a brain coral's. As `spots` goes from 0 to 1, they break up into spots. */
export default macro({
  name: "turing",
  options: { size: "length", spots: "share", seed: "whole" },
  tags: ["hollow", "ridge"],
  run(design: Design, { size, spots = 0, seed = 1 }: { size?: Length; spots?: number; seed?: number }, { area }) {
    const wave = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 18);
    if (area < wave * wave) return design.paint("lagoon");
    const fine = design.refine({ edge: wave / 10 });
    const name = `turing${design.attributes.length}`;
    const u = attribute(name);
    const asItIs = { refine: false, together: true };
    return fine.withAttribute(name, activator(fine, wave, spots, seed), { order: "design" })
      .paint(gradient(u, ["midnight", "lagoon"], { range: [-0.9, 0] }), asItIs)
      .displace({ height: u.times(wave / 12), ...asItIs })
      .contour(u, { at: 0, tag: ["hollow", "ridge"], minSize: wave / 6, ...asItIs })
      .select("ridge").paint(gradient(u, ["coral", "saffron", "ivory"], { stops: [0, 0.5, 0.85] }), asItIs);
  },
});
