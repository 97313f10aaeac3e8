// Seeded random input. The fixture fails the test on any console error, and a panic removes the page.
import { test, expect } from "./lightcone.mjs";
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

const STARTS = ["", "#protocol=total-order", "#example=race-in-a-log", "#example=wrong-program", "#example=snapshot-of-three", "#protocol=berkeley"];

for (const [seed, start] of STARTS.entries()) {
  test(`a storm on ${start || "the first screen"} breaks nothing, and undo gets back to the start`, async ({ app, page }) => {
    test.setTimeout(400_000);
    page.on("filechooser", () => {});
    await page.addInitScript(() => (window.print = () => {}));
    await app.open(start);
    const before = await saved(app);

    const random = generator(seed + Number(process.env.STORM_SEED ?? 0));
    const anywhere = () => ({ x: random(1030), y: 100 + random(400) });
    const inDiagram = async () => {
      const near = await spot(page, ["[data-event]", "[data-event]", ".arrow", ".strip", ".handle, [role=slider]"][random(5)], random(1000));
      return near ?? anywhere();
    };
    const modified = (act) => (random(4) ? act() : app.with(random(2) ? "Shift" : "Alt", act));
    for (let action = 0; action < ACTIONS; action++) {
      const kind = random(20);
      if (kind < 5) {
        await app.click((await spot(page, "button:enabled, input, textarea, summary, [role=option]", random(1000))) ?? anywhere());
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
    await app.press("Escape", "Escape");
    await page.getByRole("application").focus();
    for (let step = 0; step < ACTIONS && (await app.byId("undo").isEnabled()); step++) await app.press("Control+z");
    expect(await saved(app)).toEqual(before);
  });
}
