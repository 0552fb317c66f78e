import { join } from "node:path";
import { load } from "../api/load.ts";
import { DecoSurfError } from "../base/errors.ts";
import { type Command, print, UP, upFlag, userPath } from "./command.ts";

const OPENERS: Record<string, string> = { darwin: "open", windows: "explorer" };

/** Hands a file to the desktop, and says whether there was a program to take it. */
function openInBrowser(path: string): boolean {
  const options = { stdin: "null", stdout: "null", stderr: "null" } as const;
  try {
    new Deno.Command(OPENERS[Deno.build.os] ?? "xdg-open", { args: [path], ...options }).spawn().unref();
    return true;
  } catch {
    return false;
  }
}

export const edit: Command = {
  summary: "Opens a mesh or a .deco file in the live editor.\n" +
    "The editor is one page that needs no server or network. Without --out, the page's path is printed.",
  argument: "MESH",
  flags: {
    out: { value: "FILE.html", help: "Writes the page here, and does not open it." },
    up: UP,
    macros: { value: "MODULE", help: "A module of yours whose exported macros each get a button." },
  },
  async run([path], flags): Promise<void> {
    const out = flags.out as string | undefined, macros = flags.macros ? userPath(flags.macros as string) : undefined;
    if (out !== undefined && !/\.html?$/i.test(out)) {
      throw new DecoSurfError(`edit: the editor is a page, so --out must end in .html, and ${out} does not.`);
    }
    const editor = (await load(userPath(path), { up: upFlag(flags) })).edit({ macros });
    if (out !== undefined) return editor.save(userPath(out));
    const page = join(await Deno.makeTempDir({ prefix: "decosurf-" }), "editor.html");
    await editor.save(page);
    await print(page);
    if (!openInBrowser(page)) console.error("No browser could be started. Open that file in one.");
  },
};
