// Real drawings, stamped on a plane and on real meshes.
import { assert, assertEquals, assertLess } from "@std/assert";
import * as d from "../../../mod.ts";
import { agreement, iconsBySeed } from "../../drawing/agreement.ts";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../../support/browser.ts";
import { corpusTest } from "../../support/corpus.ts";
import * as m from "../measures.ts";

/** The figure's triangles on a plane that a drawing is stamped on, in the drawing's coordinates. */
function stampedPieces(drawing, triangles) {
  const [left, bottom, right, top] = drawing.box;
  const unit = Math.max(right - left, top - bottom) / 1.5;
  const design = m.quietly(() =>
    d.shapes.plane({ triangles }).paint("black").stamp(drawing, { at: [0, 0, 0], size: 1.5 })
  );
  const hex = (color) => `#${Uint8Array.from(color, (part) => Math.round(255 * part)).toHex()}`;
  const colors = new Map(design.select("figure").selection.map(({ id, material }) => [id, hex(material.color)]));
  const { labels } = design.toArrays();
  assertEquals([design.validate(), /curved/.test(design.note)], [[], false]);
  return m.trianglesOf(design).flatMap((corners, face) => {
    const ring = corners.map(([x, y]) => [(left + right) / 2 + unit * x, (bottom + top) / 2 + unit * y]);
    return colors.has(labels[face]) ? [{ polygon: [ring], color: colors.get(labels[face]) }] : [];
  });
}

testNeeding(
  NO_BROWSER,
  "two hundred icons on a plane agree with Chromium on 99 % of their pixels, or a few warn",
  () =>
    withBrowser(async (browser) => {
      const { page } = await openTab(browser);
      const results = [];
      for (const [k, { name, source }] of iconsBySeed(1, 200).entries()) {
        results.push({ name, ...await agreement(page, source, (drawing) => stampedPieces(drawing, k % 2 ? 8 : 512)) });
      }
      assertEquals(results.filter(({ share, warnings }) => share < 0.99 && warnings.length === 0), []);
      assertLess(results.filter(({ warnings }) => warnings.length > 0).length, 11);
      // The comparison can fail: it sees that nothing was drawn.
      for (const { source } of iconsBySeed(1, 2)) assertLess((await agreement(page, source, () => [])).share, 0.99);
    }),
);

for (const [seed, name] of ["kitten", "spot", "fandisk"].entries()) {
  corpusTest(`fifty icons on ${name} leave it sound, and have their drawings' areas`, async (folder) => {
    const start = await d.load(`${folder}/meshes/${name}.obj`);
    const drawings = iconsBySeed(2 + seed, 50).map(({ source }) => d.svg(source));
    const size = 0.05 * start.diagonal;
    const design = m.quietly(() =>
      start.stamp(d.cycle(drawings), { at: d.poisson(50), size, turn: d.between(0, 360) })
    );
    const figures = Map.groupBy(m.sound(design).select("figure").selection, ({ index }) => index);
    const ratios = drawings.map((drawing, k) => {
      const flat = m.quietly(() => d.shapes.plane({ triangles: 8 }).stamp(drawing, { at: [0, 0, 0], size: 1 }));
      return m.sum(figures.get(k).map(({ area }) => area)) / size ** 2 / m.sum(m.areas(flat.select("figure")));
    });
    // Curvature changes areas a little. A figure that had leaked, or was lost, would be out by far more.
    assert(ratios.every((ratio) => ratio > 0.6 && ratio < 1.4), `${ratios}`);
  });
}
