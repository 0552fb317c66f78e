import type { Grammar } from "../../lib/procedural/grammar.ts";
import { carnival } from "./carnival.ts";
import { carved } from "./carved.ts";
import { greek } from "./greek.ts";
import { iznik } from "./iznik.ts";
import { majolica } from "./majolica.ts";
import { tangle } from "./tangle.ts";
import { tilework } from "./tilework.ts";

/** The name of a built-in style. */
export type StyleName = "majolica" | "carved" | "tangle" | "carnival" | "iznik" | "greek" | "tilework";

function frozen<T>(data: T): T {
  if (typeof data === "object" && data !== null) Object.values(data).forEach(frozen);
  return Object.freeze(data);
}

/**
 * The built-in grammars. They are plain data: spread or clone one to change it.
 * @example JSON.stringify({ ...styles.carved, palette: "celadon" }); // a file for --style
 */
export const styles: Readonly<Record<StyleName, Grammar>> = frozen({
  majolica,
  carved,
  tangle,
  carnival,
  iznik,
  greek,
  tilework,
});
