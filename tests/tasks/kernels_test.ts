import { assert, assertRejects } from "@std/assert";
import { pathToFileURL } from "node:url";
import { buildKernel, compiledPath, KERNELS } from "../../lib/tasks/kernels/build.ts";
import { DecoSurfError } from "../../mod.ts";

Deno.test("each compiled kernel is what its source and its layout compile to", async () => {
  for (const kernel of KERNELS) {
    const stored = Deno.readTextFileSync(compiledPath(kernel)).replaceAll("\r\n", "\n");
    assert(stored === await buildKernel(kernel), `${compiledPath(kernel)} is out of date. Run \`deno task kernels\`.`);
  }
});

Deno.test("a mistake in a kernel is refused with its line", async () => {
  const folder = Deno.makeTempDirSync();
  const entry = pathToFileURL(`${folder}/wrong.kernel.ts`);
  Deno.writeTextFileSync(entry, "export function half(x: f32): u32 {\n  return x / 2;\n}\n");
  await assertRejects(() => buildKernel({ entry, layout: {} }), DecoSurfError, "wrong.kernel.ts(2,");
  Deno.removeSync(folder, { recursive: true });
});
