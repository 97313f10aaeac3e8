// Prints the figures of docs/performance.md. Arguments pick sections: open, million, frames, memory, size, limits.
// With LIGHTCONE_BASELINE set to the dist folder of another build, the section `against` times outputs in both.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { Lightcone } from "../e2e/lightcone.mjs";
import { gzippedSize, launchOptions, serve } from "../e2e/site.mjs";
import { drawing, log, output } from "./inputs.mjs";
import { LIMITS } from "./limits.mjs";
import { installProbes } from "./probes.mjs";

const BASELINE = process.env.LIGHTCONE_BASELINE ?? "";
const RUNS = 5;
const FRAMES = 40;
const UNWARNED = "… with the reader still to be fetched";
const PROTOCOLS = ["calculator", "total-order", "causal-order", "central-lock", "lamport-mutex"];
PROTOCOLS.push("ricart-agrawala", "cristian", "berkeley", "ntp", "snapshot", "replicas");

const site = await serve();
const browser = await chromium.launch(launchOptions);
const scratch = mkdtempSync(join(tmpdir(), "lightcone-bench-"));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value) => `${value.toFixed(value < 30 ? 1 : 0)} ms`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function file(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Each measurement gets a fresh profile, so its wasm starts cold. */
async function visit(fragment, measure, host = site) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  await context.addInitScript(installProbes);
  const app = new Lightcone(await context.newPage(), host.url);
  await app.open(fragment);
  await app.page.waitForTimeout(500);
  const result = await measure(app, app.page);
  await context.close();
  return result;
}

async function open(app, path, events) {
  await app.page.evaluate((events) => window.probes.timeOpening(events), events);
  await app.byId("open-file").setInputFiles(path);
  return app.page.evaluate(() => window.probes.opening);
}

/** As a user comes to a file: through the Open menu, and after as long as it takes to choose one. */
async function choose(app) {
  await app.byId("open").click();
  await app.page.waitForTimeout(2000);
  await app.press("Escape");
}

async function frames(page, type, act) {
  await page.evaluate((type) => ((window.probes.frames = []), window.probes.timeFrames(type)), type);
  const times = [];
  for (let frame = 0; frame < FRAMES; frame++) {
    await act(frame);
    await page.waitForFunction(() => window.probes.frames.length > 0);
    times.push(await page.evaluate(() => window.probes.frames.splice(0)[0]));
  }
  return ms(median(times));
}

/** Drags an event from the middle of the view to and fro. Each frame must move it, or it would be free. */
async function dragFrames(app, page, mustChangeClocks) {
  const dots = await page.locator("[data-event]").evaluateAll((dots) =>
    dots.map((dot) => dot.getBoundingClientRect()).map((box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 })),
  );
  for (const dot of dots.filter(({ x, y }) => x > 230 && x < 900 && y > 130 && y < 440)) {
    const picture = () => page.locator(".picture").innerHTML();
    await app.hold(dot, { x: dot.x + 6, y: dot.y });
    const near = await picture();
    await page.mouse.move(dot.x + 70, dot.y);
    if ((await picture()) !== near && (!mustChangeClocks || (await page.locator(".dot.changed").count()) > 0)) {
      return frames(page, "pointermove", (frame) => page.mouse.move(dot.x + (frame % 2 ? 70 : 6), dot.y));
    }
    await app.press("Escape");
    await page.mouse.up();
  }
  throw new Error("No event could be dragged");
}

const megabytes = (page) => page.evaluate(() => `${Math.round(window.probes.memory.buffer.byteLength / 1e6)} MB`);

const outputs = () => [
  ["Open 1,000 printed lines with vectors, 5 processes", file("1k-v.txt", output(1000, 5, true)), 1000, "100 ms"],
  ["Open 1,000 printed lines with Lamport times", file("1k-l.txt", output(1000, 5, false)), 1000, "100 ms"],
  ["Open 100,000 printed lines with vectors", file("100k-v.txt", output(100_000, 5, true)), 100_000, "1.5 s"],
  ["Open 100,000 printed lines with Lamport times", file("100k-l.txt", output(100_000, 5, false)), 100_000, "1.5 s"],
];

const sections = {
  async open() {
    const chord = join(process.env.LIGHTCONE_LOGS ?? "", "chord.log");
    const logs = [
      ["Open 10,000 events on 8 hosts", file("10k.log", log(10_000, 8)), 10_000, "70 ms"],
      ["Open 100,000 events on 8 hosts", file("100k.log", log(100_000, 8)), 100_000, "700 ms"],
      ...outputs(),
    ];
    if (existsSync(chord)) logs.unshift(["Open chord.log", chord, 1235, "40 ms"]);
    for (const [work, path, events, target] of logs) {
      const [times, unwarned, baselines] = [[], [], []];
      for (let run = 0; run < RUNS; run++) {
        await visit("", async (app, page) => {
          await choose(app);
          times.push(await open(app, path, events));
          if (path.endsWith(".log")) baselines.push(await page.evaluate((text) => window.probes.baseline(text), readFileSync(path, "utf8")));
        });
        unwarned.push(await visit("", (app) => open(app, path, events)));
      }
      row(work, ms(median(times)), target, baselines.length > 0 ? ms(median(baselines)) : "");
      row(UNWARNED, ms(median(unwarned)), "", "");
    }
  },

  async million() {
    const [path, runs] = [file("1m.log", log(1_000_000, 8)), []];
    for (let run = 0; run < RUNS; run++) {
      await visit("", async (app, page) => {
        await choose(app);
        await page.evaluate(() => window.probes.watchStalls());
        const time = await open(app, path, 1_000_000);
        await page.waitForTimeout(1000);
        const [stall, memory] = [await page.evaluate(() => window.probes.stall), await megabytes(page)];
        await app.byId("tab-compare").click();
        await app.byId("fit").click();
        await app.click(await app.on("node5", 0.5));
        const zoom = await frames(page, "wheel", (frame) => page.mouse.wheel(0, frame % 2 ? 30 : -30));
        runs.push({ time, stall, memory, zoom: parseFloat(zoom) });
      });
      runs[run].unwarned = await visit("", (app) => open(app, path, 1_000_000));
    }
    const middle = (name) => ms(median(runs.map((run) => run[name])));
    row("Open 1,000,000 events on 8 hosts", middle("time"), "2.5 s", "");
    row(UNWARNED, middle("unwarned"), "", "");
    // The browser reports no shorter task.
    row("… the page's longest stall meanwhile", middle("stall").replace(/^0\.0/, "under 50"), "100 ms", "");
    row("… the page's wasm memory", runs[0].memory, "350 MB", "");
    row("Zoom frame, 1,000,000 events, fully zoomed out", middle("zoom"), "16 ms", "");
  },

  async frames() {
    for (const [events, processes, target] of [[50, 4, "8 ms"], [10_000, 30, "16 ms"], [100_000, 30, "16 ms"]]) {
      const time = await visit("", async (app, page) => {
        await open(app, file("drawing.txt", drawing(events, processes)), events);
        return dragFrames(app, page, true);
      });
      row(`Drag frame, ${events.toLocaleString("en")} events on ${processes} processes`, time, target, "");
    }
    for (const slug of PROTOCOLS) row(`Drag frame, ${slug}`, await visit(`#protocol=${slug}`, dragFrames), "16 ms", "");

    const path = file("100k.log", log(100_000, 8));
    const gestures = {
      Pan: (page) => frames(page, "wheel", (frame) => page.mouse.wheel(frame % 8 < 4 ? 20 : -20, 0)),
      Zoom: (page) => frames(page, "wheel", (frame) => page.mouse.wheel(0, frame % 2 ? 30 : -30)),
      Selection: (page, spots) => frames(page, "pointerup", (frame) => page.mouse.click(spots[frame % 3].x, spots[frame % 3].y)),
    };
    for (const [view, zoomsOut] of [["as opened", 0], ["zoomed part-way out", 6], ["fully zoomed out", null]]) {
      for (const [gesture, measure] of Object.entries(gestures)) {
        const time = await visit("", async (app, page) => {
          await open(app, path, 100_000);
          await app.byId("tab-compare").click();
          await app.byId("overview").click();
          if (zoomsOut === null) await app.byId("fit").click();
          for (let step = 0; step < zoomsOut; step++) await app.button("Zoom out").click();
          const spots = [];
          for (const host of ["node1", "node3", "node5"]) {
            const dots = app.eventsOn(host);
            spots.push((await dots.count()) > 3 ? await app.centre(dots.nth(2)) : await app.on(host, 0.5));
          }
          await app.click(spots[2]);
          return measure(page, spots);
        });
        row(`${gesture} frame, 100,000 events, ${view}`, time, "16 ms", "");
      }
    }
  },

  async memory() {
    const memory = await visit("", async (app, page) => {
      await open(app, file("100k.log", log(100_000, 8)), 100_000);
      await page.locator("[data-event]").first().click();
      for (let edit = 0; edit < 100; edit++) await app.press("s", "ArrowDown", "Enter", "e");
      await app.expectCounts(8, 100_200, Number(await app.byId("summary").getAttribute("data-messages")));
      return megabytes(page);
    });
    row("Wasm memory, 100,000 events, after 200 edits", memory, "100 MB", "");
  },

  async size() {
    const size = (isReader) => `${Math.round(gzippedSize(isReader) / 1000)} KB`;
    row("First load, gzipped", size(false), "1 MB", "");
    row("The reader of logs and output, gzipped", size(true), "", "");
  },

  async limits() {
    console.log();
    row("Limit (one run)", "At it: opens in", "Wasm memory", "Past it: refused in");
    row("---", "---", "---", "---");
    for (const [limit, events, input] of LIMITS) {
      const opened = await visit("", async (app, page) => [ms(await open(app, file("at", input(0)), events)), await megabytes(page)]);
      const refused = await visit("", async (app) => {
        const time = await open(app, file("past", input(1)), null);
        if (!(await app.byId("problem").textContent()).includes("limit")) throw new Error(`${limit} is not named`);
        await app.expectCounts(3, 14, 4);
        return ms(time);
      });
      row(limit, ...opened, refused);
    }
  },

  /** The builds take turns, also at going first, so that a busy machine slows both alike. */
  async against() {
    if (!BASELINE || !existsSync(join(BASELINE, "index.html"))) throw new Error("Set LIGHTCONE_BASELINE to the dist folder of another build");
    const baseline = await serve(BASELINE);
    console.log();
    row("Work", "This build", "The baseline", "Ratio");
    row("---", "---", "---", "---");
    try {
      for (const [work, path, events] of outputs()) {
        for (const isChosen of [true, false]) {
          const builds = [site, baseline].map((host) => ({ host, times: [] }));
          const time = async (app) => {
            if (isChosen) await choose(app);
            return open(app, path, events);
          };
          for (let run = 0; run < RUNS; run++) {
            for (const { host, times } of run % 2 ? builds.toReversed() : builds) times.push(await visit("", time, host));
          }
          const [own, other] = builds.map(({ times }) => median(times));
          row(isChosen ? work : UNWARNED, ms(own), ms(other), (own / other).toFixed(2));
        }
      }
    } finally {
      baseline.close();
    }
  },
};

console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}\n`);
row("Work", "Median", "Target", "Regex and JSON.parse");
row("---", "---", "---", "---");
try {
  const all = Object.keys(sections).filter((name) => name !== "against" || BASELINE);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) await sections[name]();
} finally {
  await browser.close();
  site.close();
  rmSync(scratch, { recursive: true });
}
