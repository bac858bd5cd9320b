// The page knows what it is reading, and says so.

import assert from "node:assert/strict";

import { visiting } from "./suite.mjs";

const matrix = (images) => String.raw`\begin{pmatrix}1&2&3\\${images}\end{pmatrix}`;
const NOTE = String.raw`Let $a = (1\,2\,3)$.` + "\n" + String.raw`Then $a^2 = (1\,2\,3)$.`;
const THREE_LINES = "(1,2)\n(2,3)\n[1|2,3]";

visiting("the example of notes has one false equation, and a map to show", null, async (visit, page) => {
  assert.equal(await visit.text("#notice"), "Read as one word.");
  assert.ok(await page.locator("#products").isHidden());
  await visit.press("LaTeX notes");
  assert.equal(await visit.text("#status"), "✗ 1 error");
  await visit.shows(".message", "Line 4: This equation is false");
  assert.equal(await visit.text("#canonical"), "(1,3,4,2)");
  await page.locator(".fix").click();
  await visit.shows("#canonical", "(1,4,3,2)");
  assert.equal(await visit.text("#status"), "✓ Valid");
});

visiting("a pasted text is read as what it is", null, async (visit) => {
  const cases = [
    [THREE_LINES, "a list of words, with 3 maps", "[1|2,3]"],
    ["([1,2],\n 3)", "one word", "([1,2],3)"],
    [matrix("2&3&3"), "a LaTeX matrix", "[1,2,3]"],
    ["Transformation([2,3,3])", "gap", "[1,2,3]"],
    ["Transf([1,2,2])", "libsemigroups", "[1,2,3]"],
    ["1->2, 2->3, 3->3", "pairs", "[1,2,3]"],
    ["1 2 3\n2 3 3", "cayley", "[1,2,3]"],
    ["state,a\np,q\nq,q", "table", "[1,2]"],
  ];
  for (const [text, form, word] of cases) {
    await visit.paste(text);
    const said = await Promise.all(["#status", "#notice", "#canonical"].map((id) => visit.text(id)));
    assert.deepEqual(said, ["✓ Valid", `Read as ${form}.`, word]);
  }
});

visiting("a false equation is found in any note", null, async (visit) => {
  for (const text of [NOTE, `# Notes\n\n${NOTE}`, `$${matrix("2&3&1")}^2 = ${matrix("2&3&1")}$`]) {
    await visit.paste(text);
    await visit.shows(".message", "This equation is false");
  }
});

visiting("a text that is recognised but faulty gets its real fault", null, async (visit) => {
  const cases = [
    ["Transformation([2,3,5])", "image-out-of-range"],
    [matrix("2&3"), "unequal-rows"],
    ["1->2, 2->3", "partial-map"],
    ["state,a\np,q\nq,r", "image-out-of-range"],
  ];
  for (const [text, code] of cases) {
    await visit.paste(text);
    assert.deepEqual(await visit.texts(".problem .code"), [code], text);
  }
});

visiting("a choice holds until the visitor takes another, and is no dead end", { text: "[2,3,3]" }, async (visit, page) => {
  assert.equal(await visit.text("#status"), "✗ 1 error");
  const cases = [[matrix("3&3&3"), "a LaTeX matrix"], ["Transformation([3,3,3])", "gap"], ["[2|1,3]", "one word"]];
  for (const [text, form] of cases) {
    await visit.press("Read it as images");
    await visit.paste("[2,3,1]");
    assert.equal(await visit.text("#canonical"), "(1,2,3)");
    await visit.paste(text);
    await visit.press(`Read it as ${form}`);
    assert.equal(await visit.text("#canonical"), "[1|2,3]");
    assert.equal(await page.locator("#read-as").inputValue(), "auto");
    await visit.paste("[2,3,1]");
    assert.match(await visit.text("#notice"), /As a list of images, this would be \(1,2,3\)/);
  }
  assert.equal(await page.locator("#formats dd code:not(:empty)").count(), 13);
});

visiting("a note that a link reads as matrices is known for a note", { text: `$${matrix("2&3&1")} = ${matrix("1&1&1")}$`, format: "latex" }, async (visit) => {
  assert.doesNotMatch(await visit.text("#status"), /✓/);
  await visit.press("Read it as a LaTeX document");
  await visit.shows(".message", "This equation is false");
});

visiting("lines that may be one word are a list, in a link too", null, async (visit) => {
  await visit.paste("(1,2)\n(3,4)");
  await visit.fakeClipboard(true);
  await visit.press("Copy link");
  const link = await visit.page.evaluate(() => window.copied);
  await visit.press("Read it as one word");
  assert.equal(await visit.text("#canonical"), "(1,2)(3,4)");
  await visit.page.goto("about:blank");
  await visit.page.goto(link);
  await visit.shows("#notice", "a list of words, with 2 maps");
});

visiting("a file is read by its name, or else by its contents", null, async (visit) => {
  const cases = [
    ["maps.txt", THREE_LINES, "a list of words"],
    ["one.acn", "(1,2)", "a list of words"],
    ["notes.md", NOTE, "a Markdown document"],
    ["session.g", "f := Transformation([2,2]);", "gap"],
    ["door.csv", "q,a\n0,1\n1,1\n", "table"],
  ];
  for (const [name, text, form] of cases) {
    await visit.openFile(name, text);
    assert.ok((await visit.text("#notice")).startsWith(`Read as ${form}`), name);
  }
});

visiting("the order of products is said, and can be chosen", null, async (visit, page) => {
  await visit.paste(String.raw`We have $(1\,2)(2\,3) = (1\,2\,3)$.`);
  assert.match(await visit.text("#notice"), /1 equation checked. Its products go from right to left/);
  await visit.choose("products", "left to right");
  await visit.shows(".message", "This equation is false");
  await page.waitForURL(/products=left-to-right/);
  await visit.paste(String.raw`% acn: products right-to-left` + "\n" + String.raw`$(1\,2)(2\,3) = (1\,2\,3)$`);
  assert.match(await visit.text("#notice"), /right to left, as a comment in it says/);
});

visiting("there is no tick while an equation is unchecked", null, async (visit) => {
  await visit.paste(String.raw`So $(1\,2)^2 = (1\,2)(1\,2)$ and $x (1\,2) = (1\,3)$.`);
  assert.equal(await visit.text("#status"), "⚠ No error, but 1 equation was not checked");
  await visit.paste(String.raw`So $(1\,2)^3 = (1\,2)$, and $(1,2)(2,3) = (1,2)$.`);
  assert.equal(await visit.text("#status"), "⚠ No error, but 1 equation was not checked");
});
