// Running notebooks in the real Jupyter, with the project's kernel.
import { basename, join } from "node:path";
import { findJupyter, PROJECT } from "../../lib/notebook/jupyter.ts";

const jupyter = findJupyter();

/** Why notebook tests cannot run here, if they cannot. */
export const NO_JUPYTER: string | undefined = jupyter ? undefined : "no Jupyter; `deno task lab --setup` installs it";

export interface Output {
  output_type: string;
  data?: Record<string, string | string[]>;
  name?: string;
  text?: string | string[];
  ename?: string;
  evalue?: string;
}

export interface Cell {
  cell_type: string;
  source: string | string[];
  metadata: { tags?: string[] };
  outputs?: Output[];
}

/** A notebook's text, which it may store as a list of lines. */
export function textOf(text: string | string[] = ""): string {
  return [text].flat().join("");
}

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

/** Variables that keep Jupyter's settings and records in `folder`, away from the user's own. */
export function isolation(folder: string): Record<string, string> {
  const names = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"];
  return { ...Object.fromEntries(names.map((name) => [name, join(folder, name.toLowerCase())])), NO_COLOR: "1" };
}

/** Writes a notebook of code cells. */
export async function writeNotebook(path: string, sources: string[]): Promise<void> {
  const cells = sources.map((source, i) => {
    return { cell_type: "code", id: `cell-${i}`, metadata: {}, execution_count: null, outputs: [], source };
  });
  const metadata = { kernelspec: { name: "deno", display_name: "Deno", language: "typescript" } };
  await Deno.writeTextFile(path, JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells }));
}

async function nbconvert(folder: string, args: string[]): Promise<void> {
  const { program, env } = jupyter!;
  const options = { args: ["nbconvert", "--output-dir", folder, ...args], env: { ...env, ...isolation(folder) } };
  const { success, stderr } = await new Deno.Command(program, options).output();
  if (!success) throw new Error(`nbconvert failed:\n${new TextDecoder().decode(stderr)}`);
}

/** Executes a notebook into a copy in `folder`, and returns the copy's path and its code cells. */
export async function execute(path: string, folder: string): Promise<{ copy: string; cells: Cell[] }> {
  const name = `executed-${basename(path)}`, copy = join(folder, name);
  const flags = ["--execute", "--allow-errors", "--ExecutePreprocessor.timeout=600"];
  await nbconvert(folder, ["--to", "notebook", ...flags, "--output", name, path]);
  const { cells }: { cells: Cell[] } = JSON.parse(await Deno.readTextFile(copy));
  return { copy, cells: cells.filter((cell) => cell.cell_type === "code") };
}

/** Exports a notebook as a page in `folder`, and returns the page's path. */
export async function exportHtml(path: string, folder: string): Promise<string> {
  await nbconvert(folder, ["--to", "html", path]);
  return join(folder, basename(path).replace(/\.ipynb$/, ".html"));
}

/** Whether a cell ends in an expression whose value it shows. One that ends in `await` may be only saving a file. */
function showsValue({ source, metadata }: Cell): boolean {
  const last = textOf(source).split("\n").findLast((line) => /^[^\s)\]}/]/.test(line));
  const statement = /^(import|export|const|let|using|function|class|type|interface|for|while|if|try|await)\b/;
  return last !== undefined && !statement.test(last) && !metadata.tags?.includes("no-output");
}

/** What is wrong with executed cells, a line each. nbconvert itself succeeds when an output is lost. */
export function faultsOf(cells: Cell[]): string[] {
  return cells.flatMap((cell, index) => {
    const outputs = cell.outputs ?? [], where = `code cell ${index + 1} (${textOf(cell.source).split("\n")[0]})`;
    const error = outputs.find(({ output_type }) => output_type === "error");
    if (error) return [`${where} threw ${error.ename}: ${error.evalue}`];
    const shown = outputs.some(({ data, name }) =>
      name === "stdout" || Object.values(data ?? {}).some((form) => !["", "<span></span>"].includes(textOf(form)))
    );
    const said = outputs.map(({ text }) => textOf(text)).join("");
    return showsValue(cell) && !shown ? [`${where} shows nothing. ${said}`.trim()] : [];
  });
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
  const args = ["run", "-A", join(PROJECT, "lib/notebook/lab.ts"), ...flags];
  const server = new Deno.Command(Deno.execPath(), { args, env: isolation(folder), stdin: "null", stderr: "piped" })
    .spawn();
  const origin = Promise.withResolvers<string>();
  const reading = (async () => {
    let log = "";
    for await (const text of server.stderr.pipeThrough(new TextDecoderStream())) {
      const found = (log += text).match(/(http:\/\/127\.0\.0\.1:[1-9]\d*)\//);
      if (found) origin.resolve(found[1]);
    }
    origin.reject(new Error(`JupyterLab ended:\n${log}`));
  })();
  try {
    const base = await origin.promise;
    await body((path) => `${base}/lab/tree/${path.slice(PROJECT.length)}?token=${token}`);
  } finally {
    try {
      server.kill("SIGTERM");
    } catch { /* It had ended by itself. */ }
    await Promise.all([server.status, reading]);
  }
}
