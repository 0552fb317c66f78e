import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { load } from "../api/load.ts";
import { DecoSurfError } from "../base/errors.ts";
import { type Command, print, UP, upFlag, userPath } from "./command.ts";

const OPENERS: Record<string, string> = { darwin: "open", windows: "explorer" };
/** An opener that is still running after so many milliseconds has become the browser. */
const PATIENCE = 3000;

/** Hands a file to the desktop, and returns what went wrong, if anything did. */
async function openInBrowser(path: string): Promise<string | undefined> {
  const opener = OPENERS[Deno.build.os] ?? "xdg-open";
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(opener, { args: [path], stdin: "null", stdout: "null", stderr: "null" }).spawn();
  } catch {
    return `there is no ${opener}`;
  }
  const { promise: timeUp, resolve } = Promise.withResolvers<undefined>();
  const timer = setTimeout(() => resolve(undefined), PATIENCE);
  const status = await Promise.race([child.status, timeUp]);
  clearTimeout(timer);
  if (!status) child.unref();
  // Explorer ends with 1 whatever it did.
  return !status || status.success || opener === "explorer" ? undefined : `${opener} ended with code ${status.code}`;
}

/**
 * Where the page for a file goes. A browser from a snap or a flatpak can read neither the temporary folder nor hidden
 * ones. Firefox keeps stored work by the page's path, so that is the same each time.
 */
function pageFor(file: string): string {
  const name = basename(file).replace(/[^\p{L}\d.-]+/gu, "_").replace(/^\.+/, "").slice(0, 80);
  return join(homedir(), "DecoSurf", `${name}-${createHash("sha256").update(file).digest("hex").slice(0, 6)}.html`);
}

export const edit: Command = {
  summary: "Opens a mesh or a .deco file in the live editor.\n" +
    "The editor is one page that needs no server or network. Without --out, it goes into ~/DecoSurf.",
  argument: "MESH",
  flags: {
    out: { value: "FILE.html", help: "Writes the page here, and does not open it." },
    up: UP,
    macros: { value: "MODULE", help: "A module of yours whose exported macros each get a button." },
  },
  async run([path], flags): Promise<void> {
    const out = flags.out as string | undefined;
    const macros = flags.macros ? userPath(flags.macros as string) : undefined;
    if (out !== undefined && !/\.html?$/i.test(out)) {
      throw new DecoSurfError(`edit: the editor is a page, so --out must end in .html, and ${out} does not.`);
    }
    const editor = (await load(userPath(path), { up: upFlag(flags) })).edit({ macros });
    if (out !== undefined) return editor.save(userPath(out));
    const page = pageFor(userPath(path));
    await editor.save(page);
    await print(page);
    const failure = await openInBrowser(page);
    if (failure) console.error(`No browser could be started: ${failure}. Open that file in one.`);
  },
};
