import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./lightcone.mjs";

const MINE = "# mine\nP1:   a,b\nP2: c\na→c";

async function openText(app, fragment) {
  await app.open(fragment);
  await app.byId("tab-text").click();
  return app.byId("text");
}

test("typing draws the diagram, and leaves the text and the caret alone", async ({ app, page }) => {
  const text = await openText(app);
  await text.fill("");
  await text.pressSequentially(MINE);
  await app.expectTimes("c", 2, "1,1");
  await app.press("ArrowUp", "End");
  await page.keyboard.type(" d e");
  await app.expectLine("P2", "c d e");
  await expect(text).toHaveValue(MINE.replace("P2: c", "P2: c d e"));
  await app.byId("undo").click();
  await app.expectCounts(3, 14, 4);
});

test("drawing rewrites the text, and undo brings back the user's own", async ({ app }) => {
  const text = await openText(app);
  await text.fill(MINE);
  await app.byId("add-process").click();
  await expect(text).toHaveValue("P1: a b\nP2: c\nP3:\n\na -> c\n");
  await app.byId("undo").click();
  await expect(text).toHaveValue(MINE);
});

test("typing moves no event that still fits", async ({ app }) => {
  const text = await openText(app);
  await text.fill(await text.inputValue());
  const before = await app.at("h");
  await text.fill((await text.inputValue()).replace("l m n", "l m extra n"));
  await app.expectLine("P3", "k l m extra n");
  expect((await app.at("h")).x).toBeCloseTo(before.x, 0);
});

test("wrong text keeps the diagram, names its line, and outlives tabs and a reload", async ({ app, page }) => {
  const text = await openText(app);
  await text.fill("P1: send\nP2: recv");
  const wrong = "P1: send\nP2: recv\nsend -> rcev\n# the end";
  await text.fill(wrong);
  await expect(app.byId("problem")).toHaveText("Line 3: There is no event named “rcev”. Did you mean “recv”?");
  expect((await new AxeBuilder({ page }).include(".drawer").analyze()).violations).toEqual([]);
  await app.byId("tab-table").click();
  await app.byId("tab-text").click();
  await expect(text).toHaveValue(wrong);
  await page.reload();
  await expect(text).toHaveValue(wrong);
  await app.expectCounts(2, 2, 0);

  await app.openFiles({ "empty.txt": "" });
  await expect(app.byId("problem")).toContainText("That is empty");
  await app.button("Go to line 3").click();
  await app.press("Backspace", "Backspace", "Backspace");
  await page.keyboard.type("ecv");
  await app.expectCounts(2, 2, 1);
  await expect(app.byId("problem")).toHaveCount(0);
});

test("Mermaid is read, and the lines left out are named", async ({ app }) => {
  const text = await openText(app);
  await text.fill("sequenceDiagram\nAlice->>Bob: hi\nNote over Bob: thinks\nBob-->>Alice: hello");
  await app.expectCounts(2, 4, 2);
  await expect(app.byId("text-note")).toContainText("3");
});

test("a log pasted into the text opens as a log", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const text = await openText(app);
  await page.evaluate(() => navigator.clipboard.writeText('alice {"alice":1}\nsend\nbob {"alice":1, "bob":1}\nreceive\n'));
  await text.press("ControlOrMeta+V");
  await app.expectCounts(2, 2, 1);
  await expect(app.byId("tab-log")).toBeVisible();
});

test("a run's text is read-only and says why", async ({ app }) => {
  const text = await openText(app, "#protocol=lamport-mutex");
  await expect(text).not.toBeEditable();
  await expect(app.byId("text-note")).toContainText("Edit as a drawing");
});

test("markup in names stays text", async ({ app, page }) => {
  const text = await openText(app);
  await text.fill('"<img src=x>": "<img src=y>" b\n"<img src=y>" -> b: <img src=z>');
  await app.expectCounts(1, 2, 1);
  await expect(app.event("<img src=y>")).toHaveCount(1);
  await text.fill('P1: a\na -> "<img src=x>"');
  await expect(app.byId("problem")).toContainText("<img src=x>");
  await expect(page.locator("img")).toHaveCount(0);
});

test("a problem pasted over another, a wrong text and a half-typed note all outlive a reload", async ({ app, page }) => {
  await app.openEmpty();
  await app.byId("tab-text").click();
  await app.byId("text").fill("title: First\nP1: a b\nP2: c\na -> c");
  await app.byId("text").fill("title: Second\nA: x y\nB: z\nx -> z");
  await app.byId("text").fill("title: Third\nA: x\nx -> oops");
  await app.byId("examples").click();
  await app.button("Three processes").click();
  await app.byId("add-process").click();
  await app.event("g").click();
  await page.getByLabel("Note").click();
  await page.keyboard.type("half typed");
  await page.reload();

  await expect(page.locator(".labels .note")).toHaveText("half typed");
  await app.byId("open").click();
  for (const title of ["First", "Second"]) await expect(app.byId("recent").filter({ hasText: title })).not.toContainText("not edited");
  await app.byId("tab-text").click();
  await app.button("Bring back my unfinished text").click();
  await expect(app.byId("text")).toHaveValue(/oops/);
});
