// The long run of the operators' property test: `deno task soak FOLDER [STEPS] [FIRST_SEED] [GROWTH]`, over the meshes in
// a folder. A session undoes steps once it has added more than GROWTH triangles.
import { join } from "node:path";
import { load } from "../../mod.ts";
import { userPath } from "../../lib/cli/command.ts";
import { randomSession } from "../support/random_steps.ts";

const SESSION = 50;
const [folder, steps = "10000", firstSeed = "0", growth = "60000"] = Deno.args;
const names = [...Deno.readDirSync(userPath(folder))].map(({ name }) => name).sort();
let failures = 0, deepest = 0, slowest = 0;
for (let session = 0; session * SESSION < +steps; session++) {
  const name = names[session % names.length],
    design = await load(join(userPath(folder), name)),
    start = performance.now();
  try {
    deepest = Math.max(
      deepest,
      randomSession(design, +firstSeed + session, SESSION, { mostTriangles: design.triangles + +growth }).deepest,
    );
  } catch (error) {
    failures++;
    console.error(name, error.message, error.cause);
  }
  slowest = Math.max(slowest, performance.now() - start);
  if (session % 10 === 9) console.error(`${(session + 1) * SESSION} steps`);
}
console.log(
  `${steps} steps, ${failures} failures, depth up to ${deepest}, slowest ${SESSION} steps ${
    Math.round(slowest / 1000)
  } s`,
);
Deno.exit(failures ? 1 : 0);
