// The rows about queries and races in a log. Each is set against opening that same log, in the same visit.
import { grouped, open } from "./measuring.mjs";
import { logFile } from "./opening.mjs";

/** What is typed into which box, and the count that it changes. Each must give another count than the one before it. */
const STEPS = [
  ["a word", "Search text and fields", "request", "match-count"],
  ["three terms", "Search text and fields", "(send OR local) -host=node3", "match-count"],
  ["a regex", "Search text and fields", "/(send|receive|local) request \\d+/", "match-count"],
  ["races among all events", null, "find-races", "race-count"],
  ["… on ten keys, by a regex", "Same field", "/(\\d)$/", "race-count"],
  ["… on a key for each event", "Same field", "event", "race-count"],
];

async function timeOfStep(app, [, label, text, counter]) {
  await app.page.evaluate(([type, counter]) => window.probes.timeCount(type, counter), [label ? "input" : "click", counter]);
  await (label ? app.page.getByRole("searchbox", { name: label }).fill(text) : app.byId(text).click());
  return app.page.evaluate(() => window.probes.counting);
}

export function searchRows() {
  return [100_000, 1_000_000].map((events) => {
    const name = `Open a log of ${grouped(events)} events, to search it`;
    const measure = (build) =>
      build.visit(async (app, page) => {
        await page.waitForTimeout(2000);
        const figures = { [name]: await open(app, logFile(events), events) };
        await page.waitForTimeout(1000);
        await page.evaluate(() => window.probes.watchStalls());
        for (const step of STEPS) figures[step[0]] = await timeOfStep(app, step);
        return { ...figures, "… the page's longest stall meanwhile": await page.evaluate(() => window.probes.stall) };
      });
    return { name, runs: 3, measure, hasNoBaseline: true };
  });
}
