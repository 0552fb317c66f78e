import { faceNormal } from "../../../mesh/measures.ts";
import type { WriteJob, Written } from "../../format.ts";
import { narrow, precisionWarnings } from "../../writing/precision.ts";
import { printWarnings } from "../../writing/printable.ts";
import { STL_HEADER, STL_RECORD } from "./vertices.ts";

/** Binary STL: the shape alone. */
export function writeStl({ surface, formatsWith }: WriteJob): Written {
  const { corners } = surface;
  const count = corners.length / 3;
  const narrowed = narrow(surface);
  const { positions } = narrowed;
  const warnings = [...precisionWarnings("STL", narrowed, formatsWith("doubles")), ...printWarnings(surface)];
  const bytes = new Uint8Array(STL_HEADER + STL_RECORD * count);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto("Binary STL written by DecoSurf", bytes);
  view.setUint32(STL_HEADER - 4, count, true);
  const normal = new Float64Array(3);
  for (let f = 0, at = STL_HEADER; f < count; f++, at += STL_RECORD) {
    const length = faceNormal(surface.positions, corners, f, normal) || 1;
    for (let k = 0; k < 3; k++) {
      view.setFloat32(at + 4 * k, normal[k] / length, true);
      for (let i = 0; i < 3; i++) {
        view.setFloat32(at + 12 + 12 * k + 4 * i, positions[3 * corners[3 * f + k] + i], true);
      }
    }
  }
  return { bytes, warnings };
}
