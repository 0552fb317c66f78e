import { assert, assertEquals, assertLess, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { escapeHtml } from "../../lib/base/text.ts";
import { DISPLAY } from "../../lib/notebook/display.ts";
import { sideBySide, View, type ViewOptions } from "../../lib/notebook/view.ts";
import { contentHash } from "../../lib/render/page/bundle.ts";
import { panelOf, readPage, tiled } from "../viewer/models.ts";

const panel = panelOf(tiled(4, 2)), view = new View([panel], { size: [64, 48] });

function sizeOfPng(bytes: Uint8Array): number[] {
  return [16, 20].map((at) => new DataView(bytes.buffer, bytes.byteOffset).getUint32(at));
}

Deno.test("a misspelt or ill-typed option is refused by name", () => {
  const refusals: [unknown, string][] = [
    [{ wirefame: true }, '"wirefame"'],
    [{ toString: 1 }, '"toString"'],
    [{ wireframe: "yes" }, 'wireframe must be true or false, not "yes"'],
    [{ size: 400 }, "size must be [width, height]"],
    [{ size: [400, 0] }, "size must be"],
    [{ range: [1, 1] }, "range must be"],
    [{ isolines: 2.5 }, "isolines must be"],
    [{ colormap: "virdis" }, "viridis"],
    [{ columns: 0 }, "columns must be"],
    [{ camera: { azimut: 3 } }, "azimut"],
    [{ titles: ["a", "b"] }, "Give one for each"],
    [null, "must be an object"],
  ];
  for (const [options, words] of refusals) assertThrows(() => view.with(options as ViewOptions), DecoSurfError, words);
  assertThrows(() => sideBySide([view, {} as View]), DecoSurfError, "item 1 is not a view");
  assertThrows(() => sideBySide([]), DecoSurfError, "one or more");
});

Deno.test("a view is unchanged by `with`, and by changes to what it was given", () => {
  const size: [number, number] = [10, 20], first = new View([panel], { size });
  size[0] = 99;
  assertEquals(Deno.inspect(first.with({ wireframe: true, size: undefined })), "View(1 panel, wireframe: true)");
  assertEquals(Deno.inspect(first), "View(1 panel, size: [ 10, 20 ])");
});

Deno.test("panels are asked for their scenes at each drawing, before it yields, and at no other time", async () => {
  let calls = 0;
  const counted = sideBySide([new View([() => (calls++, panel())], { size: [32, 32] })]).with({ titles: ["a"] });
  Deno.inspect(counted);
  assertEquals(calls, 0);
  const drawings = [counted.html(), counted.png(), counted[DISPLAY]()];
  assertEquals(calls, 3);
  await Promise.all(drawings);
  assertEquals(calls, 3);
});

Deno.test("a picture has the size that was asked, for each panel", async () => {
  assertEquals(sizeOfPng(await view.png()), [64, 48]);
  assertEquals(sizeOfPng(await sideBySide(Array(5).fill(view), { columns: 2 }).png({ size: [30, 20] })), [60, 60]);
  await assertRejects(() => view.png({ width: 3 } as object), DecoSurfError, '"width"');
});

Deno.test("a view saves by extension, with the same bytes each time", async () => {
  const folder = await Deno.makeTempDir();
  try {
    await view.save(join(folder, "a.html"));
    await view.save(pathToFileURL(join(folder, "a.PNG")));
    assertEquals(await Deno.readTextFile(join(folder, "a.html")), await view.html());
    assertEquals(await Deno.readFile(join(folder, "a.PNG")), new Uint8Array(await view.png()));
    await assertRejects(() => view.save(join(folder, "a.jpg")), DecoSurfError, ".html, .png, .gif or .apng");
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("side by side, each view keeps its title, and the first to set an option decides it", async () => {
  const a = view.with({ titles: ["a"], wireframe: true }), b = view.with({ wireframe: false, highlight: true });
  const { look, models } = await readPage(await sideBySide([a, b], { borders: false }).html());
  assertEquals(models.map(({ title }) => title), ["a", undefined]);
  assertEquals([look.wireframe, look.highlight, look.borders, look.columns], [true, true, false, 2]);
});

Deno.test("a page carries its libraries' licences and refers to nothing outside itself", async () => {
  const html = await view.html();
  for (const holder of ["three.js authors", "Garrett Johnson", "Arseny Kapoulkine"]) assertStringIncludes(html, holder);
  for (const [, address] of html.matchAll(/(?:src|href)="([^"]{0,20})/g)) assert(address.startsWith("data:"), address);
  assertLess(html.length, 300_000);
});

Deno.test("the bundle's name changes with any file that it imports", async () => {
  const folder = await Deno.makeTempDir(), entry = new URL(`file://${folder}/main.ts`);
  try {
    await Deno.writeTextFile(entry, 'import { a } from "./a.ts";');
    const hashes = [];
    for (const value of [1, 2, 1]) {
      await Deno.writeTextFile(new URL("a.ts", entry), `export const a = ${value};`);
      hashes.push(await contentHash(entry));
    }
    assert(hashes[0] !== hashes[1] && hashes[0] === hashes[2]);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("escaped text has no character that could end an element or an attribute", () => {
  assertEquals(escapeHtml(`<a b="c" d='e'>&`), "&#60;a b=&#34;c&#34; d=&#39;e&#39;&#62;&#38;");
});
