// Runs in the page, before the page's own scripts, and takes the times.
export function installProbes() {
  const probes = (window.probes = { frames: [] });
  const afterPaint = (then) =>
    requestAnimationFrame(() => {
      const start = performance.now();
      const channel = new MessageChannel();
      channel.port1.onmessage = () => then(start);
      channel.port2.postMessage(0);
    });

  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...input) => {
    const loaded = await instantiate(...input);
    probes.memory = loaded.instance.exports.memory;
    return loaded;
  };

  // From the file input's change event to the end of the first frame that shows the diagram.
  probes.timeOpening = (events) => {
    probes.opening = new Promise((resolve) => {
      const wait = () => {
        const start = performance.now();
        const summary = document.querySelector("[data-testid=summary]");
        const look = () => summary.dataset.events === String(events) && afterPaint(() => resolve(performance.now() - start));
        new MutationObserver(look).observe(summary, { attributes: true });
      };
      addEventListener("change", wait, { capture: true, once: true });
    });
  };

  // The input's handlers and the drawing that they cause, then style, layout and paint.
  // The idle wait for the frame in between is not counted.
  probes.timeFrames = (type) => {
    let start;
    addEventListener(type, () => (start = performance.now()), { capture: true, passive: true });
    const finish = () => {
      const script = performance.now() - start;
      afterPaint((frameStart) => probes.frames.push(script + performance.now() - frameStart));
    };
    addEventListener(type, finish, { passive: true });
  };

  probes.baseline = (text) => {
    const start = performance.now();
    for (const record of text.matchAll(/(\S*) (\{.*\})\n(.*)/g)) JSON.parse(record[2]);
    return performance.now() - start;
  };
}
