// The views say which map they show, and Compare which two it compares.

import assert from "node:assert/strict";

import { upTo, visiting } from "./suite.mjs";

const SEVERAL = [
  [{ text: "S := Semigroup(Transformation([2,1]), Transformation([2,2]));" }, ["S_1", "S_2"]],
  [{ text: "[[2,1],[2,2]]", format: "images" }, ["Map 1", "Map 2"]],
  [{ text: "state,push,wait\np,q,q\nq,p,q" }, ["push, line 1", "wait, line 1"]],
  [{ text: "a = (1,2)\nb = a*[1,2]" }, ["a, line 1", "b, line 2"]],
  [{ text: "(1,2)\n[1,2]" }, ["(1,2), line 1", "[1,2], line 2"]],
];

for (const [state, labels] of SEVERAL) {
  visiting(`each map of ${labels} can be seen and exported`, state, async (visit) => {
    assert.deepEqual(await visit.texts("#shown option"), labels);
    await visit.tab("Export");
    await visit.choose("output-format", "images");
    for (const [index, images] of [[1, "[2,2]"], [0, "[2,1]"], [1, "[2,2]"]]) {
      await visit.choose("shown", labels[index]);
      assert.equal(await visit.text("#subject b"), labels[index]);
      await visit.shows("#output pre", images);
    }
  });
}

visiting("a table's states keep their names, as text", { text: "state,a\n<b>,q\nq,q" }, async (visit) => {
  assert.deepEqual(await visit.texts("#picture text"), ["<b>", "q"]);
  assert.ok((await visit.texts("#properties div")).includes("States1 = <b>, 2 = q"));
  await visit.tab("Export");
  await visit.choose("output-format", "table");
  await visit.shows("#output pre", /^state,a\n<b>,q\nq,q/);
});

visiting("the names that notes define can be picked", { text: String.raw`Let $a = (1\,2)$ and $b = (2\,3)$, so $aa = (4\,5)^2$.` }, async (visit) => {
  assert.deepEqual(await visit.texts("#shown option"), ["a", "b", "(4 5)^2"]);
  await visit.choose("shown", "b");
  assert.equal(await visit.text("#canonical"), "(2,3)");
  await visit.tab("Compare");
  await visit.mean("(1 2)");
  assert.match(await visit.text("#meant-notice"), /Perhaps you mean \(1,2\)/);
  await visit.mean("(2,4)");
  assert.equal(await visit.text("#verdict"), "✗ b is another map: it sends 2 to 3, and not to 4.");
});

visiting("Compare is about the word at the cursor, even a faulty one", { text: "a = (1,2)\nb = (1,,3)\nc = (2,3)" }, async (visit, page) => {
  await visit.tab("Compare");
  await visit.mean("(1,2)");
  for (const [line, verdict] of [[1, "✓ a is the same map."], [2, "✗ b is faulty."], [3, "✗ c is another map: it sends 1 to 1, and not to 2."]]) {
    await visit.goTo(line, 7);
    assert.equal(await visit.text("#verdict"), verdict);
  }
  await page.locator("#differences .fix").click();
  await visit.shows("#verdict", "✓ c is the same map.");
  assert.equal(await visit.word(), "a = (1,2)\nb = (1,,3)\nc = (1,2)");
});

visiting("Compare says how it reads, and asks if there are two ways", { text: "(1,2,3)" }, async (visit) => {
  await visit.tab("Compare");
  const forms = { "(1,2,3)": "one word", "2 3 1": "images", "Transformation([2,3,1])": "gap" };
  for (const [meant, form] of Object.entries(forms)) {
    await visit.mean(meant);
    assert.equal(await visit.text("#meant-notice"), `Read as ${form}, this is (1,2,3).`);
    assert.match(await visit.text("#verdict"), /same map/);
  }
  await visit.mean("[3,3,7]");
  assert.match(await visit.text("#meant-notice"), /cannot be read as images.*7/);
  await visit.mean("[2,3,1]");
  assert.match(await visit.text("#meant-notice"), /two ways/);
  assert.equal(await visit.text("#verdict"), "");
  await visit.press("Read it as images");
  assert.match(await visit.text("#verdict"), /same map/);
});

visiting("the fixes of Compare heed Style and Degree", { text: "(3,4,5)", style: "sgpdec", degree: "5" }, async (visit) => {
  await visit.tab("Compare");
  await visit.mean("(4,[3,5])");
  assert.deepEqual(await visit.texts("#differences .preview"), ["([3,5],4)"]);
  await visit.mean("(1,6)");
  assert.deepEqual(await visit.texts("#differences .preview"), []);
  await visit.shows("#differences .note", "needs the point 6, so raise the Degree");
});

visiting("in a list, the first move into a map lights it", { text: "a = [1|2,3]\nb = (4,5,6)" }, async (visit, page) => {
  await visit.tab("Derivation");
  await visit.goTo(1, 6);
  assert.deepEqual(await visit.texts(".step.leaf.lit code"), ["1"]);
  await page.keyboard.press("ArrowDown");
  await visit.shows(".step.leaf.lit code", "4");
  assert.deepEqual(await visit.texts(".node.lit text"), ["4"]);
  assert.deepEqual(await visit.texts(".cm-line .lit"), ["4"]);
});

visiting("a million points that were meant stay out of the field", { text: "(1,2)" }, async (visit, page) => {
  await visit.tab("Compare");
  await page.evaluate((text) => navigator.clipboard.writeText(text), `(${upTo(1_000_000)})`);
  await page.locator("#meant").press("ControlOrMeta+v");
  await visit.shows("#differences", "they differ at 999999 points");
  assert.equal(await page.locator("#meant").inputValue(), "");
  await visit.press("Clear it");
  assert.equal(await visit.text("#verdict"), "");
});
