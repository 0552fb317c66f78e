import { fanNormals } from "../../../mesh/shading.ts";
import { joinBytes } from "../../reading/unpack.ts";
import type { WriteJob, Written } from "../../format.ts";
import { colorAt, leadingCorners } from "../../writing/colors.ts";
import { type Part, partsOf } from "../../writing/parts.ts";
import { LineWriter } from "../../writing/text.ts";

const short = (value: number): number => Math.round(value * 1e4) / 1e4;

/**
 * OBJ with a group for each region, and its materials in an MTL companion. Coordinates keep every digit. With smooth
 * colour, each vertex has a colour after them.
 */
export function writeObj({ surface, name, borders }: WriteJob): Written {
  const { positions: p, corners } = surface;
  const { fanOf, normals: n } = fanNormals(surface);
  const parts = partsOf(surface);
  // The name must neither lead to another folder, nor start a comment, nor continue the line.
  const stem = name.replace(/[/\\#]/g, "_");
  const pieces: Uint8Array[] = [];
  const out = new LineWriter((b) => pieces.push(b));
  const materials = new TextEncoder().encode(["# Colours are sRGB.", ...parts.map(describeMaterial)].join("\n"));

  out.line(`# Written by DecoSurf\nmtllib ${stem}.mtl\no ${stem}`);
  const leading = surface.colors && leadingCorners(surface);
  for (let i = 0; i < p.length; i += 3) {
    const color = leading ? ` ${colorAt(surface, leading[i / 3]).map(short).join(" ")}` : "";
    out.line(`v ${p[i]} ${p[i + 1]} ${p[i + 2]}${color}`);
  }
  for (let i = 0; i < n.length; i += 3) out.line(`vn ${short(n[i])} ${short(n[i + 1])} ${short(n[i + 2])}`);
  const corner = (h: number): string => `${corners[h] + 1}//${fanOf[h] + 1}`;
  for (const part of parts) {
    for (const { id, faces } of part.leaves) {
      out.line(`g region_${id}\nusemtl ${part.name}`);
      for (const f of faces) out.line(`f ${corner(3 * f)} ${corner(3 * f + 1)} ${corner(3 * f + 2)}`);
    }
  }
  if (borders.length) out.line("o borders");
  // One segment a line: some readers take a longer `l` for separate segments.
  for (const { vertices } of borders) {
    for (let i = 1; i < vertices.length; i++) out.line(`l ${vertices[i - 1] + 1} ${vertices[i] + 1}`);
  }
  out.flush();
  return { bytes: joinBytes(pieces), companions: [{ name: `${stem}.mtl`, bytes: materials }] };
}

/** `Pr` and `Pm` are roughness and metalness. `Ns` says the former to older programs, on Blender's scale. */
function describeMaterial({ name, material: { color, roughness, metalness } }: Part): string {
  return `newmtl ${name}\nKd ${color.map(short).join(" ")}\nKs 0.5 0.5 0.5\nNs ${
    short(1000 * (1 - roughness) ** 2)
  }\n` +
    `Pr ${short(roughness)}\nPm ${short(metalness)}\nillum 2\n`;
}
