// `deno task gallery [JOB…]` draws the larger pictures in docs/images, and prints the table of sequences.
import { fileURLToPath } from "node:url";
import { writeAtomic } from "../files/save.ts";
import { encodePng, type Image } from "../io/png.ts";
import type { ViewStyle } from "../render/scene.ts";
import { renderStill } from "../render/still.ts";
import * as macros from "../procedural/macros/mod.ts";
import { type Design, type Macro, motifs, shapes, type StyleName, styles, text } from "../../mod.ts";
import { type PieceName, pieces } from "../../data/gallery/mod.ts";
import { makePiece, tableOf } from "../../data/gallery/sequences.ts";
import { onSpecimens } from "../../data/gallery/specimens.ts";

const FOLDER = new URL("../../docs/images/", import.meta.url);

function picture(design: Design, size: [number, number], camera: ViewStyle["camera"]): Image {
  return renderStill([{ surface: design.toArrays(), overlays: [] }], { size, camera });
}

/** Saves rows of pictures as one. Those in a row are equally high, and all rows equally wide. */
async function save(name: string, rows: Image[][]): Promise<void> {
  const width = rows[0].reduce((sum, image) => sum + image.width, 0);
  const height = rows.reduce((sum, [first]) => sum + first.height, 0);
  const rgba = new Uint8Array(4 * width * height);
  let at = 0;
  for (const row of rows) {
    for (let y = 0; y < row[0].height; y++) {
      for (const image of row) {
        rgba.set(image.rgba.subarray(4 * y * image.width, 4 * (y + 1) * image.width), at);
        at += 4 * image.width;
      }
    }
  }
  const path = fileURLToPath(new URL(`${name}.png`, FOLDER));
  await writeAtomic(path, await encodePng({ width, height, rgba }));
  console.error(path);
}

/** The gallery's picture: rows of pieces, each with its size in pixels. */
const LAYOUT: [PieceName, number, number][][] = [
  [["elephant", 920, 700], ["sculpture", 700, 700]],
  [["teapot", 540, 400], ["mask", 540, 400], ["tank", 540, 400]],
];

async function drawPiece(name: PieceName, width: number, height: number) {
  const { design, statistics } = await makePiece(name);
  return { name, statistics, image: picture(design, [width, height], pieces[name].camera) };
}

/** The README's picture: rows of models, each with a style, a seed and its size in pixels. */
const RANGE: [PieceName | "vase", StyleName, number, number, number][][] = [
  [["vase", "greek", 1, 420, 620], ["elephant", "iznik", 2, 780, 620], ["vase", "tilework", 1, 420, 620]],
  [["teapot", "majolica", 1, 500, 380], ["mask", "carnival", 1, 340, 380], ["sculpture", "carved", 1, 340, 380], [
    "tank",
    "tangle",
    1,
    440,
    380,
  ]],
];
const VASE = { model: (triangles: number) => shapes.vase({ triangles }), camera: { zoom: 1.08 } };

async function drawMacro(macro: Macro): Promise<void> {
  const camera = { azimuth: 0, elevation: 4, zoom: 1.05 };
  await save(`macro-${macro.name}`, [onSpecimens(macro, 20_000).map((design) => picture(design, [140, 140], camera))]);
}

/** Each motif over its name, on a board. */
function motifSheet(): Design {
  const columns = 8;
  const rows = Math.ceil(Object.keys(motifs).length / columns);
  const board = shapes.plane({ triangles: 4000, width: columns, height: rows }).paint({ color: "clay", roughness: 1 });
  return Object.entries(motifs).reduce((design, [name, motif], k) => {
    const [x, y] = [k % columns - (columns - 1) / 2, (rows - 1) / 2 - Math.floor(k / columns)];
    const stamped = (on: Design, drawing: typeof motif, rise: number, size: number): Design => {
      const at = [x, y + rise, 0] as const;
      const cut = on.find({ near: at }).stamp(drawing, { at, size });
      return drawing.layers[0].color ? cut : cut.select("figure").paint("soot");
    };
    const label = text(name);
    return stamped(stamped(design, motif, 0.1, 0.7), label, -0.37, 0.062 * name.length);
  }, board);
}

const JOBS: Record<string, () => Promise<void>> = {
  async pieces() {
    const rows = [];
    for (const places of LAYOUT) {
      const row = [];
      for (const place of places) row.push(await drawPiece(...place));
      rows.push(row);
    }
    await save("gallery", rows.map((row) => row.map(({ image }) => image)));
    console.log(tableOf(rows.flat()).markdown());
  },
  async macros() {
    for (const macro of Object.values(macros) as Macro[]) await drawMacro(macro);
  },
  ...Object.fromEntries(Object.values(macros).map((macro) => [`macro-${macro.name}`, () => drawMacro(macro as Macro)])),
  motifs: () => save("motifs", [[picture(motifSheet(), [1400, 900], { azimuth: 0, elevation: 0, zoom: 1.1 })]]),
  async range() {
    const rows: Image[][] = [];
    for (const places of RANGE) {
      rows.push([]);
      for (const [name, style, seed, ...size] of places) {
        const { model, camera } = name === "vase" ? VASE : pieces[name];
        rows.at(-1)!.push(picture(await model(60_000).decorate({ style, seed }), size, camera));
      }
    }
    await save("range", rows);
  },
  async styles() {
    const vase = shapes.vase({ triangles: 60_000 });
    const row: Image[] = [];
    for (const style of Object.keys(styles) as StyleName[]) {
      row.push(picture(await vase.decorate({ style }), [250, 400], { zoom: 1.08 }));
    }
    await save("styles", [row]);
  },
};

const unknown = Deno.args.find((name) => !Object.hasOwn(JOBS, name));
if (unknown !== undefined) {
  console.error(`gallery: there is no "${unknown}". Use ${Object.keys(JOBS).join(", ")}, or nothing for all.`);
  Deno.exit(2);
}
for (const name of Deno.args.length ? Deno.args : Object.keys(JOBS)) await JOBS[name]();
