// `deno task reference`: writes docs/reference.md from the doc comments.
import { join } from "node:path";
import { writeAtomic } from "../../files/save.ts";
import { PROJECT } from "../jupyter.ts";
import { publicDeclarations } from "./declarations.ts";
import { referenceOf } from "./page.ts";

const path = join(PROJECT, "docs", "reference.md");
await writeAtomic(path, new TextEncoder().encode(referenceOf(publicDeclarations())));
console.log(path);
