// The files of other tools under `tests/inputs`, against the readings that are listed beside them.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { test, expect } from "./lightcone.mjs";

const input = (path) => readFileSync(new URL(`../inputs/${path}`, import.meta.url), "utf8");

for (const folder of ["sequences", "logs"]) {
  for (const { files, counts, processes, lamport, notes, says, shows } of JSON.parse(input(`${folder}/expected.json`))) {
    test(`${files[0]}: ${shows}`, async ({ app, page }) => {
      await app.open();
      await app.openFiles(Object.fromEntries(files.map((file) => [basename(file), input(`${folder}/${file}`)])));
      if (says) return expect(app.byId("problem")).toContainText(says);
      await app.expectCounts(...counts);
      const all = (key) => page.locator(`[data-${key}]`).evaluateAll((found, key) => found.map((it) => it.dataset[key]), key);
      if (processes) expect(await all("process")).toEqual(processes);
      if (lamport) expect((await all("lamport")).map(Number).sort()).toEqual(lamport);
      if (notes) expect((await app.export("notation")).text.match(/(?<=^note .*: ).*/gm)).toEqual(notes);
    });
  }
}

test("the other diagrams of a text are offered until the notice goes", async ({ app, page }) => {
  await app.open();
  await app.paste(input("sequences/two-fences.md"));
  await expect(app.byId("notice")).toContainText("diagram 1 of 2");
  await app.byId("other-diagram").nth(1).click();
  await expect(page.locator('[data-process="C"]')).toBeVisible();
  await app.byId("other-diagram").nth(0).click();
  await expect(page.locator('[data-process="A"]')).toBeVisible();
  await app.button("Dismiss").click();
  await expect(app.byId("other-diagram")).toHaveCount(0);
});

test("a header that only fits parts of lines is still used, and appended runs are parted without a delimiter", async ({ app }) => {
  await app.open();
  const header = String.raw`(?<level>INFO) (?<host>\w+) (?<clock>{.*})`;
  await app.openFiles({ "a.log": `${header}\n--\n> INFO a {"a":1}\n> INFO a {"a":2}\n-- next\n> INFO b {"b":1}\n` });
  await app.expectCounts(1, 2, 0);
  const run = (host, clock) => `=== Execution #Wed Dec 23 10:00:01 UTC 2026  ===\nINFO ${host} ${clock}\n`;
  await app.openFiles({ "b.log": `${header}\n\n${run("a", '{"a":1}').repeat(2)}${run("b", '{"a":1,"b":1}')}` });
  await app.expectCounts(2, 2, 1);
  await expect(app.page.getByRole("radio", { name: /^Execution #/ })).toHaveCount(2);
});
