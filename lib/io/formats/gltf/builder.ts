// A GLB in the making: one scene, whose nodes all stand in one pose.
import { type Accessor, Document, Logger, type Node, type Primitive, VertexLayout, WebIO } from "@gltf-transform/core";
import { DecoSurfError } from "../../../base/errors.ts";
import { checkInterrupt } from "../../../base/interrupt.ts";
import { mapPosition } from "../../../base/similarity.ts";
import { scale, type Vec3 } from "../../../base/vector.ts";
import { type Pose, rotationOf } from "../../writing/pose.ts";

const SILENT = new Logger(Logger.Verbosity.SILENT);

export class GlbBuilder {
  readonly document: Document = new Document().setLogger(SILENT);
  readonly #buffer = this.document.createBuffer();
  readonly #scene = this.document.createScene();
  #size = 0;

  /** Coordinates will be measured from `origin`. */
  constructor(name: string, readonly pose: Pose, readonly origin: Vec3) {
    this.document.getRoot().setDefaultScene(this.#scene.setName(name)).getAsset().generator = "DecoSurf";
  }

  accessor(type: "SCALAR" | `VEC${2 | 3 | 4}`, array: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>): Accessor {
    this.#size += array.byteLength;
    if (this.#size > 4e9) throw new DecoSurfError("The model is over the 4 GB that a GLB holds. Save as PLY.");
    checkInterrupt();
    return this.document.createAccessor("", this.#buffer).setType(type).setArray(array);
  }

  /** Adds a node that stands its mesh upright and scales it to metres. */
  addNode(name: string, primitives: Primitive[]): Node {
    const { document, pose, origin } = this;
    const mesh = document.createMesh(name);
    for (const primitive of primitives) mesh.addPrimitive(primitive);
    const { axis, degrees } = pose.turn ?? { axis: [0, 0, 0], degrees: 0 };
    const half = degrees * Math.PI / 360;
    const node = document.createNode(name).setMesh(mesh)
      .setRotation([...scale(axis, Math.sin(half)), Math.cos(half)])
      .setScale([pose.scale, pose.scale, pose.scale])
      .setTranslation([...mapPosition({ ...rotationOf(pose), scale: pose.scale }, origin)]);
    this.#scene.addChild(node);
    return node;
  }

  toBytes(): Promise<Uint8Array> {
    return new WebIO().setLogger(SILENT).setVertexLayout(VertexLayout.SEPARATE).writeBinary(this.document);
  }
}
