// Time and memory per triangle of loading and saving, through the public API. Each job runs in a process of its own
// with Deno's default settings. Time is the process's CPU time, and memory its peak over what it had before loading.
//
//   deno run -A tests/bench/files.ts [TRIANGLES]...
import { join } from "node:path";
import process from "node:process";
import { load, shapes } from "../../mod.ts";

const FORMATS = ["ply", "stl", "glb", "obj", "3mf"];

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Loads `source`, and saves it as `target` if there is one. Prints the cost of the last of these. */
async function job(source: string, target?: string): Promise<void> {
  const idle = Deno.memoryUsage().rss;
  let start = cpuSeconds();
  const design = await load(source);
  if (target) {
    start = cpuSeconds();
    await design.save(target);
  }
  const seconds = cpuSeconds() - start, bytes = 1024 * process.resourceUsage().maxRSS - idle;
  console.log(`${(1e9 * seconds / design.triangles).toFixed(0)} ns, ${(bytes / design.triangles).toFixed(0)} B`);
}

async function inProcess(...words: string[]): Promise<string> {
  const args = ["run", "-A", import.meta.filename!, ...words];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  return success ? new TextDecoder().decode(stdout).trim() : "failed";
}

async function measure(triangles: string): Promise<void> {
  const folder = await Deno.makeTempDir(), source = join(folder, "source.ply");
  try {
    await inProcess("--make", triangles, source);
    for (const format of FORMATS) {
      const path = join(folder, `torus.${format}`), saving = await inProcess("--job", source, path);
      const loading = format === "3mf" ? "" : await inProcess("--job", path);
      console.log(`| ${triangles} | ${format} | ${loading} | ${saving} |`);
      await Deno.remove(path);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const [first, second, third] = Deno.args;
if (first === "--make") await shapes.torus({ triangles: Number(second) }).save(third);
else if (first === "--job") await job(second, third);
else {
  console.log("| triangles | format | load | save |\n| --- | --- | --- | --- |");
  for (const triangles of first ? Deno.args : ["7e5", "7.2e6"]) await measure(triangles);
}
