import { Zip, ZipDeflate } from "fflate";
import { DecoSurfError } from "../../../base/errors.ts";
import { inverted } from "../../../base/similarity.ts";
import { escapeHtml } from "../../../base/text.ts";
import type { Vec3 } from "../../../base/vector.ts";
import { faceOf, type Snapshot } from "../../../mesh/data.ts";
import { toHex } from "../../color.ts";
import type { WriteJob, Written } from "../../format.ts";
import { joinBytes } from "../../reading/unpack.ts";
import { colorAt } from "../../writing/colors.ts";
import { chooseFilaments, colorName, describeFilaments } from "../../writing/filaments.ts";
import { partsOf } from "../../writing/parts.ts";
import { extentAlong, middleIfFar, rotationOf } from "../../writing/pose.ts";
import { printWarnings } from "../../writing/printable.ts";
import { LineWriter } from "../../writing/text.ts";
import { PACKAGE, SCHEMAS } from "./archive.ts";
import { painter } from "./painting.ts";

const MODEL = "3D/3dmodel.model";
const SLIC3R = "http://schemas.slic3r.org/3mf/2017/06";

const FAR_OUT = "The model is so far from the origin that a slicer's single precision will distort it. " +
  "Give a height, or move it there with transform.";

const CONTENT_TYPES = `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;

const RELATIONSHIPS = `<Relationships xmlns="${PACKAGE}/relationships">
<Relationship Target="/${MODEL}" Id="model" Type="${SCHEMAS}/2013/01/3dmodel"/>
</Relationships>`;

/**
 * 3MF: one object, with a base material for each triangle or a colour for each of its corners, and the slicers' painting
 * beside those. Coordinates keep every digit.
 */
export function write3mf(job: WriteJob): Written {
  const filaments = chooseFilaments(job.surface, job.filaments);
  const notes = filaments.length > 1 || job.filaments ? describeFilaments(job.surface, filaments) : [];
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  const add = (path: string, write: (out: LineWriter) => void): void => {
    const entry = new ZipDeflate(path, { level: 3 });
    // A fixed date gives the same design the same bytes.
    entry.mtime = new Date(2000, 0, 1);
    zip.add(entry);
    let size = 0;
    const out = new LineWriter((bytes) => {
      if ((size += bytes.length) < 2 ** 32) return entry.push(bytes);
      throw new DecoSurfError("The model is over the 4 GB that a 3MF holds unpacked. Save as PLY or STL.");
    });
    out.line('<?xml version="1.0" encoding="UTF-8"?>');
    write(out);
    out.flush();
    entry.push(new Uint8Array(0), true);
  };
  add("[Content_Types].xml", (out) => out.line(CONTENT_TYPES));
  add("_rels/.rels", (out) => out.line(RELATIONSHIPS));
  add(MODEL, (out) => writeModel(job, filaments, out));
  zip.end();
  const warnings = [...printWarnings(job.surface), ...middleIfFar(job.surface.positions) ? [FAR_OUT] : []];
  return { bytes: joinBytes(pieces), warnings, notes };
}

/** Writes the distinct colours of the corners that have smooth colour, and returns each corner's place among them. */
function writeColorGroup(surface: Snapshot, out: LineWriter): Int32Array {
  const { corners, labels, regions } = surface;
  const known = new Map<string, number>();
  out.line('<m:colorgroup id="3">');
  const places = corners.map((_, h) => {
    if (!regions[labels[faceOf(h)]].smooth) return -1;
    const hex = toHex(colorAt(surface, h)).toUpperCase();
    if (!known.has(hex)) {
      known.set(hex, known.size);
      out.line(`<m:color color="#${hex}"/>`);
    }
    return known.get(hex)!;
  });
  out.line("</m:colorgroup>");
  return places;
}

/** The transform of the build's item, which stands the model upright on the plate, where all coordinates are positive. */
function transformOf({ surface, pose }: WriteJob): string {
  if (!pose.turn) return "";
  const rotation = rotationOf(pose);
  const move = inverted(rotation).axes.map((axis) => -extentAlong(surface.positions, axis)[0]);
  return ` transform="${[...rotation.axes.flat(), ...move].join(" ")}"`;
}

function writeModel(job: WriteJob, filaments: readonly Vec3[], out: LineWriter): void {
  const { surface, name, units = "millimeter" } = job;
  const { positions: p, corners } = surface;
  const parts = partsOf(surface);
  const paint = painter(surface, filaments);
  // Filaments that were asked for take the place of the design's colours, so that every program shows the print.
  const isReduced = job.filaments !== undefined;
  const hasColorGroup = !!surface.colors && !isReduced;
  const isPainted = filaments.length > 1;
  const bases = isReduced
    ? filaments.map((color, i) => ({ name: `Filament ${i + 1}: ${colorName(color)}`, color }))
    : parts.map(({ name, material }) => ({ name, color: material.color }));

  const namespaces = [
    `xmlns="${SCHEMAS}/core/2015/02"`,
    ...hasColorGroup ? [`xmlns:m="${SCHEMAS}/material/2015/02"`] : [],
    ...isPainted ? [`xmlns:slic3rpe="${SLIC3R}"`] : [],
  ];
  out.line(`<model unit="${units}" xml:lang="en-US" ${namespaces.join(" ")}>`);
  out.line(`<metadata name="Title">${escapeHtml(name)}</metadata>\n<metadata name="Application">DecoSurf</metadata>`);
  if (isPainted) {
    out.line(`<metadata name="Description">Filaments, in order: ${filaments.map(colorName).join(", ")}</metadata>`);
    out.line('<metadata name="slic3rpe:MmPaintingVersion">1</metadata>');
  }
  out.line('<resources>\n<basematerials id="1">');
  for (const { name, color } of bases) out.line(`<base name="${name}" displaycolor="#${toHex(color).toUpperCase()}"/>`);
  out.line("</basematerials>");
  const places = hasColorGroup && writeColorGroup(surface, out);
  out.line(`<object id="2" type="model" name="${escapeHtml(name)}" pid="1" pindex="0">\n<mesh>`);
  out.line("<vertices>");
  for (let i = 0; i < p.length; i += 3) out.line(`<vertex x="${p[i]}" y="${p[i + 1]}" z="${p[i + 2]}"/>`);
  out.line("</vertices>\n<triangles>");
  parts.forEach(({ leaves, smooth }, index) => {
    for (const { faces } of leaves) {
      for (const f of faces) {
        const { filament, painting } = paint(f);
        const vertices = `v1="${corners[3 * f]}" v2="${corners[3 * f + 1]}" v3="${corners[3 * f + 2]}"`;
        const color = smooth && places
          ? `pid="3" p1="${places[3 * f]}" p2="${places[3 * f + 1]}" p3="${places[3 * f + 2]}"`
          : `pid="1" p1="${isReduced ? filament : index}"`;
        // PrusaSlicer reads the first, and OrcaSlicer and Bambu Studio the second.
        const forSlicers = isPainted ? ` slic3rpe:mmu_segmentation="${painting}" paint_color="${painting}"` : "";
        out.line(`<triangle ${vertices} ${color}${forSlicers}/>`);
      }
    }
  });
  out.line("</triangles>\n</mesh>\n</object>\n</resources>");
  out.line(`<build>\n<item objectid="2"${transformOf(job)}/>\n</build>\n</model>`);
}
