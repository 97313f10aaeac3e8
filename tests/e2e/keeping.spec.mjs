// Ordinary steps lose no work, and an exercise gives no answer away.
import { Lightcone, expect, test } from "./lightcone.mjs";

const TITLED = "title: My homework\nAlice: a b c\nBob: d e f\na -> d: pay\ne -> c: receipt\n";
const MERMAID = "sequenceDiagram\n  Cy->>Di: hello\n  Di->>Cy: bye\n";
const MARKER = "zqzq";

const tab = (app, name) => app.page.getByRole("tab", { name, exact: true }).click();
const field = (app, key) => app.page.locator(`[data-question="${key}"] input`);
const reload = async (app) => (await app.page.reload(), app.byId("summary").waitFor());

async function type(app, text) {
  await tab(app, "Text");
  await app.byId("text").fill(text);
}

async function linkIn(app, id) {
  await expect(app.byId(id)).toHaveValue(/#d=/);
  return app.byId(id).inputValue();
}

/** A student on the link of an exercise, in a browser of their own. */
async function student(app, browser) {
  await app.open(`#text=${encodeURIComponent(TITLED)}`);
  await tab(app, "Practice");
  await app.button("Ask me about this diagram").click();
  await app.byId("share").click();
  const link = await linkIn(app, "share-link");
  const own = new Lightcone(await (await browser.newContext()).newPage(), link);
  await own.open();
  return own;
}

async function isWarnedOnLeaving(page) {
  let isWarned = false;
  const accept = (dialog) => ((isWarned = dialog.type() === "beforeunload"), dialog.accept());
  page.on("dialog", accept);
  await page.reload();
  page.off("dialog", accept);
  return isWarned;
}

/** What the browser would print. */
const printed = (page) =>
  page.evaluate(() => (dispatchEvent(new Event("beforeprint")), document.getElementById("printed").innerText));

test("a diagram that Mermaid was pasted over is an earlier version under Open", async ({ app, page }) => {
  await app.open();
  await type(app, TITLED);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), MERMAID);
  await app.press("ControlOrMeta+End", "ControlOrMeta+v");
  await app.expectCounts(2, 4, 2);
  await app.byId("undo").click();
  await expect(app.byId("text")).toHaveValue(TITLED);
  await app.byId("redo").click();
  await reload(app);

  await app.byId("open").click();
  await app.byId("versions").first().click();
  const version = app.byId("version").filter({ hasText: "My homework" });
  await expect(version).toContainText("6 events · 2 messages · just now");
  await version.click();
  await app.expectCounts(2, 6, 2);
});

test("a paste that is no run leaves the open work, and says why", async ({ app }) => {
  await app.open(`#text=${encodeURIComponent(TITLED)}`);
  for (const text of ["Error: connection refused", "https://example.org/a", "C:\\Users\\ann", "name: demo\nversion: 2", "42"]) {
    await app.paste(text);
    await expect(app.byId("problem")).toContainText("The pasted text");
    await app.expectCounts(2, 6, 2);
    await app.press("Escape");
  }
});

test("unfinished text is told of by Share and on leaving, and lasts until it is dismissed", async ({ app, page }) => {
  await app.open();
  await type(app, TITLED);
  expect(await isWarnedOnLeaving(page)).toBe(false);
  await type(app, `${TITLED}f -> (`);
  await app.byId("share").click();
  await expect(app.byId("share-lags")).toContainText("Your text has an error");
  await app.press("Escape");
  await app.byId("new").click();
  await type(app, "P1: x y");
  expect(await isWarnedOnLeaving(page)).toBe(true);
  await tab(app, "Text");
  await expect(app.button("Bring back my unfinished text")).toBeVisible();
  await app.button("Dismiss it").click();
  expect(await isWarnedOnLeaving(page)).toBe(false);
});

test("lasting storage is asked for once there is work, and work that is not saved gets a warning", async ({ app, page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.asked = (window.asked ?? 0) + 1)));
  await app.open();
  await app.event("a").click();
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await type(app, TITLED);
  await type(app, `${TITLED}Cy: g`);
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await type(app, `${TITLED}Cy: g h`);
  await expect(app.byId("save-status")).toContainText("storage is full");
  expect(await isWarnedOnLeaving(page)).toBe(true);
});

test("answers outlive Finish, a drag and a reload, and Try again asks the same", async ({ app, browser }) => {
  const ann = await student(app, browser);
  const questions = () => ann.page.locator("[data-question]").evaluateAll((all) => all.map((it) => it.dataset.question));
  const asked = await questions();
  await field(ann, "lamport|a").fill("1");
  await ann.event("b").click();
  await ann.press("Delete", "Shift+ArrowRight");
  await expect(ann.page.getByText("You cannot edit the diagram during an exercise")).toBeVisible();
  await expect(ann.byId("rule")).toHaveCount(0);
  await ann.expectCounts(2, 6, 2);

  await tab(ann, "Practice");
  await ann.button("Finish and show the answers").click();
  const at = await ann.at("f");
  await ann.drag(at, { x: at.x + 40, y: at.y });
  await expect(ann.byId("review")).toContainText("before you changed it");
  await reload(ann);
  await expect(ann.byId("score")).toContainText("1 of");
  await ann.button("Try again").click();
  await expect(field(ann, "lamport|a")).toHaveValue("1");
  expect(await questions()).toEqual(asked);

  await ann.button("Edit a copy").click();
  await ann.event("b").click();
  await ann.press("Delete");
  await ann.expectCounts(2, 5, 2);
});

test("two tabs on one link see each other's answers, and the table of scores outlives a reload", async ({ app, browser }) => {
  const one = await student(app, browser);
  const two = new Lightcone(await one.page.context().newPage(), one.url);
  await two.open();
  await field(one, "lamport|a").fill("1");
  await field(two, "lamport|b").fill("2");
  await expect(field(one, "lamport|b")).toHaveValue("2");
  await one.button("Hand in…").click();
  await one.page.getByLabel("Your name").fill("Ann");
  const link = await linkIn(one, "hand-in-link");

  await app.press("Escape");
  await app.byId("mark-class").click();
  await app.page.getByLabel("The students’ links").fill(link);
  await app.button("Mark these links").click();
  await expect(app.byId("scores")).toContainText(/Ann2 of/);
  expect(await isWarnedOnLeaving(app.page)).toBe(true);
  await expect(app.byId("scores")).toContainText(/Ann2 of/);
  await Promise.all([app.page.waitForEvent("download"), app.button("Export CSV").click()]);
  expect(await isWarnedOnLeaving(app.page)).toBe(false);
  // A browser warns only on a page that the user has touched.
  await app.byId("scores").locator("th").first().click();
  expect(await isWarnedOnLeaving(app.page)).toBe(false);
});

const SOURCES = {
  "an output": ["P1 works, clock 1", "P1 sends # to P2, clock 2", "P2 receives # from P1, clock 3"].join("\n").replaceAll("#", MARKER),
  "a log": `ann {"ann":1}\nsays ${MARKER}\nbob {"ann":1, "bob":1}\nhears ${MARKER}\n`,
};

for (const [source, text] of Object.entries(SOURCES)) {
  test(`an exercise on ${source} has none of its texts on the page or in a file`, async ({ app, page }) => {
    await app.open();
    await app.paste(text);
    await expect(page.locator("body")).toContainText(MARKER);
    await tab(app, "Practice");
    await app.button("Ask me about this diagram").click();
    await page.locator("[data-question] input").first().fill("987654");
    const seen = [await printed(page)];
    for (const name of ["Compare", "Text", "Table"]) {
      await page.locator("[data-event]").first().click();
      await tab(app, name);
      seen.push(await page.locator("#app").innerHTML(), await page.title());
      seen.push(...(await page.locator("input, textarea").evaluateAll((all) => all.map((it) => it.value))));
    }
    const files = [];
    for (const format of ["svg", "tikz", "csv", "markdown", "json", "notation", "mermaid"]) files.push(await app.export(format));
    expect([...seen, ...files.map((file) => file.name + file.text)].filter((it) => it.includes(MARKER))).toEqual([]);
    expect(files.filter((file) => file.text.includes("987654"))).toEqual([]);
  });
}

test("the worksheet has the questions, and the key is a sheet of its own", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.print = () => {
      dispatchEvent(new Event("beforeprint"));
      window.sheet = document.getElementById("printed").textContent;
      dispatchEvent(new Event("afterprint"));
    };
  });
  await app.open("#protocol=snapshot");
  await tab(app, "Practice");
  await app.button("Ask me about this diagram").click();
  await app.byId("export").click();
  await app.byId("export-answer-key").click();
  await expect.poll(() => page.evaluate(() => window.sheet)).toMatch(/answer key.*Is the cut/s);
  const sheet = await printed(page);
  expect(sheet).toMatch(/Name:.*Give the timestamps.*concurrent with.*Is the cut/s);
  expect(sheet).not.toMatch(/answer key|no chain leads|records/);
});
