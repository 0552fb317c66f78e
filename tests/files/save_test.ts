import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { saveMesh, writeAtomic } from "../../lib/files/save.ts";
import { cube, utf8 } from "../io/samples.ts";
import { twoTone } from "../io/surfaces.ts";
import { folderTest } from "./support.ts";

const list = (folder: string): string[] => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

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
  await assertRejects(() => writeAtomic(`${folder}/b.stl/c`, utf8("c")), DecoSurfError, "cannot be written");
  await assertRejects(() => saveMesh(twoTone(cube()), `${folder}/c.fbx`), DecoSurfError, ".ply, .glb");
  assertEquals(list(folder), ["a.mtl", "a.obj", "b.stl"]);
  for (const name of ["a.mtl", "b.stl"]) assertEquals(Deno.readTextFileSync(`${folder}/${name}`), "old");
});

folderTest("the extension picks the format, an OBJ brings its materials, and warnings come back", async (folder) => {
  assertEquals(await saveMesh(twoTone(cube()), `${folder}/ваза.v2.OBJ`), { warnings: [], notes: [] });
  assertEquals(list(folder), ["ваза.v2.OBJ", "ваза.v2.mtl"]);
  assertStringIncludes(Deno.readTextFileSync(`${folder}/ваза.v2.OBJ`), "mtllib ваза.v2.mtl\n");
  assertEquals((await saveMesh(twoTone(cube(1, [4e7, 0, 0])), `${folder}/far.stl`)).warnings.length, 1);
});

folderTest("a file that is replaced keeps all its permissions and its group", async (folder) => {
  const path = `${folder}/shared`;
  await Deno.writeTextFile(path, "old");
  const { uid, gid } = Deno.statSync(path);
  const group = uid === 0 ? gid! + 1 : process.getgroups!().at(-1) ?? gid;
  await Deno.chown(path, null, group);
  for (const mode of [0o664, 0o666, 0o640, 0o777]) {
    await Deno.chmod(path, mode);
    await writeAtomic(path, utf8("new"));
    assertEquals([Deno.statSync(path).mode! & 0o777, Deno.statSync(path).gid], [mode, group]);
  }
});

folderTest("a save removes the draft of one that was killed, and not of one under way", async (folder) => {
  // This save stops for good just before it would rename its draft.
  const script = `import { writeAtomic } from "${import.meta.resolve("../../lib/files/save.ts")}";
    Deno.rename = () => new Promise(() => { console.log("written"); setInterval(() => {}, 1000); });
    await writeAtomic(Deno.args[0], new Uint8Array(9));`;
  await Deno.writeTextFile(`${folder}/.decosurf-notes.tmp`, "someone else's");
  await using child = new Deno.Command(Deno.execPath(), { args: ["eval", script, `${folder}/a`], stdout: "piped" })
    .spawn();
  for await (const _ of child.stdout) break;
  await writeAtomic(`${folder}/b`, utf8("b"));
  assertEquals(list(folder).length, 3);
  child.kill("SIGKILL");
  await child.status;
  await writeAtomic(`${folder}/c`, utf8("c"));
  assertEquals(list(folder), [".decosurf-notes.tmp", "b", "c"]);
});

folderTest("saves to one folder at the same time leave each other's drafts alone", async (folder) => {
  const names = Array.from({ length: 40 }, (_, i) => `${10 + i}`);
  await Promise.all(names.map((name) => writeAtomic(`${folder}/${name}`, utf8(name))));
  assertEquals(list(folder).map((name) => Deno.readTextFileSync(`${folder}/${name}`)), names);
});
