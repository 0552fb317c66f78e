import type { Format } from "../../format.ts";
import { fileError } from "../../problems.ts";

/** The 3D Manufacturing Format: XML in a zip archive. */
export const threeMf = {
  extension: "3mf",
  name: "3MF",
  description: "With colours, for printing",
  holds: { lines: false, doubles: true, units: true, companions: false },
  recognise: ({ head }) => head.startsWith("PK\x03\x04") ? "keyword" : "none",
  read({ name }) {
    throw fileError(name, "this is a zip archive, as 3MF is. Unpack it, or export the model as GLB, PLY, OBJ or STL.");
  },
  write: async (job) => (await import("./write.ts")).write3mf(job),
} satisfies Format<"3mf">;
