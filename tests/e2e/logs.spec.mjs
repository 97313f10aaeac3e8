// Opening, reading and searching vector-clock logs.
import AxeBuilder from "@axe-core/playwright";
import { log } from "../bench/inputs.mjs";
import { test, expect, PHONE } from "./lightcone.mjs";

/** Ann's write reaches Bob between his two, and Cat hears from nobody. */
const RACE = `ann {"ann":1} write x
bob {"bob":1} write x early
bob {"ann":1,"bob":2} read x
bob {"ann":1,"bob":3} write x late
cat {"cat":1} start
cat {"cat":2} warm up
cat {"cat":3} write y
`;
const CYCLE = `a {"a":1,"b":1} x\nb {"a":1,"b":1} y\n`;
const FAULTY = `a {"a":1} x\nnoise\nb {"a":1,"b":2} y\nb {"b":3} forgot\n`;

async function openLog(app, text) {
  await app.open();
  await app.openFiles({ "a.log": text });
}

const searchBox = (app) => app.page.getByRole("searchbox", { name: "Search text and fields" });
const regexBox = (app) => app.page.getByRole("searchbox", { name: "Regex for a record" });
const choose = (app, name) => app.page.getByRole("radio", { name }).click();
const tick = (app, name) => app.page.getByRole("checkbox", { name }).click();

async function openRegexForm(app, text) {
  await openLog(app, text);
  await app.button("Change how it is read…").click();
  await choose(app, "A regex");
}

test("several files make one run, and an event shows its fields and its source", async ({ app }) => {
  await app.open();
  await app.openFiles({
    "a.log": `a {"a":1}\r\nsent\r\n`,
    "b.log": `\n{"host":"b","clock":{"a":1,"b":1},"msg":"got <b>it</b>","user":"eve"}\n`,
  });
  await app.expectCounts(2, 2, 1);
  await app.expectTimes("b#1", 2, "1,1");
  await app.click(await app.at("b#1"));
  await expect(app.byId("log-selected")).toContainText("got <b>it</b>");
  await app.button("See its clocks and fields in Compare").click();
  await expect(app.byId("record").locator("dd")).toHaveText(["b.log, line 2", "eve"]);
});

test("the picker opens another execution", async ({ app }) => {
  await openLog(app, `=== first ===\n${RACE}=== second ===\nz {"z":1} alone\n`);
  await app.expectCounts(3, 7, 1);
  await choose(app, "second");
  await app.expectCounts(1, 1, 0);
  await app.byId("undo").click();
  await expect(app.page.getByRole("radio", { name: "first" })).toBeChecked();
});

test("gaps, skipped lines and faulty clocks are evident on opening", async ({ app }) => {
  await openLog(app, FAULTY);
  await app.expectCounts(2, 3, 1);
  await expect(app.byId("log-notes")).toContainText("starts in the middle of the run for “b”");
  await expect(app.byId("log-notes")).toContainText("“a.log” line 2");
  await expect(app.byId("problem")).toContainText("goes backwards");
  await app.button("a.log, line 4").click();
  await expect(app.byId("log-selected")).toContainText("forgot");
  await app.openFiles({ "b.log": CYCLE });
  await expect(app.byId("problem")).toContainText("cycle");
});

test("a search finds a race and stays anchored on the picked event", async ({ app }) => {
  await openLog(app, RACE);
  await searchBox(app).fill("WRITE");
  await expect(app.byId("match-count")).toHaveText("4 matches");
  await app.press("Shift+Enter");
  await expect(app.byId("match-count")).toHaveText("4 of 4 matches");
  await app.press("Enter");
  await tick(app, "Only concurrent with ann#1");
  await expect(app.byId("log-matches").locator("i")).toHaveText(["bob#1", "cat#3"]);
  for (const other of ["bob#1", "cat#3", "bob#1"]) {
    await app.button("Next match").click();
    await app.expectVerdict("concurrent");
    await expect(app.byId("verdict")).toContainText(`ann#1 ∥ ${other}`);
  }
});

test("a hidden process still carries causality, and a run of local events folds", async ({ app }) => {
  await openLog(app, `${RACE}dan {"ann":1,"bob":3,"dan":1} last\n`);
  await tick(app, "bob");
  await expect(app.eventsOn("bob")).toHaveCount(0);
  await app.click(await app.at("ann#1"));
  await app.click(await app.at("dan#1"));
  await app.expectVerdict("before");
  await tick(app, "Fold runs");
  await expect(app.event("cat#3")).toHaveCount(0);
  await searchBox(app).fill('"write y"');
  await app.press("Enter");
  await expect(app.event("cat#3")).toBeVisible();
});

test("the layout can be overruled", async ({ app }) => {
  await openLog(app, `a {"a":1}\none\na {"a":2}\ntwo\n`);
  await expect(app.byId("recognised")).toContainText("A host and its clock, then");
  await app.button("Change how it is read…").click();
  await choose(app, "A line of text, then");
  await expect(app.byId("log-preview")).toContainText("2 records and 1 skipped line");
  await app.button("Read the log").click();
  await expect(app.byId("recognised")).toContainText("A line of text, then");
});

test("a regex has a live preview, and its groups become fields", async ({ app }) => {
  await openRegexForm(app, `é {"é":1} 😀 one  \né {"é":2} put two\n`);
  await regexBox(app).fill("(?<host>");
  await expect(app.byId("problem")).toContainText("not valid");
  await regexBox(app).fill("(?<host>\\S+)");
  await expect(app.byId("problem")).toContainText("a group named “clock”");
  await regexBox(app).fill("^(?<host>\\S+) (?<clock>{.*}) (?<verb>\\S+) (?<event>\\w+)$");
  const cells = ["1", "é", "é:1", "one", "verb=😀", "2", "é", "é:2", "two", "verb=put"];
  await expect(app.byId("log-preview").locator("td")).toHaveText(cells);
  await app.press("Enter");
  await expect(app.byId("recognised")).toContainText("regex");
  await app.expectCounts(1, 2, 0);
});

test("a regex that runs away is stopped, and the page goes on", async ({ app, page }) => {
  await openRegexForm(app, `a {"a":1} ${"x".repeat(60)}\n`);
  await regexBox(app).fill("(?<host>(x+x+)+y)(?<clock>.)");
  await expect(app.byId("problem")).toContainText("was stopped", { timeout: 10_000 });
  // The reader stays.
  await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(1);
  await regexBox(app).fill("(?<host>a) (?<clock>{.*})");
  await expect(app.byId("log-preview")).toContainText("1 record");
});

test("a file's own regex gives it fields and executions", async ({ app }) => {
  const header = "(?<host>\\w+) (?<clock>{.*}) (?<verb>\\w+)(?<event>.*)\n^#+ (?<trace>.*)$\n";
  await openLog(app, `${header}## one\n${RACE}### two\nz {"z":1} alone\n`);
  await app.expectCounts(3, 7, 1);
  await searchBox(app).fill("warm");
  await expect(app.byId("log-matches")).toContainText("verb: warm");
  await expect(app.page.getByRole("radio", { name: "two" })).toBeVisible();
});

test("a long load shows progress and can be cancelled", async ({ app, page }) => {
  await openLog(app, RACE);
  await app.expectCounts(3, 7, 1);
  // The reader says that it is a log, and then never hears the second question, on any machine.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    let questions = 0;
    Worker.prototype.postMessage = function (...parts) {
      if (++questions !== 2) post.apply(this, parts);
    };
  });
  await app.openFiles({ "long.log": Array.from({ length: 20_000 }, (_, n) => `a {"a":${n + 1}} x\n`).join("") });
  await expect(app.byId("log-progress")).toContainText("long.log");
  await app.button("Cancel").click();
  await expect(app.byId("log-progress")).toHaveCount(0);
  await app.expectCounts(3, 7, 1);
  await app.openFiles({ "next.log": 'a {"a":1} x\na {"a":2} y\n' });
  await app.expectCounts(1, 2, 0);
});

test("a file with no records shows what a record looks like, and can be given a regex", async ({ app }) => {
  await openLog(app, `(?<host>x)(?<clock>y)(?<event>z)\n\n(a :> 1) at a\n`);
  await expect(app.byId("problem")).toContainText(`alice {"alice":2`);
  await app.button("Read it another way…").click();
  await choose(app, "A regex");
  await regexBox(app).fill("(?<clock>\\(.*\\)) at (?<host>.*)");
  await app.button("Read the log").click();
  await app.expectCounts(1, 1, 0);
});

test("a cycle is named, leaves the diagram alone, and does not hide a sound execution", async ({ app }) => {
  await openLog(app, `${CYCLE}=== sound ===\n${RACE}`);
  await expect(app.byId("problem")).toContainText(/cycle.*line 1.*line 2/);
  await app.expectCounts(3, 14, 4);
  await app.button("Read it another way…").click();
  await choose(app, "sound");
  await app.expectCounts(3, 7, 1);
});

test("the example log opens on its race", async ({ app }) => {
  await app.open("#example=race-in-a-log");
  await app.expectVerdict("concurrent");
  await expect(app.byId("log-selected").getByText("reads 0, writes 1")).toHaveCount(2);
});

for (const [name, options] of Object.entries({ desk: {}, "dark phone": { ...PHONE, colorScheme: "dark" } })) {
  test.describe(name, () => {
    test.use(options);
    test("the tab and the dialog pass axe and fit the page", async ({ app, page }) => {
      const check = async () => {
        expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
      };
      await openLog(app, `${FAULTY}=== two ===\n${RACE}`);
      await searchBox(app).fill("forgot");
      await app.press("Enter");
      await check();
      await app.button("Change how it is read…").click();
      await choose(app, "A regex");
      await expect(app.byId("log-preview")).toHaveAttribute("aria-busy", "false");
      await check();
    });
  });
}

test("a long log is told from a long output by its beginning", async ({ app }) => {
  await app.open();
  const lines = (line) => Array.from({ length: 30_000 }, (_, n) => line(n + 1)).join("\n");
  await app.openFiles({ "long.log": lines((n) => `alice {"alice":${n}}\nworks`) });
  await app.expectCounts(1, 30_000, 0);
  await app.openFiles({ "out.txt": lines((n) => `Process ${n % 2} local event, clock ${Math.ceil(n / 2)}`) });
  await app.expectCounts(2, 30_000, 0);
});

test.describe("a log too large to be read whole by the page", () => {
  const records = (count) => Array.from({ length: count }, (_, place) => `né {"né":${place + 1}}\r\n${"step ".repeat(20)}${place + 1}\r\n`).join("");
  const text = records(20_000);

  for (const [encoding, bytes] of [["UTF-8", Buffer.from(text)], ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")], ["Windows-1252", Buffer.from(text, "latin1")]]) {
    test(`opens in ${encoding} with Windows line ends`, async ({ app }) => {
      await app.open();
      await app.openFiles({ "big.log": bytes });
      await app.expectCounts(1, 20_000, 0);
      await expect(app.eventsOn("né").first()).toBeAttached();
      await expect(app.page.getByText("read as Windows-1252")).toHaveCount(encoding === "Windows-1252" ? 1 : 0);
    });
  }

  test("is read again, all of it, with a regex", async ({ app }) => {
    await app.open();
    await app.openFiles({ "big.log": text + 'x {"x":1}\r\nlast\r\n' });
    await app.expectCounts(2, 20_001, 0);
    await app.button("Change how it is read…").click();
    const form = app.page.getByRole("dialog");
    await form.getByLabel("A regex, as in ShiViz").check();
    await form.getByLabel("Regex for a record").fill("(?<host>né) (?<clock>{.*})\\n(?<event>.*)");
    await form.locator("button.primary").click();
    await app.expectCounts(1, 20_000, 0);
  });
});

test("late in a long log, the table shows whole names and no vector wraps inside a number", async ({ app, page }) => {
  await openLog(app, log(10_000, 8));
  await app.expectCounts(8, 10_000, 3324);
  await app.byId("overview").click({ position: { x: 800, y: 10 } });
  await app.byId("tab-compare").click();
  await app.eventsOn("node5").nth(2).click();
  const names = page.locator(".events tbody button");
  await expect(names.first()).toHaveText(/^node\d#\d{4}$/);
  expect(await names.evaluateAll((all) => all.filter((name) => name.scrollWidth > name.clientWidth).length)).toBe(0);

  const vectors = page.locator(".events td:last-child");
  expect(await vectors.evaluateAll((all) => all.filter((cell) => cell.scrollWidth > cell.clientWidth).length)).toBe(0);

  const lines = await app.byId("working").locator("p", { hasText: "V = " }).evaluate((working) => {
    const [texts, range, byTop] = [document.createTreeWalker(working, NodeFilter.SHOW_TEXT), new Range(), {}];
    while (texts.nextNode()) {
      for (const [at, sign] of [...texts.currentNode.data].entries()) {
        range.setStart(texts.currentNode, at);
        range.setEnd(texts.currentNode, at + 1);
        if (/[\d,[\]]/.test(sign)) (byTop[range.getBoundingClientRect().top] ??= []).push(sign);
      }
    }
    return Object.values(byTop).map((signs) => signs.join(""));
  });
  const ofVectors = lines.filter((line) => line.includes(","));
  expect(ofVectors.length).toBeGreaterThan(2);
  for (const line of ofVectors) expect(line).toMatch(/[,\]]$/);

  await app.byId("tab-order").click();
  const listed = page.locator('[aria-label="Total order"] .order-wide');
  await expect(listed.first()).toHaveText(/^node\d#\d{4}$/);
  expect(await listed.evaluateAll((all) => all.filter((name) => name.scrollWidth > name.clientWidth).length)).toBe(0);
});

test("a log in which a message was overtaken is not said to keep any order", async ({ app, page }) => {
  await openLog(app, `A {"A":1}\nask\nA {"A":2}\ntell\nB {"A":2,"B":1}\ntold\nB {"A":2,"B":2}\nasked\n`);
  await app.expectCounts(2, 4, 1);
  await app.byId("tab-order").click();
  await page.locator("[data-delivery=fifo]").click();
  await expect(page.locator("[data-delivery] b")).toHaveText(["?", "?", "?"]);
  await expect(app.byId("delivery-reason")).toContainText("The clocks cannot tell");
});

test("the picker finds a text as the log has it, and a whole number before those that only start with it", async ({ app, page }) => {
  await openLog(app, `a {"a":1} job 123\na {"a":2} job 120\nb {"b":1} job 12 done\n`);
  await app.expectCounts(2, 3, 0);
  await app.byId("tab-compare").click();
  await app.byId("pick-first").click();
  await page.getByRole("combobox", { name: "Find an event" }).fill("job 12");
  await expect(page.getByRole("option")).toHaveText([/ 12 done$/, / 123$/, / 120$/]);
});

for (const [screen, options] of [["a laptop", {}], ["a phone", PHONE]]) {
  test.describe(`on ${screen}`, () => {
    test.use(options);

    test("the table cuts no event's name, and a process's name at most once", async ({ app, page }) => {
      await openLog(app, `Alice {"Alice":1} starts\nclient-testGetEveryNSeconds {"client-testGetEveryNSeconds":1} asks\n`);
      await app.expectCounts(2, 2, 0);
      const names = page.locator(".events tbody :is(button, th + td)");
      await expect(names).toHaveText(["Alice#1", "Alice", /#1$/, /^client.*….*Seconds$/]);
      expect(await names.evaluateAll((all) => all.filter((name) => name.scrollWidth > name.clientWidth).length)).toBe(0);
    });

    test("with no events, the table's two columns of names are equally wide", async ({ app, page }) => {
      await app.openEmpty();
      const widths = () => page.locator(".events thead th").evaluateAll((all) => all.slice(0, 2).map((heading) => getComputedStyle(heading).width));
      const [event, process] = await widths();
      expect(event).toBe(process);
    });

    test("the counts above the table are whole", async ({ app }) => {
      await openLog(app, Array.from({ length: 12_000 }, (_, n) => `a {"a":${n + 1}} x\n`).join(""));
      await app.expectCounts(1, 12_000, 0);
      expect(await app.byId("summary").evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
    });
  });
}
