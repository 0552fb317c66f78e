// `deno task kernels`: compiles the kernels again, after a change to them or to their layouts.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildKernel, compiledPath, KERNELS } from "./build.ts";

for (const kernel of KERNELS) {
  writeFileSync(compiledPath(kernel), await buildKernel(kernel));
  console.log(fileURLToPath(compiledPath(kernel)));
}
