// `deno task pack [FOLDER]`: DecoSurf as a tarball for npm to install. An installed package is JavaScript and may be
// read-only, so the scripts of pages are bundled here, each with the notices of its libraries.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { DecoSurfError } from "../base/errors.ts";
import { PROJECT } from "./jupyter.ts";
import { bundleOf, runDeno, SCRIPTS } from "../render/page/bundle.ts";
import { userPath } from "../cli/command.ts";

/** What the package is made of. `deno pack` compiles what the exports reach, and copies the rest. */
const PARTS = ["deno.json", "mod.ts", "lib", "data", "README.md"];
/** These serve only a clone. */
const LEFT_OUT = ["lib/tasks", "data/gallery"];

async function stage(folder: string): Promise<void> {
  for (const part of PARTS) cpSync(join(PROJECT, part), join(folder, part), { recursive: true });
  for (const part of LEFT_OUT) rmSync(join(folder, part), { recursive: true });
  for (const script of Object.values(SCRIPTS)) {
    const path = join(folder, "bundles", `${script}.json`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(await bundleOf(script)));
  }
}

async function pack(out: string): Promise<string> {
  const folder = await Deno.makeTempDir({ prefix: "decosurf-" });
  const tarball = resolve(userPath(out), `decosurf-${config.version}.tgz`);
  try {
    await stage(folder);
    mkdirSync(dirname(tarball), { recursive: true });
    await runDeno(["pack", "--allow-dirty", "--no-source-maps", "--output", tarball], folder);
    return tarball;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

try {
  const [out = join(PROJECT, "out"), ...more] = Deno.args;
  if (out.startsWith("-") || more.length > 0) {
    console.log("Usage: deno task pack [FOLDER]\n\nWrites a tarball there, or in out/.");
  } else console.log(await pack(out));
} catch (error) {
  if (!(error instanceof DecoSurfError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
