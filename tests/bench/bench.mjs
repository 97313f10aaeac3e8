// Prints the figures of docs/performance.md. Arguments pick rows by a part of their section's or their own name.
// With LIGHTCONE_BASELINE set to the dist folder of another build, each row is measured in both builds.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { Lightcone } from "../e2e/lightcone.mjs";
import { DIST, launchOptions, serve } from "../e2e/site.mjs";
import { frameRows, gestureRows, orderRows } from "./frames.mjs";
import { limitRows } from "./limits.mjs";
import { median, removeFiles } from "./measuring.mjs";
import { memoryRows, millionRows, openingRows, sizeRows } from "./opening.mjs";
import { installProbes } from "./probes.mjs";
import { scheduleRows } from "./schedules.mjs";
import { searchRows } from "./searching.mjs";

/**
 * A row has a `name`, a number of `runs` and `measure(build)`. That gives a figure, or an object with one
 * for each of several lines. A figure is a time in milliseconds unless its name is in `units`.
 */
const SECTIONS = { open: openingRows, million: millionRows, search: searchRows, gestures: gestureRows, order: orderRows, frames: frameRows, memory: memoryRows, size: sizeRows, limits: limitRows, schedules: scheduleRows };

const MAX_RUNS = Number(process.env.LIGHTCONE_RUNS ?? Infinity);
const BASELINE = process.env.LIGHTCONE_BASELINE;
if (BASELINE && !existsSync(join(BASELINE, "index.html"))) throw new Error("LIGHTCONE_BASELINE must be the dist folder of another build");

const browser = await chromium.launch(launchOptions);

async function build(dist, isBaseline) {
  const site = await serve(dist);
  /** Each visit gets a fresh profile, so its wasm starts cold. */
  async function visit(measure, { fragment = "", saveData = false } = {}) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
    await context.addInitScript(installProbes);
    // A frame is measured with the table open, which is the most work, and as the baseline has it.
    await context.addInitScript(() => localStorage.setItem("lightcone.layout", '{"is_drawer_folded":false}'));
    if (saveData) await context.addInitScript(() => Object.defineProperty(navigator, "connection", { value: { saveData: true } }));
    const app = new Lightcone(await context.newPage(), site.url);
    await app.open(fragment);
    await app.page.waitForTimeout(500);
    const result = await measure(app, app.page);
    await context.close();
    return result;
  }
  return { dist, isBaseline, visit, close: site.close };
}

const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const written = (value, unit = "ms") => `${value.toFixed(value < 30 && ["ms", "×"].includes(unit) ? 1 : 0)} ${unit}`;

/** The builds take turns, also at going first, so that a busy machine slows both alike. */
async function printRow({ name, runs, measure, units = {} }, builds) {
  const results = builds.map(() => []);
  for (let run = 0; run < Math.min(runs, MAX_RUNS); run++) {
    for (const build of run % 2 ? builds.toReversed() : builds) {
      const result = await measure(build);
      results[builds.indexOf(build)].push(typeof result === "number" ? { [name]: result } : result);
    }
  }
  for (const line of Object.keys(results[0][0])) {
    const [own, other] = results.map((all) => median(all.map((result) => result[line])));
    const comparison = other === undefined ? [] : [written(other, units[line]), other > 0 ? (own / other).toFixed(2) : ""];
    print(line, written(own, units[line]), ...comparison);
  }
}

const builds = [await build(DIST, false), ...(BASELINE ? [await build(BASELINE, true)] : [])];
const wanted = process.argv.slice(2);
console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
try {
  for (const [section, rowsOf] of Object.entries(SECTIONS)) {
    const isWanted = ({ name }) => wanted.length === 0 || wanted.some((word) => word === section || (!(word in SECTIONS) && name.includes(word)));
    const rows = rowsOf().filter(isWanted);
    if (rows.length === 0) continue;
    const measured = rows[0].hasNoBaseline ? builds.slice(0, 1) : builds;
    const headings = ["Work", "This build", ...(measured.length > 1 ? ["The baseline", "Ratio"] : [])];
    console.log();
    print(...headings);
    print(...headings.map(() => "---"));
    for (const row of rows) await printRow(row, measured);
  }
} finally {
  await browser.close();
  builds.forEach((build) => build.close());
  removeFiles();
}
