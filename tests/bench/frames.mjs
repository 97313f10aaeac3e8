// The rows about the time of one frame.
import { allToAll, drawing } from "./inputs.mjs";
import { file, frames, grouped, open } from "./measuring.mjs";
import { logFile } from "./opening.mjs";

const RUNS = 5;
const PROTOCOLS = ["calculator", "total-order", "causal-order", "central-lock", "lamport-mutex"];
PROTOCOLS.push("ricart-agrawala", "cristian", "berkeley", "ntp", "snapshot", "replicas");

const isInTheMiddle = ({ x, y }) => x > 230 && x < 900 && y > 130 && y < 440;

const centres = (locator) =>
  locator.evaluateAll((dots) =>
    dots.map((dot) => dot.getBoundingClientRect()).map((box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 })),
  );

async function giveUp(app) {
  await app.press("Escape");
  await app.page.mouse.up();
}

/** Drags an event from the middle of the view to and fro. Each frame must move it, or it would be free. */
async function moveEvent(app, page, mustChangeClocks) {
  for (const dot of (await centres(page.locator("[data-event]"))).filter(isInTheMiddle)) {
    const picture = () => page.locator(".picture").innerHTML();
    await app.hold(dot, { x: dot.x + 6, y: dot.y });
    const near = await picture();
    await page.mouse.move(dot.x + 70, dot.y);
    if ((await picture()) !== near && (!mustChangeClocks || (await page.locator(".dot.changed").count()) > 0)) {
      return frames(page, "pointermove", (frame) => page.mouse.move(dot.x + (frame % 2 ? 70 : 6), dot.y));
    }
    await giveUp(app);
  }
  throw new Error("No event could be dragged");
}

/** The points on a line that are between two dots, and far from both. */
async function gapsOn(app, process) {
  const dots = (await centres(app.eventsOn(process))).sort((a, b) => a.x - b.x);
  const middles = dots.slice(1).map((dot, place) => ({ x: (dot.x + dots[place].x) / 2, y: dot.y, room: dot.x - dots[place].x }));
  return middles.filter((gap) => gap.room > 44 && isInTheMiddle(gap));
}

/** Drags from one line to another, and to and fro there. Each frame must add a message and both its events. */
async function drawMessage(app, page) {
  const events = async () => Number(await app.byId("summary").getAttribute("data-events"));
  const before = await events();
  for (const from of await gapsOn(app, "P2")) {
    const ends = (await gapsOn(app, "P5")).filter((gap) => gap.x > from.x + 20).slice(0, 2);
    if (ends.length < 2) continue;
    await app.hold(from, ends[0]);
    const atFirstEnd = await events();
    await page.mouse.move(ends[1].x, ends[1].y);
    if (atFirstEnd === before + 2 && (await events()) === before + 2) {
      return frames(page, "pointermove", (frame) => page.mouse.move(ends[frame % 2].x, ends[frame % 2].y));
    }
    await giveUp(app);
  }
  throw new Error("No message could be drawn");
}

const inDrawing = (build, events, processes, gesture) =>
  build.visit(async (app, page) => {
    await open(app, file(`${events} on ${processes}.txt`, () => drawing(events, processes)), events);
    return gesture(app, page, true);
  });

/** Both sizes are in one row, so that they too take turns. */
export function gestureRows() {
  return Object.entries({ "Draw a message": drawMessage, "Move an event": moveEvent }).map(([name, gesture]) => ({
    name,
    runs: RUNS,
    measure: async (build) => ({
      [`${name}, 10,000 events on 8 processes`]: await inDrawing(build, 10_000, 8, gesture),
      [`${name}, 100,000 events on 8 processes`]: await inDrawing(build, 100_000, 8, gesture),
    }),
  }));
}

export function orderRows() {
  const name = "Open the Order tab, 360 processes that each send to all";
  const measure = async (app, page) => {
    await open(app, file("all-to-all.txt", () => allToAll(360)), 360 * 360);
    const opening = await frames(page, "click", () => app.byId("tab-order").click({ timeout: 60_000 }), 1);
    await page.locator("[data-event]").first().click({ timeout: 60_000 });
    // Just after a click, a letter would start a name.
    await app.press("ArrowDown");
    const edit = await frames(page, "keydown", () => app.press("e"), 1);
    await app.expectCounts(360, 360 * 360 + 1, 360 * 359);
    return { [name]: opening, "… add an event while it is open": edit };
  };
  return [{ name, runs: 3, measure: (build) => build.visit(measure) }];
}

const VIEWS = {
  "as opened": async () => {},
  "zoomed part-way out": async (app) => {
    for (let step = 0; step < 6; step++) await app.button("Zoom out").click();
  },
  "fully zoomed out": (app) => app.byId("fit").click(),
};

const VIEW_GESTURES = {
  Pan: (page) => frames(page, "wheel", (frame) => page.mouse.wheel(frame % 8 < 4 ? 20 : -20, 0)),
  Zoom: (page) => frames(page, "wheel", (frame) => page.mouse.wheel(0, frame % 2 ? 30 : -30)),
  Select: (page, spots) => frames(page, "pointerup", (frame) => page.mouse.click(spots[frame % 3].x, spots[frame % 3].y)),
};

async function inLog(app, setView, gesture) {
  await open(app, logFile(100_000), 100_000);
  await app.byId("tab-compare").click();
  await app.byId("overview").click();
  await setView(app);
  const spots = [];
  for (const host of ["node1", "node3", "node5"]) {
    const dots = app.eventsOn(host);
    spots.push((await dots.count()) > 3 ? await app.centre(dots.nth(2)) : await app.on(host, 0.5));
  }
  await app.click(spots[2]);
  return gesture(app.page, spots);
}

export function frameRows() {
  const rows = [];
  const add = (name, measure) => rows.push({ name, runs: RUNS, measure });
  for (const [events, processes] of [[50, 4], [10_000, 30], [100_000, 30]]) {
    add(`Move an event, ${grouped(events)} events on ${processes} processes`, (build) => inDrawing(build, events, processes, moveEvent));
  }
  for (const slug of PROTOCOLS) add(`Drag in the run of ${slug}`, (build) => build.visit(moveEvent, { fragment: `#protocol=${slug}` }));
  for (const [view, setView] of Object.entries(VIEWS)) {
    for (const [name, gesture] of Object.entries(VIEW_GESTURES)) {
      add(`${name} in a log of 100,000 events, ${view}`, (build) => build.visit((app) => inLog(app, setView, gesture)));
    }
  }
  return rows;
}
