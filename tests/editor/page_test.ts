import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { edit } from "../../lib/cli/edit.ts";
import { runDeno } from "../../lib/render/page/bundle.ts";
import { fromMesh, shapes } from "../../mod.ts";
import { withFolder } from "../support/jupyter.ts";

const TRIANGLE = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] };

Deno.test("decosurf edit writes one page, with the licences of all that is in it and the file's name as text", () =>
  withFolder(async (folder) => {
    const mesh = join(folder, "<b>&.ply"), out = join(folder, "editor.html");
    await fromMesh(TRIANGLE).save(mesh);
    await edit.run([mesh], { out });
    const page = await Deno.readTextFile(out), notices = page.match(/id="licences">([^]*?)<\/script>/)![1];
    assertEquals(notices.match(/^(Licence: |As included in another).*/gm), null);
    for (const name of ["three", "culori", "fflate", "@gltf-transform/core", "@fontsource/inter"]) {
      assertStringIncludes(notices, `\n${name}\n`);
    }
    assert(!page.includes("<b>"));
    assertEquals(page.match(/\b(src|href)="(?!data:)/g), null);
  }));

Deno.test("the editor refuses bad options, paths and modules by name", () =>
  withFolder(async (folder) => {
    const design = shapes.plane({ triangles: 50 }), broken = join(folder, "broken.ts");
    assertThrows(() => design.edit({ macro: "a.ts" }), Error, "macro");
    assertThrows(() => design.edit({ variable: "a; b" }), Error, "the name of a variable");
    await assertRejects(() => design.edit().save(join(folder, "editor.png")), Error, ".html");
    await assertRejects(() => edit.run(["a.ply"], { out: "a.glb" }), Error, "must end in .html");
    await assertRejects(() => design.edit({ macros: "absent.ts" }).html(), Error, "there is no file absent.ts");
    await Deno.writeTextFile(broken, "export const = ;");
    await assertRejects(() => design.edit({ macros: broken }).html(), Error, "broken.ts could not be bundled");
  }));

Deno.test({
  name: "decosurf edit puts its page where a snap can read it, and tells of an opener that fails",
  ignore: Deno.build.os !== "linux",
  fn: () =>
    withFolder(async (folder) => {
      await fromMesh(TRIANGLE).save(join(folder, "one.ply"));
      await Deno.writeTextFile(join(folder, "xdg-open"), "#!/bin/sh\nexit 3\n", { mode: 0o755 });
      const { denoDir } = JSON.parse(await runDeno(["info", "--json"], folder));
      const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
        args: [
          "run",
          "-A",
          fileURLToPath(import.meta.resolve("../../lib/cli/main.ts")),
          "edit",
          join(folder, "one.ply"),
        ],
        env: { HOME: folder, DENO_DIR: denoDir, PATH: `${folder}:${Deno.env.get("PATH")}` },
      }).output();
      const page = new TextDecoder().decode(stdout).trim();
      assertEquals(dirname(page), join(folder, "DecoSurf"));
      assertStringIncludes(await Deno.readTextFile(page), "DecoSurf editor");
      assertStringIncludes(new TextDecoder().decode(stderr), "xdg-open ended with code 3");
    }),
});
