// Delivery order, snapshots, round trips, the other clocks, and the protocols that build on them.
import { test, expect } from "./lightcone.mjs";

const beyond = async (app, name) => {
  const { x, y } = await app.at(name);
  return { x: x + 45, y };
};

test("delivery order follows a drag, and points at the messages that break it", async ({ app, page }) => {
  await app.open("#example=total-broadcast");
  const holding = page.locator("[data-delivery][data-holds=true]");
  await expect(holding).toHaveCount(3);
  await app.hold(await app.at("c1"), await beyond(app, "c2"));
  await expect(holding).toHaveText(/FIFO/);
  await expect(app.byId("delivery-reason")).toContainText("C receives “m2” (from b2) before “m1” (from a1)");
  await page.mouse.up();
  const wrong = () => page.locator(".arrow.wrong").evaluateAll((arrows) => arrows.map((it) => it.dataset.message));
  expect(await wrong()).toEqual(["a1>c1", "b2>c2"]);
  await page.locator("[data-delivery=total]").click();
  await expect.poll(wrong).toHaveLength(4);

  await app.open("#protocol=causal-order");
  await app.byId("tab-order").click();
  await expect(page.locator("[data-delivery=causal]")).toHaveAttribute("data-holds", "false");
  await expect(page.getByText("These results are about the order in which messages arrive.")).toBeVisible();
});

test("a snapshot follows its markers during a drag", async ({ app, page }) => {
  await app.open("#example=snapshot-of-three");
  await expect(page.locator("[data-recorded][data-count='1']")).toHaveCount(3);
  await expect(page.locator("[data-in-channel]")).toHaveCount(2);
  await app.hold(await app.at("ra"), await beyond(app, "m21"));
  await expect(page.locator("[data-in-channel]")).toHaveAttribute("data-in-channel", "rb");
  await expect(app.byId("snapshot-faults")).toContainText("The channel from P2 to P1 is not FIFO");
  await page.mouse.up();
  await app.button("Try other cuts").click();
  await expect(page.getByRole("slider", { name: "Cut on P1" })).toHaveAttribute("aria-valuenow", "1");
  await app.button("Back to the snapshot").click();
  await expect(page.locator("[data-recorded]")).toHaveCount(3);
});

test("a snapshot is taken from the selected event, is kept, and can be removed", async ({ app, page }) => {
  await app.open();
  await app.byId("tab-cuts").click();
  await app.press("Escape");
  await app.click(await app.at("a"));
  await app.button("Take a snapshot from here").click();
  await app.expectCounts(3, 21, 10);
  await expect(page.locator("[data-recorded=P1]")).toHaveAttribute("data-count", "1");
  await expect(app.byId("cut-verdict")).toHaveAttribute("data-consistent", "true");
  expect((await app.export("notation")).text.match(/\(marker\)/g)).toHaveLength(6);
  await page.reload();
  await app.button("Remove the markers").click();
  await app.expectCounts(3, 14, 4);
});

test("a reply's arrival gives the round trip, with wall clocks on", async ({ app, page }) => {
  await app.open("#example=ntp-exchange");
  await expect(app.byId("round-trip")).toHaveAttribute("data-offset-ms", "3600000");
  await expect(app.byId("round-trip")).toHaveAttribute("data-delay-ms", "2000");
  await app.button("Wall clock").click();
  await expect(app.byId("round-trip")).toHaveCount(0);
  await app.open("#protocol=ntp");
  await app.click(await app.at("a2"));
  await expect(app.byId("round-trip")).toContainText(/Server seems [\d.]+ ms behind/);
  await app.byId("safeguard").uncheck();
  await expect(page.locator("[data-property=best-sample]")).toHaveAttribute("data-holds", "false");
});

test("an exam question is worked out as it is typed", async ({ app, page }) => {
  await app.open();
  await app.byId("protocols").click();
  await app.byId("exam").click();
  await page.getByLabel("Quickest message").pressSequentially("8 ms");
  await expect(app.byId("exam-answer")).toContainText("Set the clock to 10:54:28.352, ±2 ms");
  await app.button("Berkeley").click();
  await page.getByLabel("The other clocks").fill("<b>");
  await expect(app.byId("exam-answer")).toContainText("“<b>” is not a time");
});

test("More clocks brings in hybrid stamps and the selected event's matrix", async ({ app }) => {
  await app.open();
  await app.openFiles({ "two.txt": "select: d\nP (offset 10): a@0 b@300\nQ (offset -199): c@200 d@205\na -> c\n" });
  await expect(app.event("d")).not.toHaveAttribute("data-hybrid");
  await app.byId("more-clocks").click();
  await app.byId("layer-hybrid").check();
  await app.byId("layer-matrix").check();
  await expect(app.event("d")).toHaveAttribute("data-hybrid", "10,2");
  await expect(app.byId("matrix")).toHaveAttribute("data-rows", "1,0;1,2");
});

test("the plot of errors follows a dragged answer", async ({ app, page }) => {
  await app.open("#protocol=cristian");
  const curve = page.locator(".error-curve").first();
  const before = await curve.getAttribute("d");
  await app.hold(await app.at("a2"), await beyond(app, "a2"));
  await expect(curve).not.toHaveAttribute("d", before);
  await page.mouse.up();
  await expect(page.locator("[data-property][data-holds=false]")).toHaveCount(0);
});

for (const slug of ["ricart-agrawala", "cristian", "berkeley", "ntp", "snapshot", "replicas"]) {
  test(`${slug} holds, and breaks without its safeguard`, async ({ app, page }) => {
    await app.open(`#protocol=${slug}`);
    await expect(app.byId("run-status")).toHaveText("Every property holds.");
    await app.byId("safeguard").uncheck();
    await expect(page.locator("[data-property][data-holds=false]")).not.toHaveCount(0);
  });
}
