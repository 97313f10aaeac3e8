// Speaks for the page when the wasm cannot: if it fails to load, and after it has crashed.
(() => {
  const NEEDS = "Lightcone needs Chrome or Edge 117, Firefox 121, Safari 16.4, or a later version.";

  /** @type {(tag: string, text: string) => HTMLElement} */
  const element = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

  /** @type {(heading: string, advice: string, reason: string) => void} */
  const showFailure = (heading, advice, reason) => {
    if (document.getElementById("failure")) return;
    const box = Object.assign(element("div", ""), { id: "failure", className: "boot" });
    box.setAttribute("role", "alert");
    box.dataset.testid = "problem";
    const reload = element("button", "Reload");
    reload.onclick = () => location.reload();
    box.append(element("h1", heading), element("p", advice), element("pre", reason), reload);
    document.getElementById("app")?.remove();
    document.body.append(box);
  };

  /** @type {(reason: string) => void} */
  const crashed = (reason) =>
    showFailure(
      "Lightcone has stopped",
      "This is a fault in Lightcone, and nothing that you did. Reloading brings back your last saved work.",
      reason,
    );

  // These are the newest things that the page relies on.
  const isTooOld = !(
    CSS.supports("selector(:has(a))") &&
    CSS.supports("grid-template-columns", "subgrid") &&
    matchMedia("(width >= 0px)").matches &&
    "CompressionStream" in window
  );

  /** Much may still work, so the user is let in. */
  const warnOfAge = () => {
    const warning = element("p", `This browser is old, so parts of the page may not work. ${NEEDS} `);
    const close = element("button", "Close");
    close.onclick = () => warning.remove();
    warning.className = "old-browser";
    warning.setAttribute("role", "alert");
    warning.append(close);
    document.body.append(warning);
  };
  if (isTooOld) addEventListener("DOMContentLoaded", warnOfAge);

  /** @type {(reason: unknown) => void} */
  const failed = (reason) => {
    if (document.getElementById("boot")) {
      let advice = "Check your connection and reload. The page must come from a web server, not from a file.";
      if (typeof WebAssembly !== "object") advice = "It needs WebAssembly, which this browser lacks or has switched off.";
      else if (isTooOld) advice = `This browser is too old. ${NEEDS}`;
      showFailure("Lightcone could not load", advice, String(reason));
    } else if (reason instanceof WebAssembly.RuntimeError || reason instanceof RangeError) {
      // Running out of memory or stack stops the wasm without a panic.
      crashed(String(reason));
    }
  };

  addEventListener(
    "error",
    (event) => {
      if (event.target instanceof HTMLScriptElement) failed("A script could not be fetched.");
      else if (event.error) failed(event.error);
    },
    true,
  );
  addEventListener("unhandledrejection", (event) => failed(event.reason));

  const workOffline = () => {
    try {
      navigator.serviceWorker.register("offline.js").catch(() => {});
    } catch {
      // Without HTTPS, or with storage blocked, the page works but needs its server.
    }
  };

  Object.assign(window, { lightconeBoot: { crashed, workOffline } });
})();
