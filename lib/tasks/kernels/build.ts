// Compiles a kernel with AssemblyScript. Only `deno task kernels` and a test come here: the results are in the project.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { DecoSurfError } from "../../base/errors.ts";
import * as piecesLayout from "../../cut/pieces/layout.ts";
import * as featuresLayout from "../../features/layout.ts";
import * as mapsLayout from "../../geodesic/maps/kernel/layout.ts";
import * as graphLayout from "../../geodesic/solvers/graph/layout.ts";
import * as virtualSourceLayout from "../../geodesic/solvers/virtual_source/layout.ts";
import * as bisectionLayout from "../../mesh/bisection/layout.ts";
import * as collisionLayout from "../../mesh/collision/layout.ts";
import * as roundingLayout from "../../mesh/rounding/layout.ts";
import * as outlinesLayout from "../../pattern/placements/outlines/layout.ts";
import * as shadingLayout from "../../mesh/shading/layout.ts";
import * as thinLayout from "../../render/page/thin/layout.ts";
import * as stillLayout from "../../render/still/kernel/layout.ts";
import * as symmetryLayout from "../../symmetry/layout.ts";
import * as requests from "../../wasm/requests.ts";
import { tuned } from "./tune.ts";

/** A kernel's main file, and the numbers that it imports from "./layout", which it shares with TypeScript. */
export interface KernelSource {
  entry: URL;
  layout: object;
  /** Whether it works in a `Heap`, whose memory threads share and whose typed arrays its functions take. */
  isShared?: boolean;
  /** Whether the compiled code is rewritten by tune.ts. */
  isTuned?: boolean;
}

const SOLVERS = new URL("../../geodesic/solvers/", import.meta.url);

export const KERNELS: KernelSource[] = [
  { entry: new URL("graph/search.kernel.ts", SOLVERS), layout: graphLayout, isTuned: true },
  { entry: new URL("virtual_source/front.kernel.ts", SOLVERS), layout: virtualSourceLayout, isTuned: true },
  { entry: new URL("../maps/kernel/maps.kernel.ts", SOLVERS), layout: mapsLayout },
  { entry: new URL("../../linalg/multifrontal/multifrontal.kernel.ts", import.meta.url), layout: requests },
  { entry: new URL("../../mesh/bisection/bisection.kernel.ts", import.meta.url), layout: bisectionLayout },
  { entry: new URL("../../mesh/collision/pairs.kernel.ts", import.meta.url), layout: collisionLayout },
  { entry: new URL("../../mesh/passes/passes.kernel.ts", import.meta.url), layout: requests },
  { entry: new URL("../../mesh/rounding/rounding.kernel.ts", import.meta.url), layout: roundingLayout },
  { entry: new URL("../smoothing.kernel.ts", SOLVERS), layout: requests },
  { entry: new URL("../../features/features.kernel.ts", import.meta.url), layout: featuresLayout },
  { entry: new URL("../../symmetry/matching.kernel.ts", import.meta.url), layout: symmetryLayout },
  { entry: new URL("../../mesh/shading/normals.kernel.ts", import.meta.url), layout: shadingLayout },
  { entry: new URL("../../io/bytes/bytes.kernel.ts", import.meta.url), layout: requests },
  { entry: new URL("../../io/writing/writing.kernel.ts", import.meta.url), layout: requests },
  { entry: new URL("../../render/still/kernel/still.kernel.ts", import.meta.url), layout: stillLayout, isShared: true },
  { entry: new URL("../../cut/pieces/pieces.kernel.ts", import.meta.url), layout: piecesLayout },
  { entry: new URL("../../pattern/placements/outlines/outlines.kernel.ts", import.meta.url), layout: outlinesLayout },
  { entry: new URL("../../render/page/thin/thin.kernel.ts", import.meta.url), layout: thinLayout },
  {
    entry: new URL("../../render/still/kernel/normals.kernel.ts", import.meta.url),
    layout: shadingLayout,
    isShared: true,
  },
];

/** Where a kernel's compiled module is kept. */
export const compiledPath = ({ entry }: KernelSource): URL => new URL(entry.href.replace(/kernel\.ts$/, "compiled.ts"));

// With a least size of memory, an access needs one check of its address and not two.
const FLAGS = [
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--importMemory",
  "--initialMemory",
  "1",
  "--noAssert",
  "--use",
  "abort=",
];

const SHARED = ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"];

function constantsOf(layout: object): string {
  return Object.entries(layout)
    .filter(([, value]) => typeof value === "number")
    .map(([name, value]) => `export const ${name}: ${Number.isInteger(value) ? "u32" : "f32"} = ${value};`)
    .join("\n");
}

/** The text of a TypeScript module with a kernel's WebAssembly and the types of its functions. */
export async function buildKernel({ entry, layout, isShared, isTuned }: KernelSource): Promise<string> {
  asc.libraryFiles.vector = readFileSync(new URL("../../wasm/operators.kernel.ts", import.meta.url), "utf8");
  const name = entry.pathname.split("/").at(-1)!;
  const outputs = new Map<string, string | Uint8Array>();
  const flags = isShared ? [...FLAGS, ...SHARED] : FLAGS;
  const { error, stderr } = await asc.main([name, ...flags, "--outFile", "kernel.wasm", "--bindings", "raw"], {
    readFile(file: string): string | null {
      if (/(^|\/)layout\.ts$/.test(file)) return constantsOf(layout);
      const path = fileURLToPath(new URL(file, entry));
      return file.endsWith(".kernel.ts") && existsSync(path) ? readFileSync(path, "utf8") : null;
    },
    writeFile: (file: string, contents: string | Uint8Array) => void outputs.set(file, contents),
  });
  if (error) throw new DecoSurfError(`${name} does not compile:\n${stderr.toString()}`);
  const signatures = (outputs.get("kernel.d.ts") as string).matchAll(/^ *export function (\w+\(.*;)$/gm);
  const binary = outputs.get("kernel.wasm") as Uint8Array;
  const pointer = isShared ? "ArrayBufferView | undefined" : "number";
  return [
    `// Made from ${name} by \`deno task kernels\`. Change that, not this.`,
    "// deno-fmt-ignore-file",
    "",
    "export interface Kernel {",
    // An object or an array is passed as its address.
    ...[...signatures].map(([, signature]) => `  ${signature.replace(/__Record\d+<\w+>/g, pointer)}`),
    "}",
    "",
    `export const BINARY: string = "${(isTuned ? tuned(binary) : binary).toBase64()}";`,
    "",
  ].join("\n");
}
