// `deno task lab`: JupyterLab on the project's notebooks.
import { join } from "node:path";
import process from "node:process";
import { DecoSurfError } from "../base/errors.ts";
import { ensureJupyter, PROJECT } from "./jupyter.ts";

const HELP = `Usage: deno task lab [--setup] [JUPYTERLAB OPTIONS]

Opens JupyterLab on the notebooks, with a Deno kernel that belongs to this project.
Uses the JupyterLab on PATH, or installs one in .jupyter/ with micromamba, conda, uv or pip.

  --setup   set Jupyter and the kernel up, and stop there

Other options, such as --no-browser or --port=8890, go to JupyterLab.`;

async function lab(options: string[]): Promise<number> {
  if (options.includes("--help") || options.includes("-h")) {
    console.log(HELP);
    return 0;
  }
  const { program, env } = ensureJupyter();
  if (options.includes("--setup")) {
    console.log(`Jupyter is ready: ${program}`);
    return 0;
  }
  // The whole project is served, so that the source and saved results can be opened too.
  const args = ["lab", `--FileContentsManager.preferred_dir=${join(PROJECT, "notebooks")}`];
  if (process.getuid?.() === 0) args.push("--allow-root");
  const server = new Deno.Command(program, { args: [...args, ...options], env, cwd: PROJECT }).spawn();
  // Ctrl-C reaches Jupyter from the terminal, and it asks before it stops. This process must outlive the question.
  Deno.addSignalListener("SIGINT", () => {});
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => server.kill("SIGTERM"));
  return (await server.status).code;
}

try {
  Deno.exit(await lab(Deno.args));
} catch (error) {
  if (!(error instanceof DecoSurfError)) throw error;
  console.error(error.message);
  Deno.exit(1);
}
