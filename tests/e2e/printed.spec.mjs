// Pasting a program's output, and its verdict. `readings.spec.mjs` changes how it is read.
import { readFileSync } from "node:fs";
import { test, expect, isReaderKept, Lightcone, PHONE } from "./lightcone.mjs";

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
  await expect(app.byId("verdict")).toContainText("depends on a guessed message");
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

const saveData = (page) => page.addInitScript(() => Object.defineProperty(navigator, "connection", { value: { saveData: true } }));
const idle = (page) => page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(() => setTimeout(resolve, 200)))));

test("the reader starts by itself after the first picture, and an opening fetches nothing more", async ({ browser, site }) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(() => {
    const fetch = window.fetch;
    window.asked = [];
    window.fetch = (name, ...rest) => {
      if (String(name).startsWith("reader")) window.asked.push([name, Boolean(document.querySelector("[data-event]"))]);
      return fetch(name, ...rest);
    };
  });
  const app = new Lightcone(page, site.url);
  await app.open();
  await expect.poll(() => page.workers().length).toBe(1);
  await app.openFiles({ "out.txt": input("lists.txt") });
  await app.expectClaims("right");
  expect(await page.evaluate(() => window.asked)).toEqual([["reader.js", true], ["reader_bg.wasm", true]]);
});

test("a figure does not fetch the reader", async ({ page, site }) => {
  await page.goto(`${site.url}?embed#example=six-events`);
  await page.locator("[data-event]").first().waitFor();
  await idle(page);
  expect(await page.evaluate(() => performance.getEntriesByType("resource").filter(({ name }) => name.includes("reader")))).toEqual([]);
});

test("to save data the reader is fetched on first use, and it says so when it cannot be", async ({ browser, site }) => {
  const [asked, page] = [[], await browser.newPage({ serviceWorkers: "block" })];
  await saveData(page);
  await page.route("**/reader*", (route) => (asked.push(route), route.abort()));
  await page.goto(site.url);
  await page.getByTestId("summary").waitFor();
  await idle(page);
  expect(asked).toEqual([]);
  const file = { name: "out.txt", mimeType: "text/plain", buffer: Buffer.from(input("lists.txt")) };
  await page.getByTestId("open-file").setInputFiles(file);
  await expect(page.getByTestId("problem")).toContainText("could not be fetched");
  await page.unroute("**/reader*");
  await page.getByTestId("open-file").setInputFiles(file);
  await expect(page.getByTestId("claims")).toHaveAttribute("data-claims", "right");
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

async function expectToOpenOffline(app, site) {
  await expect.poll(() => isReaderKept(app.page)).toBe(true);
  site.close();
  await app.page.reload();
  await app.openFiles({ "out.txt": input("wrong-no-merge.txt") });
  await app.expectClaims("wrong");
}

test("after one visit, an output opens offline", async ({ app, site }) => {
  await app.open();
  await expectToOpenOffline(app, site);
});

test("to save data the reader is kept only after a first check, and an output then opens offline", async ({ app, page, site }) => {
  await saveData(page);
  await app.open();
  await expect.poll(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
  await page.reload();
  await app.byId("summary").waitFor();
  await idle(page);
  expect(await isReaderKept(page)).toBe(false);
  await app.openFiles({ "out.txt": input("lists.txt") });
  await expectToOpenOffline(app, site);
});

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
