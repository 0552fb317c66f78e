// Slips that JavaScript would let pass without a word.
import { assertThrows } from "@std/assert";
import * as d from "../../mod.ts";

const disc = d.shapes.disc({ triangles: 100 });

Deno.test("a dropped argument, a missing await or a missing call is refused", () => {
  const slips = [
    [() => d.dist([0, 0, 0], [1, 0, 0]), "give a list"],
    [() => disc.paint("red", "blue"), "cycle"],
    [() => disc.find(0, 1), "give a list"],
    [() => disc.paint(Promise.resolve("red")), "await"],
    [() => disc.paint(() => Promise.resolve("red")), "async"],
    [() => disc.select(() => Promise.resolve(false)), "async"],
    [() => disc.apply((design) => Promise.resolve(design)), "await"],
    [() => d.dist(d.boundary), "boundary()"],
    [() => disc.contour(disc.eigenfunctions(2)[1], { at: 0 }), "withAttribute"],
    [() => disc.contour(new Float64Array(3), { at: 0 }), "withAttribute"],
    [() => new d.Design({}), "load"],
    [() => disc.redo(), "no step"],
    [() => disc.each(() => null.length), "on region 0"],
  ];
  for (const [slip, words] of slips) assertThrows(slip, d.DecoSurfError, words);
});
