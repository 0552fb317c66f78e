// Small glTF files, written out as JSON or packed by the reference encoders.
import { Document, WebIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import type { MeshData } from "../../lib/mesh/data.ts";
import { cube } from "./samples.ts";

type Data = Float32Array | Uint16Array | Int16Array | Uint8Array;
const COMPONENTS: Record<string, number> = {
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Float32Array: 5126,
};
const TYPES: Record<number, string> = { 1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4" };

/** A glTF with a buffer, a view and an accessor for each array, and one mesh of the first two. `rest` overrides. */
export function gltf(arrays: [data: Data, width: number, accessor?: object][], rest: object = {}): string {
  return JSON.stringify({
    asset: { version: "2.0" },
    buffers: arrays.map(([{ buffer, byteLength }]) => ({
      byteLength,
      uri: `data:application/octet-stream;base64,${new Uint8Array(buffer).toBase64()}`,
    })),
    bufferViews: arrays.map(([{ byteLength }], buffer) => ({ buffer, byteLength })),
    accessors: arrays.map(([data, width, accessor], bufferView) => ({
      bufferView,
      componentType: COMPONENTS[data.constructor.name],
      count: data.length / width,
      type: TYPES[width],
      ...accessor,
    })),
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    nodes: [{ mesh: 0 }],
    scenes: [{ nodes: [0] }],
    ...rest,
  });
}

/** The positions and indices of the unit cube. */
export const CUBE: [Data, number][] = [[new Float32Array(cube().positions), 3], [new Uint16Array(cube().corners), 1]];

export async function glb({ positions, corners }: MeshData, packing?: "draco" | "meshopt"): Promise<Uint8Array> {
  const document = new Document(), buffer = document.createBuffer(), io = new WebIO();
  const primitive = document.createPrimitive()
    .setAttribute("POSITION", document.createAccessor("", buffer).setType("VEC3").setArray(new Float32Array(positions)))
    .setIndices(document.createAccessor("", buffer).setArray(new Uint16Array(corners)));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  if (packing) {
    const extension = packing === "draco" ? KHRDracoMeshCompression : EXTMeshoptCompression;
    document.createExtension<KHRDracoMeshCompression | EXTMeshoptCompression>(extension).setRequired(true);
    await MeshoptEncoder.ready;
    io.registerExtensions([extension])
      .registerDependencies({
        "draco3d.encoder": await draco.createEncoderModule(),
        "meshopt.encoder": MeshoptEncoder,
      });
  }
  return io.writeBinary(document);
}
