// The order of folders that docs/architecture.md gives.
import { assertEquals } from "@std/assert";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path/posix";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../", import.meta.url));

/** The paths in the first column of the document's first table after a heading. */
function orderUnder(heading) {
  const [table] = readFileSync(`${ROOT}docs/architecture.md`, "utf8").split(heading)[1].match(/(^\|.*\n)+/m);
  return table.split("\n").flatMap((row) =>
    [...(row.split("|")[1] ?? "").matchAll(/`(.*?)`/g)].map(([, path]) => path)
  );
}

const files = ["lib", "data", "viewer"]
  .flatMap((folder) => readdirSync(ROOT + folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .map((file) => file.replaceAll("\\", "/")).filter((file) => file.endsWith(".ts")).concat("mod.ts");

const IMPORT = /^(?:import|export)( type)? [^;]*?from "(\.[^"]+\.ts)"|\bimport\("(\.[^"]+\.ts)"\)/gm;
const imports = files.flatMap((from) =>
  [...readFileSync(ROOT + from, "utf8").matchAll(IMPORT)].map(([, type, path, lazyPath]) => ({
    from,
    to: normalize(join(dirname(from), path ?? lazyPath)),
    typesOnly: !!type,
  }))
);

/** The imports that run against an order of folders and files. */
function against(order, among) {
  const rank = (file) => order.findIndex((path) => file.startsWith(path));
  return among.filter(({ from, to }) => rank(from) < 0 || rank(to) < 0 || rank(to) > rank(from))
    .map(({ from, to }) => `${from} imports ${to}`);
}

Deno.test("a folder imports only those above it", () => {
  const isStyleType = ({ from, typesOnly }) => from.startsWith("data/styles/") && typesOnly;
  assertEquals(against(orderUnder("## Folders"), imports.filter((one) => !isStyleType(one))), []);
});

Deno.test("so does a folder of the engine, but for types", () => {
  const within = imports.filter(({ from, to }) => [from, to].every((file) => file.startsWith("lib/pattern/")));
  const order = orderUnder("### The engine").map((path) => `lib/pattern/${path}`);
  assertEquals(against(order, within.filter(({ typesOnly }) => !typesOnly)), []);
});

Deno.test("no files import each other's code in a circle", () => {
  let left = imports.filter(({ typesOnly }) => !typesOnly);
  // An import is in a circle only if its file is imported, and if what it imports has imports too.
  for (let count = Infinity; left.length < count;) {
    const [importing, imported] = ["from", "to"].map((end) => new Set(left.map((one) => one[end])));
    count = left.length;
    left = left.filter(({ from, to }) => imported.has(from) && importing.has(to));
  }
  assertEquals(left, []);
});

Deno.test("patterns and the gallery's pieces use only the public surface", () => {
  // The table of editing sequences is a study of the pieces, and measures their memory.
  const pieces = imports.filter(({ from }) =>
    /^data\/(patterns|gallery)\//.test(from) && !from.endsWith("sequences.ts")
  );
  assertEquals(pieces.filter(({ to }) => to.startsWith("lib/")), []);
});
