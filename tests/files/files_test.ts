import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import { saveMesh, writeAtomic } from "../../lib/files/save.ts";
import { readSource } from "../../lib/files/source.ts";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { CUBE, gltf } from "../io/gltf_samples.ts";
import { cube, ENCODINGS, utf8 } from "../io/samples.ts";
import { twoTone } from "../io/surfaces.ts";

const OBJ = ENCODINGS["text.obj"](cube()), POINTS = new Uint8Array(CUBE[0][0].buffer);
const naming = (uri: string): Uint8Array => utf8(gltf(CUBE).replace(/data:[^"]*/, uri));
const list = (folder: string): string[] => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

function folderTest(name: string, body: (folder: string) => Promise<void>): void {
  Deno.test(name, async () => {
    const folder = await Deno.makeTempDir();
    try {
      await body(folder);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}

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
    assertEquals(await readNaming(uri), cube());
  }
  await assertRejects(() => readNaming("lost.bin"), DecoSurfError, '"lost.bin", which cannot be read (no such file)');
  await assertRejects(() => readNaming(`${folder}/my parts/花 5%.bin`), DecoSurfError, "only relative paths");
});

folderTest("a mesh and its buffers are fetched from a server, and from nowhere else", async (folder) => {
  await Deno.writeFile(`${folder}/points.bin`, POINTS);
  const files: Record<string, Uint8Array> = {
    "/a/model.gltf": naming("points.bin"),
    "/a/points.bin": POINTS,
    "/local.gltf": naming(pathToFileURL(`${folder}/points.bin`).href),
  };
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url);
    if (pathname === "/moved") return Response.redirect(new URL("/a/model.gltf", url));
    return new Response(files[pathname]?.slice(), { status: files[pathname] ? 200 : 404 });
  });
  const root = `http://127.0.0.1:${server.addr.port}`;
  assertEquals(await readSource(`${root}/moved`), cube());
  await assertRejects(() => readSource(`${root}/local.gltf`), DecoSurfError, "own server");
  const message = `${root}/lost.obj: cannot be read: the server answered 404`;
  await assertRejects(() => readSource(new URL(`${root}/lost.obj?token=private`)), DecoSurfError, message);
});

folderTest("of writes that overlap the last stays, whole, and nothing else is left", async (folder) => {
  const path = `${folder}/new/deep/out.bin`;
  await Promise.all([4e6, 1e5, 3].map((size, i) => writeAtomic(path, new Uint8Array(size).fill(i))));
  assertEquals(await Deno.readFile(path), Uint8Array.of(2, 2, 2));
  assertEquals(list(`${folder}/new/deep`), ["out.bin"]);
});

folderTest("saving through a link keeps the link and the file's permissions", async (folder) => {
  await Deno.writeTextFile(`${folder}/real`, "old", { mode: 0o600 });
  await Deno.symlink(`${folder}/real`, `${folder}/link`);
  await writeAtomic(pathToFileURL(`${folder}/link`), utf8("new"));
  assert(Deno.lstatSync(`${folder}/link`).isSymlink);
  assertEquals([Deno.readTextFileSync(`${folder}/real`), Deno.statSync(`${folder}/real`).mode! & 0o777], [
    "new",
    0o600,
  ]);
});

folderTest("a failed save leaves the old files whole, and no litter", async (folder) => {
  await Deno.writeTextFile(`${folder}/a.mtl`, "old");
  await Deno.mkdir(`${folder}/a.obj`);
  await assertRejects(() => saveMesh(twoTone(cube()), `${folder}/a.obj`), DecoSurfError, "a.obj: cannot be written");
  await Deno.writeTextFile(`${folder}/b.stl`, "old");
  await assertRejects(() => saveMesh(twoTone(cube(1e40)), `${folder}/b.stl`), DecoSurfError, "Save as PLY");
  await assertRejects(() => writeAtomic(`${folder}/b.stl/c`, OBJ), DecoSurfError, "cannot be written");
  await assertRejects(() => saveMesh(twoTone(cube()), `${folder}/c.fbx`), DecoSurfError, ".ply, .glb");
  assertEquals(list(folder), ["a.mtl", "a.obj", "b.stl"]);
  for (const name of ["a.mtl", "b.stl"]) assertEquals(Deno.readTextFileSync(`${folder}/${name}`), "old");
});

folderTest("the extension picks the format, an OBJ brings its materials, and warnings come back", async (folder) => {
  assertEquals(await saveMesh(twoTone(cube()), `${folder}/ваза.v2.OBJ`), []);
  assertEquals(list(folder), ["ваза.v2.OBJ", "ваза.v2.mtl"]);
  assertStringIncludes(Deno.readTextFileSync(`${folder}/ваза.v2.OBJ`), "mtllib ваза.v2.mtl\n");
  assertEquals((await saveMesh(twoTone(cube(1, [4e7, 0, 0])), `${folder}/far.stl`)).length, 1);
});
