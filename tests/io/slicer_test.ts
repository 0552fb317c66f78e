// Files as a real slicer prints them.
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { boundingBox } from "../../lib/base/vector.ts";
import { saveMesh } from "../../lib/files/save.ts";
import { findProgram } from "../../lib/tasks/jupyter.ts";
import { coordinate, fromMesh, shapes } from "../../mod.ts";
import { testNeeding } from "../support/browser.ts";
import { cube } from "./samples.ts";

const SLICER = findProgram("prusa-slicer");
const NO_SLICER = SLICER ? undefined : "no prusa-slicer on PATH";
const LAYER = 0.4;
const SETTINGS = [
  ["--nozzle-diameter", "0.6,0.6,0.6", "--layer-height", LAYER, "--first-layer-height", LAYER, "--perimeters", 1],
  ["--fill-density", "0%", "--skirts", 0, "--top-solid-layers", 0, "--bottom-solid-layers", 0],
].flat().map(String);

/** The points of the outer wall in a design's G-code: `{ x, y, z, filament }`, counted from 1. */
async function slice(design, name, options) {
  const folder = await Deno.makeTempDir();
  try {
    await design.save(`${folder}/${name}`, options);
    const args = ["--export-gcode", ...SETTINGS, "--datadir", folder, "-o", `${folder}/out.gcode`, `${folder}/${name}`];
    const { success, stderr } = await new Deno.Command(SLICER, { args }).output();
    assertEquals(success, true, new TextDecoder().decode(stderr));
    const wall = [];
    let at = { x: 0, y: 0, z: 0, filament: 1 };
    let type = "";
    for (const line of (await Deno.readTextFile(`${folder}/out.gcode`)).split("\n")) {
      if (/^T\d/.test(line)) at.filament = parseInt(line.slice(1)) + 1;
      if (line.startsWith(";TYPE:")) type = line.slice(6);
      if (!line.startsWith("G1 ")) continue;
      const given = [...line.split(";")[0].matchAll(/([XYZE])(\S+)/g)].map(([, key, x]) => [key.toLowerCase(), +x]);
      const { e, ...move } = Object.fromEntries(given);
      at = { ...at, ...move };
      const isWall = e > 0 && "x" in move && /^(External|Overhang) perimeter/.test(type);
      if (isWall) wall.push({ ...at });
    }
    return wall;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function rangeOf(points, axis) {
  return [Math.min, Math.max].map((pick) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]));
}

/** Asserts that the wall has just these filaments, each between two heights, to within a layer. */
function assertBands(wall, bands) {
  assertEquals([...new Set(wall.map(({ filament }) => filament))].sort(), bands.map((_, i) => i + 1));
  bands.forEach(([from, to], i) => {
    const [first, last] = rangeOf(wall.filter(({ filament }) => filament === i + 1), "z");
    // A layer is printed at the height of its top.
    assertAlmostEquals(first - LAYER, from, 1.01 * LAYER);
    assertAlmostEquals(last, to, 1.01 * LAYER);
  });
}

/** A tower 10 by 6 and 20 high, with +y up. */
const tower = () =>
  fromMesh({ ...cube(), positions: cube().positions.map((x, i) => x * [10, 20, 6][i % 3]) }, { up: "+y" });

testNeeding(NO_SLICER, "PrusaSlicer prints a three-colour vase upright, at its size, in three filaments", async () => {
  const plain = shapes.vase({ triangles: 1500 });
  const [[left, foot], [right, top]] = boundingBox(plain.toArrays().positions);
  const bands = plain.contour(coordinate("+y"), { at: [0.25, 0.75].map((share) => foot + share * (top - foot)) });
  const colors = ["cobalt", "gold", "ruby"];
  const vase = bands.paint(({ index }) => colors[index]);
  const wall = await slice(vase, "vase.3mf", { height: 4, units: "cm", filaments: colors });
  assertAlmostEquals(rangeOf(wall, "z")[1], 40, LAYER);
  for (const axis of ["x", "y"]) {
    const [low, high] = rangeOf(wall, axis);
    // The nozzle's middle runs half a line's width inside the surface.
    assertAlmostEquals(high - low, 40 * (right - left) / (top - foot) - 0.6, 0.4);
  }
  assertBands(wall, [[0, 10], [10, 30], [30, 40]]);
});

testNeeding(NO_SLICER, "PrusaSlicer changes filament where smooth colour does, within triangles", async () => {
  // Twelve triangles, white at the foot and black at the top.
  const plain = tower().toArrays();
  const colors = new Float32Array(3 * plain.corners.length).map((_, i) =>
    1 - plain.positions[3 * plain.corners[Math.floor(i / 3)] + 1] / 20
  );
  const surface = { ...plain, colors, regions: plain.regions.map((region) => ({ ...region, smooth: true })) };
  const save = (path, options) => saveMesh(surface, path, options);
  const wall = await slice({ save }, "tower.3mf", { filaments: [[0, 0, 0], [1, 1, 1]] });
  assertBands(wall, [[10, 20], [0, 10]]);
});

testNeeding(NO_SLICER, "PrusaSlicer stands an STL of a given height upright", async () => {
  const wall = await slice(tower(), "tower.stl", { height: 1, units: "cm" });
  assertAlmostEquals(rangeOf(wall, "z")[1], 10, LAYER);
  const [near, far] = rangeOf(wall, "y");
  assertAlmostEquals(far - near, 3 - 0.6, 0.3);
});
