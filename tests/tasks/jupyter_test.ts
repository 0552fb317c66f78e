// `task lab`'s set-up, against stand-ins for Jupyter and for the programs that install it.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Cell, faultsOf } from "../support/jupyter.ts";

/** Makes a working `jupyter` in the folder that the set-up installs into. */
const INSTALL = `/bin/mkdir -p "$HOME_FOLDER/env/bin"
for name in jupyter python; do
  echo '#!/bin/sh' > "$HOME_FOLDER/env/bin/$name"; /bin/chmod +x "$HOME_FOLDER/env/bin/$name"
done`;

/** Sets Jupyter up twice with only the shell scripts `programs` on PATH. Paths in the result are relative. */
async function setUp(programs: Record<string, string>): Promise<{ said: string; calls: string[]; kernel?: string[] }> {
  const folder = await Deno.makeTempDir(), home = join(folder, "home"), log = join(folder, "log");
  try {
    await Deno.writeTextFile(log, "");
    for (const [name, body] of Object.entries(programs)) {
      await Deno.writeTextFile(join(folder, name), `#!/bin/sh\necho ${name} $1 >> "${log}"\n${body}\n`, {
        mode: 0o755,
      });
    }
    const script = `import { ensureJupyter } from "${import.meta.resolve("../../lib/tasks/jupyter.ts")}";
      try {
        ensureJupyter(Deno.args[0]);
        console.log(ensureJupyter(Deno.args[0]).program);
      } catch (error) {
        console.log(error.message);
      }`;
    const options = { args: ["eval", script, home], env: { PATH: folder, HOME_FOLDER: home } };
    const { stdout } = await new Deno.Command(Deno.execPath(), options).output();
    const kernel = join(home, "kernels/deno/kernel.json");
    return {
      said: new TextDecoder().decode(stdout).trim().replace(`${folder}/`, ""),
      calls: (await Deno.readTextFile(log)).split("\n").filter(Boolean),
      kernel: existsSync(kernel) ? JSON.parse(await Deno.readTextFile(kernel)).argv : undefined,
    };
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const ignore = Deno.build.os === "windows";

Deno.test("a Jupyter on PATH is used, with a kernel that names this Deno by its full path", { ignore }, async () => {
  const { said, calls, kernel } = await setUp({ jupyter: "", micromamba: INSTALL });
  assertEquals([said, kernel?.[2]], ["jupyter", Deno.execPath()]);
  assert(!calls.includes("micromamba create"));
});

Deno.test("any one installer will do, and runs once", { ignore }, async () => {
  const expected = { micromamba: ["create"], conda: ["create"], uv: ["venv", "pip"], python3: ["-m"] };
  for (const [name, steps] of Object.entries(expected)) {
    const { said, calls } = await setUp({ [name]: INSTALL });
    assertEquals([said, calls], ["home/env/bin/jupyter", steps.map((step) => `${name} ${step}`)]);
  }
});

Deno.test("a Jupyter without JupyterLab and an installer that fails are passed over", { ignore }, async () => {
  assertEquals((await setUp({ jupyter: "exit 1", conda: "exit 1", uv: INSTALL })).said, "home/env/bin/jupyter");
});

Deno.test("with no way to get Jupyter, the message says what to install", { ignore }, async () => {
  assertStringIncludes((await setUp({})).said, "Install one of JupyterLab, micromamba, conda, uv or Python 3");
  assertStringIncludes((await setUp({ conda: "exit 1" })).said, "with conda failed");
});

Deno.test("the check of executed notebooks notices a lost output, and only where one is due", () => {
  const cell = (source: string): Cell => {
    return { cell_type: "code", source, metadata: {}, outputs: [{ output_type: "execute_result", data: {} }] };
  };
  const due = ["const a = f();\na;", "a.view({\n  size,\n});\n// turn it"],
    quiet = ["const a = f(\n  1,\n);", "await a.save(p);"];
  assertEquals([...due, ...quiet].map((source) => faultsOf([cell(source)]).length), [1, 1, 0, 0]);
});
