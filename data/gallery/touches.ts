// Small touches that several pieces use. Each is a macro: a function from design to design.
import { cycle, type Design, type Length, outline, type Paint, petals, polkaDots } from "../../mod.ts";

export type Touch = (design: Design) => Design;

export const painted = (paint: Paint): Touch => (design) => design.paint(paint);
export const striped = (...paints: Paint[]): Touch => (design) => design.paint(cycle(paints));
export const domed = (paint: Paint, height: Length = "0.6r"): Touch => (design) =>
  design.paint(paint).displace({ height, profile: "dome" });

/** A line along the boundary. Selects what is inside it. */
export const edged = (width: Length, line: Touch): Touch => (design) =>
  design.apply(outline({ width })).within("outline", line).select("core");

/** A row of beads along a narrow band. */
export const beaded = (ground: Paint, bead: Paint): Touch => (design) =>
  design.paint(ground).apply(polkaDots({ spacing: "1.9r", fill: 0.7 })).select("dot").apply(domed(bead));

/** Dots all over. */
export const dotted = (spacing: Length, fill: number, dot: Touch): Touch => (design) =>
  design.apply(polkaDots({ spacing, fill })).select("dot").apply(dot);

/** A rosette, or a row of petals along a band. */
export const blossom =
  (options: Parameters<typeof petals>[0], petal: Touch, vein: Paint, heart: Paint): Touch => (design) =>
    design.apply(petals({ layers: 2, ...options }))
      .within("petal", petal).within("vein", domed(vein, "0.35r")).within("heart", domed(heart));

export const checked = (dark: Paint, light: Paint): Touch => (design) =>
  design.paint(light).select({ checker: 0 }).paint(dark);

/** Gives each band of the last cut its own touch, in order. */
export const inTurn = (...touches: Touch[]): Touch => (design) =>
  touches.reduce((result, touch, index) => result.within({ index }, touch), design);
