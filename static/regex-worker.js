// Runs a user's regex on a log, off the page's thread, so that one that runs away can be stopped.
// It is sent [record regex, delimiter regex, UTF-8 bytes, their offset in the file]. It answers with a
// sentence, or with [group names, ranges, delimiters] as `Matches` in src/import/log describes them.
(() => {
  // Its text is the worker’s script, so it uses nothing from outside itself.
  function runInWorker() {
    const MAX_MATCHES = 2_000_000;
    // GoVector's append mode writes this line, and its merging tool names no delimiter.
    const APPENDED = "=== (?<trace>Execution #.*) ===";

    /** @type {(source: string, what: string) => RegExp} */
    const compiled = (source, what) => {
      try {
        return new RegExp(source, "gmd");
      } catch (error) {
        throw `The ${what} is not valid: ${String(error).split(": ").pop()}.`;
      }
    };

    /**
     * For each match, the start and the end of the whole and then of each named group.
     * @type {(regex: RegExp, names: string[], text: string) => number[]}
     */
    const matchesOf = (regex, names, text) => {
      const ranges = [];
      let count = 0;
      for (const { indices, 0: whole } of text.matchAll(regex)) {
        if (!whole || !indices) continue;
        if (++count > MAX_MATCHES) throw "The regex matches more than 2,000,000 times.";
        ranges.push(...indices[0]);
        for (const name of names) ranges.push(...(indices.groups?.[name] ?? [0, 0]));
      }
      return ranges;
    };

    /**
     * For each UTF-16 unit of the text, its byte in `bytes`, which may have more spaces before a line's end.
     * @type {(text: string, bytes: Uint8Array) => Uint32Array}
     */
    const bytePlaces = (text, bytes) => {
      const places = new Uint32Array(text.length + 1);
      for (let at = 0, byte = 0; at < text.length; at++) {
        const unit = text.charCodeAt(at);
        if (unit === 10) byte = bytes.indexOf(10, byte);
        byte += unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0x1b ? 2 : 3;
        places[at + 1] = byte;
      }
      return places;
    };

    /**
     * Leaves out the delimiters that start inside a record.
     * @type {(delimiters: number[], ranges: number[], stride: number) => number[]}
     */
    const between = (delimiters, ranges, stride) => {
      let record = 0;
      return delimiters.filter((_, at) => {
        const start = delimiters[at - (at % 4)];
        while (ranges[record + 1] <= start) record += stride;
        return !(ranges[record] <= start);
      });
    };

    /** @type {(record: string, delimiter: string, bytes: Uint8Array, start: number) => unknown} */
    const answer = (record, delimiter, bytes, start) => {
      const [regex, separator] = [compiled(record, "regex"), compiled(delimiter || APPENDED, "regex between executions")];
      const names = Object.keys(new RegExp(`|${record}`).exec("")?.groups ?? {});
      /** @type {(regex: RegExp) => RegExp} */
      const anchored = ({ source, flags }) => new RegExp(`^(?:${source})$`, flags);
      /**
       * ShiViz matches whole lines. A regex that mostly fails that way was written for parts of lines.
       * @type {(text: string) => number[]}
       */
      const recordsOf = (text) => {
        const [whole, partial] = [matchesOf(anchored(regex), names, text), matchesOf(regex, names, text)];
        return 2 * whole.length >= partial.length ? whole : partial;
      };
      let text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
      let ranges = recordsOf(text);
      // Trailing spaces make no difference, unless the regex counts on them.
      const trimmed = text.replace(/(?<![ \t])[ \t]+\n/g, "\n");
      const others = trimmed.length < text.length ? recordsOf(trimmed) : [];
      if (others.length > 0 && others.length >= ranges.length) [text, ranges] = [trimmed, others];
      let delimiters = matchesOf(anchored(separator), ["trace"], text);
      if (delimiters.length === 0) delimiters = between(matchesOf(separator, ["trace"], text), ranges, 2 + 2 * names.length);
      const places = text.length < bytes.length ? bytePlaces(text, bytes) : null;
      /** @type {(units: number[]) => Uint32Array} */
      const inBytes = (units) => new Uint32Array(units).map((at) => start + (places?.[at] ?? at));
      return [names, inBytes(ranges), inBytes(delimiters)];
    };

    self.onmessage = (/** @type {MessageEvent<Parameters<typeof answer>>} */ { data }) => {
      try {
        postMessage(answer(...data));
      } catch (error) {
        postMessage(typeof error === "string" ? error : `The regex could not be run: ${error}.`);
      }
    };
  }

  Object.assign(window, { lightconeRegexScript: () => `(${runInWorker})()` });
})();
