// The yardstick for speed: the paper's solver in C++, compiled on the spot.
import type { MeshData } from "../../mesh/data.ts";
import { DecoSurfError } from "../../base/errors.ts";
import source from "./baseline.cpp" with { type: "text" };

/** The milliseconds of the baseline's build, and the median of its solves. */
export interface BaselineTimes {
  buildMs: number;
  solveMs: number;
}

/** A mesh as the baseline reads it. */
function barePly({ positions, corners }: MeshData): Uint8Array {
  const header = new TextEncoder().encode(
    `ply\nformat binary_little_endian 1.0\nelement vertex ${positions.length / 3}\n` +
      "property float x\nproperty float y\nproperty float z\n" +
      `element face ${corners.length / 3}\nproperty list uchar int vertex_indices\nend_header\n`,
  );
  const bytes = new Uint8Array(header.length + 4 * positions.length + 13 * corners.length / 3);
  const view = new DataView(bytes.buffer);
  let at = header.length;
  bytes.set(header);
  for (let i = 0; i < positions.length; i++, at += 4) view.setFloat32(at, positions[i], true);
  for (let h = 0; h < corners.length; h++, at += 4) {
    if (h % 3 === 0) bytes[at++] = 3;
    view.setInt32(at, corners[h], true);
  }
  return bytes;
}

async function run(command: string, args: string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(command, { args }).output();
  const decoder = new TextDecoder();
  if (success) return decoder.decode(stdout);
  throw new DecoSurfError(`the C++ baseline failed in ${command}: ${decoder.decode(stderr).trim().split("\n")[0]}`);
}

/** The compiled baseline, in a temporary folder that goes with it. */
export class Baseline implements Disposable {
  private constructor(readonly folder: string) {}

  /** Null where there is no g++. */
  static async compile(): Promise<Baseline | null> {
    const baseline = new Baseline(await Deno.makeTempDir({ prefix: "decosurf-baseline-" }));
    const { folder } = baseline;
    try {
      await Deno.writeTextFile(`${folder}/baseline.cpp`, source);
      await run("g++", ["-O3", "-march=native", "-std=c++17", `${folder}/baseline.cpp`, "-o", `${folder}/baseline`]);
      return baseline;
    } catch (error) {
      baseline[Symbol.dispose]();
      if (error instanceof Deno.errors.NotFound) return null;
      throw error;
    }
  }

  /** Sets the mesh that is timed from now on. */
  use(mesh: MeshData): Promise<void> {
    return Deno.writeFile(`${this.folder}/mesh.ply`, barePly(mesh));
  }

  async time(): Promise<BaselineTimes> {
    return JSON.parse(await run(`${this.folder}/baseline`, [`${this.folder}/mesh.ply`]));
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.folder, { recursive: true });
  }
}
