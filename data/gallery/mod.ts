/**
 * Five scripted pieces, after the five editing sequences of the paper, on generated models.
 *
 * @module
 */
import type { Design, ViewOptions } from "../../mod.ts";
import { elephant } from "./elephant.ts";
import { mask } from "./mask.ts";
import { ELEPHANT, inParts, modelOf, SCULPTURE, TANK, TEAPOT } from "./models/figures.ts";
import { maskModel } from "./models/mask.ts";
import { sculpture } from "./sculpture.ts";
import { tank } from "./tank.ts";
import { teapot } from "./teapot.ts";

/** A model, and the script that decorates it. */
export interface Piece {
  /** The paper's sequence that it follows. */
  after: "fertility" | "teapot" | "tank" | "mask" | "elephant";
  model(triangles: number): Design;
  script(model: Design): Design;
  camera: ViewOptions["camera"];
}

export const pieces = {
  sculpture: {
    after: "fertility",
    model: (triangles) => modelOf(SCULPTURE, triangles),
    script: sculpture,
    camera: { azimuth: 8, elevation: 10 },
  },
  teapot: {
    after: "teapot",
    model: (triangles) => modelOf(TEAPOT, triangles),
    script: (model) => teapot(inParts(model, TEAPOT)),
    camera: { azimuth: 12, elevation: 18 },
  },
  tank: {
    after: "tank",
    model: (triangles) => modelOf(TANK, triangles),
    script: (model) => tank(inParts(model, TANK)),
    camera: { azimuth: 28, elevation: 20 },
  },
  mask: { after: "mask", model: maskModel, script: mask, camera: { azimuth: 6, elevation: 6 } },
  elephant: {
    after: "elephant",
    model: (triangles) => modelOf(ELEPHANT, triangles),
    script: (model) => elephant(inParts(model, ELEPHANT)),
    camera: { azimuth: 24, elevation: 20 },
  },
} satisfies Record<string, Piece>;

export type PieceName = keyof typeof pieces;
