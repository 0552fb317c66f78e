// The name of the variable that the editor's code goes on from.
import type { Rule } from "../base/check.ts";
import { KEYWORDS } from "../recipe/code.ts";

export const VARIABLE: Rule = [
  "the name of a variable, such as vase",
  (value) => typeof value === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(value) && !KEYWORDS.has(value),
];
