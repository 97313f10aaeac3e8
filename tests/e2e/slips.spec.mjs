// What the page does about the slips and wishes of somebody who uses it for the first time.
import AxeBuilder from "@axe-core/playwright";
import { Lightcone, PHONE, expect, test } from "./lightcone.mjs";

const FIGURE = `#text=${encodeURIComponent("P1: a b c d\nP2: e f g\nP3: h i j\nb -> f\nh -> e\ng -> j\ni -> d")}`;
const record = (n) => `ann {"ann":${n}} wrote ${n}\nbob {"ann":${n},"bob":${n}} read ${n}\n`;
const LOG = `${Array.from({ length: 1000 }, (_, n) => record(n + 1)).join("")}cat {"cat":1} idle\n`;

test("the events that go with a message can be kept", async ({ app }) => {
  await app.open(FIGURE);
  await app.click(await app.at("e"));
  await app.press("ArrowRight", "m", "]");
  await app.click(await app.at("g"));
  await expect(app.byId("notice")).toHaveText("That also removed f.");
  await app.button("Keep as local").click();
  await app.expectLine("P2", "e f g");
  await app.expectTimes("f", 3, "0,2,1");
  await app.expectTimes("j", 5, "2,3,3");

  await app.click(await app.at("i"));
  await app.press("ArrowLeft", "m", "Delete");
  await expect(app.byId("notice")).toHaveText("That also removed h and e.");
  await app.button("Keep as local").click();
  await app.expectCounts(3, 10, 3);
  await app.press("Control+z");
  await app.expectCounts(3, 10, 4);
});

test("a drag that a message stops says why", async ({ app }) => {
  await app.open(FIGURE);
  const [f, a] = [await app.at("f"), await app.at("a")];
  await app.drag(f, { x: a.x - 20, y: f.y });
  await expect(app.byId("notice")).toContainText("f cannot pass b");
});

test("typing on a name that was clicked renames its process", async ({ app, page }) => {
  await app.open(FIGURE);
  await app.click(await app.centre(page.locator(".process-name").first()));
  await page.keyboard.type("Alice\n");
  await app.expectLine("Alice", "a b c d");
  await app.expectCounts(3, 10, 4);
});

test("a student's choice of kinds leaves a set exercise as it is", async ({ app, page, browser }) => {
  await app.open(FIGURE);
  await page.getByRole("tab", { name: "Practice" }).click();
  await app.button("Ask me about this diagram").click();
  await app.button("Cuts").click();
  await expect(page.locator(".ask-cut")).toHaveCount(0);
  await app.byId("share").click();
  await expect(app.byId("share-link")).toHaveValue(/#d=/);
  const student = new Lightcone(await browser.newPage(), await app.byId("share-link").inputValue());
  await student.open();
  await student.button("Vectors").click();
  await expect(student.button("Vectors")).toHaveAttribute("aria-pressed", "false");
  await expect(student.page.locator(".ask-vector")).toHaveCount(10);
  await student.page.close();
});

test("an event of a log is found by its text, and only what is shown is exported", async ({ app, page }) => {
  await app.open();
  await app.openFiles({ "a.log": LOG });
  await app.expectCounts(3, 2001, 1000);
  await app.byId("tab-compare").click();
  await app.byId("pick-first").click();
  await page.keyboard.type("read 999\n");
  await expect(app.byId("pick-first")).toContainText("bob#999");
  await app.button("List them in the table").first().click();
  const rows = (await app.export("listed")).text.trim().split("\r\n").slice(1);
  expect([rows.length, rows.at(-1).split(",")[0]]).toEqual([999 + 998, "bob#998"]);
  const { bytes } = await app.export("in-view");
  expect(bytes.readUInt32BE(16)).toBe(2 * (await page.locator("#diagram").boundingBox()).width);
  expect(bytes.includes("lightcone-document:")).toBe(false);
});

test("a broken run is presented and exported with what broke", async ({ app, page }) => {
  await app.open("#protocol=central-lock");
  await page.getByLabel("Take the lock").click();
  const headline = (await page.locator("[data-holds=false] strong").first().textContent()).replace("✕ ", "");
  expect((await app.export("svg")).text).toContain(headline);
  const why = (await page.locator("[data-holds=false] p").first().textContent()).replace(/ Show$/, "");
  await app.byId("present").click();
  await expect(page.locator(".lectern")).toContainText(why);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the actions hide no timestamp, and a swipe on the diagram scrolls the page", async ({ app, page }) => {
    await app.open(FIGURE);
    const c = await app.at("c");
    await page.touchscreen.tap(c.x, c.y);
    const [bar, diagram] = [await app.byId("actions").boundingBox(), await page.locator("#diagram").boundingBox()];
    expect(bar.y).toBeGreaterThanOrEqual(diagram.y + diagram.height);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    const [upper, lower] = [await app.on("P2", 0.98), await app.on("P3", 0.98)];
    const between = { x: upper.x, y: (upper.y + lower.y) / 2 };
    await app.swipe([between, { ...between, y: between.y - 150 }]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(110);
    await app.expectCounts(3, 10, 4);
  });
});
