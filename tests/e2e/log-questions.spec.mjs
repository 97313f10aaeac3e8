// Queries, races, patterns and two executions, in the Log tab.
import AxeBuilder from "@axe-core/playwright";
import { test, expect, PHONE } from "./lightcone.mjs";

/** Ann's write of x reaches Bob between his two. Cat writes y, and asks Bob twice but hears only once. */
const RUN = `ann {"ann":1} write key=x
bob {"bob":1} write key=x early
bob {"ann":1,"bob":2} read key=x
bob {"ann":1,"bob":3} write key=x late
cat {"cat":1} write key=ÿ😀
cat {"cat":2} ask 1
cat {"cat":3} ask 2
bob {"ann":1,"bob":4,"cat":2} asked
bob {"ann":1,"bob":5,"cat":3} asked
bob {"ann":1,"bob":6,"cat":3} answer
cat {"ann":1,"bob":6,"cat":4} answered
`;
const FIRST = `a {"a":1} open at 10:02\nb {"a":1,"b":1} serve 17\nb {"a":1,"b":2} cache miss\nb {"a":1,"b":3} done\n`;
const SECOND = `a {"a":1} open at 11:40\nb {"b":1} serve 4\nb {"b":2} done\nc {"c":1} watch\n`;

const box = (app, name) => app.page.getByRole("searchbox", { name });
const query = (app) => box(app, "Search text and fields");
const expectCount = (app, id, count) => expect(app.byId(id)).toHaveAttribute("data-count", String(count));
const shownProcesses = (app) => app.page.locator("[data-process-name]");

async function openLog(app, text = RUN) {
  await app.open();
  await app.openFiles({ "a.log": text });
}

test("a query has operators, fields and regexes, and says what is wrong with it", async ({ app }) => {
  await openLog(app);
  for (const [text, count] of [["read|late", 2], ["host=bob -write", 4], ["write && (host=ann || host=cat)", 2], ["/ask(?!ed)/", 2], ["key=/^ÿ😀$/", 1]]) {
    await query(app).fill(text);
    await expectCount(app, "match-count", count);
  }
  await expect(app.byId("log-matches").locator("mark")).toHaveText("ÿ😀");
  await query(app).fill("/😀/");
  await expect(app.byId("log-matches").locator("mark")).toHaveText("😀");
  await query(app).fill("write wirte");
  await expect(app.byId("search-remark")).toHaveText("No event has “wirte”.");
  for (const [text, cause] of [["(write", "is not closed"], ["/(/", "The regex is not valid"]]) {
    await query(app).fill(text);
    await expect(app.byId("problem")).toContainText(cause);
  }
  // Enter does not have to wait for the regex.
  await query(app).fill("/late$/");
  await app.press("Enter");
  await expect(app.byId("log-selected")).toContainText("bob#3");
});

test("a regex that runs away can be stopped, or stops by itself", async ({ app, page }) => {
  await openLog(app, `${RUN}ann {"ann":2} ${"x".repeat(60)}\n`);
  await query(app).fill("/(x+x+)+y/");
  await app.button("Stop").click();
  await expect(app.byId("match-count")).toContainText("was stopped");
  // The reader stays.
  await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(1);
  await query(app).press("Enter");
  await expect(app.byId("problem")).toContainText("stopped after 5 seconds", { timeout: 15_000 });
  await query(app).fill("/x{60}/");
  await expectCount(app, "match-count", 1);
});

test("a race is found in three steps, and opens with its verdict", async ({ app }) => {
  await openLog(app);
  await query(app).fill("write");
  await app.byId("find-races").click();
  await expectCount(app, "race-count", 4);
  await expect(app.button("Back to the matches")).toBeFocused();
  await app.button("Same key").click();
  await expect(app.byId("race-count")).toHaveText("1 of 1 race, on 1 of 2 keys");
  await app.expectVerdict("concurrent");
  await expect(app.byId("verdict")).toContainText("ann#1 ∥ bob#1");
  await app.byId("log-races").getByRole("button").press("Delete");
  await app.expectCounts(3, 11, 4);

  await box(app, "Same field").fill("/^(\\w)/");
  await expectCount(app, "race-count", 4);
  await box(app, "Same field").fill("");
  await box(app, "second query").fill("read");
  await expectCount(app, "race-count", 1);
  await app.press("Enter");
  await expect(app.byId("verdict")).toContainText("cat#1 ∥ bob#2");
  await app.button("Back to the matches").click();
  await expect(app.byId("find-races")).toBeFocused();
});

test("millions of races are counted exactly, and only those in view are drawn", async ({ app }) => {
  const records = (host) => Array.from({ length: 20_000 }, (_, n) => `${host} {"${host}":${n + 1}} write\n`).join("");
  await openLog(app, records("a") + records("b"));
  await query(app).fill("write");
  await app.byId("find-races").click();
  await expectCount(app, "race-count", 400_000_000);
  await query(app).press("Shift+Enter");
  await expect(app.byId("race-count")).toHaveText("1,000,000 of 400,000,000 races");
  await expect(app.byId("verdict")).toContainText("a#1000 ∥ b#1000");
  await expect(app.byId("log-races").locator("[aria-current]")).toBeInViewport();
  expect(await app.byId("log-races").getByRole("button").count()).toBeLessThan(12);
});

test("patterns are stepped through as matches are", async ({ app }) => {
  await openLog(app);
  const find = async (pattern) => {
    await app.byId("find-pattern").click();
    await app.byId(`pattern-${pattern}`).click();
  };
  await find("unanswered");
  await expectCount(app, "pattern-count", 2);
  await app.button("Previous match").click();
  await expect(app.byId("pattern-count")).toHaveText("2 of 2 requests with no reply");
  await expect(app.page.locator(".dot:not(.faded)")).toHaveCount(2);
  await expect(app.event("cat#2")).not.toHaveClass(/faded/);
  await app.byId("log-occurrences").locator("[aria-current]").press("ArrowUp");
  await expect(app.event("ann#1")).not.toHaveClass(/faded/);
  await app.button("Back to the matches").click();
  await expect(app.page.locator(".dot.faded")).toHaveCount(0);

  await app.byId("fit").click();
  await app.page.keyboard.press("Escape");
  await app.with("Shift", async () => {
    for (const name of ["cat#2", "bob#4"]) await app.click(await app.at(name));
  });
  await find("shape");
  await expectCount(app, "pattern-count", 4);
});

test("processes are chosen by a query, all at once, or one alone", async ({ app }) => {
  await openLog(app);
  await query(app).fill("read OR host=ann");
  await app.button("Those with a match").click();
  await expect(shownProcesses(app)).toHaveText(["ann", "bob"]);
  await app.button("Only this: cat").click();
  await expect(shownProcesses(app)).toHaveText(["cat"]);
  await app.button("None").click();
  await expect(shownProcesses(app)).toHaveCount(0);
  await app.click(await app.centre(app.page.locator("#diagram")));
  await app.button("All").click();
  await expect(shownProcesses(app)).toHaveCount(3);
});

test("two executions of one log are shown one above the other, with what differs", async ({ app, page }) => {
  await openLog(app, `=== good ===\n${FIRST}=== bad ===\n${SECOND}`);
  await app.button("Compare with bad").click();
  await expect(app.byId("differences").locator("p")).toHaveText([
    "1 event is only in A.",
    "1 event is only in B. So is the process c.",
    "2 pairs of events are ordered differently.",
    "2 events have other numbers or fields in B.",
  ]);
  const dot = (side, name) => app.byId(`execution-${side}`).locator(`[data-event="${name}"]`);
  const [above, below] = [await app.centre(dot("a", "b#3")), await app.centre(dot("b", "b#2"))];
  expect([Math.round(above.x - below.x), above.y < below.y]).toEqual([0, true]);
  await expect(dot("a", "b#2").locator(".halo")).toHaveCount(1);
  await expect(page.locator(".process-name.alone")).toHaveText("c");
  await expect(page.locator(".picture .parting")).toHaveCount(2);
  await expect(app.byId("partings")).toContainText(/b, after b#1.*cache miss.*done/);

  await app.byId("reordered").getByRole("button").first().click();
  await expect(app.byId("pane-focus")).toHaveText(["a#1 happened before b#1", "a#1 is concurrent with b#1"]);
  await app.click(below);
  await expect(app.byId("pane-focus")).toHaveText(["b#3 done", "b#2 done"]);
  await app.drag({ x: below.x + 40, y: below.y + 30 }, { x: below.x - 20, y: below.y + 30 });
  expect((await app.centre(dot("a", "b#3"))).x).toBeCloseTo(above.x - 60, -1);

  await page.getByRole("checkbox", { name: "Ignore numbers" }).click();
  await expect(app.byId("differences")).toHaveAttribute("data-only-a", "3");
  await app.byId("stop-comparing").click();
  await app.expectCounts(2, 4, 1);
  await expect(page.getByRole("radio", { name: "good" })).toBeChecked();
});

test("other files are compared without being opened, and ones that cannot be read say so", async ({ app }) => {
  await openLog(app, FIRST);
  const compare = async (files) => {
    const chooser = app.page.waitForEvent("filechooser");
    await app.button("Compare with other files…").click();
    await (await chooser).setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })));
  };
  await compare({ "notes.txt": "Nothing of the kind." });
  await expect(app.byId("problem")).toBeVisible();
  const [first, ...rest] = FIRST.replace("17", "18").split("\n");
  await compare({ "a2.log": first, "b2.log": rest.join("\n") });
  await expect(app.byId("differences")).toContainText("the same kinds of event");
  await expect(app.byId("changed")).toContainText(/serve 17.*serve 18/);
  await expect(app.page.getByRole("heading", { name: "a2.log and 1 more" })).toBeVisible();
  await app.byId("tab-compare").click();
  await app.expectCounts(2, 4, 1);
});

test("a short output shows none of this until it is asked for", async ({ app }) => {
  await app.open("#example=wrong-program");
  await expect(app.byId("claims")).toBeVisible();
  await expect(query(app).or(app.byId("find-races")).or(app.byId("log-processes"))).toHaveCount(0);
  await app.byId("show-search").click();
  await expect(query(app)).toBeFocused();
  await expect(app.byId("find-races")).toBeVisible();
});

for (const [name, options] of Object.entries({ desk: {}, "dark phone": { ...PHONE, colorScheme: "dark" } })) {
  test.describe(name, () => {
    test.use(options);
    test("races and a comparison pass axe and fit the page", async ({ app, page }) => {
      const check = async () => {
        expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
      };
      await openLog(app, `=== one ===\n${RUN}${FIRST}=== two ===\n${SECOND}`);
      await query(app).fill("write");
      await app.byId("find-races").click();
      await app.byId("log-races").getByRole("button").first().click();
      await expect(page.locator("#diagram")).toBeInViewport({ ratio: 0.9 });
      await check();
      await app.button("Compare with two").click();
      await app.byId("partings").getByRole("button").first().click();
      await expect(app.byId("execution-a")).toBeInViewport({ ratio: 0.9 });
      await check();
    });
  });
}
