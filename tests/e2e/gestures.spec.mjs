// Keys and clicks that must not change more than the user meant.
import { expect, test } from "./lightcone.mjs";

const FIGURE = `#text=${encodeURIComponent("P1: a b c d\nP2: e f g\nP3: h i j\nb -> f\nh -> e\ng -> j\ni -> d")}`;
const EDITING_KEYS = ["b", "Backspace", "Delete", "e", "p", "n", "Control+d", "Control+x"];

test("typing on an event that was clicked renames it, and letters are commands after an arrow key", async ({ app, page }) => {
  await app.open(FIGURE);
  await app.click(await app.at("c"));
  await page.keyboard.type("send2\n");
  await app.expectLine("P1", "a b send2 d");
  await app.expectLine("P2", "e f g");
  await app.expectCounts(3, 10, 4);
  await app.press("ArrowLeft", "e");
  await app.expectCounts(3, 11, 4);
});

test("Delete after a drag removes what was dragged", async ({ app }) => {
  await app.open(FIGURE);
  await app.click(await app.at("a"));
  const c = await app.at("c");
  await app.drag(c, { x: c.x + 30, y: c.y });
  await app.press("Delete");
  await app.expectLine("P1", "a b d");
});

for (const [where, open] of Object.entries({
  Present: async (app) => (await app.open(FIGURE), app.byId("present").click()),
  "a figure": (app) => app.page.goto(`${app.url}?embed${FIGURE}`),
})) {
  test(`no key edits the diagram in ${where}`, async ({ app, page }) => {
    await open(app);
    await app.event("c").click();
    const drawn = () => Promise.all(["P1", "P2", "P3"].map((process) => app.line(process)));
    for (const key of EDITING_KEYS) {
      await app.press(key);
      expect(await drawn(), key).toEqual(["a b c d", "e f g", "h i j"]);
    }
    await expect(page.locator("[data-message]")).toHaveCount(4);
    await expect(page.locator("[data-process]")).toHaveCount(3);
  });
}

test("a taken name is explained after the click that left its box", async ({ app, page }) => {
  await app.open(FIGURE);
  await app.event("c").dblclick();
  await page.keyboard.type("a");
  await app.click(await app.at("j"));
  await expect(app.byId("problem")).toContainText("“a”");
  await app.expectLine("P1", "a b c d");

  await app.click(await app.centre(page.locator(".process-name").first()));
  await expect(app.byId("problem")).toBeHidden();
  await page.getByLabel("Name", { exact: true }).fill("P2");
  await app.click(await app.at("j"));
  await expect(app.byId("problem")).toContainText("“P2”");
});

test("the second event of a pair may be chosen first", async ({ app, page }) => {
  await app.open(FIGURE);
  await app.press("Escape");
  for (const [picker, name] of [["pick-second", "j"], ["pick-first", "b"]]) {
    await app.byId(picker).click();
    await page.keyboard.type(`${name}\n`);
    await expect(app.byId("pick-second")).toContainText("j");
  }
  await app.expectVerdict("before");
});
