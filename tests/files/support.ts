import { CUBE, gltf } from "../io/gltf_samples.ts";
import { utf8 } from "../io/samples.ts";

/** The cube's positions, and a glTF of the cube that has them at a URI. */
export const POINTS = new Uint8Array(CUBE[0][0].buffer);
export const naming = (uri: string): Uint8Array => utf8(gltf(CUBE).replace(/data:[^"]*/, uri));

export function folderTest(name: string, body: (folder: string) => Promise<void>): void {
  Deno.test(name, async () => {
    const folder = await Deno.makeTempDir();
    try {
      await body(folder);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}
