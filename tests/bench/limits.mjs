// The rows about the limits. For each there is an input that is just at it (`past` is 0) or just past it (`past` is 1).
import { deflateSync } from "node:zlib";
import { log } from "./inputs.mjs";
import { file, megabytes, open } from "./measuring.mjs";

function unconnected(events, processes) {
  const lines = Array.from({ length: processes }, (_, process) => [`P${process + 1}:`]);
  for (let event = 0; event < events; event++) lines[event % processes].push(`e${event}`);
  return lines.map((line) => line.join(" ")).join("\n");
}

function logOfSize(bytes, events) {
  const padded = log(events, 8).replaceAll("request", "x".repeat(Math.floor(bytes / events) - 140));
  return padded.slice(0, -1).padEnd(bytes - 1, "x") + "\n";
}

function linkOfSize(bytes) {
  const document = { format: "lightcone", version: 1, processes: [{ name: "P1" }], events: [{ name: "a", process: 0 }] };
  const data = deflateSync(JSON.stringify(document).padEnd(bytes)).toString("base64url");
  return `#d=${data.length}.${data}`;
}

/** The limit, the events that the input at it has, and the input. */
const LIMITS = [
  ["1,000,000 events, as a log on 8 hosts", 1_000_000, (past) => log(1_000_000 + past, 8)],
  ["1,000,000 events, as notation", 1_000_000, (past) => unconnected(1_000_000 + past, 8)],
  ["1,000 processes", 2_000, (past) => unconnected(2_000, 1_000 + past)],
  ["50,000,000 events × processes", 50_000, (past) => unconnected(50_000 + past, 1_000)],
  ["a file of 256 MB", 100_000, (past) => logOfSize((256 << 20) + past, 100_000)],
  ["a link that unpacks to 16 MB", 1, (past) => linkOfSize((16 << 20) + past)],
];

export function limitRows() {
  const memory = "… the page's wasm memory";
  return LIMITS.map(([limit, events, input], place) => {
    const name = `Open at the limit: ${limit}`;
    const at = async (app, page) => ({ [name]: await open(app, file(`at-${place}`, () => input(0)), events), [memory]: await megabytes(page) });
    const past = async (app) => {
      const time = await open(app, file(`past-${place}`, () => input(1)), null);
      if (!(await app.byId("problem").textContent()).includes("limit")) throw new Error(`${limit} is not named`);
      await app.expectCounts(3, 14, 4);
      return { "… refuse one that is past it": time };
    };
    const measure = async (build) => ({ ...(await build.visit(at, { saveData: true })), ...(await build.visit(past, { saveData: true })) });
    return { name, runs: 1, measure, units: { [memory]: "MB" } };
  });
}
