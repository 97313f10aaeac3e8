// Turns each <pre class="lightcone"> and <code class="language-lightcone"> into a live figure of the
// notation in it. A data-height, in pixels, or a title on either is used for its frame.
(() => {
  const page = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;
  const FENCES = "pre.lightcone, code.language-lightcone, .language-lightcone pre";

  const nearing = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (!isIntersecting) continue;
        nearing.unobserve(target);
        target.setAttribute("src", target.getAttribute("data-src") ?? "");
      }
    },
    { rootMargin: "300px" },
  );

  /** @type {(text: string) => number} */
  function heightFor(text) {
    const names = text.split("\n").filter((line) => !/^\s*(#|note |rule:|title:|about:)|->|→/.test(line));
    const processes = new Set(names.filter((line) => line.includes(":")).map((line) => line.split(":")[0].trim()));
    return 150 + 70 * Math.min(Math.max(processes.size, 2), 8);
  }

  /** Light text means a dark page. @type {(element: Element) => string} */
  function themeAround(element) {
    const [red, green] = getComputedStyle(element).color.match(/[\d.]+/g) ?? [];
    return Number(red) + Number(green) > 256 ? "dark" : "light";
  }

  function replaceFences() {
    for (const fence of document.querySelectorAll(FENCES)) {
      const block = fence.closest("pre") ?? fence;
      if (!block.isConnected || !block.parentElement) continue;
      // A generator may put a Copy button beside the code.
      const text = ((block.querySelector("code") ?? block).textContent ?? "").replace(/\p{Cs}/gu, "\uFFFD");
      const setting = (/** @type {string} */ name) => fence.getAttribute(name) ?? block.getAttribute(name);
      const frame = document.createElement("iframe");
      frame.className = "lightcone";
      frame.title = setting("title") ?? /^\s*title:\s*(.+)/m.exec(text)?.[1] ?? "Space-time diagram";
      frame.style.cssText = `display:block;width:100%;border:0;margin:1em 0;height:${Number(setting("data-height")) || heightFor(text)}px`;
      frame.dataset.src = `${page}?embed=${themeAround(block.parentElement)}#text=${encodeURIComponent(text)}`;
      block.replaceWith(frame);
      nearing.observe(frame);
    }
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", replaceFences);
  else replaceFences();
})();
