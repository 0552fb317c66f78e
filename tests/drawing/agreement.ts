// Compares what is made of SVG files with how Chromium draws them. What is made is given as coloured polygons, so they
// may be a drawing's flattened pieces or the triangles of a plane that it was stamped on.
import { readdirSync, readFileSync } from "node:fs";
import { flatten } from "../../lib/drawing/flatten.ts";
import { svg } from "../../mod.ts";

const SETS = {
  "simple-icons": () => new URL("icons/", import.meta.resolve("simple-icons")),
  "lucide-static": () => new URL("icons/", import.meta.resolve("lucide-static/package.json")),
  openmoji: () => new URL("color/svg/", import.meta.resolve("openmoji/package.json")),
};

/** `{ name, source }` of some icons, drawn from the three sets in turn. */
export function iconsBySeed(seed, count) {
  const sets = Object.entries(SETS).map(([set, folder]) => ({
    set,
    folder: folder(),
    names: readdirSync(folder()).sort(),
  }));
  let state = seed;
  return Array.from({ length: count }, (_, k) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const { set, folder, names } = sets[k % sets.length];
    const [name] = names.splice(Math.floor(state / 2 ** 32 * names.length), 1);
    return { name: `${set}/${name}`, source: readFileSync(new URL(name, folder), "utf8") };
  });
}

/** Pixels along the longer side, and samples along a pixel's side. */
const SIZE = 256, SAMPLES = 4;
/** Two pixels agree if no channel differs by more than this. Edges are smoothed in different ways. */
const CLOSE = 48;

/** Red, green, blue and cover of each pixel, over white. Polygons are filled by the even-odd rule. */
function rasterise(pieces, [left, bottom, right, top], width, height) {
  const sums = new Float32Array(4 * width * height);
  for (const { polygon, color = "#000000" } of pieces) {
    const ink = [1, 3, 5].map((at) => 255 - parseInt(color.slice(at, at + 2), 16)).concat(255), rows = new Map();
    for (const ring of polygon) {
      const points = ring.map((
        [x, y],
      ) => [(x - left) / (right - left) * width, (top - y) / (top - bottom) * height * SAMPLES]);
      points.forEach(([x0, y0], i) => {
        const [x1, y1] = points[(i + 1) % points.length];
        for (
          let row = Math.max(0, Math.round(Math.min(y0, y1)));
          row < Math.min(height * SAMPLES, Math.round(Math.max(y0, y1)));
          row++
        ) {
          if (!rows.has(row)) rows.set(row, []);
          rows.get(row).push(Math.min(width, Math.max(0, x0 + (x1 - x0) * (row + 0.5 - y0) / (y1 - y0))));
        }
      });
    }
    for (const [row, crossings] of rows) {
      crossings.sort((a, b) => a - b);
      for (let k = 0; k < crossings.length; k += 2) {
        for (let x = Math.floor(crossings[k]); x < crossings[k + 1]; x++) {
          const share = (Math.min(x + 1, crossings[k + 1]) - Math.max(x, crossings[k])) / SAMPLES;
          for (let c = 0; c < 4; c++) sums[4 * (Math.floor(row / SAMPLES) * width + x) + c] += share * ink[c];
        }
      }
    }
  }
  return sums.map((sum, i) => i % 4 === 3 ? sum : 255 - sum);
}

/** Runs in the page: the file's pixels, as base 64. */
async function drawn({ source, width, height }) {
  const image = new Image(),
    context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  image.src = `data:image/svg+xml,${encodeURIComponent(source)}`;
  await image.decode();
  context.drawImage(image, 0, 0, width, height);
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer).toBase64();
}

/**
 * The share of a file's pixels that agree with Chromium's, in colour over white and in being covered at all, and its
 * drawing's warnings. `piecesOf` gives `{ polygon, color }` in the drawing's coordinates, none overlapping another.
 */
export async function agreement(page, source, piecesOf = (drawing) => flatten(drawing)) {
  const drawing = svg(source), [left, bottom, right, top] = drawing.box;
  const [width, height] = [right - left, top - bottom].map((side) =>
    Math.round(SIZE * side / Math.max(right - left, top - bottom))
  );
  const theirs = Uint8Array.fromBase64(await page.evaluate(drawn, { source, width, height }));
  const ours = rasterise(await piecesOf(drawing), drawing.box, width, height);
  const translucent = drawing.layers.some(({ opacity }) => opacity < 1);
  let agreeing = 0;
  for (let i = 0; i < ours.length; i += 4) {
    const alpha = theirs[i + 3];
    let agrees = Math.abs(ours[i + 3] - alpha) <= CLOSE || translucent && alpha > 0 && ours[i + 3] > alpha;
    for (let c = 0; c < 3; c++) agrees &&= Math.abs(ours[i + c] - (255 - alpha + theirs[i + c] * alpha / 255)) <= CLOSE;
    if (agrees) agreeing++;
  }
  return { share: agreeing / (width * height), warnings: drawing.warnings };
}
