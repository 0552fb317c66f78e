// Parts and creases of real models. Each landmark is a point at the end of a limb, in the file's coordinates.
import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import * as d from "../../mod.ts";
import { angleBetween, mix, span, vectorAt } from "../../lib/base/vector.ts";
import { next } from "../../lib/mesh/data.ts";
import { FaceIndex } from "../../lib/mesh/face_index.ts";
import { areaVector } from "../../lib/mesh/measures.ts";
import { quietly, sum } from "../pattern/measures.ts";
import { corpusTest } from "../support/corpus.ts";
import { askew, mapped } from "../support/symmetric.ts";

const load = (folder, file) => d.load(`${folder}/meshes/${file}`);

/** For each sort of part: the least and the most percent of the area that one may have, and a landmark in each. */
const FIGURES = {
  "spot.obj": {
    body: [40, 52, [0, 0.21, 0.76]],
    head: [22, 29, [0, 0.34, -0.66]],
    legs: [4, 8, [-0.29, -0.7, -0.03], [0.25, -0.73, 0.01], [0.22, -0.72, 0.82], [-0.22, -0.72, 0.82]],
    ears: [1.5, 3, [-0.46, 0.73, -0.2], [0.46, 0.73, -0.18]],
    horns: [0.6, 1.3, [-0.2, 0.95, -0.27], [0.2, 0.95, -0.27]],
  },
  "elephant.off": {
    body: [30, 42, [-0.1, -0.15, 0.19]],
    head: [5, 11, [0.267, 0.091, 0.035]],
    legs: [3, 9, [-0.283, -0.409, -0.219], [-0.127, -0.48, -0.071], [0.113, -0.464, -0.056], [0.323, -0.307, -0.28]],
    trunk: [5, 9, [0.186, 0.489, 0.078]],
  },
  "stanford-bunny.obj": {
    body: [58, 75, [-0.02, 0.077, -0.039]],
    head: [11, 15, [-0.083, 0.143, 0.042]],
    ears: [5.5, 7.5, [-0.066, 0.18, -0.06], [-0.011, 0.182, -0.027]],
  },
  "fertility.off": {
    mother: [6, 10, [-65, 54, 1]],
    child: [2, 3, [-18, 67, 0]],
    arms: [4.5, 7, [-21, 10, -36], [-20, 12, 36]],
  },
  "teapot.obj": {
    body: [72, 74, [0, 0, 0]],
    lid: [10, 13, [0, 2.55, 1]],
    spout: [7, 9, [2.65, 1.33, 0]],
    handle: [6, 7, [-2.98, 1.92, 0]],
  },
};

function assertHasParts(parts, sorts, map) {
  const whole = parts.root().selection[0].area;
  const seen = new Set();
  for (const [name, [least, most, ...landmarks]] of Object.entries(sorts)) {
    const regions = landmarks.map((landmark) => parts.find({ near: map(landmark) }).selection[0]);
    for (const { id, area } of regions) {
      assert(
        !seen.has(id) && area > least / 100 * whole && area < most / 100 * whole,
        `${name}: ${100 * area / whole} %`,
      );
      seen.add(id);
    }
    assertEquals(new Set(regions.map(({ index }) => index)).size, 1, `${name} are one group`);
  }
}

for (const [file, sorts] of Object.entries(FIGURES)) {
  corpusTest(`${file} divides into ${Object.keys(sorts).join(", ")}, also turned and refined`, async (folder) => {
    const model = await load(folder, file);
    const parts = model.parts();
    assertHasParts(parts, sorts, (point) => point);
    if (file === "spot.obj") assertEquals([parts.selection.length, parts.selection.at(-1).index], [10, 4]);
    const finer = model.refine({ triangles: model.triangles + 10_000 }).toArrays();
    assertHasParts(quietly(() => mapped(finer, askew)).parts(), sorts, askew);
  });
}

corpusTest("a machined ring, a basket and a spool have no parts", async (folder) => {
  for (const file of ["fixed_top.ply", "bamboo_basket.stl", "vase.obj"]) {
    assertEquals((await load(folder, file)).parts().selection.length, 1, file);
  }
});

corpusTest("spot and the teapot do not come apart along their edges", async (folder) => {
  for (const file of ["spot.obj", "teapot.obj"]) {
    const model = await load(folder, file);
    assertEquals(quietly(() => model.polyline(d.creases({ width: 0 }))).regions.length, model.regions.length);
  }
});

corpusTest("a face has intricacy, and the skull behind it none", async (folder) => {
  const head = await load(folder, "face.obj");
  const [nose, crown, nape] = ["+z", "+y", "-z"].map((furthest) => head.locate(d.point({ furthest }))[0]);
  const intricacy = head.measure(d.intricacy());
  assertGreater(intricacy.at(nose), 0.5);
  assertLess(Math.max(intricacy.at(crown), intricacy.at(nape)), 0.1);
});

/** The share of the length of a model's edges that bend by over 60° which lies on a design's borders. */
function shareOnBorders(model, design) {
  const mesh = model.toArrays();
  const { positions, corners, twins } = mesh;
  const legs = design.borders().flatMap(({ points }) =>
    points.slice(1).flatMap((to, i) => [...points[i], ...to, ...to])
  );
  const borders = new FaceIndex({
    positions: Float64Array.from(legs),
    corners: Int32Array.from(Array(legs.length / 3).keys()),
  });
  const bendAt = (h) => angleBetween(areaVector(mesh, Math.floor(h / 3)), areaVector(mesh, Math.floor(twins[h] / 3)));
  const sharp = [...twins.keys()].filter((h) => twins[h] > h && bendAt(h) > Math.PI / 3);
  const isOnBorder = (h) =>
    [0.25, 0.75].every((t) => {
      const position = mix(vectorAt(positions, corners[h]), vectorAt(positions, corners[next(h)]), t);
      return borders.nearest(position).distance < 1e-3 * model.diagonal;
    });
  const lengthOf = (edges) => sum(edges.map((h) => span(positions, corners[h], corners[next(h)])));
  return lengthOf(sharp.filter(isOnBorder)) / lengthOf(sharp);
}

corpusTest("after decorate, nine tenths of fandisk's creases are borders", async (folder) => {
  const model = await load(folder, "fandisk.obj");
  const turned = mapped(model.toArrays(), askew);
  assertGreater(shareOnBorders(turned, turned.polyline(d.creases())), 0.99);
  assertGreater(shareOnBorders(model, await model.decorate()), 0.9);
});
