// The viewer as one script. It is bundled on first use and cached under a hash of everything that goes into it.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { DecoSurfError } from "../../mesh/errors.ts";

/** A script for a page. */
export interface Bundle {
  /** The script, as base 64 of gzip. */
  script: string;
  /** The licences of the libraries in it, as plain text. */
  notices: string;
}

const PROJECT = new URL("../../../", import.meta.url);
const FLAGS = ["--quiet", "--platform", "browser", "--format", "iife", "--minify"];

/** The libraries that pages contain, each with its licence file's place relative to its entry module. */
const LIBRARIES: Record<string, string> = {
  "three": "../LICENSE",
  "three-mesh-bvh": "../LICENSE",
  "meshoptimizer": "./LICENSE.md",
};

/** Adds the text of `module`, and of all that it imports by a relative path, to `sources`. */
async function collectSources(module: URL, sources: Map<string, string>): Promise<void> {
  if (sources.has(module.href)) return;
  const text = await readFile(module, "utf8");
  sources.set(module.href, text);
  for (const [, path] of text.matchAll(/(?:from |import |import\()"(\.\.?\/[^"]+)"/g)) {
    await collectSources(new URL(path, module), sources);
  }
}

/** A name that changes with the source of `entry`, the libraries' versions or the bundler. */
export async function contentHash(entry: URL): Promise<string> {
  const sources = new Map<string, string>(), hash = createHash("sha256").update(Deno.version.deno + FLAGS);
  await collectSources(entry, sources);
  for (const text of sources.values()) hash.update(text);
  for (const name of ["deno.json", "deno.lock"]) {
    const file = new URL(name, PROJECT);
    if (existsSync(file)) hash.update(await readFile(file));
  }
  return hash.digest("hex").slice(0, 20);
}

async function runDeno(args: string[]): Promise<Uint8Array<ArrayBuffer>> {
  const options = { args, cwd: fileURLToPath(PROJECT), env: { NO_COLOR: "1" }, stdin: "null" } as const;
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  if (success) return stdout;
  throw new DecoSurfError(
    `The viewer could not be built: deno ${args[0]} said\n${new TextDecoder().decode(stderr).trim()}\n` +
      "The first build fetches three.js and the bundler from npm, so run it once with a network.",
  );
}

/** Asks a process of its own, since one in another project may not have these libraries, or know their names. */
async function readNotices(): Promise<string> {
  const names = Object.keys(LIBRARIES);
  const script = `console.log(JSON.stringify(${JSON.stringify(names)}.map((name) => import.meta.resolve(name))))`;
  const imports = names.map((name) => `import "${name}";`).join("");
  const entries: string[] = JSON.parse(new TextDecoder().decode(await runDeno(["eval", imports + script])));
  const notices = names.map(async (name, i) => {
    return `${name}\n\n${(await readFile(new URL(LIBRARIES[name], entries[i]), "utf8")).trim()}`;
  });
  return (await Promise.all(notices)).join("\n\n\n");
}

async function build(entry: URL): Promise<Bundle> {
  const code = await runDeno(["bundle", ...FLAGS, fileURLToPath(entry)]);
  const packed = await new Response(new Blob([code]).stream().pipeThrough(new CompressionStream("gzip"))).bytes();
  return { script: packed.toBase64(), notices: await readNotices() };
}

async function loadOrBuild(entry: URL): Promise<Bundle> {
  const folder = new URL(".cache/", PROJECT), file = new URL(`bundle-${await contentHash(entry)}.json`, folder);
  if (existsSync(file)) return JSON.parse(await readFile(file, "utf8"));
  const bundle = await build(entry), draft = new URL(`${crypto.randomUUID()}.tmp`, folder);
  try {
    await mkdir(folder, { recursive: true });
    // Another process may be looking for the same file.
    await writeFile(draft, JSON.stringify(bundle));
    await rename(draft, file);
  } catch {
    // A project that cannot be written to builds once in each process.
  }
  return bundle;
}

const loaded = new Map<string, Promise<Bundle>>();

/** The browser module at `path` in the project, with all that it imports. */
export function bundleOf(path: string): Promise<Bundle> {
  if (!loaded.has(path)) {
    const bundle = loadOrBuild(new URL(path, PROJECT));
    bundle.catch(() => loaded.delete(path));
    loaded.set(path, bundle);
  }
  return loaded.get(path)!;
}
