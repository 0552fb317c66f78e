import { Document, Logger, type Node, Primitive, VertexLayout, WebIO } from "@gltf-transform/core";
import { DecoSurfError } from "../../../base/errors.ts";
import { checkInterrupt } from "../../../base/interrupt.ts";
import { mapPosition } from "../../../base/similarity.ts";
import { scale, type Vec3 } from "../../../base/vector.ts";
import type { RegionInfo, Snapshot } from "../../../mesh/data.ts";
import { segmentsOf } from "../../borders.ts";
import { toLinear } from "../../color.ts";
import type { WriteJob, Written } from "../../format.ts";
import { namedAttributes } from "../../writing/attributes.ts";
import { partsOf } from "../../writing/parts.ts";
import { type Pose, rotationOf } from "../../writing/pose.ts";
import { precisionWarnings } from "../../writing/precision.ts";
import { linearColors, narrowNearOrigin, shader } from "../../writing/shading.ts";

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

/** A node that holds coordinates measured from `origin`, stood upright and scaled to metres. */
function placed(node: Node, pose: Pose, origin: Vec3): Node {
  const { axis, degrees } = pose.turn ?? { axis: [0, 0, 0], degrees: 0 };
  const half = degrees * Math.PI / 360;
  return node.setRotation([...scale(axis, Math.sin(half)), Math.cos(half)])
    .setScale([pose.scale, pose.scale, pose.scale])
    .setTranslation([...mapPosition({ ...rotationOf(pose), scale: pose.scale }, origin)]);
}

/**
 * GLB with a primitive for each material. The vertex attribute `_REGION` is the leaf region, and the node's extras list
 * the tree. A model far from the origin is stored round its middle, and its node moves it back.
 */
export async function writeGlb({ surface, name, pose, borders, formatsWith }: WriteJob): Promise<Written> {
  const narrowed = narrowNearOrigin(surface), shade = shader(surface, narrowed.positions);
  const warnings = precisionWarnings("GLB", narrowed, formatsWith("doubles"));
  const logger = new Logger(Logger.Verbosity.SILENT), document = new Document().setLogger(logger);
  const buffer = document.createBuffer(), scene = document.createScene(name), open = surface.twins.includes(-1);
  document.getRoot().setDefaultScene(scene).getAsset().generator = "DecoSurf";

  let size = 0;
  const accessor = (type: "SCALAR" | "VEC3", array: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>) => {
    if ((size += array.byteLength) > 4e9) {
      throw new DecoSurfError("The model is over the 4 GB that a GLB holds. Save as PLY.");
    }
    checkInterrupt();
    return document.createAccessor("", buffer).setType(type).setArray(array);
  };
  const addNode = (name: string, primitives: Primitive[]) => {
    const mesh = document.createMesh(name), node = document.createNode(name).setMesh(mesh);
    for (const primitive of primitives) mesh.addPrimitive(primitive);
    scene.addChild(placed(node, pose, narrowed.origin));
    return node;
  };

  const attributes = namedAttributes(surface);
  for (const [name, values] of attributes) {
    if (!values.every(Number.isFinite)) {
      warnings.push(`GLB holds only finite numbers, so ${name} is 0 where it has none.`);
    }
  }
  if (hasBlendedFinish(surface)) {
    warnings.push("GLB has no roughness or metalness for a vertex, so smooth colour has the mean of each.");
  }
  const parts = partsOf({ ...surface, regions: surface.regions.map(whitened) });
  const primitives = parts.map(({ name, material: { color, roughness, metalness }, smooth, leaves }) => {
    const shaded = shade(leaves);
    const { positions, normals, regions, indices, firstCorners } = shaded;
    const [red, green, blue] = color.map(toLinear);
    const material = document.createMaterial(name).setBaseColorFactor([red, green, blue, 1])
      .setRoughnessFactor(roughness).setMetallicFactor(metalness).setDoubleSided(open);
    const primitive = document.createPrimitive().setMaterial(material).setIndices(accessor("SCALAR", indices))
      .setAttribute("POSITION", accessor("VEC3", positions))
      .setAttribute("NORMAL", accessor("VEC3", normals))
      .setAttribute("_REGION", accessor("SCALAR", regions));
    if (smooth) primitive.setAttribute("COLOR_0", accessor("VEC3", linearColors(surface, shaded)));
    for (const [name, values] of attributes) {
      const own = Float32Array.from(firstCorners, (h) => values[surface.corners[h]]);
      primitive.setAttribute(`_${name.toUpperCase()}`, accessor("SCALAR", own.map((x) => Number.isFinite(x) ? x : 0)));
    }
    return primitive;
  });
  addNode(name, primitives).setExtras({ regions: surface.regions.map(({ id, parent, tag }) => ({ id, parent, tag })) });

  if (borders.length) {
    const ends = segmentsOf(borders), points = new Float32Array(3 * ends.length);
    ends.forEach((v, i) => points.set(narrowed.positions.subarray(3 * v, 3 * v + 3), 3 * i));
    const ink = document.createMaterial("borders").setBaseColorFactor([0, 0, 0, 1]).setMetallicFactor(0);
    const lines = document.createPrimitive().setMode(Primitive.Mode.LINES).setMaterial(ink);
    addNode("borders", [lines.setAttribute("POSITION", accessor("VEC3", points))]);
  }
  const bytes = await new WebIO().setLogger(logger).setVertexLayout(VertexLayout.SEPARATE).writeBinary(document);
  return { bytes, warnings };
}
