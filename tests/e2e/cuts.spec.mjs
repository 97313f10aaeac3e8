import { test, expect, PHONE } from "./lightcone.mjs";

const grip = (page, name) => page.getByRole("slider", { name, exact: true });
const justAfter = async (app, name) => {
  const { x, y } = await app.at(name);
  return { x: x + 16, y };
};
const expectCut = async (page, counts) => {
  await expect(grip(page, "Cut on p1")).toHaveAttribute("aria-valuenow", counts[0]);
  await expect(grip(page, "Cut on p2")).toHaveAttribute("aria-valuenow", counts[1]);
};

test.beforeEach(async ({ app }) => {
  await app.open("#example=lattice");
  await app.byId("tab-cuts").click();
});

test("a dragged cut is judged before it is dropped, and can be mended", async ({ app, page }) => {
  const verdict = app.byId("cut-verdict");
  await app.drag(await app.centre(grip(page, "Cut on p2")), await justAfter(app, "e2_2"));
  await expect(verdict).toHaveAttribute("data-consistent", "true");
  await app.hold(await app.centre(grip(page, "Cut on p1")), await justAfter(app, "e1_5"));
  await expect(verdict).toHaveAttribute("data-consistent", "false");
  await expect(verdict).toContainText("from “e2_3” to “e1_5” is received in it but not sent");
  await expect(page.locator(".arrow.wrong")).toHaveAttribute("data-message", "e2_3>e1_5");
  await expect(page.getByRole("group", { name: "In transit" })).toHaveText("e1_3 → e2_5");
  await page.mouse.up();
  await app.button("Later").click();
  await expectCut(page, "53");
  await app.button("Cut earlier on p2").click();
  await app.button("Earlier").click();
  await expectCut(page, "42");
  await app.expectCounts(2, 11, 3);
});

test("the top grip moves the cut straight, and Escape takes a drag back", async ({ app, page }) => {
  await app.drag(await app.centre(grip(page, "Straight cut")), await justAfter(app, "e1_1"));
  await expectCut(page, "11");
  await app.hold(await app.centre(grip(page, "Straight cut")), await justAfter(app, "e1_6"));
  await expectCut(page, "65");
  await app.press("Escape");
  await page.mouse.up();
  await expectCut(page, "11");
});

test("the 30 cuts form a lattice that takes clicks and keys", async ({ app, page }) => {
  await expect(app.byId("cut-count")).toHaveAttribute("data-count", "30");
  const nodes = page.getByRole("listbox").getByRole("option");
  await expect(nodes).toHaveCount(30);
  await nodes.getByText("12").click();
  await expectCut(page, "12");
  await app.press("ArrowRight");
  await expectCut(page, "03");
  await grip(page, "Cut on p1").focus();
  await app.press("End", "ArrowLeft");
  await expect(page.getByRole("option", { selected: true })).toHaveText("53");
});

test("past 100,000 cuts the count is a bound", async ({ app }) => {
  const lines = Array.from({ length: 17 }, (_, row) => `P${row}: e${row}`);
  await app.openFiles({ "wide.txt": lines.join("\n") });
  await app.expectCounts(17, 17, 0);
  await app.byId("tab-cuts").click();
  await expect(app.byId("cut-count")).toHaveText("more than 100,000 consistent cuts");
  await expect(app.byId("cut-count")).not.toHaveAttribute("data-count");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a finger drags a grip", async ({ app, page }) => {
    await app.swipe([await app.centre(grip(page, "Cut on p2")), await justAfter(app, "e2_1")]);
    await expectCut(page, "31");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
