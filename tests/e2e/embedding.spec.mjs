// embed.js in the pages that site generators and slide tools make.
import { expect, test } from "./lightcone.mjs";
import { inNotes } from "./notes.mjs";

const LINES = ["P1: a b", "P2: c d e", "b -&gt; d"];
const CODE = LINES.join("\n");
const each = (wrap) => LINES.map(wrap).join("");

const BLOCKS = {
  "reveal.js": `<pre class="code-wrapper"><code class="lightcone hljs">${CODE}</code></pre>`,
  "reveal.js, with line numbers": `<pre><code class="lightcone"><table>${each(
    (line, place) => `<tr><td class="hljs-ln-numbers">${place + 1}</td><td>${line}</td></tr>`,
  )}</table></code></pre>`,
  Sphinx: `<div class="highlight-lightcone notranslate"><div class="highlight"><pre><span></span>${CODE}\n</pre></div></div>`,
  "Sphinx, with line numbers": `<div class="highlight-lightcone"><div class="highlight"><pre>${each(
    (line, place) => `<span class="linenos">${place + 1}</span>${line}\n`,
  )}</pre></div></div>`,
  Docusaurus: `<div class="language-lightcone"><div><pre class="prism-code language-lightcone"><code>${each(
    (line) => `<span class="token-line"><span>${line}</span><br></span>`,
  )}</code></pre><button>Copy</button></div></div>`,
  Jekyll: `<div class="language-lightcone highlighter-rouge"><div class="highlight"><pre class="highlight"><code>${CODE}</code></pre></div></div>`,
  "a custom fence of MkDocs": `<pre class="lightcone"><code>${CODE}</code></pre>`,
};

for (const [tool, block] of Object.entries(BLOCKS)) {
  test(`a block from ${tool} becomes one figure`, async ({ page, site }) => {
    const figureAt = await inNotes(page, `${block}<pre><code>P1: z</code></pre><script src="${site.url}embed.js"></script>`);
    await figureAt(0).expectTimes("e", 4, "2,3");
    await expect(page.locator("iframe")).toHaveCount(1);
    await expect(page.locator("pre")).toHaveText("P1: z");
  });
}

test("a page that arrives without a load gets its figures", async ({ page, site }) => {
  const figureAt = await inNotes(page, `<main>The first page</main><script src="${site.url}embed.js"></script>`);
  await page.locator("main").evaluate((main, block) => (main.outerHTML = `<main>${block}</main>`), BLOCKS.Jekyll);
  await figureAt(0).expectTimes("e", 4, "2,3");
});

for (const [text, theme] of [["oklch(0.93 0.01 250)", "dark"], ["oklch(0.2 0.01 250)", "light"], ["color(srgb 0.9 0.9 0.9)", "dark"], ["#eee", "dark"]]) {
  test(`text in ${text} means a ${theme} page`, async ({ page, site }) => {
    await inNotes(page, `<main style="color: ${text}">${BLOCKS.Jekyll}</main><script src="${site.url}embed.js"></script>`);
    await expect(page.frameLocator("iframe").locator("html")).toHaveAttribute("data-theme", theme);
  });
}
