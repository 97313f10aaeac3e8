import { test, expect } from "./lightcone.mjs";

const names = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index).join(" ");

const leftToRight = (page) =>
  page.locator("[data-event]").evaluateAll((dots) =>
    dots
      .sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x)
      .map((dot) => dot.dataset.event)
      .join(""),
  );

test.beforeEach(async ({ app }) => {
  await app.open("#example=partial-order");
  await app.byId("tab-order").click();
});

test("the three orders are laid out in turn, and no clock changes", async ({ app, page }) => {
  await expect(app.byId("order-count")).toHaveAttribute("data-count", "3");
  await expect(app.button("Previous")).toBeDisabled();
  for (const [order, step] of [
    ["ACB", "C now comes before B"],
    ["BAC", "B now comes before A"],
  ]) {
    await app.button("Next").click();
    await expect(app.byId("order-step")).toContainText(step);
    expect(await leftToRight(page)).toBe(order);
    await app.expectTimes("B", 1, "0,1");
    await app.expectTimes("C", 2, "2,0");
  }
  await expect(app.button("Next")).toBeDisabled();
  await app.button("Put back").click();
  await expect.poll(() => leftToRight(page)).toBe("ABC");
});

test("a tie is marked and explained, and a misleading pair selects itself", async ({ app, page }) => {
  const rows = (name) => page.getByRole("group", { name }).getByRole("button");
  await expect(rows("Total order")).toHaveText(["1A(1, P1)tie", "2B(1, P2)tie", "3C(2, P1)"]);
  await expect(page.getByRole("tabpanel", { name: "Order" })).toContainText("P1 before P2");
  await rows("Total order").first().click();
  await expect(app.byId("announcement")).toContainText("Selected A");
  await expect(rows("Concurrent pairs")).toHaveCount(2);
  await app.button("Misleading 1").click();
  await rows("Misleading pairs").click();
  await expect(app.byId("announcement")).toHaveText("B is concurrent with C.");
});

test("a long count is exact and fits the panel, and long lists are windowed", async ({ app, page }) => {
  await app.openFiles({ "free.txt": `P1: ${names("a", 200)}\nP2: ${names("b", 200)}` });
  await app.expectCounts(2, 400, 0);
  await app.byId("tab-order").click();
  let ways = 1n;
  for (let taken = 1n; taken <= 200n; taken++) ways = (ways * (200n + taken)) / taken;
  await expect(app.byId("order-count")).toHaveAttribute("data-count", String(ways), { timeout: 20_000 });
  expect((await app.byId("order-count").boundingBox()).height).toBeLessThan(80);
  const pairs = page.getByRole("group", { name: "Concurrent pairs" });
  await pairs.evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(pairs.getByRole("button").last()).toContainText("a199 ∥ b199");
  expect(await page.locator(".order-row").count()).toBeLessThan(40);
});
