import type { Format } from "../../format.ts";

/** glTF 2.0 in one binary file. */
export const glb = {
  extension: "glb",
  name: "GLB",
  description: "With materials, for rendering",
  holds: { lines: true, doubles: false, units: true, filaments: false, textures: true, companions: false },
  world: { up: [0, 1, 0], unit: "meter" },
  recognise: ({ bytes }) => String.fromCharCode(...bytes.subarray(0, 4)) === "glTF" ? "proof" : "none",
  read: async (file) => (await import("./read.ts")).readGltf(file),
  write: async (job) => (await import("./write.ts")).writeGlb(job),
} satisfies Format<"glb">;

/** glTF 2.0 as JSON, with its buffers embedded or beside it. */
export const gltf = {
  extension: "gltf",
  name: "glTF",
  description: "A scene as JSON",
  holds: { ...glb.holds, companions: true },
  recognise: ({ head }) => /^\{\s*"/.test(head) ? "keyword" : "none",
  read: glb.read,
  write: null,
} satisfies Format<"gltf">;
