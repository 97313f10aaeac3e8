// Minifies a release's page, its service worker and embed.js. The argument is the release's folder.
// Files with a hash in their names are left alone, because the page checks their integrity.
// Trunk's own minifier cannot read wasm-bindgen's script, and leaves out quotes that offline.js looks for.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @type {(code: string, loader: string) => string} */
const minified = (code, loader) =>
  execFileSync("esbuild", ["--minify", "--charset=utf8", `--loader=${loader}`], { input: code, encoding: "utf8" }).trim();

/** @type {(name: string, change: (text: string) => string) => void} */
function rewrite(name, change) {
  const path = join(process.argv[2], name);
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

for (const script of ["offline.js", "embed.js"]) rewrite(script, (code) => minified(code, "js"));
rewrite("index.html", (html) =>
  html
    .replaceAll(/<\/style>\s*<style>/g, "")
    .replaceAll(/(<(style|script)>)(.*?)(<\/\2>)/gs, (_, open, tag, code, close) => open + minified(code, tag === "style" ? "css" : "js") + close),
);
