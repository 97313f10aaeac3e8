// Speaks for the page when the wasm cannot: if it fails to load, and after it has crashed.
(() => {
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

  /** @type {(reason: unknown) => void} */
  const failed = (reason) => {
    if (document.getElementById("boot")) {
      const advice =
        typeof WebAssembly === "object"
          ? "Check your connection and reload. The page must come from a web server, not from a file."
          : "It needs WebAssembly, which this browser lacks or has switched off.";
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
