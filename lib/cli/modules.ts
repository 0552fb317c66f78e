// A user's own code, named on the command line.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DecoSurfError } from "../base/errors.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { userPath } from "./command.ts";

/** The exports of the module at a path. */
export function importModule(path: string): Promise<Record<string, unknown>> {
  return import(pathToFileURL(resolve(userPath(path))).href).catch((error) => {
    throw new DecoSurfError(`${path}: the module cannot be loaded: ${String(error?.message ?? error).split("\n")[0]}`);
  });
}

/** The macros among a module's exports. */
export function macrosIn(exports: Record<string, unknown>): Macro[] {
  return Object.values(exports).filter((item): item is Macro =>
    typeof item === "function" && "options" in item && callOf(item) !== undefined
  );
}
