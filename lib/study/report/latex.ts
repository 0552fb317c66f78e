// A table in LaTeX that fits the page of an `article`, in one column or two, and needs no package.
import { oneLine } from "../../base/text.ts";

/** A table's words, not yet escaped. */
export interface Words {
  head: string[];
  body: string[][];
  /** Whether each column holds text, which stands left, or numbers, which stand right. */
  isText: boolean[];
  title: string;
  notes: readonly string[];
}

/** The page of a 10-point `article`, in points, less a margin for the guess at widths. */
const PAGE_WIDTH = 344;
const PAGE_HEIGHT = 500;
/** The height of a row, and the least and the usual space on each side of a cell. */
const ROW = 9.5;
const PADDING = 2.5;
const USUAL_PADDING = 6;
/** Longer text is broken into lines. */
const WIDEST_TEXT = 110;

const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "`": "\\`{}",
  "-": "-{}",
  "−": "$-$",
  "×": "$\\times$",
  "–": "--",
};

/** pdflatex knows accented letters only as one character each, and macOS spells them as two in a file's name. */
function escaped(text: string): string {
  return oneLine(text).normalize().replace(/[\\~^<>|[*−×–&%$#_{}`]|-(?=-)/g, (c) => ESCAPES[c] ?? `\\${c}`);
}

/** The widths of the characters of 8-point Computer Modern, in classes. Any other counts as a capital. */
const WIDTHS: [RegExp, number][] = [
  [/[il.,:;!'[\]]/, 2.37],
  [/[fj -]/, 2.84],
  [/[rstI()_]/, 3.36],
  [/[cez]/, 3.78],
  [/[\dago/]/, 4.26],
  [/[bdhknpquvxyJS]/, 4.73],
  [/[m%]/, 7.09],
  [/[MW]/, 8.74],
];
const CAPITAL = 6.7;

function widthOf(text: string): number {
  return [...text].reduce((sum, c) => sum + (WIDTHS.find(([kind]) => kind.test(c))?.[1] ?? CAPITAL), 0);
}

/** Text as lines of at most `width`. A word is broken only if it alone is wider than any column may be. */
function linesOf(text: string, width: number): string[] {
  const lines: string[] = [];
  const words = text.split(/\s+/).flatMap((word) => widthOf(word) > WIDEST_TEXT ? word.match(/.{1,14}/gu)! : [word]);
  for (const word of words) {
    if (lines.length > 0 && widthOf(`${lines.at(-1)} ${word}`) <= width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}

/** A column with its heading and each cell as lines. */
interface Column {
  side: "l" | "r";
  head: string[];
  cells: string[][];
  width: number;
}

const widest = (lines: string[]): number => lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
const widthOfAll = (columns: Column[]): number =>
  columns.reduce((sum, { width }) => sum + width + 2 * PADDING, -2 * PADDING);

function columnsOf({ head, body, isText }: Words, breaksHeadings: boolean): Column[] {
  return head.map((title, i) => {
    const cells = body.map((row) => linesOf(isText[i] ? row[i] : row[i].replace(/^-/, "−"), WIDEST_TEXT));
    const width = widest(cells.flat());
    const lines = linesOf(title, breaksHeadings ? Math.max(width, widest(title.split(" "))) : Infinity);
    return { side: isText[i] ? "l" : "r", head: lines, cells, width: Math.max(width, widest(lines)) };
  });
}

/** How many of the first columns are the same throughout each of the groups of rows that the first one makes. */
function groupingColumns({ head, body }: Words): number {
  const follows = (row: string[], r: number): boolean => r > 0 && row[0] === body[r - 1][0];
  if (body.filter(follows).length < body.length / 2) return 0;
  return Math.max(0, head.findIndex((_, i) => body.some((row, r) => follows(row, r) && row[i] !== body[r - 1][i])));
}

/** Sets of columns that each fit the page. All begin with the columns that tell the rows apart. */
function blocksOf(columns: Column[]): Column[][] {
  if (widthOfAll(columns) <= PAGE_WIDTH) return [columns];
  const keys = columns.slice(0, Math.max(1, Math.min(3, columns.findIndex(({ side }) => side === "r"))));
  while (keys.length > 1 && widthOfAll(keys) > PAGE_WIDTH / 2) keys.pop();
  const rest = columns.slice(keys.length);
  const room = PAGE_WIDTH - widthOfAll(keys);
  const share = widthOfAll(rest) / Math.max(2, Math.ceil(widthOfAll(rest) / room));
  const blocks: Column[][] = [[]];
  for (const column of rest) {
    const last = blocks.at(-1)!;
    if (widthOfAll(last) >= share || widthOfAll([...keys, ...last, column]) > PAGE_WIDTH) blocks.push([column]);
    else last.push(column);
  }
  return blocks.map((block) => [...keys, ...block]);
}

function stacked(lines: string[], side: string, baseline: "t" | "b"): string {
  const text = lines.map(escaped).join("\\\\ ");
  return lines.length > 1 ? `\\begin{tabular}[${baseline}]{@{}${side}@{}}${text}\\end{tabular}` : text;
}

function tabular(columns: Column[], rows: number[], captions: string[]): string {
  const line = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  const body = rows.flatMap((r, k) => {
    const cells = line(columns.map(({ cells, side }) => stacked(cells[r], side, "t")));
    if (!captions[r] || k > 0 && captions[r] === captions[r - 1]) return [cells];
    const caption = stacked(linesOf(captions[r], PAGE_WIDTH - 30), "l", "t");
    return [
      ...k > 0 ? ["\\hline"] : [],
      line([`\\multicolumn{${columns.length}}{@{}l@{}}{\\itshape ${caption}}`]),
      cells,
    ];
  });
  return [
    `\\begin{tabular}{@{}${columns.map(({ side }) => side).join("")}@{}}`,
    "\\hline",
    line(columns.map(({ head, side }) => stacked(head, side, "b"))),
    "\\hline",
    ...body,
    "\\hline",
    "\\end{tabular}",
  ].join("\n");
}

/** The rows of each float. The first has `taken` points less, for its caption. */
function pagesOf(blocks: Column[][], captions: string[], taken: number): number[][] {
  const tallest = (lines: (column: Column) => string[]): number =>
    ROW * blocks.reduce((sum, block) => sum + Math.max(...block.map((column) => lines(column).length)), 0);
  const headings = tallest(({ head }) => head) + 2 * ROW * blocks.length;
  const pages: number[][] = [[]];
  let height = taken + headings;
  captions.forEach((caption, r) => {
    const heightOf = (row: number): number => tallest(({ cells }) => cells[row]);
    const begins = caption !== "" && caption !== captions[r - 1];
    const above = begins ? ROW * blocks.length * linesOf(caption, PAGE_WIDTH - 30).length : 0;
    // A group of a few rows is not parted.
    let group = heightOf(r);
    for (let k = r + 1; begins && captions[k] === caption && group < PAGE_HEIGHT / 3; k++) group += heightOf(k);
    if (height + above + group > PAGE_HEIGHT && pages.at(-1)!.length > 0) {
      pages.push([]);
      height = headings;
    }
    pages.at(-1)!.push(r);
    height += above + heightOf(r);
  });
  return pages;
}

/**
 * The table as floats. One that is too wide first has its headings broken, then the columns that only name groups of
 * rows set above those, and then its columns in several blocks. One that is too long goes on in further floats.
 */
export function latexOf(words: Words): string {
  const { head, body, title, notes } = words;
  const columns = columnsOf(words, widthOfAll(columnsOf(words, false)) > PAGE_WIDTH);
  const lifted = widthOfAll(columns) > PAGE_WIDTH ? groupingColumns(words) : 0;
  const captions = body.map((row) =>
    row.slice(0, lifted).map((cell, i) => i > 0 ? `${head[i]}: ${cell}` : cell).join("; ")
  );
  const blocks = blocksOf(columns.slice(lifted));
  const spare = Math.min(...blocks.map((block) => (PAGE_WIDTH - widthOfAll(block)) / (2 * block.length)));
  const padding = Math.min(USUAL_PADDING, PADDING + Math.max(0, Math.floor(2 * spare) / 2));
  const caption = [`${title}.`, ...notes].join(" ");
  // A caption is set a quarter larger, in lines of 12 points.
  const taken = 12 * Math.ceil(1.25 * widthOf(caption) / PAGE_WIDTH);
  return pagesOf(blocks, captions, taken).map((rows, page) =>
    [
      "\\begin{table*}",
      `\\centering\\footnotesize\\setlength{\\tabcolsep}{${padding}pt}`,
      blocks.map((block) => tabular(block, rows, captions)).join("\n\n\\medskip\n"),
      `\\caption{${escaped(page === 0 ? caption : `${title}, continued.`)}}`,
      "\\end{table*}",
      "",
    ].join("\n")
  ).join("\n");
}
