// The fixtures of every browser test. A test fails on any console error, and on any request to another host.
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { serve } from "./site.mjs";

export { expect };

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export const isReaderKept = (page) => page.evaluate(async () => Boolean((await caches.match("reader.js")) && (await caches.match("reader_bg.wasm"))));

/** The page as a user meets it. Points are in page coordinates. */
export class Lightcone {
  constructor(page, url) {
    this.page = page;
    this.url = url;
  }

  async open(fragment = "") {
    await this.page.goto(this.url + fragment);
    await this.byId("summary").waitFor();
  }

  async openEmpty() {
    await this.open();
    await this.byId("new").click();
  }

  /** Opens texts or bytes as files: `{ "a.log": "…" }`. */
  async openFiles(files) {
    const file = ([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await this.byId("open-file").setInputFiles(Object.entries(files).map(file));
  }

  /** Through the real clipboard, with the focus on no field. */
  async paste(text) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text).then(() => document.activeElement.blur()), text);
    await this.press("ControlOrMeta+v");
  }

  async export(format) {
    await this.byId("export").click();
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.byId(`export-${format}`).click()]);
    const bytes = readFileSync(await file.path());
    return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
  }

  byId(id) {
    return this.page.getByTestId(id);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  event(name) {
    return this.page.locator(`[data-event="${name}"]`);
  }

  /** The row of that line of a program's output. */
  outputLine(number) {
    return this.page.locator(`.output-row[data-line="${number}"]`);
  }

  eventsOn(process) {
    return this.page.locator(`[data-event][data-on="${process}"]`);
  }

  async centre(locator) {
    const box = await locator.boundingBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  at(name) {
    return this.centre(this.event(name));
  }

  /** The point that share of the way along a process's line. */
  async on(process, share) {
    const box = await this.page.locator(`[data-process="${process}"]`).boundingBox();
    return { x: box.x + box.width * share, y: box.y + box.height / 2 };
  }

  async click(point) {
    await this.page.mouse.click(point.x, point.y);
  }

  /** Presses and moves, without releasing. */
  async hold(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 6 });
  }

  async drag(from, to) {
    await this.hold(from, to);
    await this.page.mouse.up();
  }

  /** Does it with a key held down. */
  async with(key, act) {
    await this.page.keyboard.down(key);
    await act();
    await this.page.keyboard.up(key);
  }

  /** A finger rests until the menu opens, and then goes on to `to` or lets go. */
  async longPress(at, to) {
    const session = await this.page.context().newCDPSession(this.page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", at);
    await this.byId("action-menu").waitFor();
    if (to) await touch("touchMove", to);
    await touch("touchEnd");
    await session.detach();
  }

  /** Real touch input. Each stroke is one finger's `[from, to]`. */
  async swipe(...strokes) {
    const session = await this.page.context().newCDPSession(this.page);
    const touch = (type, share) => {
      const along = ([a, b], id) => ({ id, x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
      return session.send("Input.dispatchTouchEvent", { type, touchPoints: type === "touchEnd" ? [] : strokes.map(along) });
    };
    await touch("touchStart", 0);
    for (let step = 1; step <= 6; step++) await touch("touchMove", step / 6);
    await touch("touchEnd");
    await session.detach();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The names on a process, from left to right. */
  async line(process) {
    const names = await this.eventsOn(process).evaluateAll((dots) =>
      dots.sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x).map((dot) => dot.dataset.event),
    );
    return names.join(" ");
  }

  async expectLine(process, names) {
    await expect.poll(() => this.line(process)).toBe(names);
  }

  async expectTimes(name, lamport, vector) {
    await expect(this.event(name)).toHaveAttribute("data-lamport", String(lamport));
    await expect(this.event(name)).toHaveAttribute("data-vector", vector);
  }

  async expectCounts(processes, events, messages) {
    const counts = () => this.byId("summary").evaluate(({ dataset }) => [dataset.processes, dataset.events, dataset.messages].map(Number));
    await expect.poll(counts, { timeout: 30_000 }).toEqual([processes, events, messages]);
  }

  async expectClaims(outcome) {
    await expect(this.byId("claims")).toHaveAttribute("data-claims", outcome);
  }

  async expectVerdict(verdict) {
    await expect(this.byId("verdict")).toHaveAttribute("data-verdict", verdict);
  }
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.close();
  },
  app: async ({ page, context, site }, use) => {
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(site.url)) faults.push(request.url());
    });
    await use(new Lightcone(page, site.url));
    expect(faults).toEqual([]);
  },
});
