import { assertEquals, assertGreater } from "@std/assert";
import { boundary, dist, poisson, shapes } from "../../mod.ts";
import { pointCode, regionCode } from "../../viewer/code.ts";
import { Probe } from "../../viewer/probe.ts";
import { BufferAttribute, BufferGeometry, PerspectiveCamera, Vector2, Vector3 } from "../../viewer/three.ts";
import { readPage } from "./models.ts";

Deno.test("the code for a click finds the region that was clicked, also one that is narrower than a pixel", async () => {
  const design = shapes.egg({ triangles: 2000 }).voronoi(poisson(40))
    .contour(dist(boundary()), { at: "0.3%" }).select("outside").displace({ height: "1%", refine: false });
  const { look, models: [{ mesh, regions }] } = await readPage(await design.view({ size: [320, 320] }).html());
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(mesh.corners, 1));
  const probe = new Probe(mesh, geometry.setAttribute("position", new BufferAttribute(mesh.positions, 3)));
  const camera = new PerspectiveCamera(look.camera.fov);
  camera.position.set(...look.camera.position);
  camera.lookAt(new Vector3(...look.camera.target));
  camera.updateMatrixWorld();

  const finds = (code, { region }) =>
    new Function("design", `return ${code}`)(design).selection[0].id === regions[region].id;
  const misses = { asClicked: 0, inside: 0 };
  for (let i = 0; i < 500; i++) {
    const hit = probe.hit(new Vector2(0.618034 * i % 1 - 0.5, i / 500 - 0.5), camera, 320);
    const { point, clearance } = probe.inside(hit);
    misses.inside += !finds(regionCode(look.frame, point.toArray(), clearance, hit.pixel), hit);
    misses.asClicked += !finds(
      `design.find({ near: ${pointCode(look.frame, hit.point.toArray(), hit.pixel / 2)} })`,
      hit,
    );
  }
  assertGreater(misses.asClicked, 0, "no click was near enough to a border");
  assertEquals(misses.inside, 0);
});
