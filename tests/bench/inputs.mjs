// Seeded inputs for the benchmark.
import { generator } from "../e2e/random.mjs";

/** Calls `step(process, kind, message)` for a run in which a third of the events send and a third receive. */
function simulate(events, processes, step) {
  const random = generator(1978);
  const inboxes = Array.from({ length: processes }, () => []);
  for (let event = 0; event < events; event++) {
    const process = random(processes);
    const roll = random(3);
    if (roll === 0) inboxes[(process + 1 + random(processes - 1)) % processes].push(step(process, "send"));
    else if (inboxes[process].length > 0 && (roll === 1 || inboxes[process].length > 2)) step(process, "receive", inboxes[process].shift());
    else step(process, "local");
  }
}

/** A log as GoVector writes it. */
export function log(events, hosts) {
  const clocks = Array.from({ length: hosts }, () => new Array(hosts).fill(0));
  const lines = [];
  simulate(events, hosts, (host, kind, stamp) => {
    const clock = clocks[host];
    stamp?.forEach((count, other) => (clock[other] = Math.max(clock[other], count)));
    clock[host]++;
    const entries = clock.flatMap((count, other) => (count > 0 ? [`"node${other}":${count}`] : []));
    lines.push(`node${host} {${entries.join(", ")}}\n${kind} request ${lines.length}\n`);
    return [...clock];
  });
  return lines.join("");
}

/** A drawing in the notation, with a pair selected. */
export function drawing(events, processes) {
  const lines = Array.from({ length: processes }, (_, process) => [`P${process + 1}:`]);
  const messages = [];
  let count = 0;
  simulate(events, processes, (process, kind, send) => {
    const name = `e${count++}`;
    lines[process].push(name);
    if (send) messages.push(`${send} -> ${name}`);
    return name;
  });
  return [`select: e2 e${Math.min(events - 1, 90)}`, ...lines.map((line) => line.join(" ")), ...messages].join("\n");
}

/** What a student's program prints, a line for each event: vectors and peers, or Lamport times and nothing else to match by. */
export function output(events, processes, hasVectors) {
  const clocks = Array.from({ length: processes }, () => new Array(hasVectors ? processes : 1).fill(0));
  const lines = [];
  simulate(events, processes, (process, kind, message) => {
    const clock = clocks[process];
    message?.stamp.forEach((count, entry) => (clock[entry] = Math.max(clock[entry], count)));
    clock[hasVectors ? process : 0]++;
    const from = hasVectors && message ? ` from P${message.process}` : "";
    lines.push(`P${process} ${kind} event${from}, clock = ${hasVectors ? `[${clock.join(", ")}]` : clock[0]}\n`);
    return { process, stamp: [...clock] };
  });
  return lines.join("");
}

/** Each process sends one multicast to all the others, and all receive them in the same order. */
export function allToAll(processes) {
  const rows = Array.from({ length: processes }, (_, row) => row);
  const others = (row) => rows.filter((other) => other !== row);
  const lines = rows.map((row) => `P${row}: s${row} ${others(row).map((from) => `r${row}_${from}`).join(" ")}`);
  return [...lines, ...rows.flatMap((row) => others(row).map((to) => `s${row} -> r${to}_${row}`))].join("\n");
}
