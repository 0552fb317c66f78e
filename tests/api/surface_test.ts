// The public surface is promised for good. A line may be added to surface.txt, and none may go or change.
// After adding to the surface, run this file with DECOSURF_SNAPSHOT=write.
import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { PROJECT } from "../../lib/tasks/jupyter.ts";
import * as d from "../../mod.ts";

const SNAPSHOT = join(PROJECT, "tests/api/surface.txt");

async function deno(...args) {
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: PROJECT, env: { NO_COLOR: "1" } }).output();
  return new TextDecoder().decode(stdout);
}

async function declarationsIn(path) {
  const [{ symbols }] = Object.values(JSON.parse(await deno("doc", "--json", path)).nodes);
  return symbols.map(({ name, declarations: [first] }) => ({ name, ...first }));
}

const exported = [
  ...await declarationsIn("mod.ts"),
  ...(await declarationsIn("lib/study/mod.ts")).map((item) => ({ ...item, name: `study.${item.name}` })),
];
/** Design has the engine's methods too. */
const inherited = (await declarationsIn("lib/pattern/pattern.ts")).filter(({ name }) => name === "Pattern").map((
  item,
) => ({ ...item, name: "Design" }));

const parameters = (params) =>
  `(${
    params.map(({ name, left, optional }) => left ? `${left.name}?` : `${name ?? "options"}${optional ? "?" : ""}`)
      .join(", ")
  })`;

function membersOf({ def: { properties = [], methods = [] } = {} }) {
  return [...properties, ...methods].filter(({ name }) => /^[a-z]/.test(name));
}

function linesOf(item) {
  const { name, kind, def } = item;
  const members = membersOf(item).map((member) => {
    const params = member.kind === "getter" ? undefined : member.functionDef?.params ?? member.params;
    return `${name}.${member.name}${params ? parameters(params) : ""}`;
  });
  return [`${name}${kind === "function" ? parameters(def.params) : ""}: ${kind}`, ...members];
}

const disc = d.shapes.disc({ triangles: 200 }), from = d.dist(d.centre()), view = disc.view(), { recipe } = disc;

/** Each place that takes options, as a function of them. */
const TAKERS = {
  load: (options) => d.load(new Uint8Array(), options),
  fromMesh: (options) => d.fromMesh({}, options),
  ...Object.fromEntries(Object.entries(d.shapes).map(([name, shape]) => [`shapes.${name}`, shape])),
  ...Object.fromEntries(
    ["contour", "stream", "isolines"].map((name) => [name, (options) => disc[name](from, options)]),
  ),
  ...Object.fromEntries(
    ["voronoi", "polyline", "path", "walk"].map((name) => [name, (options) => disc[name](d.poisson(3), options)]),
  ),
  ...Object.fromEntries(
    [
      "paint",
      "perturb",
      "metric",
      "merge",
      "displace",
      "refine",
      "select",
      "find",
      "except",
      "view",
      "decorate",
      "contactSheet",
      "edit",
    ]
      .map((name) => [name, (options) => disc[name](options)]),
  ),
  save: (options) => disc.save("never.ply", options),
  replay: (options) => disc.replay(recipe, options),
  "laplacian.factor": (options) => disc.laplacian().factor(options),
  "Field.map": (options) => from.map(Math.abs, options),
  toCode: (options) => recipe.toCode(options),
  "view.with": (options) => view.with(options),
  "view.png": (options) => view.png(options),
  sideBySide: (options) => d.sideBySide([view], options),
  sweep: (options) => d.sweep([1, 2], () => disc, options),
  boundary: (options) => d.boundary(0, options),
  "paint(paint)": (options) => disc.paint("red", options),
  gradient: (options) => d.gradient(from, ["red", "blue"], options),
  along: (options) => d.along(d.boundary(), options),
  field: (options) => d.field(() => 0, options),
  polygons: (options) => d.polygons([[0, 0], [1, 0], [0, 1]], options),
  text: (options) => d.text("a", options),
  between: (options) => d.between(0, 1, options),
  oneOf: (options) => d.oneOf([0], options),
  ...Object.fromEntries(["point", "poisson", "noise", "curvature", "macro"].map((name) => [name, d[name]])),
  ...Object.fromEntries(Object.entries(d).filter(([, item]) => typeof item === "function" && item.options)),
  ...Object.fromEntries(
    ["compare", "scaling", "claims", "directions", "errorMap"].map((
      name,
    ) => [`study.${name}`, (options) => d.study[name](disc, options)]),
  ),
  "study.convergence": d.study.convergence,
};

/** The options that a place takes, from its refusal of one that it does not. */
async function optionsOf(name, take) {
  const error = await Promise.try(take, { misspelt: 1 }).then(
    () => assert(false, `${name} takes an unknown option`),
    (error) => error,
  );
  const known = error instanceof d.DecoSurfError && error.message.match(/no option "misspelt"\. Use (.*)\.$/)?.[1];
  assert(known, `${name}: ${error.stack}`);
  return known.split(/, | or /).map((option) => `${name} { ${option} }`);
}

async function commandLines() {
  const cli = (...words) => deno("run", "-A", "lib/cli/main.ts", ...words), lines = [];
  for (const [, command] of (await cli("--help")).matchAll(/^ {2}(\w+)/gm)) {
    lines.push(`decosurf ${command}`);
    for (const [, flag] of (await cli(command, "--help")).matchAll(/^ {2}(--[\w-]+)/gm)) {
      lines.push(`decosurf ${command} ${flag}`);
    }
  }
  return lines;
}

Deno.test("every export, and every method of an exported class, has a doc comment", () => {
  const methods = [...exported, ...inherited].filter(({ kind }) => kind === "class")
    .flatMap((item) =>
      membersOf(item).filter(({ functionDef }) => functionDef).map((member) => ({
        ...member,
        name: `${item.name}.${member.name}`,
      }))
    );
  // Overloads share one comment.
  const byName = Map.groupBy([...exported, ...methods], ({ name }) => name);
  assertEquals([...byName.keys()].filter((name) => !byName.get(name).some(({ jsDoc }) => jsDoc?.doc)), []);
});

Deno.test("the public surface is its snapshot, and a misspelt option is refused by name everywhere", async () => {
  const options = [];
  for (const [name, take] of Object.entries(TAKERS)) options.push(...await optionsOf(name, take));
  const tables = ["materials", "palettes", "styles"].flatMap((name) =>
    Object.keys(d[name]).map((key) => `${name}.${key}`)
  );
  const fields = Object.keys(Object.getPrototypeOf(from)).map((name) => `Field.${name}`);
  const promised = Deno.readTextFileSync(SNAPSHOT).split("\n").filter(Boolean);
  const declared = [...exported, ...inherited].flatMap(linesOf);
  // A function that has gained optional parameters can still be called as it was promised.
  const extended = promised.filter((line) => {
    const [head] = line.split(")"), start = head.endsWith("(") ? head : `${head}, `;
    return line.includes("(") &&
      declared.some((now) => now.startsWith(start) && /^(\w+\?(, )?)+\)/.test(now.slice(start.length)));
  });
  const lines = [
    ...new Set([
      ...declared,
      ...extended,
      ...options,
      ...tables,
      ...fields,
      ...await commandLines(),
    ]),
  ].sort();
  assertEquals(promised.filter((line) => !lines.includes(line)), [], "these were promised");
  if (Deno.env.get("DECOSURF_SNAPSHOT") === "write") return Deno.writeTextFile(SNAPSHOT, `${lines.join("\n")}\n`);
  assertEquals(lines.filter((line) => !promised.includes(line)), [], "these are new");
});
