// The scripts of pages. Each is bundled on first use and cached under a hash of everything that goes into it.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { DecoSurfError } from "../../base/errors.ts";
import { unlessInterrupted } from "../../base/interrupt.ts";
import { noticeOf } from "./notices.ts";

/** A script for a page. */
export interface Bundle {
  /** The script, as base 64 of gzip. */
  script: string;
  /** The licences of the libraries in it, as plain text. */
  notices: string;
}

/** Every script that a page may carry, by its path in the project. */
export const SCRIPTS = {
  viewer: "viewer/main.ts",
  editor: "viewer/editor/main.ts",
  worker: "lib/editor/worker.ts",
} as const;

const PROJECT = new URL("../../../", import.meta.url);
// Draco's decoder reads its WebAssembly from a disk, so no page can use it.
const FLAGS = ["--format", "iife", "--external=draco3dgltf"];
const SOURCE_MAP = "//# sourceMappingURL=data:application/json;base64,";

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
  const sources = new Map<string, string>();
  const hash = createHash("sha256").update(Deno.version.deno + FLAGS);
  await collectSources(entry, sources);
  for (const text of sources.values()) hash.update(text);
  for (const name of ["deno.json", "deno.lock"]) {
    const file = new URL(name, PROJECT);
    if (existsSync(file)) hash.update(await readFile(file));
  }
  return hash.digest("hex").slice(0, 20);
}

/** What a Deno command prints. If it fails, the error holds what it said. */
export async function runDeno(args: string[], cwd: string): Promise<string> {
  const options = { args, cwd, env: { NO_COLOR: "1" }, stdin: "null" } as const;
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  if (success) return new TextDecoder().decode(stdout);
  throw new DecoSurfError(`deno ${args[0]} said\n${new TextDecoder().decode(stderr).trim()}`);
}

/** The folder of the npm package that a file belongs to, in `node_modules` or in Deno's cache, if it is in one. */
function packageOf(file: string): string | undefined {
  const path = file.replaceAll("\\", "/");
  return path.match(/^.*\/node_modules\/(@[^/]+\/)?[^/]+|^.*\/npm\/[^/]+\/(@[^/]+\/)?[^/]+\/\d+\.\d+\.[^/]+/)?.[0];
}

/** Bundles a module for a browser. Its source map tells which libraries went in, and is then dropped. */
export async function buildBundle(entry: string, flags: string[], cwd: string = dirname(entry)): Promise<Bundle> {
  const common = ["--quiet", "--platform", "browser", "--minify", "--sourcemap=inline"];
  const output = await runDeno(["bundle", ...common, ...flags, entry], cwd);
  const end = output.lastIndexOf(SOURCE_MAP);
  const map = new TextDecoder().decode(Uint8Array.fromBase64(output.slice(end + SOURCE_MAP.length).trim()));
  const { sources }: { sources: string[] } = JSON.parse(map);
  const folders = new Set(sources.flatMap((source) => packageOf(resolve(cwd, source)) ?? []));
  const notices = await Promise.all([...folders].map(noticeOf));
  const packed = new Blob([output.slice(0, end)]).stream().pipeThrough(new CompressionStream("gzip"));
  return { script: (await new Response(packed).bytes()).toBase64(), notices: notices.sort().join("\n\n\n") };
}

function build(entry: URL): Promise<Bundle> {
  return buildBundle(fileURLToPath(entry), FLAGS, fileURLToPath(PROJECT)).catch((error) => {
    throw new DecoSurfError(
      `The page's script could not be built: ${error.message}\n` +
        "The first build fetches three.js and the bundler from npm, so run it once with a network.",
    );
  });
}

async function loadOrBuild(path: string): Promise<Bundle> {
  // An installed package comes with its bundles.
  const shipped = new URL(`bundles/${path}.json`, PROJECT);
  const entry = new URL(path, PROJECT);
  if (existsSync(shipped)) return JSON.parse(await readFile(shipped, "utf8"));
  const folder = new URL(".cache/", PROJECT);
  const file = new URL(`bundle-${await contentHash(entry)}.json`, folder);
  if (existsSync(file)) return JSON.parse(await readFile(file, "utf8"));
  const bundle = await build(entry);
  const draft = new URL(`${crypto.randomUUID()}.tmp`, folder);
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

/** One of {@link SCRIPTS}, with all that it imports. */
export function bundleOf(path: typeof SCRIPTS[keyof typeof SCRIPTS]): Promise<Bundle> {
  if (!loaded.has(path)) {
    const bundle = loadOrBuild(path);
    bundle.catch(() => loaded.delete(path));
    loaded.set(path, bundle);
  }
  return unlessInterrupted(loaded.get(path)!);
}
