// The steps that several rows of the benchmark share.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const FRAMES = 40;
const scratch = mkdtempSync(join(tmpdir(), "lightcone-bench-"));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const grouped = (number) => number.toLocaleString("en");

/** The path of an input, which is written when it is first asked for. */
export function file(name, makeText) {
  const path = join(scratch, name);
  if (!existsSync(path)) writeFileSync(path, makeText());
  return path;
}

export const removeFiles = () => rmSync(scratch, { recursive: true });

/** How long the file takes to be drawn with that many events, or to be refused if `events` is null. */
export async function open(app, path, events) {
  await app.page.evaluate((events) => window.probes.timeOpening(events), events);
  await app.byId("open-file").setInputFiles(path);
  return app.page.evaluate(() => window.probes.opening);
}

/** The median time of the frames that `act` causes, each with one input event of that type. */
export async function frames(page, type, act, count = FRAMES) {
  await page.evaluate((type) => ((window.probes.frames = []), window.probes.timeFrames(type)), type);
  const times = [];
  for (let frame = 0; frame < count; frame++) {
    await act(frame);
    await page.waitForFunction(() => window.probes.frames.length > 0);
    times.push(await page.evaluate(() => window.probes.frames.splice(0)[0]));
  }
  return median(times);
}

export const megabytes = (page) => page.evaluate(() => window.probes.memory.buffer.byteLength / 1e6);
