// Ornaments to stamp. One with no colour is cut like a stencil: its parts are kept apart by gaps. One that repeats is
// drawn on past its box, which is one period, and so meets its neighbours exactly.
import type { Drawing } from "../lib/drawing/drawing.ts";
import * as borders from "./motifs/borders.ts";
import * as floral from "./motifs/floral.ts";
import * as greek from "./motifs/greek.ts";
import * as majolica from "./motifs/majolica.ts";
import * as tiles from "./motifs/tiles.ts";

const DRAWN = { ...borders, ...greek, ...floral, ...majolica, ...tiles };

/** Drawing them all would add a sixth to the time of an import. */
function onFirstUse(draw: () => Drawing): PropertyDescriptor {
  let drawing: Drawing | undefined;
  return { enumerable: true, get: () => drawing ??= draw() };
}

/** The names in {@link motifs}. */
export type MotifName = keyof typeof DRAWN;

/**
 * Ready drawings: friezes such as `greekKey` and `garland`, tilings such as `starAndCross`, and single motifs such as
 * `palmette` and `tulip`. Most take your paint; the Iznik flowers and the mosaics have their own colours.
 * @example design.select({ index: 2 }).stamp(motifs.greekKey, { along: boundary(0), size: "8%" });
 */
export const motifs: Readonly<Record<MotifName, Drawing>> = Object.freeze(
  Object.defineProperties(
    {} as Record<MotifName, Drawing>,
    Object.fromEntries(Object.entries(DRAWN).map(([name, draw]) => [name, onFirstUse(draw)])),
  ),
);
