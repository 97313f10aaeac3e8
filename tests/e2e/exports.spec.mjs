import AxeBuilder from "@axe-core/playwright";
import { test, expect, PHONE } from "./lightcone.mjs";

const HOSTILE = String.raw`title: <img src=x> & co
select: "=1+1"
"</svg><b>": "=1+1" "\\input{x}"
"a\u0001|%": 进程
"=1+1" -> 进程: "<script>"
`;

/** As the browser's strict XML parser reads it. */
function parsed(page, svg) {
  return page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return {
      tags: [...new Set([...root.querySelectorAll("*")].map((element) => element.tagName))].sort(),
      texts: [...root.querySelectorAll("text")].map((text) => text.textContent),
      size: ["width", "height"].map((side) => Number(root.getAttribute(side))),
    };
  }, svg);
}

test.describe("with hostile names", () => {
  test.beforeEach(async ({ app }) => {
    await app.open();
    await app.openFiles({ "hostile.txt": HOSTILE });
    await app.expectCounts(2, 3, 1);
  });

  test("the SVG is well formed and keeps them as text, and the PNG is twice its size", async ({ app, page }) => {
    const svg = await app.export("svg");
    expect(svg.name).toBe("img-src-x-co.svg");
    const { tags, texts, size } = await parsed(page, svg.text);
    expect(tags).toEqual(["metadata", "path", "rect", "text", "title", "tspan"]);
    expect(texts).toEqual(expect.arrayContaining(["</svg><b>", "<script>", "进程", "[1,1]", "after =1+1"]));
    const { bytes } = await app.export("png");
    expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
    expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual(size.map((side) => 2 * side));
  });

  test("TikZ gets no command, the CSV no formula and Markdown no markup", async ({ app, page }) => {
    const tikz = await app.export("tikz");
    expect(tikz.text).toContain(String.raw`\textbackslash{}input\{x\}`);
    expect(tikz.text).not.toContain("\\input");
    await expect(page.getByText("pdflatex has no font")).toBeVisible();
    expect((await app.export("csv")).text).toContain(`\r\n'=1+1,</svg><b>,send,1,"[1,0]"`);
    expect((await app.export("markdown")).text).toContain(String.raw`| =1+1 | \</svg\>\<b\> | send | 1 | [1,0] |`);
  });

  for (const format of ["json", "notation", "log"]) {
    test(`the ${format} file opens again with the same clocks`, async ({ app }) => {
      const { name, bytes } = await app.export(format);
      await app.byId("new").click();
      await app.openFiles({ [name]: bytes });
      await app.expectCounts(2, 3, 1);
      expect((await app.export("csv")).text).toContain(',receive,2,"[1,1]"');
    });
  }

  test("printing shows the title, the diagram and the table, and no controls", async ({ app, page }) => {
    const printed = page.locator("#printed");
    await expect(printed).toBeEmpty();
    await page.evaluate(() => (window.print = () => window.dispatchEvent(new Event("beforeprint"))));
    await app.byId("export").click();
    await app.byId("export-print").click();
    await page.emulateMedia({ media: "print" });
    await expect(page.getByRole("heading")).toHaveText(["<img src=x> & co"]);
    await expect(printed.locator("svg")).toBeVisible();
    await expect(printed.locator("tbody tr")).toHaveCount(3);
    await expect(printed.locator("b, img, script")).toHaveCount(0);
    await expect(page.getByRole("button")).toHaveCount(0);
    await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
    await expect(printed).toBeEmpty();
  });

  test("a worksheet has blanks, and no log", async ({ app, page }) => {
    await app.byId("export").click();
    await app.byId("export-blank").check();
    await expect(app.byId("export-log")).toHaveCount(0);
    await app.press("Escape");
    const { texts } = await parsed(page, (await app.export("svg")).text);
    expect(texts.filter((text) => text.startsWith("["))).toEqual(Array(3).fill("[__,__]"));
    expect((await app.export("csv")).text).toContain(",receive,,,");
  });
});

test("a diagram with missing events has a log without gaps", async ({ app }) => {
  await app.open();
  await app.openFiles({ "gaps.txt": "P: a gap(missing 5) b" });
  await app.expectCounts(1, 2, 0);
  expect((await app.export("log")).text).toContain('{"P":7}');
  expect((await app.export("log-without-gaps")).text).toContain('{"P":2}');
});

test("a long diagram gives a PNG overview, and TikZ says why not", async ({ app, page }) => {
  await app.open();
  await app.openFiles({ "long.txt": "1 2\n2 3\n".repeat(1000) });
  await app.expectCounts(3, 4000, 2000);
  expect((await app.export("png")).bytes.readUInt32BE(16)).toBe(4800);
  await expect(page.getByText("the picture is an overview")).toBeVisible();
  await app.byId("export").click();
  await app.byId("export-tikz").click();
  await expect(app.byId("problem")).toContainText("too large for TikZ");
});

for (const colorScheme of ["light", "dark"]) {
  test.describe(`on a ${colorScheme} phone`, () => {
    test.use({ ...PHONE, colorScheme });
    test("the Export menu fits and passes axe", async ({ app, page }) => {
      await app.open();
      await app.byId("export").tap();
      await expect(app.byId("export-blank")).toBeInViewport({ ratio: 1 });
      expect((await new AxeBuilder({ page }).include(".popover").analyze()).violations).toEqual([]);
    });
  });
}
