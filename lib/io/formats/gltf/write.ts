import { Primitive, type Texture, TextureInfo } from "@gltf-transform/core";
import { counted } from "../../../base/check.ts";
import type { RegionInfo, Snapshot } from "../../../mesh/data.ts";
import type { Baked } from "../../baking/bake.ts";
import { type BorderPolyline, segmentsOf } from "../../borders.ts";
import { toLinear } from "../../color.ts";
import type { WriteJob, Written } from "../../format.ts";
import { namedAttributes } from "../../writing/attributes.ts";
import { partsOf } from "../../writing/parts.ts";
import { precisionWarnings } from "../../writing/precision.ts";
import { linearColors, narrowNearOrigin, shader } from "../../writing/shading.ts";
import { GlbBuilder } from "./builder.ts";

/** A change of shape by this share of the diagonal is some pixels in any picture. */
const VISIBLE = 0.005;

/** Vertex colours are multiplied by the material's, so smooth colour lies on white. */
function whitened(region: RegionInfo): RegionInfo {
  return region.smooth ? { ...region, material: { ...region.material, color: [1, 1, 1] } } : region;
}

/** Whether the roughness or metalness of some corner is visibly not its region's. */
function hasBlendedFinish({ finishes, labels, regions }: Snapshot): boolean {
  return !!finishes?.some((value, i) => {
    const { roughness, metalness } = regions[labels[Math.floor(i / 6)]].material;
    return Math.abs(value - (i % 2 ? metalness : roughness)) > 0.1;
  });
}

/**
 * Adds the surface with a primitive for each material, and returns warnings. The vertex attribute `_REGION` is the leaf
 * region, and the node's extras list the tree.
 */
function addWhole(glb: GlbBuilder, { surface, name }: WriteJob, points: Float32Array): string[] {
  const shade = shader(surface, points);
  const isOpen = surface.twins.includes(-1);
  const warnings: string[] = [];
  const attributes = namedAttributes(surface);
  for (const [name, values] of attributes) {
    if (!values.every(Number.isFinite)) {
      warnings.push(`GLB holds only finite numbers, so ${name} is 0 where it has none.`);
    }
  }
  if (hasBlendedFinish(surface)) {
    warnings.push(
      "GLB has no roughness or metalness for a vertex, so smooth colour has the mean of each. Bake it to keep them.",
    );
  }
  const parts = partsOf({ ...surface, regions: surface.regions.map(whitened) });
  const primitives = parts.map(({ name, material: { color, roughness, metalness }, smooth, leaves }) => {
    const shaded = shade(leaves);
    const { positions, normals, regions, indices, firstCorners } = shaded;
    const [red, green, blue] = color.map(toLinear);
    const material = glb.document.createMaterial(name).setBaseColorFactor([red, green, blue, 1])
      .setRoughnessFactor(roughness).setMetallicFactor(metalness).setDoubleSided(isOpen);
    const primitive = glb.document.createPrimitive().setMaterial(material).setIndices(glb.accessor("SCALAR", indices))
      .setAttribute("POSITION", glb.accessor("VEC3", positions))
      .setAttribute("NORMAL", glb.accessor("VEC3", normals))
      .setAttribute("_REGION", glb.accessor("SCALAR", regions));
    if (smooth) primitive.setAttribute("COLOR_0", glb.accessor("VEC3", linearColors(surface, shaded)));
    for (const [name, values] of attributes) {
      const own = Float32Array.from(firstCorners, (h) => values[surface.corners[h]]);
      primitive.setAttribute(
        `_${name.toUpperCase()}`,
        glb.accessor("SCALAR", own.map((x) => Number.isFinite(x) ? x : 0)),
      );
    }
    return primitive;
  });
  glb.addNode(name, primitives).setExtras({
    regions: surface.regions.map(({ id, parent, tag }) => ({ id, parent, tag })),
  });
  return warnings;
}

/** Adds a light mesh with one textured material. */
function addBaked(glb: GlbBuilder, { surface, name }: WriteJob, baked: Baked): void {
  const texture = (map: "color" | "finish" | "normal"): Texture =>
    glb.document.createTexture(`${name}_${map}`).setMimeType("image/png").setImage(baked[map]);
  const material = glb.document.createMaterial(name).setDoubleSided(surface.twins.includes(-1))
    .setBaseColorTexture(texture("color"))
    .setMetallicRoughnessTexture(texture("finish"))
    .setNormalTexture(texture("normal"));
  const uses = [
    material.getBaseColorTextureInfo()!,
    material.getMetallicRoughnessTextureInfo()!,
    material.getNormalTextureInfo()!,
  ];
  // A chart at one edge of a texture must not mix with one at the other.
  for (const use of uses) use.setWrapS(TextureInfo.WrapMode.CLAMP_TO_EDGE).setWrapT(TextureInfo.WrapMode.CLAMP_TO_EDGE);
  const primitive = glb.document.createPrimitive().setMaterial(material).setIndices(
    glb.accessor("SCALAR", baked.indices),
  )
    .setAttribute("POSITION", glb.accessor("VEC3", baked.positions))
    .setAttribute("NORMAL", glb.accessor("VEC3", baked.normals))
    .setAttribute("TANGENT", glb.accessor("VEC4", baked.tangents))
    .setAttribute("TEXCOORD_0", glb.accessor("VEC2", baked.uvs));
  glb.addNode(name, [primitive]);
}

function addBorders(glb: GlbBuilder, borders: BorderPolyline[], positions: Float32Array): void {
  const ends = segmentsOf(borders);
  const points = new Float32Array(3 * ends.length);
  ends.forEach((v, i) => points.set(positions.subarray(3 * v, 3 * v + 3), 3 * i));
  const ink = glb.document.createMaterial("borders").setBaseColorFactor([0, 0, 0, 1]).setMetallicFactor(0);
  const lines = glb.document.createPrimitive().setMode(Primitive.Mode.LINES).setMaterial(ink);
  glb.addNode("borders", [lines.setAttribute("POSITION", glb.accessor("VEC3", points))]);
}

/** GLB, whole or baked. A model far from the origin is stored round its middle, and its node moves it back. */
export async function writeGlb(job: WriteJob): Promise<Written> {
  const { surface, name, pose, borders, formatsWith } = job;
  const narrowed = narrowNearOrigin(surface);
  const imprecise = precisionWarnings("GLB", narrowed, formatsWith("doubles"));
  // Baking moves the surface by far more than rounding does.
  const warnings = job.bake ? [] : imprecise;
  const notes: string[] = [];
  const glb = new GlbBuilder(name, pose, narrowed.origin);
  if (job.bake) {
    const { bake } = await import("../../baking/bake.ts");
    const baked = await bake(surface, narrowed.origin, job.bake);
    addBaked(glb, job, baked);
    if (baked.error > VISIBLE) {
      const percent = (100 * baked.error).toFixed(1);
      warnings.push(`The baked shape is off by about ${percent} % of the model's size. Bake to more triangles.`);
    }
    notes.push(`Baked ${counted(surface.labels.length, "triangle")} to ${baked.indices.length / 3}.`);
  } else warnings.push(...addWhole(glb, job, narrowed.positions));
  if (borders.length) addBorders(glb, borders, narrowed.positions);
  return { bytes: await glb.toBytes(), warnings, notes };
}
