// A user's module of macros, bundled apart from the worker. Its imports of DecoSurf are left as calls of `require`,
// which the worker answers with its own copy: a second engine would know none of the first one's designs.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DecoSurfError } from "../base/errors.ts";
import { buildBundle, type Bundle, runDeno } from "../render/page/bundle.ts";

export const PACKAGE = "@decosurf/decosurf";
/** DecoSurf's own entry, which is JavaScript in an installed package. */
export const LIBRARY: URL = new URL(`../../mod.${import.meta.url.split(".").at(-1)}`, import.meta.url);

/** What `deno info` says of a module. */
interface Listed {
  specifier: string;
  dependencies?: { specifier: string; code?: { specifier?: string } }[];
}

function isLibrary(address = ""): boolean {
  const real = (url: string | URL): string => Deno.realPathSync(fileURLToPath(url));
  return address.startsWith("file:") && existsSync(new URL(address)) && real(address) === real(LIBRARY);
}

/** Every way in which a module, and those that it imports, name DecoSurf. */
async function namesOfLibrary(path: string): Promise<string[]> {
  const { modules }: { modules: Listed[] } = JSON.parse(await runDeno(["info", "--json", path], dirname(path)));
  const names = modules.flatMap(({ dependencies = [] }) => dependencies)
    .filter(({ specifier, code }) => specifier.includes(PACKAGE) || isLibrary(code?.specifier))
    .map(({ specifier }) => specifier);
  return [...new Set([PACKAGE, ...names])];
}

/** A module of macros as a CommonJS script. It is built anew each time, since its author is at work on it. */
export async function bundleMacros(given: string | URL): Promise<Bundle & { module: URL }> {
  const module = given instanceof URL || /^[a-z][a-z+]+:\/\//i.test(given)
    ? new URL(given)
    : pathToFileURL(resolve(given));
  if (module.protocol !== "file:" || !existsSync(module)) {
    const place = module.protocol === "file:" ? ` (looked for ${fileURLToPath(module)})` : "";
    throw new DecoSurfError(
      `edit: there is no file ${given}${place}. Give macros as the path of a module on this machine.`,
    );
  }
  const path = fileURLToPath(module);
  try {
    const external = (await namesOfLibrary(path)).map((name) => `--external=${name}`);
    return { ...await buildBundle(path, ["--format", "cjs", ...external]), module };
  } catch (error) {
    throw new DecoSurfError(`edit: the macros in ${given} could not be bundled: ${(error as Error).message}`);
  }
}
