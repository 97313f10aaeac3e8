// Seeded random input. The fixture fails the test on any console error, and a panic removes the page.
import { readFileSync } from "node:fs";
import { test, expect } from "./lightcone.mjs";
import { UNCLEAR } from "./outputs.mjs";
import { generator } from "./random.mjs";

const ACTIONS = 1000;
const KEYS = [
  ..."esprmlxfk,.[]+-?123 abdghitov",
  ...["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"].flatMap((key) => [key, key, `Shift+${key}`]),
  ..."Enter Enter Escape Escape Tab Delete F2 PageDown Control+z Control+Shift+z".split(" "),
  ..."Control+a Control+c Control+x Control+v Shift+F10".split(" "),
];

/** The middle of the `die`th visible match, or nothing. */
function spot(page, selector, die) {
  return page.evaluate(
    ([selector, die]) => {
      const scope = document.querySelector("dialog, .popover") ?? document;
      const matches = [...scope.querySelectorAll(selector)].filter((match) => match.checkVisibility());
      const match = matches[die % matches.length];
      if (!match?.closest("svg")) match?.scrollIntoView({ block: "nearest" });
      const box = match?.getBoundingClientRect();
      return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    },
    [selector, die],
  );
}

async function saved(app) {
  return { ...JSON.parse((await app.export("json")).text), selection: undefined };
}

async function storm(app, seed, actions) {
  const { page } = app;
  test.setTimeout(400_000);
  page.on("filechooser", () => {});
  const random = generator(seed + Number(process.env.STORM_SEED ?? 0));
  const anywhere = () => ({ x: random(1030), y: 100 + random(400) });
  const inDiagram = async () => {
    const near = await spot(page, ["[data-event]", "[data-event]", ".arrow", ".strip", ".handle, [role=slider]"][random(5)], random(1000));
    return near ?? anywhere();
  };
  const modified = (act) => (random(4) ? act() : app.with(random(2) ? "Shift" : "Alt", act));
  for (let action = 0; action < actions; action++) {
    const kind = random(20);
    if (kind < 5) {
      await app.click((await spot(page, "button:enabled, input, textarea, summary, [role=option], .output-row", random(1000))) ?? anywhere());
    } else if (kind < 8) {
      const { x, y } = await inDiagram();
      await modified(() => page.mouse.click(x, y, { button: random(5) ? "left" : "right" }));
    } else if (kind < 12) {
      const [from, to] = [await inDiagram(), random(2) ? await inDiagram() : anywhere()];
      await page.mouse.move(from.x, from.y);
      await modified(() => page.mouse.down());
      await page.mouse.move(to.x, to.y);
      if (random(8) === 0) await app.press(KEYS[random(KEYS.length)]);
      await page.mouse.up();
    } else if (kind === 12) {
      await page.mouse.wheel(random(3) ? 0 : random(400) - 200, random(400) - 200);
    } else {
      await app.press(KEYS[random(KEYS.length)]);
    }
  }
  await expect(page.locator("#failure")).toHaveCount(0);
}

test.beforeEach(({ page }) => page.addInitScript(() => (window.print = () => {})));

const STARTS = ["", "#protocol=total-order", "#example=race-in-a-log", "#example=wrong-program", "#example=snapshot-of-three", "#protocol=berkeley"];

for (const [seed, start] of STARTS.entries()) {
  test(`a storm on ${start || "the first screen"} breaks nothing, and undo gets back to the start`, async ({ app, page }) => {
    await app.open(start);
    const before = await saved(app);

    await storm(app, seed, ACTIONS);
    await app.press("Escape", "Escape");
    await page.getByRole("application").focus();
    // A menu, a half-made message and a notice each take an Escape before Present does.
    for (let more = 0; more < 3 && (await app.byId("export").isHidden()); more++) await app.press("Escape");
    for (let step = 0; step < ACTIONS && (await app.byId("undo").isEnabled()); step++) await app.press("Control+z");
    expect(await saved(app)).toEqual(before);
  });
}

const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url));

const exercise = (topic) => async (app) => {
  await app.open();
  await app.page.getByRole("tab", { name: "Practice" }).click();
  await app.button(topic).click();
  await app.page.getByLabel("Seed").fill("7");
  await app.button("Make an exercise").click();
};

const withFiles = (files) => async (app) => {
  await app.open();
  await app.openFiles(files);
};

// A long storm soon leaves the place where it starts, so each of these gets a short one of its own.
const PLACES = {
  "drawing the messages": exercise("Draw the messages"),
  "an exercise on delivery order": exercise("Delivery order"),
  "an exercise on a snapshot": exercise("Snapshot"),
  "an exercise on an offset": exercise("Clock offset"),
  "a finished exercise": withFiles({ a: sample("finished.json") }),
  "the marking of hand-ins": withFiles({ a: sample("hand-in.json"), b: sample("finished.json") }),
  "a sequence diagram": withFiles({ a: sample("sequence.mmd") }),
  "a long log": withFiles({ a: Array.from({ length: 20_000 }, (_, n) => `h${n % 3} {"h${n % 3}":${1 + Math.floor(n / 3)}} x\n`).join("") }),
  "a presentation": (app) => app.open("#protocol=replicas").then(() => app.byId("present").click()),
  "an embedded figure": (app) => app.page.goto(`${app.url}?embed#example=six-events`).then(() => app.event("a").waitFor()),
  "an embedded run": (app) => app.page.goto(`${app.url}?embed#protocol=snapshot`).then(() => app.button("Reset").waitFor()),
  "an output with a question": withFiles({ a: UNCLEAR }),
};

for (const [seed, [place, go]] of Object.entries(PLACES).entries()) {
  test(`a storm on ${place} breaks nothing`, async ({ app, page }) => {
    await go(app);
    await storm(app, STARTS.length + seed, Number(process.env.STORM_ACTIONS ?? 150));
    await expect(page.getByRole("application", { includeHidden: true })).toBeAttached();
  });
}
