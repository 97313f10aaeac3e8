// The user's own lines under the diagram, the question, and changing how an output is read.
import { readFileSync } from "node:fs";
import { test, expect, Lightcone, PHONE } from "./lightcone.mjs";
import { UNCLEAR } from "./outputs.mjs";

const RUN = `Two processes
Here we go
P1 naps, clock 1
P1 sends to P2, clock 2
P2 receives from P1, clock 3
P2 naps, clock 4
P2 sends to P1, clock 5
P1 receives from P2, clock 6
`;
const MESSAGES = "send: {process} sends to {peer}, clock {clock}\nreceive: {process} receives from {peer}, clock {clock}\n";
/** Without the naps the clocks skip, and a reading is remembered only once it says why. */
const UNPRINTED_NAPS = `${MESSAGES}rule: unprinted-events\n`;
const OTHER_PROGRAM = "[A] tick=1 naps\n[A] tick=2 sent to B\n[B] tick=3 received from A\n[B] tick=4 naps\n";

const stored = (page) =>
  page.evaluate(() => Object.entries(localStorage).flatMap(([key, value]) => (key.startsWith("lightcone.reading.") ? JSON.parse(value).text : [])));
const kind = (app, line) => app.outputLine(line).locator(".output-kind [role=button]");
const word = (app, line, text) => app.outputLine(line).locator("code").getByText(text, { exact: true });
const choice = (app, name) => app.page.getByRole("menuitemradio", { name, exact: true });

async function start(app, text, ...counts) {
  await app.open();
  await app.paste(text);
  await app.expectCounts(...counts);
}

async function say(app, target, what) {
  await target.click();
  await choice(app, what).click();
}

async function skipNaps(app, line = 3) {
  await say(app, kind(app, line), "It is not an event");
  await expect(app.byId("reading-text")).toHaveValue(/^skip: .*naps/m);
}

test("an unclear output gets a question and no red, until it is answered", async ({ app, page }) => {
  await app.open();
  await app.paste(UNCLEAR);
  await app.expectClaims("unsure");
  await expect(app.byId("claims")).toContainText("Did I read this right?");
  await expect(app.byId("claims")).toContainText("3 processes, 16 events");
  await expect(page.locator(".wrong, [data-tag]:has-text('printed')")).toHaveCount(0);
  await expect(page.locator(".output-row.doubted .output-kind").first()).toHaveText(/\?$/);
  await expect(page.locator("[data-tag]").first()).toHaveText(/^line \d+$/);
  await page.getByText("Print lines that leave no doubt").click();
  await expect(page.getByText("sends m{number} to P{peer}")).toBeVisible();

  const asked = await app.byId("claims").textContent();
  await app.byId("answer").first().press("Enter");
  await expect(app.byId("claims")).not.toHaveText(asked);
  await expect(app.byId("claims")).toBeFocused();
  await app.byId("undo").click();
  await expect(app.byId("claims")).toHaveText(asked);
  expect(await stored(page)).toEqual([]);
});

test("a question outlives a reload, and confirming ends it", async ({ app, page }) => {
  await app.open();
  await app.paste(UNCLEAR);
  await app.expectClaims("unsure");
  await page.reload();
  await expect(page.locator("[data-tag]").first()).toHaveText(/^line \d+$/);
  await app.expectClaims("unsure");
  await expect(app.byId("undo")).toBeDisabled();
  await app.byId("confirm-reading").click();
  await expect(app.byId("confirm-reading")).toHaveCount(0);
  expect(await stored(page)).toHaveLength(1);
  await page.reload();
  await expect(app.outputLine(3)).toBeVisible();
  await expect(app.byId("confirm-reading")).toHaveCount(0);
});

test("clutter is folded, and lines and events select each other", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  await expect(app.outputLine(1)).toHaveCount(0);
  await app.button("2 lines with no clock").click();
  await expect(app.outputLine(1)).toContainText("Two processes");
  await expect(app.outputLine(5).locator(".slot-clock")).toHaveText("3");

  await page.reload();
  await app.event("P1#2").click();
  await expect(app.outputLine(4)).toHaveAttribute("aria-selected", "true");
  await app.outputLine(6).getByRole("rowheader").click();
  await expect(app.byId("log-selected")).toContainText("P2 naps, clock 4");
});

test("after a reload, a line selects its event before the reader has answered", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  await page.addInitScript(() => (Worker.prototype.postMessage = () => {}));
  await page.reload();
  await app.outputLine(6).getByRole("rowheader").click();
  await expect(app.byId("log-selected")).toContainText("P2 naps, clock 4");
});

test("of 100,000 lines only those on show are drawn, and an event's line comes into view", async ({ app, page }) => {
  const pair = (at) => `P1 sends m${at} to P2, clock ${at + 1}\nP2 receives m${at} from P1, clock ${at + 2 + (at === 40_000 ? -9 : 0)}\n`;
  await app.open();
  await app.openFiles({ "out.txt": Array.from({ length: 50_000 }, (_, at) => pair(at)).join("") });
  await app.expectCounts(2, 100_000, 50_000);
  await expect(app.outputLine(80_002)).toBeInViewport();
  await app.byId("output-lines").press("End");
  await expect(app.outputLine(100_000)).toBeInViewport();
  await app.button("Show the event").click();
  await expect(app.outputLine(80_002)).toBeInViewport();
  expect(await page.locator(".output-row").count()).toBeLessThan(30);
});

test("a click changes the reading as one step, which Undo takes out of storage too", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  await app.byId("reading-text").fill(`${MESSAGES}local: {process} naps, clock {clock}\n`);
  await expect.poll(() => stored(page)).toHaveLength(1);
  const typed = await stored(page);
  await say(app, word(app, 5, "P1"), "Nothing that matters");
  await expect(app.byId("reading-text")).toHaveValue(/receives from \{\}, clock/);
  await expect.poll(() => stored(page)).toEqual([expect.stringContaining("from {}")]);
  await app.byId("undo").click();
  await expect.poll(() => stored(page)).toEqual(typed);
  await app.byId("undo").click();
  await expect.poll(() => stored(page)).toEqual([]);
  await app.expectCounts(2, 6, 2);
});

test("the keyboard changes a kind and a word, and keeps its place", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  const cursor = page.locator("#output-cursor");
  await app.byId("output-lines").focus();
  await app.press("End", "ArrowUp", "ArrowUp", "Enter");
  await expect(page.getByRole("menuitemradio", { checked: true })).toBeFocused();
  await app.press(...Array(9).fill("ArrowDown"), "Enter");
  await app.expectCounts(2, 4, 2);
  await expect(app.byId("output-lines")).toBeFocused();
  await expect(app.outputLine(6).locator(cursor)).toHaveText("skip");

  await app.press("ArrowDown", ...Array(9).fill("ArrowRight"), "Enter");
  await expect(page.getByRole("menu")).toHaveAccessibleName("What is “5”?");
  await app.press("ArrowDown", "ArrowDown", "Enter");
  await expect(cursor).toHaveClass(/slot-stamp/);
  await app.press("Enter", "Escape");
  await expect(app.byId("output-lines")).toBeFocused();
});

test("a mistake in a typed reading names its line, and the diagram stays", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  const box = app.byId("reading-text");
  await box.fill(`${MESSAGES}local: {process} naps, clock {clok}`);
  await expect(app.byId("problem")).toContainText("Line 3: There is no slot {clok}");
  await app.expectCounts(2, 6, 2);
  await page.reload();
  await expect(app.byId("problem")).toContainText("Line 3");
  await box.click();
  await app.press("ControlOrMeta+End", "Backspace", "Backspace", "c", "k", "}");
  await expect(app.byId("problem")).toHaveCount(0);
  await expect(box).toBeFocused();

  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save it for the command").click()]);
  expect(file.suggestedFilename()).toBe("output.reading");
  expect(readFileSync(await file.path(), "utf8")).toBe(`${MESSAGES}local: {process} naps, clock {clock}\n`);
});

test("an edited text is read again by the user's reading, and is kept if it is refused", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  await app.byId("reading-text").fill(MESSAGES);
  await app.expectCounts(2, 4, 2);
  await app.byId("edit-output").click();
  const box = app.byId("output-text");
  await box.fill(`${RUN}P1 naps, clock 7\nP1 sends to P2, clock 8\n`);
  await app.expectCounts(2, 5, 3);
  await expect(box).toBeFocused();
  await box.fill("half a thought");
  await expect(app.byId("problem")).toBeVisible();
  await app.expectCounts(2, 5, 3);
  await page.reload();
  await expect(app.outputLine(1)).toContainText("half a thought");
  await app.button("Back to what could be read").click();
  await expect(app.outputLine(10)).toContainText("clock 8");
});

test("several files are listed under their names, and edited one at a time", async ({ app }) => {
  await app.open();
  await app.openFiles({ "a.log": "P1 sends m1 to P2, clock 1\n", "b.log": "P2 receives m1 from P1, clock 1\n" });
  await app.expectClaims("wrong");
  await expect(app.byId("output-lines")).toHaveText(/^a\.log.*sends.*b\.log.*receives/);
  await app.byId("edit-output").click();
  await app.button("b.log").click();
  await app.byId("output-text").fill("P2 receives m1 from P1, clock 2\n");
  await app.expectClaims("right");
});

test("long lines can have the reading's room", async ({ app }) => {
  await start(app, RUN.replaceAll("naps", "has nothing at all to do, and so takes a rather long nap"), 2, 6, 2);
  await expect(app.outputLine(3).locator(".slot-clock")).not.toBeInViewport();
  await app.button("Full width").click();
  await expect(app.outputLine(3).locator(".slot-clock")).toBeInViewport();
});

test("a reading comes back for its own program only, and can be forgotten", async ({ app, page }) => {
  await start(app, RUN, 2, 6, 2);
  await app.byId("reading-text").fill(`${UNPRINTED_NAPS}skip: {} naps, clock {}\n`);
  await app.expectCounts(2, 4, 2);
  await page.reload();
  await app.paste(OTHER_PROGRAM);
  await app.expectCounts(2, 4, 1);
  await expect(app.byId("forget-reading")).toHaveCount(0);
  await app.paste(`${RUN}P1 naps, clock 7\nP1 sends to P2, clock 8\n`);
  await app.expectCounts(2, 5, 3);
  await expect(app.byId("reading")).toContainText("remembered");
  await app.byId("forget-reading").click();
  await app.expectCounts(2, 8, 3);
  expect(await stored(page)).toEqual([]);
});

test("two tabs keep each other's readings, which are no saves", async ({ app, page, context, site }) => {
  const other = new Lightcone(await context.newPage(), site.url);
  await start(other, OTHER_PROGRAM, 2, 4, 1);
  await page.bringToFront();
  await start(app, RUN, 2, 6, 2);
  await app.byId("reading-text").fill(UNPRINTED_NAPS);
  await other.byId("reading-text").fill("event: [{process}] tick={clock} {}");
  await expect.poll(() => stored(page)).toHaveLength(2);
  await other.byId("undo").click();
  await expect.poll(() => stored(page)).toEqual([UNPRINTED_NAPS]);
  await page.reload();
  await app.expectCounts(2, 4, 2);
  await expect(app.byId("problem")).toHaveCount(0);
});

test("a correction from before readings is used where it fits, and left as it is", async ({ app, page }) => {
  const corrections = '[{"words":["","naps",""],"signs":"","reading":{"kind":"nothing","roles":["none","none","none"]}}]';
  await app.open();
  await page.evaluate((text) => localStorage.setItem("lightcone.corrections", text), corrections);
  await app.paste(RUN.replaceAll("naps, clock", "naps"));
  await app.expectCounts(2, 4, 2);
  await app.paste(OTHER_PROGRAM);
  await app.expectCounts(2, 4, 1);
  await skipNaps(app, 1);
  expect(await page.evaluate(() => localStorage.getItem("lightcone.corrections"))).toBe(corrections);
});

test("a settled guess outlives a change of reading", async ({ app }) => {
  await start(app, "A naps, time 1\nB naps, time 1\nA sends, time 2\nB sends, time 2\nC receives, time 3\nD receives, time 3\n", 4, 6, 2);
  await app.button("Show the first").click();
  await app.button("This one is right").click();
  await skipNaps(app, 1);
  await app.expectCounts(4, 4, 2);
  await expect(app.byId("summary")).toHaveAttribute("data-guessed", "1");
});

test("lines that are refused can be clicked until they open", async ({ app }) => {
  await app.open();
  await app.paste("kiwi 50 blips 4\nlime 7 blips 90\nkiwi 8 blips 300\nlime 70 blips 91\n");
  await expect(app.byId("problem")).toBeVisible();
  await app.expectCounts(3, 14, 4);
  await say(app, word(app, 1, "kiwi"), "Its process");
  await expect(word(app, 2, "lime")).toHaveClass(/slot-process/);
  await say(app, word(app, 1, "4"), "Its clock, after the event");
  await app.expectCounts(2, 4, 0);
  await app.expectLine("lime", "lime#1 lime#2");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the question shows above the diagram, and a tap changes the reading", async ({ app, page }) => {
    await app.open();
    await app.openFiles({ "out.txt": UNCLEAR });
    await expect(page.locator(".headline")).toHaveText("Did I read this right?");
    await expect(page.locator(".headline")).toBeInViewport();
    await app.button("Show my lines").tap();
    await expect(app.outputLine(3)).toBeInViewport();
    await kind(app, 10).tap();
    await expect(page.getByRole("menu")).toBeInViewport({ ratio: 1 });
    await choice(app, "It is not an event").tap();
    await expect(app.byId("reading-text")).toHaveValue(/^skip: .*prints/m);
  });
});
