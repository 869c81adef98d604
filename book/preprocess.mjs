// An mdBook preprocessor that typesets mathematics, expands includes, and makes a page of each Rust
// file that the summary lists. It fails on a fault.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import katex from "katex";
import { suitePage } from "./suite.mjs";

/**
 * @typedef {{ name: string, content: string, path: string, source_path: string, sub_items: Item[] }} Chapter
 * @typedef {{ Chapter?: Chapter }} Item
 */

/** Code and escaped dollars, which stay; then displayed and inline formulas; then a lone dollar. */
const PIECES =
  /^ *```[\s\S]*?^ *```|(`+)[\s\S]*?\1|\\\$|\$\$([^$]+)\$\$|\$((?:[^$\n]|\n(?!\n))+)\$|\$/gm;

/** @type {(markdown: string) => string} */
const typeset = (markdown) =>
  markdown.replace(PIECES, (piece, _ticks, displayed, inline) => {
    if (piece === "$") throw new Error("a $ has no partner; write \\$ for a dollar sign");
    if (!displayed && !inline) return piece;
    const options = { displayMode: Boolean(displayed), strict: true };
    return inert(katex.renderToString(displayed ?? inline, options));
  });

/**
 * HTML on one line, with no text that Markdown would take for its own markup.
 * @type {(html: string) => string}
 */
const inert = (html) =>
  html
    .replaceAll("\n", " ")
    .replace(/>[^<]+/g, (run) => run.replace(/[\\`*_|~[\]'.-]/g, (c) => `&#${c.charCodeAt(0)};`));

/**
 * The lines that `part` selects: all, those from a line on (`5:`), or those of an anchor.
 * @type {(file: string, part: string | undefined) => string[]}
 */
const select = (file, part) => {
  const lines = readFileSync(file, "utf8").trimEnd().split(/\r?\n/);
  if (part === undefined) return lines;
  if (/^\d+:$/.test(part)) return lines.slice(Number.parseInt(part, 10) - 1);
  const [first, last] = ["ANCHOR", "ANCHOR_END"].map((mark) => {
    const found = lines.findIndex((line) => line.match(`${mark}: (\\w+)`)?.[1] === part);
    if (found < 0) throw new Error(`${file} has no "${mark}: ${part}"`);
    return found;
  });
  return lines.slice(first, last).filter((line) => !/ANCHOR(_END)?: /.test(line));
};

/** @type {(markdown: string, folder: string) => string} */
const include = (markdown, folder) =>
  markdown.replace(/\{\{\s*#.*/g, (directive) => {
    const [, file, part] = directive.match(/^\{\{#include ([^:}]+)(?::([^}]+))?\}\}$/) ?? [];
    if (!file) throw new Error(`${directive} is not an include on a line of its own`);
    const lines = select(join(folder, file), part);
    const indents = lines.map((line) => line.search(/[^ ]/)).filter((indent) => indent >= 0);
    if (indents.length === 0) throw new Error(`${directive} includes nothing`);
    return lines.map((line) => line.slice(Math.min(...indents))).join("\n");
  });

/** @type {(items: Item[]) => Chapter[]} */
const chapters = (items) =>
  items.flatMap(({ Chapter }) => (Chapter ? [Chapter, ...chapters(Chapter.sub_items)] : []));

/** @type {(chapter: Chapter) => import("./suite.mjs").Source} */
const rustSource = ({ name, content, source_path }) => {
  const file = source_path.replace("../../", "");
  const page = file.replace(/^tests\/(.*)\.rs$/, "$1.md").replaceAll("/", "_");
  return { file, page, title: name, source: content };
};

/** @type {(all: Chapter[], folder: string) => void} */
const expand = (all, folder) => {
  const rust = all.filter((chapter) => chapter.source_path.endsWith(".rs"));
  const sources = rust.map(rustSource);
  for (const chapter of all) {
    const file = join(folder, chapter.source_path);
    const source = sources[rust.indexOf(chapter)];
    try {
      if (source) {
        chapter.content = suitePage(source, sources, typeset);
        chapter.path = `suite/${source.page}`;
      } else {
        chapter.content = include(typeset(chapter.content), dirname(file));
      }
    } catch (fault) {
      console.error(`${file}: ${fault}`);
      process.exitCode = 1;
    }
  }
};

if (process.argv[2] !== "supports") {
  /** @type {[{ root: string }, { items: Item[] }]} */
  const [context, book] = JSON.parse(await text(process.stdin));
  expand(chapters(book.items), join(context.root, "src"));
  process.stdout.write(JSON.stringify(book));
}
