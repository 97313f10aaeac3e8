// The main paths in the other two engines, with real input. `scripts/test browsers` runs this.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { By, Key, until } from "selenium-webdriver";
import { serve } from "../e2e/site.mjs";
import { BROWSERS, launch } from "./drivers.mjs";

const PATIENCE_MS = 20_000;
const FIGURE = `#text=${encodeURIComponent("P1: a b c\nP2: d e f\nb -> e")}`;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

for (const [browser, program] of Object.entries(BROWSERS)) {
  describe(browser, () => {
    let site, driver, quit;
    before(async () => {
      site = await serve();
      ({ driver, quit } = await launch(program));
    });
    after(async () => {
      site.close();
      await quit?.();
    });

    const find = (selector) => driver.wait(until.elementLocated(By.css(selector)), PATIENCE_MS, `No ${selector}`);
    const byId = (id, more = "") => find(`[data-testid="${id}"]${more}`);
    const event = (name, more = "") => find(`[data-event="${name}"]${more}`);
    const expectTimes = (name, lamport, vector) => event(name, `[data-lamport="${lamport}"][data-vector="${vector}"]`);

    // WebKit's driver cannot aim at an element of an SVG, so it is given a point.
    async function centre(element) {
      const { x, y, width, height } = await driver.executeScript("return arguments[0].getBoundingClientRect().toJSON()", await element);
      return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
    }

    const click = async (element) => driver.actions().move(await centre(element)).click().perform();

    async function open(address) {
      await driver.get("about:blank");
      await driver.get(address.startsWith("http") ? address : site.url + address);
      await byId("summary");
    }

    async function drag(from, to) {
      await driver.actions().move(await centre(from)).press().move(await centre(to)).release().perform();
    }

    test("the first picture is drawn, in colour and with no warning", async () => {
      await open("");
      assert.equal(await (await find(".picture .arrow.past .shaft")).getCssValue("stroke"), "rgb(0, 114, 178)");
      assert.deepEqual(await driver.findElements(By.css(".old-browser")), []);
      mkdirSync(path("test-results"), { recursive: true });
      writeFileSync(path(`test-results/${browser}.png`), await driver.takeScreenshot(), "base64");
    });

    test("a message is drawn, a pair is judged, and the work outlasts a reload", async () => {
      await open(FIGURE);
      await expectTimes("f", 4, "2,3");
      await click(event("c"));
      await click(event("f"));
      await byId("verdict", '[data-verdict="concurrent"]');
      await driver.actions().sendKeys(Key.ESCAPE).perform();
      await drag(event("d"), event("c"));
      await expectTimes("c", 3, "3,1");
      await open("");
      await expectTimes("c", 3, "3,1");
    });

    test("a share link opens what was typed in the Text tab", async () => {
      await open(FIGURE);
      await click(byId("tab-text"));
      await click(find("textarea"));
      await driver.actions().keyDown(Key.CONTROL).sendKeys(Key.END).keyUp(Key.CONTROL).sendKeys(Key.RETURN, "c -> f").perform();
      await expectTimes("f", 4, "3,3");
      await click(byId("share"));
      const field = await byId("share-link");
      const link = await driver.wait(async () => /.*#d=.*/.exec(await field.getAttribute("value"))?.[0], PATIENCE_MS);
      await open("#example=six-events");
      await open(link);
      await expectTimes("f", 4, "3,3");
    });

    test("the reader opens a log, and checks a program's output", async () => {
      await open("");
      await (await byId("open-file")).sendKeys(path("../inputs/logs/lazy-group.log"));
      await byId("summary", '[data-events="2"][data-messages="1"]');
      await (await byId("open-file")).sendKeys(path("../inputs/printed/lists.txt"));
      await byId("claims", '[data-claims="right"]');
    });

    test("a protocol breaks without its safeguard", async () => {
      await open("#protocol=central-lock");
      await find('[data-holds="true"]');
      await click(byId("safeguard"));
      await find('[data-holds="false"]');
    });
  });
}
