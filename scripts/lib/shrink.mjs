// Makes a release smaller without changing what it does. The argument is its folder.
// Trunk's own minifier cannot read the glue, and leaves out quotes that offline.js looks for.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2];
/** @type {(pattern: RegExp) => string} */
const pathOf = (pattern) => join(folder, readdirSync(folder).find((name) => pattern.test(name)) ?? String(pattern));
/** @type {(code: string, loader: string) => string} */
const minified = (code, loader) =>
  execFileSync("esbuild", ["--minify", "--charset=utf8", `--loader=${loader}`], { input: code, encoding: "utf8" }).trim();
/** @type {(path: string, change: (text: string) => string) => void} */
const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path, "utf8")));

/**
 * The names that the wasm imports by end in hashes, which do not compress. Each gives way to a number
 * of the same length, so that nothing in the file moves.
 * @type {(wasmPath: string, gluePath: string) => void}
 */
function numberImports(wasmPath, gluePath) {
  const wasm = readFileSync(wasmPath);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm));
  const names = [...new Set(imports.map((entry) => entry.name))].filter((name) => /^__wbg_\w+_[0-9a-f]{16}$/.test(name));
  let glue = readFileSync(gluePath, "utf8");
  for (const [number, name] of names.entries()) {
    const numbered = "_".repeat(name.length - 3) + number.toString(36).padStart(3, "_");
    wasm.write(numbered, wasm.indexOf(name));
    glue = glue.replaceAll(name, numbered);
  }
  writeFileSync(wasmPath, wasm);
  writeFileSync(gluePath, glue);
}

const glue = pathOf(/^lightcone-.*\.js$/);
numberImports(pathOf(/^lightcone-.*\.wasm$/), glue);
for (const script of [glue, pathOf(/^offline\.js$/)]) rewrite(script, (code) => minified(code, "js"));
rewrite(pathOf(/^index\.html$/), (html) =>
  html
    .replaceAll(/<\/style>\s*<style>/g, "")
    .replaceAll(/(<(style|script)>)(.*?)(<\/\2>)/gs, (_, open, tag, code, close) => open + minified(code, tag === "style" ? "css" : "js") + close),
);
