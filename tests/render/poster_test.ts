import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { decode } from "fast-png";
import { next } from "../../lib/mesh/data.ts";
import { View } from "../../lib/notebook/view.ts";
import { splitSurface } from "../../lib/render/page/drawable.ts";
import { rejoined } from "../../lib/render/page/rejoin.ts";
import { renderStill } from "../../lib/render/still.ts";
import { fieldOf, panelOf, readPage, tiled } from "../viewer/models.ts";

const wavy = (u, v) => [u, v, 0.05 * Math.sin(9 * u) * Math.cos(7 * v)];
const roof = (u, v) => [u, v, -Math.abs(u - 0.5)];

Deno.test("a split surface is rejoined to the scene that it came from, with its slits, field and smooth colour", () => {
  const plain = tiled(8, 2, roof);
  const { corners } = plain;
  // Two edges within the first tile, from the vertex at (1, 1) to that at (3, 1).
  const onSlit = (h) => [corners[h], corners[next(h)]].every((v) => v >= 10 && v <= 12);
  const surface = {
    ...plain,
    slits: Int32Array.from(corners.keys().filter(onSlit)),
    colors: Float32Array.from([...corners].flatMap((v) => [v / 128, 0.5, 0.25])),
    finishes: Float32Array.from([...corners].flatMap((v) => [0.75, v / 256])),
  };
  const scene = { surface, overlays: [], field: fieldOf(surface, "x", ([x]) => x < 0.9 ? 3 + x : NaN) };
  const again = rejoined(scene, splitSurface(scene, { origin: [0, 0, 0], unit: 2 }, [2, 6]), [2, 6]);
  assertEquals(again.surface.slits.length, 4);
  for (const key of ["twins", "labels", "slits", "colors", "finishes"]) assertEquals(again.surface[key], surface[key]);
  for (const axis of [0, 1, 2]) {
    const [before, after] = [surface, again.surface].map((mesh) => fieldOf(mesh, "", (point) => point[axis]));
    assertEquals(after, before);
  }
  assertEquals(again.field, scene.field);
});

Deno.test("the still beneath a simplified model looks as one of the whole model does", async () => {
  const surface = tiled(700, 10, wavy);
  const field = fieldOf(surface, "r", ([x, y]) => Math.hypot(x, y));
  const style = { size: [320, 240], camera: { position: [0.5, -0.7, 1.5], target: [0.5, 0.5, 0], up: "+z", fov: 35 } };
  for (const more of [{}, { field }]) {
    const html = await new View([panelOf(surface, more)], style).html();
    assertLess((await readPage(html)).models[0].mesh.corners.length, surface.corners.length / 1.5);
    const { data, channels } = decode(Uint8Array.fromBase64(html.match(/data:image\/png;base64,([^"]*)/)[1]));
    const { rgba } = renderStill([panelOf(surface, more)()], style, { quality: "draft" });
    const greens = Array.from({ length: 320 * 240 }, (_, i) => [data[channels * i + 1], rgba[4 * i + 1]]);
    assertGreater(new Set(greens.map(([drawn]) => drawn)).size, 100);
    assertLess(greens.reduce((sum, [drawn, whole]) => sum + Math.abs(drawn - whole), 0) / greens.length, 0.5);
  }
});
