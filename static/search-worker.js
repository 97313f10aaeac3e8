// Runs the regex of a query over batches of texts, off the page's thread, so that one that runs away can be stopped.
// `RegexTask` in src/search describes a batch.
(() => {
  // Its text is the worker’s script, so it uses nothing from outside itself.
  function runInWorker() {
    const NO_MATCH = 0xffffffff;
    const encoder = new TextEncoder();

    /**
     * For each text, the first and the last byte of its match.
     * @type {(source: string, flags: string, wantsCapture: boolean, bytes: Uint8Array) => Uint32Array}
     */
    const answer = (source, flags, wantsCapture, bytes) => {
      const regex = new RegExp(source, flags);
      const joined = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
      /** @type {(text: string, units: number) => number} */
      const inBytes = (text, units) => (joined.length === bytes.length ? units : encoder.encode(text.slice(0, units)).length);
      const texts = joined.split("\0").slice(0, -1);
      const spans = new Uint32Array(2 * texts.length).fill(NO_MATCH);
      texts.forEach((text, place) => {
        const match = regex.exec(text);
        if (!match) return;
        const captured = wantsCapture ? match.slice(1).find((group) => group !== undefined) : undefined;
        // Only the captured text matters, so any place that has it will do.
        const start = captured === undefined ? match.index : text.indexOf(captured);
        spans[2 * place] = inBytes(text, start);
        spans[2 * place + 1] = inBytes(text, start + (captured ?? match[0]).length);
      });
      return spans;
    };

    self.onmessage = (/** @type {MessageEvent<Parameters<typeof answer>>} */ { data }) => {
      try {
        postMessage(answer(...data));
      } catch (error) {
        const fault = error instanceof SyntaxError ? "is not valid" : "could not be run";
        postMessage(`The regex ${fault}: ${String(error).split(": ").pop()}.`);
      }
    };
  }

  // A batch is at most a few megabytes, which any regex that does not backtrack reads in a small part of this.
  const PATIENCE_SECONDS = 5;
  const RAN_AWAY = `The regex was stopped after ${PATIENCE_SECONDS} seconds. A repeat inside a repeat, such as (.*)*, can take a very long time.`;
  const NO_WORKER = "This browser did not let the regex run.";

  /** @type {string | undefined} */
  let script;
  /** @type {Worker | undefined} */
  let worker;
  /** @type {((answer: Uint32Array | string) => void) | undefined} Settles the batch that is being run. */
  let settle;

  /** A batch that is being run is answered with `reason`. */
  function stop(reason = "The regex was stopped.") {
    worker?.terminate();
    worker = undefined;
    settle?.(reason);
  }

  /**
   * Gives a sentence if the regex did not run.
   * @type {(source: string, flags: string, wantsCapture: boolean, bytes: Uint8Array) => Promise<Uint32Array | string>}
   */
  function run(...task) {
    if (settle) stop();
    return new Promise((resolve) => {
      const timer = setTimeout(stop, PATIENCE_SECONDS * 1000, RAN_AWAY);
      settle = (answer) => {
        clearTimeout(timer);
        settle = undefined;
        resolve(answer);
      };
      try {
        script ??= URL.createObjectURL(new Blob([`(${runInWorker})()`], { type: "text/javascript" }));
        worker ??= new Worker(script);
        worker.onmessage = ({ data }) => settle?.(data);
        worker.onerror = () => stop(NO_WORKER);
        worker.postMessage(task, [task[3].buffer]);
      } catch {
        stop(NO_WORKER);
      }
    });
  }

  Object.assign(window, { lightconeSearch: { run, stop } });
})();
