// Runs `src/bin/reader.rs` in a worker, which is started on first use. The page fetches its two files and
// hands them over, since a worker made from a blob also runs where the page is framed in a sandbox.
(() => {
  const LISTEN = `
    onmessage = ({ data: { module, question } }) => {
      wasm_bindgen.initSync({ module });
      const [exchange, answer] = [new wasm_bindgen.Exchange(), []];
      for (const part of question) {
        const size = part.size ?? part.length;
        exchange.begin(size);
        // In pieces, so that a large file is in memory only once.
        for (let at = 0; at < size; at += 4e6) {
          const piece = part.slice(at, at + 4e6);
          exchange.add(part instanceof Blob ? new Uint8Array(new FileReaderSync().readAsArrayBuffer(piece)) : piece);
        }
      }
      exchange.answer();
      for (let part; (part = exchange.pop()); ) answer.unshift(part);
      exchange.free();
      postMessage(answer, answer.map((part) => part.buffer));
    };`;
  // Wasm never gives memory back, so a worker that has read this many bytes is let go.
  const MOST_BYTES = 2e6;
  const IDLE_MS = 2000;
  const STAY_MS = 20_000;

  /** @type {Promise<[string, WebAssembly.Module]> | undefined} */
  let loaded;
  /** @type {Worker | undefined} */
  let worker;
  let giveUp = () => {};
  let [asked, isBusy, timer, percent, bytes] = [0, false, 0, 0, 0];

  /** @param {string} name */
  async function fetched(name) {
    // Its name has no hash, so a copy from an earlier release must not be taken unasked.
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${name}: ${response.status}`);
    return response.arrayBuffer();
  }

  function load() {
    const script = fetched("reader.js").then((glue) => URL.createObjectURL(new Blob([glue, LISTEN], { type: "text/javascript" })));
    loaded = Promise.all([script, fetched("reader_bg.wasm").then((bytes) => WebAssembly.compile(bytes))]);
    loaded.catch(() => (loaded = undefined));
    return loaded;
  }

  /** For when a paste or a file is likely to come. An empty question has the browser compile the code. */
  function prepare() {
    if (!loaded) ask([]).catch(() => {});
  }

  /** A reading that is under way gets an empty answer. */
  function stop() {
    giveUp();
    worker?.terminate();
    [worker, isBusy, bytes] = [undefined, false, 0];
  }

  /** @type {(question: (Uint8Array | Blob)[]) => Promise<Uint8Array[]>} */
  async function ask(question) {
    const own = ++asked;
    percent = 0;
    const [script, module] = await (loaded ?? load());
    if (own !== asked) return [];
    clearTimeout(timer);
    if (isBusy) stop();
    const busy = (worker ??= new Worker(script));
    isBusy = true;
    for (const part of question) bytes += part instanceof Blob ? part.size : part.length;
    return new Promise((resolve, reject) => {
      giveUp = () => resolve([]);
      busy.onmessage = ({ data }) => {
        if (typeof data === "number") return void (percent = data);
        isBusy = false;
        if (bytes > MOST_BYTES) timer = setTimeout(stop, IDLE_MS);
        resolve(data);
      };
      busy.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message));
        stop();
      };
      busy.postMessage({ module, question }, question.flatMap((part) => (part instanceof Blob ? [] : [part.buffer])));
    });
  }

  // Whoever stays will not have to wait for it, and has it offline.
  if (!new URLSearchParams(location.search).has("embed")) setTimeout(prepare, STAY_MS);

  Object.assign(window, { lightconeReader: { ask, prepare, stop, pause: () => new Promise((go) => setTimeout(go)), percent: () => percent } });
})();
