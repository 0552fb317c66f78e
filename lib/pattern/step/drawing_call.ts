// The call that makes a drawing, for printed steps.
import { motifs } from "../../../data/motifs.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { svg } from "../../drawing/svg/svg.ts";
import { text } from "../../drawing/text.ts";

/** The exports that those calls use. */
export const DRAWING_NAMES = ["motifs", "svg", "text"];

export const looksLikeDrawing = (part: object): part is Drawing => "layers" in part && "box" in part;

const contentOf = ({ box, layers, clips }: Drawing): string => JSON.stringify([box, layers, clips]);

function madeAgain({ source }: Drawing): Drawing | undefined {
  try {
    if (source?.text !== undefined) return text(source.text, source.options);
    return source?.svg === undefined ? undefined : svg(source.svg);
  } catch (error) {
    if (!(error instanceof DecoSurfError)) throw error;
  }
}

/** The call that a drawing says it came from. A motif has a member in place of arguments. */
export function claimedCall(drawing: Drawing): { name: string; member?: string; args?: unknown[] } | undefined {
  const { source } = drawing;
  if (source?.text !== undefined) return { name: "text", args: [source.text, source.options] };
  if (source?.svg !== undefined) return { name: "svg", args: [source.svg] };
  const content = contentOf(drawing);
  const [member] = Object.entries(motifs).find(([, motif]) => contentOf(motif) === content) ?? [];
  return member ? { name: "motifs", member } : undefined;
}

/** The same, if that call does give the drawing. It does not if the drawing was altered, or set in the user's font. */
export function callOfDrawing(drawing: Drawing): ReturnType<typeof claimedCall> {
  const call = claimedCall(drawing);
  const again = call?.args ? madeAgain(drawing) : drawing;
  return again && contentOf(again) === contentOf(drawing) ? call : undefined;
}
