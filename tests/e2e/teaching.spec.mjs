// An exercise's way to the teacher's table, figures in other pages, and pictures that open again.
import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { marked } from "marked";
import { Lightcone, PHONE, expect, test } from "./lightcone.mjs";
import { inNotes } from "./notes.mjs";
import { DIST } from "./site.mjs";

const NOTATION = "P1: a b\nP2: c d e\nb -> d";
const TEXT = `#text=${encodeURIComponent(NOTATION)}`;
const field = (app, key) => app.page.locator(`[data-question="${key}"] input`);
const openPractice = (app) => app.page.getByRole("tab", { name: "Practice" }).click();
const expectAccessible = async (page) => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

async function linkIn(app, id) {
  await expect(app.byId(id)).toHaveValue(/#d=/);
  return app.byId(id).inputValue();
}

async function setExercise(app) {
  await app.open(TEXT);
  await openPractice(app);
  for (const kind of ["Vectors", "Pairs", "Concurrent events", "Cuts"]) await app.button(kind).click();
  await app.button("Hard").click();
  await app.button("Ask me about this diagram").click();
  await app.byId("share").click();
  return linkIn(app, "share-link");
}

async function answer(app, times) {
  for (const [place, time] of times.entries()) await field(app, `lamport|${"abcde"[place]}`).fill(String(time));
}

async function make(app, kind, seed) {
  await app.open();
  await openPractice(app);
  await app.button(kind).click();
  await app.button("Easy").click();
  await app.page.getByLabel("Seed").fill(seed);
  await app.button("Make an exercise").click();
}

test("an exercise goes from the teacher to the students, and back into a table", async ({ app, browser }) => {
  const link = await setExercise(app);
  const hostile = '=1+1,"<img src=x>"';
  const handIn = async (name, times, take) => {
    const student = new Lightcone(await browser.newPage(), link);
    await student.open();
    await answer(student, times);
    await student.button("Hand in…").click();
    await student.page.keyboard.type(name);
    await expect(student.page.getByRole("dialog")).toContainText("no defence against cheating");
    const taken = await take(student);
    await student.page.close();
    return taken;
  };
  const asLink = (student) => linkIn(student, "hand-in-link");
  const links = [await handIn("A", [1, 2, 1, 3, 4], asLink), await handIn("B", [1, 2, 1, 2, 3], asLink)];
  const file = await handIn(hostile, [1, 2, 1, 2], async ({ page }) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByTestId("share-file").click()]);
    return readFileSync(await download.path());
  });

  await app.press("Escape");
  await app.byId("mark-class").click();
  await app.page.getByLabel("The students’ links").fill(`${links.join("\n")}\n${links[0].slice(0, -30)}`);
  await app.button("Mark these links").click();
  await app.byId("hand-in-files").setInputFiles({ name: "c.json", mimeType: "text/plain", buffer: file });
  await expect(app.byId("scores").locator("tbody th")).toHaveText(["A", "B", hostile]);
  await expect(app.byId("scores").locator("td:nth-child(2)")).toHaveText(["5 of 5", "3 of 5", "3 of 5"]);
  await expect(app.byId("common-mistakes")).toContainText("2 of 3");
  await expect(app.byId("not-marked")).toContainText("Line 3");
  await expectAccessible(app.page);
  const [csv] = await Promise.all([app.page.waitForEvent("download"), app.button("Export CSV").click()]);
  expect(readFileSync(await csv.path(), "utf8")).toContain(`"'=1+1,""<img src=x>""",`);

  await app.button("B").click();
  await expect(app.byId("review").locator('[data-question="lamport|d"]')).toContainText("max(1, 2) + 1 = 3");
});

test("several hand-ins that are opened together become the table", async ({ app }) => {
  const text = readFileSync(new URL("../samples/hand-in.json", import.meta.url), "utf8");
  await app.open();
  await app.openFiles({ "a.json": text, "b.json": text.replace("Ann", "Bo") });
  await expect(app.byId("scores").locator("tbody th")).toHaveText(["Ann", "Bo"]);
});

test("the link resumes the answers, and finishing keeps them with their marks", async ({ app, browser }) => {
  const [link, context] = [await setExercise(app), await browser.newContext()];
  let student;
  for (const [before, times] of [["", [1]], ["1", [1, 2]], ["1", [1, 2, 1, 2]]]) {
    await student?.page.close();
    student = new Lightcone(await context.newPage(), link);
    await student.open();
    await expect(field(student, "lamport|a")).toHaveValue(before);
    await answer(student, times);
  }
  await student.button("Finish and show the answers").click();
  await expect(student.byId("score")).toContainText("3 of 5");
  await student.page.reload();
  await expect(student.byId("review").locator('[data-question="lamport|d"] code')).toHaveText(["2", "3"]);
  await expectAccessible(student.page);
  await student.byId("open").click();
  await expect(student.page.locator(".open-menu .item", { hasText: "5 events" })).toHaveCount(1);
  await context.close();
});

for (const [hand, options] of [["mouse", {}], ["finger", PHONE]]) {
  test.describe(() => {
    test.use(options);
    test(`the messages of a puzzle are drawn by ${hand}`, async ({ app }) => {
      await app.open(TEXT);
      await openPractice(app);
      await app.button("Draw the messages").click();
      await app.button("Ask me about this diagram").click();
      const draw = async (...names) => {
        const ends = [await app.at(names[0]), await app.at(names[1])];
        await (hand === "mouse" ? app.drag(...ends) : app.swipe(ends));
      };
      await draw("a", "d");
      await app.button("Check").click();
      await expect(app.page.locator(".practice-remarks")).toContainText("Your messages give “d” [1,2]");
      await expectAccessible(app.page);
      await draw("b", "d");
      await expect(field(app, "messages")).toHaveValue("a -> d, b -> d");
      await app.button("Check").click();
      await expect(app.byId("score")).toContainText("1");
      await expect(app.page.locator("[data-question]")).toHaveAttribute("data-outcome", "right");
    });
  });
}

for (const kind of ["Delivery order", "Snapshot", "Clock offset"]) {
  test(`${kind}: the answers that Finish gives are marked right`, async ({ app }) => {
    await make(app, kind, "1978");
    await app.button("Finish and show the answers").click();
    await expect(app.byId("review")).toBeVisible();
    const answers = await app.byId("review").locator("code:not(.typed)").allTextContents();
    await app.button("Undo").click();
    for (const [place, text] of answers.entries()) {
      const question = app.page.locator(`#question-${place}`);
      await (kind === "Delivery order" ? question.getByRole("button", { name: text }).click() : question.locator("input").fill(text));
    }
    await app.button("Check").click();
    await expect(app.page.locator('[data-outcome="right"]')).toHaveCount(kind === "Delivery order" ? 3 : 2);
    await expectAccessible(app.page);
  });
}

for (const format of ["svg", "png"]) {
  test(`an exported ${format} opens again, and a worksheet does not`, async ({ app }) => {
    await app.open(TEXT);
    const { name, bytes } = await app.export(format);
    if (format === "png") {
      const end = 41 + bytes.readUInt32BE(33);
      expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(37, end)));
    }
    await app.byId("new").click();
    await app.openFiles({ [name]: bytes });
    await app.expectTimes("e", 4, "2,3");
    await setExercise(app);
    await app.press("Escape");
    await app.openFiles({ [name]: (await app.export(format)).bytes });
    await expect(app.byId("problem")).toContainText("no diagram inside");
  });
}

test("a Markdown fence becomes a figure that is dragged, judged, played and reset", async ({ page, site }) => {
  expect(readFileSync(`${DIST}/embed.js`).length).toBeLessThan(3000);
  const fence = "```lightcone\n" + NOTATION + ": <b>&50%\n```\n\nSome words.\n\n";
  const figureAt = await inNotes(page, `<input autofocus>${marked.parse(fence.repeat(20))}<script src="${site.url}embed.js"></script>`);
  const figure = figureAt(0);
  await figure.expectTimes("e", 4, "2,3");
  await expect(figure.page.locator("#diagram")).toContainText("<b>&50%");
  await expect(page.locator("iframe")).toHaveCount(20);
  expect(await page.locator("iframe[src]").count()).toBeLessThan(6);
  await expect(page.locator("input")).toBeFocused();

  const [c, d] = [await figure.at("c"), await figure.at("d")];
  await figure.drag(c, { x: d.x + 40, y: d.y });
  await figure.expectTimes("c", 4, "2,2");
  await figure.button("Reset").click();
  await figure.expectTimes("c", 1, "0,1");
  for (const name of ["b", "c"]) await figure.click(await figure.at(name));
  await figure.expectVerdict("concurrent");
  await figure.button("Play").click();
  await expect(figure.byId("step")).not.toBeEmpty();

  await page.mouse.move(c.x, c.y);
  await page.mouse.wheel(0, 20_000);
  await figureAt(19).expectTimes("e", 4, "2,3");
  const kept = async () => [localStorage.length, sessionStorage.length, (await navigator.serviceWorker.getRegistrations()).length];
  expect(await page.frames()[1].evaluate(kept)).toEqual([0, 0, 0]);
  const [full] = await Promise.all([page.context().waitForEvent("page"), figureAt(19).page.getByRole("link").click()]);
  await new Lightcone(full).expectCounts(2, 5, 1);
});

test("Share's frame shows the figure, and a bad address says what is wrong", async ({ app, context }) => {
  await app.open(`#text=${encodeURIComponent(`title: <b> & so\n${NOTATION}`)}`);
  await app.byId("share").click();
  const html = await linkIn(app, "share-frame");
  await app.page.setContent(html);
  await expect(app.page.locator("iframe")).toHaveAttribute("title", "<b> & so");
  await expect(app.page.frameLocator("iframe").locator("[data-event]")).toHaveCount(5);
  const alone = new Lightcone(await context.newPage());
  await alone.page.goto(`${app.url}?embed#protocol=cristian`);
  await alone.button("Reset").waitFor();
  await expectAccessible(alone.page);
  await alone.page.goto(`${app.url}?embed#text=P1:%20b%0Aa%20-%3E%20b`);
  await expect(alone.byId("problem")).toContainText("“a”");
});

test("a sandbox that blocks downloads or printing is named, and the documented one works", async ({ page, site }) => {
  const documented = /sandbox="([^"]+)"/.exec(readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8"))[1];
  const frame = (sandbox) => `<iframe sandbox="${sandbox}" src="${site.url}" width=1200 height=700></iframe>`;
  const choose = async (format) => {
    for (const id of ["export", `export-${format}`]) await page.frameLocator("iframe").getByTestId(id).click();
  };
  const said = page.frameLocator("iframe").locator(".notice");
  site.answers["same.html"] = [200, { "content-type": "text/html" }, frame("allow-scripts allow-same-origin")];
  await page.goto(`${site.url}same.html`);
  await choose("svg");
  await expect(said).toContainText("The page around this one blocks downloads");
  await inNotes(page, frame("allow-scripts allow-same-origin"));
  await choose("svg");
  await expect(said).toContainText("If no file came");
  await choose("print");
  await expect(said).toContainText("blocks printing");
  await inNotes(page, frame(documented));
  await Promise.all([page.waitForEvent("download"), choose("svg")]);
});
