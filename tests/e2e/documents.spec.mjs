import fs from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, Lightcone, PHONE, test } from "./lightcone.mjs";

const SMALL = "title: Small\nP1: a b\nP2: c\na -> c\n";
const ALICE = 'alice {"alice":1}\nstart\nalice {"alice":2}\nsend\n';
const BOB = 'bob {"alice":2, "bob":1}\nreceive\n';

const fragment = (app) => app.page.evaluate(() => location.hash);
const addEvent = async (app, process) => app.click(await app.on(process, 0.45));
const recent = (app) => app.byId("recent").locator("span");
const chain = (events) => `title: Chain\nP1: ${Array.from({ length: events }, (_, n) => `e${((n * 2654435761) % 2 ** 32).toString(36)}`).join(" ")}\nP2:`;

/** One event on P1, under that title. */
async function draw(app, title) {
  await app.byId("new").click();
  await addEvent(app, "P1");
  await app.page.getByLabel("Title").fill(title);
  await app.press("Enter");
}

async function chooseExample(app, title) {
  await app.byId("examples").click();
  await app.button(title).click();
}

async function shareLink(app) {
  await app.byId("share").click();
  await expect(app.byId("share-link")).toHaveValue(/#d=/);
  return app.byId("share-link").inputValue();
}

async function downloaded(app, button) {
  const [download] = await Promise.all([app.page.waitForEvent("download"), button.click()]);
  return fs.readFileSync(await download.path(), "utf8");
}

async function secondTab(app, context) {
  const tab = new Lightcone(await context.newPage(), app.url);
  await tab.open();
  return tab;
}

test("a reload straight after an edit keeps the drawing and the selection", async ({ app, page }) => {
  await app.open("#example=six-events");
  await app.byId("add-process").click();
  await page.reload();
  await app.expectCounts(4, 6, 2);
  await app.click(await app.at("a"));
  await app.press("Escape");
  for (const name of ["f", "b"]) await app.click(await app.at(name));
  await page.reload();
  await app.expectVerdict("after");
});

test("a large drawing that is waiting to be saved survives a reload", async ({ app, page }) => {
  await app.open();
  await app.openFiles({ "chain.txt": chain(3000) });
  await app.expectCounts(2, 3000, 0);
  await app.byId("add-process").click();
  await page.reload();
  await app.expectCounts(3, 3000, 0);
});

test("the address names an example only while it is unchanged", async ({ app, page }) => {
  await app.open();
  expect(await fragment(app)).toBe("");
  await chooseExample(app, "Six events");
  await expect.poll(() => fragment(app)).toBe("#example=six-events");
  await app.byId("add-process").click();
  await expect.poll(() => fragment(app)).toBe("");
  await app.byId("undo").click();
  await expect.poll(() => fragment(app)).toBe("#example=six-events");
  await page.evaluate(() => (location.hash = "#protocol=lamport-mutex"));
  await expect(app.byId("tab-run")).toBeVisible();
  await app.byId("new").click();
  await expect.poll(() => fragment(app)).toBe("");
  await app.byId("undo").click();
  await expect.poll(() => fragment(app)).toBe("#protocol=lamport-mutex");
});

test("two tabs keep their own work, and each finds the other's", async ({ app, page, context }) => {
  await app.open();
  await draw(app, "Shared start");
  const other = await secondTab(app, context);
  await addEvent(other, "P2");
  await other.byId("add-process").click();
  await addEvent(app, "P3");
  await other.page.reload();
  await page.reload();
  await other.expectCounts(4, 2, 0);
  await app.expectCounts(3, 2, 0);
  await app.byId("open").click();
  await app.byId("recent").nth(1).click();
  await app.expectCounts(4, 2, 0);
});

test("an example, and undoing it, destroy no work", async ({ app, page }) => {
  await app.open();
  await draw(app, "Homework");
  await chooseExample(app, "Six events");
  await app.byId("add-process").click();
  await app.byId("new").click();
  await app.byId("undo").click();
  await app.byId("add-process").click();
  await page.reload();
  await app.expectCounts(5, 6, 2);
  await app.byId("open").click();
  await expect(recent(app)).toHaveText(["Six events", "Homework", "Three processes"]);
});

test("a removed diagram can be brought back", async ({ app }) => {
  await app.open();
  await draw(app, "Homework");
  await app.byId("new").click();
  await app.byId("open").click();
  await app.button("Remove “Homework”").click();
  await expect(recent(app)).toHaveText(["Three processes"]);
  await expect(app.button("Bring back “Homework”")).toBeFocused();
  await app.press("Enter");
  await recent(app).getByText("Homework").click();
  await app.expectCounts(3, 1, 0);
});

test("a copied link opens the diagram and the pair in a fresh profile", async ({ app, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read"]);
  await app.open();
  await app.openFiles({ "small.txt": `${SMALL}select: c a` });
  await app.expectCounts(2, 3, 1);
  const link = await shareLink(app);
  await app.button("Copy").click();
  await expect(page.getByText("The link is copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const fresh = new Lightcone(await browser.newPage(), link);
  await fresh.open();
  await fresh.expectCounts(2, 3, 1);
  await fresh.expectVerdict("after");
  await fresh.byId("add-process").click();
  await fresh.page.reload();
  await fresh.expectCounts(3, 3, 1);
  await fresh.page.close();
});

test("a link that was cut short says so, and the work stays", async ({ app, page }) => {
  await app.open();
  const cut = (await shareLink(app)).slice(0, -20);
  await draw(app, "Homework");
  for (const arrive of [() => page.goto(cut), () => page.reload()]) {
    await arrive();
    await expect(app.byId("problem")).toContainText("is incomplete");
    await app.expectCounts(3, 1, 0);
  }
});

test("an exercise is shared without the answers typed so far", async ({ app, page }) => {
  const sample = JSON.parse(fs.readFileSync(new URL("../samples/exercise.json", import.meta.url), "utf8"));
  const linkTo = async (exercise) => {
    await app.openFiles({ "exercise.json": JSON.stringify({ ...sample, title: "Quiz", exercise }) });
    await expect(page).toHaveTitle(/Quiz/);
    const link = await shareLink(app);
    await expect(page.getByText("This link opens the exercise with the answers hidden")).toBeVisible();
    await app.byId("new").click();
    return link;
  };
  await app.open();
  expect(sample.exercise.answers).not.toHaveLength(0);
  expect(await linkTo(sample.exercise)).toBe(await linkTo({ ...sample.exercise, answers: [] }));
});

test("a diagram too large to save or link says so and offers the file", async ({ app, page }) => {
  await app.open();
  await app.openFiles({ "chain.txt": chain(55_000) });
  await app.expectCounts(2, 55_000, 0);
  await expect(app.byId("save-status")).toHaveText("Not saving: too large");
  await app.byId("share").click();
  await expect(page.getByText("too large for a link")).toBeVisible();
  expect(JSON.parse(await downloaded(app, app.byId("share-file"))).events).toHaveLength(55_000);
  await app.byId("undo").click();
  await expect(app.byId("save-status")).toHaveCount(0);
});

test("with storage blocked the page works and says that it is not saving", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await app.open();
  await draw(app, "Homework");
  await expect(app.byId("save-status")).toHaveText("Not saving: storage is blocked");
  await app.byId("save-status").click();
  const file = await downloaded(app, page.getByRole("button", { name: "Download the file" }));
  expect(JSON.parse(file).title).toBe("Homework");
});

test("full storage is reported until there is room again", async ({ app, page }) => {
  await app.open();
  await draw(app, "Old");
  await draw(app, "Older");
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`filler${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await app.openFiles({ "chain.txt": chain(100) });
  await expect(app.byId("save-status")).toHaveText("Not saving: storage is full");
  await app.byId("open").click();
  await expect(recent(app)).toHaveText(["Older", "Old"]);
  await page.evaluate(() => localStorage.removeItem("filler0"));
  await app.byId("add-process").click();
  await expect(app.byId("save-status")).toHaveCount(0);
  await page.reload();
  await app.expectCounts(3, 100, 0);
});

test("an unreadable save is set aside, offered for download and never overwritten", async ({ app, page }) => {
  await app.open();
  await draw(app, "Homework");
  const [key, value] = await page.evaluate(() => {
    const key = sessionStorage.getItem("lightcone.open");
    localStorage.setItem(key, localStorage.getItem(key).slice(0, -9));
    return [key, localStorage.getItem(key)];
  });
  await page.reload();
  await expect(app.byId("problem")).toContainText("could not be read");
  await draw(app, "Later");
  await app.byId("open").click();
  expect(await downloaded(app, app.byId("set-aside"))).toBe(value.split("\n")[1]);
  expect(await page.evaluate((key) => localStorage.getItem(key), key)).toBe(value);
});

test("Choose files opens the same file twice", async ({ app, page }) => {
  await app.open();
  for (let round = 0; round < 2; round++) {
    await app.byId("new").click();
    await app.byId("open").click();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.byId("choose-files").click()]);
    await chooser.setFiles({ name: "small.png", mimeType: "image/png", buffer: Buffer.from(`\ufeff${SMALL}`, "utf16le") });
    await app.expectCounts(2, 3, 1);
  }
});

test("a dragged file shows where to drop it, and opens", async ({ app, page }) => {
  await app.open();
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "small.txt"));
    return data;
  }, SMALL);
  for (const [kind, targets] of Object.entries({ dragenter: 1, dragleave: 0, dragover: 1, drop: 0 })) {
    await page.dispatchEvent("main", kind, { dataTransfer });
    await expect(app.byId("drop-target")).toHaveCount(targets);
  }
  await app.expectCounts(2, 3, 1);
});

test("a paste opens, except in a text field", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open();
  await page.evaluate(() => navigator.clipboard.writeText("Alice -> Bob"));
  await page.getByLabel("Title").fill("");
  await app.press("ControlOrMeta+V");
  await expect(page.getByLabel("Title")).toHaveValue("Alice -> Bob");
  await app.expectCounts(3, 14, 4);
  await app.byId("fit").click();
  await app.press("ControlOrMeta+V");
  await app.expectCounts(2, 2, 1);
});

test("several files are one log, even with an empty one among them", async ({ app }) => {
  await app.open();
  await app.openFiles({ "alice.log": ALICE, "idle.log": "", "bob.log": BOB });
  await app.expectCounts(2, 3, 1);
});

test("a bad file names its cause and leaves the diagram as it was", async ({ app, page }) => {
  await app.open();
  const bad = {
    "is empty": "",
    "a PNG image": Buffer.from("89504e470d0a1a0a", "hex"),
    "is incomplete": '{"format":"lightcone","version":1,"events":[{"na',
    "A newer Lightcone": '{"format":"lightcone","version":99}',
    "Line 4": "P1: a b\nP2: c d\nb -> c\nd -> a",
  };
  for (const [cause, content] of Object.entries(bad)) {
    await app.openFiles({ "bad.txt": content });
    await expect(app.byId("problem")).toContainText(cause);
  }
  await page.evaluate(() => {
    const [dataTransfer, megabyte] = [new DataTransfer(), new Blob([new Uint8Array(1 << 20)])];
    dataTransfer.items.add(new File(Array(257).fill(megabyte), "huge.log"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect(app.byId("problem")).toContainText("256 MB");
  await app.expectCounts(3, 14, 4);
  await expect(app.byId("undo")).toBeDisabled();
});

test("markup in a title or a file's name stays text", async ({ app, page }) => {
  const markup = "<img src=x><b>bold</b>";
  await app.open();
  await draw(app, markup);
  await app.openFiles({ [markup]: "" });
  await expect(app.byId("problem")).toContainText(markup);
  await app.byId("open").click();
  await expect(recent(app).first()).toHaveText(markup);
  await expect(page.locator("img")).toHaveCount(0);
});

for (const [name, use] of Object.entries({ "a desk": {}, "a dark phone": { ...PHONE, colorScheme: "dark" } })) {
  test.describe(`on ${name}`, () => {
    test.use(use);
    test("the menus fit the screen and pass axe", async ({ app, page }) => {
      await app.open();
      await app.byId("new").click();
      for (const menu of ["examples", "open", "share"]) {
        await app.byId(menu).click();
        await expect(page.locator(".popover")).toBeInViewport({ ratio: 1 });
        expect((await new AxeBuilder({ page }).include(".top-bar").analyze()).violations).toEqual([]);
        await app.press("Escape");
        await expect(app.byId(menu)).toBeFocused();
      }
    });
  });
}
