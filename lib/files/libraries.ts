// The libraries of `lib/drawing/` under Deno. Nothing is loaded until it is first needed.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { supplyLibraries } from "../drawing/libraries.ts";

// A package's dependencies are found from its imports, so these must be named in one.
export const DEPENDENCIES = (): Promise<unknown>[] => [
  import("css-tree/parser"),
  import("fast-png"),
  import("fflate"),
  import("jpeg-js"),
  import("saxen"),
];

supplyLibraries((name) => {
  const url = import.meta.resolve(name);
  return createRequire(url)(fileURLToPath(url));
});
