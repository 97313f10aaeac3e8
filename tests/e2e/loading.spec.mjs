// Loading, failing to load, crashing, and working offline.
import { test, expect, Lightcone } from "./lightcone.mjs";
import { gzippedSize } from "./site.mjs";

test("the page says that it is loading, and then that it could not", async ({ page, site }) => {
  let refuse;
  const refused = new Promise((resolve) => (refuse = resolve));
  await page.route("**/*.wasm", (route) => refused.then(() => route.abort()));
  await page.goto(site.url, { waitUntil: "commit" });
  await expect(page.getByText("Loading…")).toBeVisible();
  refuse();
  await expect(page.getByTestId("problem")).toContainText("could not load");
});

test("while it loads, the page says what it is and how far it has come", async ({ app, page, site }) => {
  // A slow line, on which the wasm comes in many pieces.
  const session = await page.context().newCDPSession(page);
  const throttle = (downloadThroughput) =>
    session.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput, uploadThroughput: -1 });
  await session.send("Network.enable");
  await throttle(300_000);
  await page.goto(site.url, { waitUntil: "commit" });
  const done = () => page.getByRole("progressbar").evaluate((bar) => bar.position);
  await expect.poll(done, { timeout: 20_000 }).toBeGreaterThan(0);
  expect(await done()).toBeLessThan(1);
  const line = await page.locator("#boot > p").first().textContent();
  await throttle(-1);
  await expect(app.byId("what-it-is")).toHaveText(line, { timeout: 30_000 });
});

test("a script that was changed after the build is not run", async ({ page, site }) => {
  site.rewrite = (name, bytes) => (/^lightcone-.*js$/.test(name) ? `${bytes}\n// changed` : bytes);
  await page.goto(site.url);
  await expect(page.getByTestId("problem")).toContainText("could not load");
});

test("a panic shows a message with its file and line, and reloading brings the work back", async ({ page, site }) => {
  const app = new Lightcone(page, site.url);
  await app.open();
  await app.byId("add-process").click();
  await app.expectCounts(4, 14, 4);
  // Yew panics when the browser refuses to make an element.
  await page.evaluate(() => {
    document.createElementNS = () => {
      throw new Error("refused");
    };
  });
  await app.byId("add-process").click();
  await expect(app.byId("problem")).toContainText("Lightcone has stopped");
  await expect(app.byId("problem")).toContainText(/\w+\.rs:\d+:\d+/);
  await app.button("Reload").click();
  await expect(app.byId("summary")).toHaveAttribute("data-processes", /[45]/);
});

test("after one visit the page works offline, and a new deployment still arrives", async ({ app, page, site }) => {
  await app.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  site.rewrite = (name, bytes) => (name === "index.html" ? String(bytes).replace("<body>", '<body id="second">') : bytes);
  await page.reload();
  await expect(page.locator("#second")).toBeAttached();
  const kept = () => page.evaluate(async (url) => (await caches.match(url)).text(), site.url);
  await expect.poll(kept).toContain('id="second"');

  site.close();
  await page.goto("about:blank");
  await app.open("#example=six-events");
  await app.expectTimes("f", 5, "2,2,2");
  await expect(page.locator("#second")).toBeAttached();
});

test("the first load is at most 1.4 MB gzipped", () => {
  expect(gzippedSize()).toBeLessThanOrEqual(1_400_000);
});

for (const colorScheme of ["light", "dark"]) {
  test(`the diagram has its ${colorScheme} colours in a browser without light-dark()`, async ({ app, page, site }) => {
    site.rewrite = (name, bytes) => (name === "index.html" ? bytes.toString().replaceAll("light-dark(", "not-known(") : bytes);
    await page.emulateMedia({ colorScheme });
    await app.open();
    await app.press("Escape");
    const [paper, arrow] = colorScheme === "light" ? ["251, 250, 247", "74, 83, 104"] : ["20, 24, 31", "176, 184, 200"];
    await expect(page.locator("html")).toHaveCSS("background-color", `rgb(${paper})`);
    await expect(page.locator(".picture .arrow.plain .shaft").first()).toHaveCSS("stroke", `rgb(${arrow})`);
  });
}

test("a browser that is too old is told which ones work, and is let in", async ({ app, page }) => {
  await app.open();
  await expect(page.locator(".old-browser")).toHaveCount(0);
  await page.addInitScript(() => delete window.CompressionStream);
  await page.reload();
  await expect(page.locator(".old-browser")).toContainText("Safari 16.4");
  await app.button("Close").click();
  await app.expectCounts(3, 14, 4);
});
