// Running notebooks in the real Jupyter, with the project's kernel.
import { basename, join } from "node:path";
import { type Cell, executeNotebook, isolation, nbconvert } from "../../lib/tasks/site/execute.ts";
import { findJupyter, PROJECT } from "../../lib/tasks/jupyter.ts";

export { type Cell, faultsOf, isolation, type Output, textOf } from "../../lib/tasks/site/execute.ts";

export const jupyter = findJupyter();

/** Why notebook tests cannot run here, if they cannot. */
export const NO_JUPYTER: string | undefined = jupyter ? undefined : "no Jupyter; `deno task lab --setup` installs it";

/** Runs `body` with an empty folder inside the project, where a kernel finds the project's imports. */
export async function withFolder(body: (folder: string) => Promise<void>): Promise<void> {
  await Deno.mkdir(join(PROJECT, ".cache"), { recursive: true });
  const folder = await Deno.makeTempDir({ dir: join(PROJECT, ".cache"), prefix: "test-" });
  try {
    await body(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Writes a notebook of code cells. */
export async function writeNotebook(path: string, sources: string[]): Promise<void> {
  const cells = sources.map((source, i) => {
    return { cell_type: "code", id: `cell-${i}`, metadata: {}, execution_count: null, outputs: [], source };
  });
  const metadata = { kernelspec: { name: "deno", display_name: "Deno", language: "typescript" } };
  await Deno.writeTextFile(path, JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells }));
}

/** Executes a notebook into a copy in `folder`, and returns the copy's path and its code cells. */
export async function execute(path: string, folder: string): Promise<{ copy: string; cells: Cell[] }> {
  const { copy, cells } = await executeNotebook(jupyter!, path, folder);
  return { copy, cells: cells.filter((cell) => cell.cell_type === "code") };
}

/** Exports a notebook as a page in `folder`, and returns the page's path. */
export async function exportHtml(path: string, folder: string): Promise<string> {
  await nbconvert(jupyter!, folder, ["--to", "html", path]);
  return join(folder, basename(path).replace(/\.ipynb$/, ".html"));
}

/** Jupyter prints its address a moment before it listens there. */
async function listening(port: number, ended: AbortSignal): Promise<void> {
  while (!ended.aborted) {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port }).catch(() => undefined);
    if (connection) return connection.close();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** Runs `body` with JupyterLab as `deno task lab` starts it. `body` is given the address of a file in the project. */
export async function withLab(folder: string, body: (addressOf: (path: string) => string) => Promise<void>) {
  const token = crypto.randomUUID();
  const flags = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--port=0",
    `--IdentityProvider.token=${token}`,
    "--ContentsManager.allow_hidden=True",
    "--LabApp.expose_app_in_browser=True",
    // These three would each ask a server elsewhere.
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
  ];
  const args = ["run", "-A", join(PROJECT, "lib/tasks/lab.ts"), ...flags];
  const server = new Deno.Command(Deno.execPath(), { args, env: isolation(folder), stdin: "null", stderr: "piped" })
    .spawn();
  const origin = Promise.withResolvers<string>();
  const ended = new AbortController();
  const reading = (async () => {
    let log = "";
    for await (const text of server.stderr.pipeThrough(new TextDecoderStream())) {
      const found = (log += text).match(/(http:\/\/127\.0\.0\.1:[1-9]\d*)\//);
      if (found) origin.resolve(found[1]);
    }
    ended.abort();
    origin.reject(new Error(`JupyterLab ended:\n${log}`));
  })();
  try {
    const base = await origin.promise;
    await listening(Number(new URL(base).port), ended.signal);
    await body((path) => `${base}/lab/tree/${path.slice(PROJECT.length)}?token=${token}`);
  } finally {
    try {
      server.kill("SIGTERM");
    } catch { /* It had ended by itself. */ }
    await Promise.all([server.status, reading]);
  }
}
