import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import * as d from "../../mod.ts";
import { ids, mapped, range } from "../pattern/measures.ts";
import { turned } from "./figures.ts";

const triangles = 1500;
const forms = (design) => design.selection.map(({ form }) => form);

Deno.test("a ball's belt is a tube and its poles are caps; what is flat, closed or has windows is a panel", () => {
  const ball = d.shapes.sphere({ triangles });
  const zones = ball.contour(d.coordinate("+y"), { at: [-0.3, 0.3] });
  assertEquals(forms(zones), ["cap", "tube", "cap"]);
  assertEquals(ids(zones.select({ form: "tube" })), [ids(zones)[1]]);
  assertEquals(ids(zones.select({ form: ["cap", "panel"] })).length, 2);
  assertThrows(() => zones.select({ form: "limb" }), d.DecoSurfError, "tube");
  assertEquals(forms(ball.contour(d.dist([[0, 1, 0], [0.8, 0.6, 0]]), { at: 0.2 })), ["panel", "panel", "panel"]);
  assertEquals(
    [ball, d.shapes.annulus({ triangles }), d.shapes.disc({ triangles })].flatMap(forms),
    Array(3).fill("panel"),
  );
  const pipe = d.shapes.cylinder({ triangles });
  assertEquals([pipe, pipe.contour(d.coordinate("+x"), { at: 0.01 })].flatMap(forms), ["tube", "panel", "panel"]);
  assertEquals(forms(d.shapes.torus({ triangles }).contour(d.coordinate("+x"), { at: 0.01 })), ["tube", "tube"]);
});

Deno.test("carving has intricacy, and neither a plain sheet, a thin ring nor what a design has raised", () => {
  const carving = (x, y) => x > 0 ? 0.025 * Math.sin(25 * x) * Math.sin(25 * y) : 0;
  const halves = mapped(d.shapes.plane({ triangles: 12_000 }), ([x, y]) => [x, y, carving(x, y)])
    .contour(d.coordinate("+x"), { at: 0.001 });
  const [plain, carved] = halves.selection;
  assertLess(plain.intricacy, 0.1);
  assertGreater(carved.intricacy, 0.7);
  assertEquals(ids(halves.select({ field: d.intricacy(), above: 0.5 })), [carved.id]);
  assertLess(d.shapes.torus({ triangles: 4000, tube: 0.1 }).selection[0].intricacy, 0.1);
  const raised = d.shapes.plane({ triangles }).displace({ height: d.noise({ frequency: 20 }).times(0.1) });
  assertLess(raised.selection[0].intricacy, 0.01);
});

Deno.test("inside a hollow ball, the share of views that reach a point is that of the opening", () => {
  // By Sumpner's principle, each point of a sphere's inside sees any part of the sphere as that part's share of its area.
  const wall = (radius) =>
    range(31).map((i) => 2 / 3 * Math.PI * i / 30).map((a) => [radius * Math.sin(a), -radius * Math.cos(a)]);
  const bowl = turned([...wall(1), ...wall(0.98).reverse()], 60);
  const seen = bowl.measure(d.visibility());
  assertGreater(seen.at([0, -1, 0]), 0.97);
  for (const inside of [[0, -0.98, 0], [0.98, 0, 0]]) assertAlmostEquals(seen.at(inside), 0.25, 0.08);
  assertAlmostEquals(bowl.selection[0].visibility, 0.625, 0.05);
});
