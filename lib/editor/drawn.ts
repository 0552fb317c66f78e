// The steps of the pen and the stamp. The log keeps what the user gave, and the curve and the drawing are made from it.
import { motifs } from "../../data/motifs.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { text } from "../drawing/text.ts";
import type { Edit } from "../pattern/operators/operator.ts";
import { type Path, pathOf } from "../pattern/seeds/path.ts";
import type { Artwork, Curve, Drawn } from "./protocol.ts";

export function drawingOf(artwork: Artwork): Drawing {
  if ("text" in artwork) return text(artwork.text);
  return "motif" in artwork ? motifs[artwork.motif] : artwork.drawing;
}

export const isDrawn = (action: { op: string }): action is Drawn => action.op === "pen" || action.op === "place";

/** The edit that a step of the pen or the stamp comes to, with the path that `spline` gives for its curve. */
export function editOf(action: Drawn, spline: (curve: Curve) => Path): Edit {
  if (action.op === "pen") return { op: "polyline", points: spline(action.curve), options: {} };
  const { artwork, curve, options } = action;
  return { op: "stamp", drawing: drawingOf(artwork), options: { ...curve && { along: spline(curve) }, ...options } };
}

/** A path that is only to be printed, as the call that would make it. */
export function splineCallOf(curve: Curve): Path {
  return Object.assign(pathOf([], false), { spline: { ...curve, undo: 0 } });
}
