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

  probes.watchStalls = () => {
    probes.stall = 0;
    const note = (tasks) => tasks.getEntries().forEach((task) => (probes.stall = Math.max(probes.stall, task.duration)));
    new PerformanceObserver(note).observe({ type: "longtask" });
  };

  // From the file input's change event to the end of the first frame that shows the diagram,
  // or the refusal if `events` is null.
  probes.timeOpening = (events) => {
    probes.opening = new Promise((resolve, reject) => {
      const wait = () => {
        const start = performance.now();
        const summary = document.querySelector("[data-testid=summary]");
        const picture = document.querySelector(".picture");
        let isDrawn = false;
        const look = (changes) => {
          isDrawn ||= changes.some((change) => picture.contains(change.target));
          const problem = document.querySelector(".notice [data-testid=problem], #failure");
          const isShown = events === null ? problem : isDrawn && summary.dataset.events === String(events);
          if (isShown) afterPaint(() => resolve(performance.now() - start));
          else if (problem) reject(new Error(problem.textContent));
          if (isShown || problem) observer.disconnect();
        };
        const observer = new MutationObserver(look);
        observer.observe(summary, { attributes: true });
        observer.observe(picture, { childList: true, subtree: true });
        observer.observe(document.querySelector(".notices"), { childList: true });
      };
      addEventListener("change", wait, { capture: true, once: true });
    });
  };

  // From the next event of that type to the end of the first frame that shows a new count.
  probes.timeCount = (type, testId) => {
    const count = () => document.querySelector(`[data-testid=${testId}]`)?.dataset.count;
    probes.counting = new Promise((resolve) => {
      const wait = () => {
        const [start, before] = [performance.now(), count()];
        const observer = new MutationObserver(() => {
          if ([undefined, before].includes(count())) return;
          observer.disconnect();
          afterPaint(() => resolve(performance.now() - start));
        });
        observer.observe(document.querySelector(".panel"), { attributes: true, childList: true, subtree: true });
      };
      addEventListener(type, wait, { capture: true, once: true });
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
