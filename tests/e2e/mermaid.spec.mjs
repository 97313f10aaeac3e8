// Generated diagrams, as Lightcone reads and writes them and as Mermaid's own parser does.
import { sequence } from "@mermaid-js/diagram-sequence";
import { test, expect } from "./lightcone.mjs";
import { generator } from "./random.mjs";

const IDS = ["A", "Bob", "web app", "db-1", "x", "Link", "é进", "P2", "P3", "o"];
const ARROWS = String.raw`-> --> ->> -->> -x --x -) --) -|\ -|/ -\\ -// --|\ --// /|- \|- //- \\- /|-- \\--`.split(" ");
const WORDS = ["hi", "Q&A", "a->b", "x: y", "#59;", "#quot;q#quot;", "#9829;", "one<br/>two", "end", "100%", "(3)", "{a}", "é", "+"];
const ENTITIES = { quot: '"' };

function generated(random) {
  const pick = (items) => items[random(items.length)];
  const text = () => Array.from({ length: 1 + random(3) }, () => pick(WORDS)).join(" ");
  const gap = () => pick(["", "", " "]);
  const message = () => {
    const [before, after] = pick([["", ""], ["", ""], ["", "+"], ["()", ""], ["", "()"], ["()", "()"]]);
    const label = `${pick(["", "", "wrap:", "nowrap:"])}${gap()}${text()}`;
    // After a hyphen, Mermaid's lexer takes the brackets into the name, which nobody means.
    const from = pick(IDS.filter((id) => !before || !id.includes("-")));
    return `${from}${before}${gap()}${pick(ARROWS)}${after}${gap()}${pick(IDS)}${gap()}:${gap()}${label}`;
  };
  let names = 0;
  const word = () => pick(IDS.filter((id) => !id.includes(" ")));
  const statements = (depth) => Array.from({ length: 1 + random(4) }, () => statement(depth)).join("\n");
  const statement = (depth) =>
    pick([
      message,
      message,
      message,
      () => `${message()}; ${message()}`,
      () => `${message()} # ${message()}`,
      () => `${pick(["participant", "actor", "PARTICIPANT"])} ${pick(IDS)}`,
      () => `participant ${word()} as ${pick(["", "wrap:"])}N${++names} ${text()}`,
      () => `participant ${word()}@{ "type": "queue", ${pick(['"alias"', "alias"])}: "N${++names}; a" }${pick(["", ` as M${names}`])}`,
      () => `participant ${word()}@{\ntype: database\nalias: N${++names}\n}`,
      () => `create participant C${++names}\nA->>C${names}: ${text()}\ndestroy C${names}\nA-xC${names}: bye`,
      () => `Note ${pick(["over", "left of", "right of"])} ${pick(IDS)}: ${text()}`,
      () => pick(["%% A->>B: no", "autonumber", "accTitle: A->B", "accDescr {\nA->>B: no\n}", "accDescr: a; A->>B: no", '%%{\ninit: {"a": "A->>B: no"}\n}%%']),
      () => (depth > 1 ? message() : `${pick(["loop", "opt", "break"])} ${text()}\n${statements(depth + 1)}\nend`),
      () => {
        const [start, branch] = pick([["par", "and"], ["alt", "else"], ["critical", "option"]]);
        return depth > 1 ? message() : `${start} ${text()}\n${statements(depth + 1)}\n${branch}\n${statements(depth + 1)}\nend`;
      },
    ])();
  const preamble = pick(["", "---\ntitle: T\n---\n", '%%{\n  init: { "theme": "dark" }\n}%%\n']);
  return `${preamble}sequenceDiagram\n${statements(0)}\n${statements(0)}\nA->>Bob: last\n`;
}

/** The participants, and each message as its sender, receiver, label and whether it is lost. */
function byMermaid(text) {
  const { model, diagnostics } = sequence.parse(text, { config: {} });
  if (diagnostics.some(({ severity }) => severity === "error")) return undefined;
  const entity = (_, number, name) => (number ? String.fromCodePoint(number) : ENTITIES[name]);
  const shown = (label) => label.replaceAll("<br/>", " ").replace(/&#(\d+);|&(\w+);/g, entity);
  const name = (id) => shown(model.participants.find((it) => it.id === id).label);
  const flat = (statements) => statements.flatMap((it) => (it.sections ? flat(it.sections.flatMap((part) => part.statements)) : it));
  const messages = flat(model.statements).filter((it) => it.kind === "message");
  const destroying = model.participants.map((it) => it.destroyedBy);
  const spelled = ({ from, to, text, arrow, ast }) => {
    const ends = arrow.includes("reverse") ? [to, from] : [from, to];
    return [...ends.map(name), shown(text), arrow.includes("cross") && !destroying.includes(ast)];
  };
  return { participants: model.participants.map((it) => shown(it.label)), messages: messages.map(spelled) };
}

function byLightcone(json) {
  const { processes, events, messages } = JSON.parse(json);
  const owner = (event) => events.find(({ name }) => name === event).process;
  const spelled = ({ from, to, meant_for, label }) => [processes[owner(from)].name, processes[to ? owner(to) : meant_for].name, label, !to];
  return { participants: processes.map((it) => it.name), messages: messages.map(spelled) };
}

const sorted = ({ participants, messages }) => ({ participants, messages: messages.map(String).sort() });

test("Mermaid's parser and Lightcone find the same participants and messages, also in the export", async ({ app, page }) => {
  test.slow();
  await app.open();
  const rounds = Number(process.env.LIGHTCONE_FUZZ ?? 60);
  for (let seed = 1, compared = 0; compared < rounds; seed++) {
    expect(seed, "enough of the generated diagrams are valid").toBeLessThan(5 * rounds);
    const text = generated(generator(seed * 7919));
    const expected = byMermaid(text);
    if (!expected) continue;
    compared++;
    await app.byId("new").click();
    await app.openFiles({ "a.mmd": text });
    await expect(page.locator('[data-testid="summary"]:not([data-messages="0"])'), text).toBeAttached();
    expect(byLightcone((await app.export("json")).text), text).toEqual(expected);
    expect(sorted(byMermaid((await app.export("mermaid")).text)), text).toEqual(sorted(expected));
  }
});

test("any text stays text in the Mermaid export, and a crossing is named", async ({ app }) => {
  const texts = ["a; B->>A: x", "#59; #3", "%%{init}%% %%", "wrap: a", ":nowrap:b", "<b>&amp;</b>", " a\nb ", "end", "style:#a;", "$$x$$ `a`", "a@{b} as c"];
  const lines = texts.map((text, at) => `${JSON.stringify(text)}: s${at} r${at}\ns${at} -> r${(at + 1) % texts.length}: ${JSON.stringify(text)}`);
  await app.open();
  await app.openFiles({ "a.txt": `title: a; b #3\n${lines.join("\n")}` });
  await app.expectCounts(11, 22, 11);
  const { text, name } = await app.export("mermaid");
  const messages = texts.map((text, at) => [text, texts[(at + 1) % texts.length], text, false]);
  expect(sorted(byMermaid(text))).toEqual(sorted({ participants: texts, messages }));
  expect(name).toMatch(/\.mmd$/);
  await expect(app.byId("notice")).toContainText("cannot show messages that cross");
});
