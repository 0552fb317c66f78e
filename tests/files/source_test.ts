import { assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { styleOptions } from "../../lib/cli/decorate.ts";
import { replay } from "../../lib/cli/replay.ts";
import { writeAtomic } from "../../lib/files/save.ts";
import { readSource, readText } from "../../lib/files/source.ts";
import { load, styles } from "../../mod.ts";
import { cube, ENCODINGS } from "../io/samples.ts";
import { folderTest, naming, POINTS } from "./support.ts";

const OBJ = ENCODINGS["text.obj"](cube());

folderTest("a mesh is read from a path in any script, a file URL, a data URL or bytes", async (folder) => {
  const path = `${folder}/花瓶 #1 100%.OBJ`, url = pathToFileURL(path);
  await Deno.writeFile(path, OBJ);
  for (const source of [path, url, url.href, `data:;base64,${OBJ.toBase64()}`, OBJ, OBJ.slice().buffer]) {
    assertEquals(await readSource(source), cube());
  }
  await assertRejects(() => readSource(path, { signal: AbortSignal.abort() }), DOMException);
});

folderTest("a missing or unreadable file is named", async (folder) => {
  await assertRejects(() => readSource(`${folder}/lost.ply`), DecoSurfError, "lost.ply: cannot be read: no such file");
  const far = join("long ".repeat(45), "lost.ply");
  await assertRejects(() => readSource(far), DecoSurfError, `no such file as ${join(Deno.cwd(), far)}.`);
  await assertRejects(() => readSource(folder), DecoSurfError, "it is a folder");
  await assertRejects(() => readSource({} as string), DecoSurfError, "fromMesh");
});

folderTest("a glTF finds its buffers beside it, by relative paths only", async (folder) => {
  const readNaming = async (uri: string) => {
    await Deno.writeFile(`${folder}/model.gltf`, naming(uri));
    return readSource(`${folder}/model.gltf`);
  };
  await writeAtomic(`${folder}/my parts/花 5%.bin`, POINTS);
  for (const uri of ["my parts/花 5%.bin", encodeURI("my parts/花 5%.bin")]) {
    assertEquals(await readNaming(uri), { ...cube(), upright: true });
  }
  await assertRejects(() => readNaming("lost.bin"), DecoSurfError, '"lost.bin", which cannot be read');
  await assertRejects(() => readNaming("lost.bin"), DecoSurfError, join(folder, "lost.bin"));
  await assertRejects(() => readNaming(`${folder}/my parts/花 5%.bin`), DecoSurfError, "only relative paths");
});

folderTest("recipes and grammars are read in any encoding that an editor saves", async (folder) => {
  await Deno.writeFile(`${folder}/cube.obj`, OBJ);
  const recipe = (await load(OBJ)).name("tête").paint("red").recipe.toString();
  const grammar = JSON.stringify(styles.majolica);
  const encoders = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    (text) => Buffer.from(text, "latin1"),
  ];
  for (const encode of encoders) {
    const path = `${folder}/text.json`;
    await Deno.writeFile(path, encode(recipe));
    await replay.run([path], { on: `${folder}/cube.obj`, out: `${folder}/again.json` });
    assertEquals(JSON.parse(await readText(`${folder}/again.json`)).steps, JSON.parse(recipe).steps);
    await assertRejects(() => load(path), DecoSurfError, "this is a recipe");
    await Deno.writeFile(path, encode(grammar));
    assertEquals((await styleOptions({ style: path })).style, JSON.parse(grammar));
  }
});

folderTest(
  "a design finds a part by every name that its file gives it, after repair and in a .deco",
  async (folder) => {
    // Three triangles apart, of areas 1, 2 and 4, and a vertex that repair drops.
    const triangle = (size: number) => `v 0 0 ${size}\nv 2 0 ${size}\nv 0 ${size} ${size}\nf -3 -2 -1\n`;
    const text = `v 9 9 9\ng body lid\n${triangle(1)}o lid\ng top\n${triangle(2)}g rim\n${triangle(4)}`;
    const design = await load(Buffer.from(text));
    await design.save(`${folder}/parts.deco`);
    for (const opened of [design, await load(`${folder}/parts.deco`)]) {
      const areaOf = (name: string) => opened.find(name).selection.reduce((sum, { area }) => sum + area, 0);
      assertEquals(["body", "body lid", "lid", "top", "rim"].map(areaOf), [1, 1, 7, 2, 4]);
    }
  },
);
