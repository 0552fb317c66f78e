import type { Format } from "../../format.ts";

/** The 3D Manufacturing Format: XML in a zip archive. */
export const threeMf = {
  extension: "3mf",
  name: "3MF",
  description: "With colours, for printing",
  holds: { lines: false, doubles: true, units: true, filaments: true, textures: false, companions: false },
  world: { up: [0, 0, 1], unit: "millimeter" },
  recognise: ({ head }) => head.startsWith("PK\x03\x04") ? "keyword" : "none",
  read: async (file) => (await import("./read.ts")).read3mf(file),
  write: async (job) => (await import("./write.ts")).write3mf(job),
} satisfies Format<"3mf">;
