// Pasting a program's output, and its verdict. `readings.spec.mjs` changes how it is read.
import { readFileSync } from "node:fs";
import { test, expect, PHONE } from "./lightcone.mjs";

const input = (name) => readFileSync(new URL(`../inputs/printed/${name}`, import.meta.url), "utf8");

test("a paste on the first screen gives the verdict, the line and a report to copy", async ({ app, page }) => {
  await app.open();
  await expect(page.locator(".hint")).toContainText("paste your program’s output");
  await app.paste(input("wrong-no-merge.txt"));
  await app.expectCounts(3, 10, 3);
  await app.expectClaims("wrong");
  await expect(page).toHaveTitle(/^Pasted output: P0 /);
  await expect(app.byId("tab-log")).toHaveText("Check");
  await expect(app.outputLine(5)).toContainText("✕ receive");
  await expect(page.locator('[data-tag="P1#1"]')).toHaveText("printed [0,1,0]");
  await app.button("Show the event").click();
  await expect(app.byId("log-selected")).toContainText("P1 receives from P0 [0, 1, 0]");
  await app.button("Copy the report").click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^No maximum taken\nLine 5 prints \[0,1,0\]\./);
  await page.reload();
  await expect(app.byId("claims")).toContainText("No maximum taken");
});

test("a file for each process opens as one run", async ({ app }) => {
  await app.open();
  await app.openFiles(Object.fromEntries([0, 1, 2].map((vm) => [`vm${vm}.log`, input(`wrong-no-tick/vm${vm}.log`)])));
  await expect(app.byId("claims")).toContainText("Line 2 of vm1.log prints 2. It should be max(0, 2) + 1 = 3.");
});

test("a guess is marked on its arrow and on verdicts, until it is settled", async ({ app, page }) => {
  await app.open();
  await app.paste(input("ambiguous.txt"));
  await expect(page.locator(".arrow.guess")).toHaveCount(2);
  await app.event("A#1").click();
  await app.event("C#1").click();
  await expect(app.byId("verdict")).toContainText("rests on a guessed message");
  await app.button("Show the first").click();
  await app.button("This one is right").click();
  await expect(app.byId("summary")).toHaveAttribute("data-guessed", "1");
});

test("a matrix opens as one and offers the notation, and typing it does the reverse", async ({ app }) => {
  await app.open();
  await app.paste(input("matrix-labelled.txt"));
  await app.expectCounts(3, 10, 3);
  await app.eventsOn("P1").nth(1).click();
  await expect(app.outputLine(2)).toHaveAttribute("aria-selected", "true");
  await app.button("Read it as plain notation instead").click();
  await app.expectCounts(3, 11, 0);
  await app.byId("tab-text").click();
  await app.byId("text").fill("P0: a s1\nP1: r1 b");
  await app.expectCounts(2, 4, 0);
  await app.button("Read it as a matrix or a program’s output").click();
  await app.expectCounts(2, 4, 1);
});

test("what a program printed stays text", async ({ app, page }) => {
  await app.open();
  await app.paste(input("wrong-no-merge.txt").replaceAll("receives", "receives <img src=x onerror=alert()>"));
  await expect(app.byId("claims")).toContainText("<img src=x");
  await expect(app.byId("output-lines")).toContainText("<img src=x");
  await expect(page.locator("img")).toHaveCount(0);
});

test("the reader is fetched on first use, and says so when it cannot be", async ({ browser, site }) => {
  const [asked, page] = [[], await browser.newPage({ serviceWorkers: "block" })];
  await page.route("**/reader*", (route) => (asked.push(route), route.abort()));
  await page.goto(site.url);
  await page.getByTestId("summary").waitFor();
  expect(asked).toEqual([]);
  const file = { name: "out.txt", mimeType: "text/plain", buffer: Buffer.from(input("lists.txt")) };
  await page.getByTestId("open-file").setInputFiles(file);
  await expect(page.getByTestId("problem")).toContainText("could not be fetched");
  await page.unroute("**/reader*");
  await page.getByTestId("open-file").setInputFiles(file);
  await expect(page.getByTestId("claims")).toHaveAttribute("data-claims", "right");
});

test("getting ready for a paste leaves the page, the focus and the saves as they were", async ({ app, page }) => {
  await app.open();
  const state = () => page.evaluate(() => [document.body.innerHTML, document.activeElement.outerHTML, document.title, { ...localStorage }]);
  await page.evaluate(() => new MutationObserver(() => (window.wasRehearsed = true)).observe(document.body, { childList: true }));
  await app.byId("open").click();
  await expect(app.byId("open")).toHaveAttribute("aria-expanded", "true");
  const before = await state();
  await page.waitForFunction(() => window.wasRehearsed, null, { timeout: 30_000 });
  expect(await state()).toEqual(before);
});

test("an output is drawn at its final size in the first frame that shows it", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    const picture = () => document.querySelector(".picture").innerHTML;
    const note = () => requestAnimationFrame(() => (window.firstPicture ??= picture()));
    new MutationObserver(note).observe(document.querySelector("[data-testid=summary]"), { attributes: true });
  });
  await app.openFiles({ "out.txt": input("lists.txt") });
  await app.expectClaims("right");
  await page.waitForTimeout(300);
  expect(await page.evaluate(() => window.firstPicture)).toBe(await page.locator(".picture").innerHTML());
});

const REASONS_TO_KEEP = {
  "a first check": (app) => app.openFiles({ "out.txt": input("lists.txt") }),
  "a stay on the page": (app) => app.page.clock.runFor(21_000),
  "leaving for another window": (app) => app.page.evaluate(() => dispatchEvent(new Event("blur"))),
  "a second visit": (app) => app.page.reload(),
};
for (const [reason, act] of Object.entries(REASONS_TO_KEEP)) {
  test(`after ${reason}, an output opens offline`, async ({ app, page, site }) => {
    const isKept = () => page.evaluate(async () => Boolean(await caches.match("reader_bg.wasm")));
    await page.clock.install();
    await app.open();
    await expect.poll(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
    expect(await isKept()).toBe(false);
    await act(app);
    await expect.poll(isKept).toBe(true);
    site.close();
    await page.reload();
    await app.openFiles({ "out.txt": input("wrong-no-merge.txt") });
    await app.expectClaims("wrong");
  });
}

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the Open menu has a box to paste into, and the verdict shows above the diagram", async ({ app, page }) => {
    await app.open();
    await app.byId("open").tap();
    await app.byId("paste-output").tap();
    await page.getByLabel("What your program printed").fill(input("wrong-dict-no-tick.txt"));
    await app.button("Check it").tap();
    await expect(page.locator(".headline")).toHaveText("✕ No tick on receive");
    await expect(page.locator(".headline")).toBeInViewport();
  });
});
