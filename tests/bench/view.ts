// The time and the bytes that showing a large model takes: `deno task bench:view`.
import { DISPLAY } from "../../lib/notebook/display.ts";
import { sideBySide, View } from "../../lib/notebook/view.ts";
import { panelOf, readPage, tiled } from "../viewer/models.ts";

/** A torus with ripples, of `2 · cells²` triangles in `tiles²` regions. */
function torus(cells: number, tiles: number): View {
  return new View([panelOf(tiled(cells, tiles, (u, v) => {
    const a = 2 * Math.PI * u, b = 2 * Math.PI * v, tube = 0.4 + 0.01 * Math.sin(24 * a) * Math.sin(9 * b);
    return [(1 + tube * Math.cos(b)) * Math.sin(a), tube * Math.sin(b), (1 + tube * Math.cos(b)) * Math.cos(a)];
  }))]);
}

const cases: Record<string, () => View> = {
  "100,000 triangles, 100 regions": () => torus(224, 10),
  "1 million, 100 regions": () => torus(708, 10),
  "2 million, 100 regions": () => torus(1000, 10),
  "2 million, 4,900 regions": () => torus(1000, 70),
  "12 panels of 100,000": () => sideBySide(Array.from({ length: 12 }, () => torus(224, 10))),
};

// Loads the drawing code and the viewer's bundle, which happens once in a session.
await torus(8, 2).html();
for (const [name, make] of Object.entries(cases)) {
  const view = make(), start = performance.now(), html = String((await view[DISPLAY]())["text/html"]);
  const seconds = (performance.now() - start) / 1000, { models } = await readPage(await view.html());
  const shown = models.reduce((sum, { mesh }) => sum + mesh.corners.length / 3, 0);
  console.log(`${name}: ${seconds.toFixed(1)} s, ${(html.length / 1e6).toFixed(2)} MB, ${shown} triangles shown`);
}
