// The page loses no work, shows nothing stale, and checks lists and papers. These run in Firefox too.

import assert from "node:assert/strict";

import { PHONE, upTo, visiting } from "./suite.mjs";
import { IS_FIREFOX, PAGE } from "./visit.mjs";

visiting("a fix is applied once, and undone and redone by buttons", { text: "[1|2,3,4](5,,6)" }, async (visit, page) => {
  assert.ok(await page.locator("#undo").isDisabled());
  await page.locator(".fix").first().click();
  await visit.settled();
  // The second half of a double click meets the fix for the next error.
  await page.locator(".fix").first().dispatchEvent("click", { detail: 2 });
  await visit.settled();
  assert.equal(await visit.word(), "[1|2|3,4](5,,6)");
  assert.ok(await page.locator("#canonical").isHidden());
  await visit.press("Undo");
  await visit.keys("ControlOrMeta+z");
  assert.equal(await visit.word(), "[1|2,3,4](5,,6)");
  await visit.press("Redo");
  assert.equal(await visit.word(), "[1|2|3,4](5,,6)");
}, PHONE);

visiting("undo brings back the switches with the text", { text: "2 1", format: "images", meant: "1 2" }, async (visit, page) => {
  const switches = () => Promise.all(["read-as", "degree", "meant"].map((id) => page.locator(`#${id}`).inputValue()));
  await visit.press("Belt");
  assert.deepEqual(await switches(), ["auto", "", ""]);
  await visit.tab("Table");
  await visit.press("Add a point");
  assert.deepEqual(await switches(), ["auto", "5", ""]);
  await visit.keys("ControlOrMeta+z");
  assert.deepEqual(await switches(), ["auto", "", ""]);
  await visit.keys("ControlOrMeta+z");
  assert.deepEqual([await visit.word(), ...(await switches())], ["2 1", "format:images", "", "1 2"]);
});

visiting("no image is lost to a slow or failing worker", { text: "()", degree: "100" }, async (visit, page) => {
  await visit.slowDown(150);
  await visit.breakNext("spell", 1);
  await page.getByLabel("The image of 1", { exact: true }).click();
  const typed = upTo(20).map((point) => point + 30);
  for (const image of typed) {
    await page.keyboard.type(`${image}`, { delay: 20 });
    await page.keyboard.press("Tab");
  }
  await visit.settled();
  assert.deepEqual((await visit.images()).slice(0, 21), [...typed, 21]);
  assert.equal(await visit.word(), typed.map((image) => `[${image - 30},${image}]`).join(""));
  await visit.press("Undo");
  assert.deepEqual((await visit.images()).slice(18, 20), [49, 20]);
});

visiting("a change overtakes the answers to earlier ones", { text: "(1,2,3)" }, async (visit, page) => {
  await visit.slowDown(700);
  await page.getByRole("button", { name: "Add a point" }).click();
  await page.getByRole("button", { name: "Belt" }).click();
  await page.locator("#busy").waitFor();
  await page.getByRole("button", { name: "Remove the last" }).click();
  await visit.settled();
  assert.deepEqual([await visit.word(), await visit.images()], ["[1,2,3,4]", [2, 3, 4, 4]]);
});

visiting("the table stays where it is", null, async (visit, page) => {
  const place = async () => (await page.locator("#add-point").boundingBox()).y;
  await page.locator("#add-point").scrollIntoViewIfNeeded();
  const before = await place();
  for (const name of ["Add a point", "Add a point", ...Array(8).fill("Remove the last")]) {
    await visit.press(name);
    assert.ok(Math.abs((await place()) - before) < 2, name);
  }
}, PHONE);

visiting("an export with no answer says so, and cannot be copied", { text: "[1|2,3]" }, async (visit, page) => {
  await visit.tab("Export");
  await page.locator("#output-format").selectOption("path");
  await visit.shows("#output pre", "(1,3>");
  const refuses = async (why) => {
    await visit.shows("#output .refusal", why);
    assert.ok(await page.locator("#copy").isDisabled());
  };
  await visit.paste(`[[${upTo(4000).join("|")},4001],${upTo(8000).slice(4001).join(",")}]`);
  await refuses("too long");
  await visit.paste("(1,2");
  await refuses("no valid map");
  await visit.breakNext("write", 1);
  await visit.paste("(1,2)");
  await refuses("could not be written");
});

visiting("with no clipboard, all of the text is selected", { text: "[1,3000]" }, async (visit, page) => {
  await visit.fakeClipboard(false);
  await visit.tab("Export");
  await page.locator("#output-format").selectOption("images");
  await page.locator("#copy").click();
  const selected = await page.locator(".selected").evaluate((it) => it.value.slice(it.selectionStart, it.selectionEnd));
  assert.equal(JSON.parse(selected).length, 3000);
});

visiting("a link has no bare bracket", "text=(1%2C2))", async (visit, page) => {
  await visit.fakeClipboard(true);
  await visit.press("Copy link");
  assert.equal(await page.evaluate(() => window.copied), `${PAGE}#text=%281%2C2%29%29`);
});

visiting("a link to a faulty word has no last valid map", "text=(1%2C2))", async (visit) => {
  await visit.shows("#caption", "No valid map yet");
});

visiting("a text too long for a link outlives a reload", null, async (visit, page) => {
  await visit.paste(`(${upTo(20_000).join(",")})`);
  await visit.shows("#unshared:not([hidden])", "too long");
  await page.reload();
  await visit.settled();
  await visit.shows("#properties", "Degree20000");
});

visiting("the derivation has the right rules, and lights with the rest", { text: "[1,2,[3|4,6]]" }, async (visit, page) => {
  await visit.tab("Derivation");
  const rules = await visit.texts(".step .rule");
  assert.match(rules[1], /T \], which widens/);
  assert.deepEqual(rules.slice(-2).map((rule) => rule.split(" ", 2).join(" ")), ["point: (4)", "target: (5)"]);
  await page.locator(".node").nth(2).click();
  assert.deepEqual(await visit.texts(".step.lit code"), ["[3|4,6]", "3"]);
  await page.locator(".step").first().focus();
  await visit.keys("ArrowDown", "ArrowDown");
  assert.deepEqual(await visit.texts(".node.lit text"), ["1"]);
  await (IS_FIREFOX ? page.locator(".step").last().click() : page.locator(".step").last().tap());
  assert.deepEqual(await visit.texts(".node.lit text"), ["6"]);
}, PHONE);

visiting("a large picture fits its frame, and zooms", { text: `(${upTo(200).join(",")})` }, async (visit, page) => {
  const overflows = () => page.locator("#picture").evaluate((it) => it.scrollHeight > it.clientHeight);
  assert.ok(!(await overflows()));
  await visit.press("Zoom in");
  assert.ok(await overflows());
});

visiting("a list opens with its last map, and the views follow the cursor", null, async (visit, page) => {
  await visit.press("A list");
  assert.deepEqual([await visit.text("#subject b"), await visit.text("#canonical")], ["c, line 4", "([4,1],2,3)"]);
  assert.match(await visit.text("#notice"), /3 maps and 1 equation checked/);
  assert.ok(await page.locator("#add-point").isDisabled());
  await page.locator(".cm-content").press("ControlOrMeta+Home");
  await visit.shows("#canonical", "(1,2,3,4)");
});

visiting("the named maps of a list share their points", { text: "a = (1,2,3,4)\ne = [2,1]" }, async (visit) => {
  assert.deepEqual(await visit.images(), [1, 1, 3, 4]);
  await visit.tab("Properties");
  const properties = await visit.texts("#properties div");
  assert.ok(properties.includes("Rank3") && properties.includes("Constantno"), `${properties}`);
});

const PAPER = [
  "\\documentclass{article} % acn: products left-to-right",
  "Let $σ = \\acn{(1,2,3)}$, so that",
  "$σ^2 = \\acn{(1,2,3)}$ and $\\acn{(1,2)}H = H$.",
  "",
].join("\r\n");

visiting("a paper is opened, mended and saved as it was written", null, async (visit, page) => {
  await visit.openFile("note.tex", PAPER);
  await visit.shows(".message", "Line 3: This equation is false");
  assert.deepEqual(await visit.texts(".cm-lintRange-error"), ["(1,2,3)"]);
  await page.locator(".fix").click();
  await visit.shows("#status", "No error, but 1 equation was not checked");
  await visit.press("Show why");
  await visit.shows(".problem.warning", "not defined");
  const text = PAPER.replace("2 = \\acn{(1,2,3)}", "2 = \\acn{(1,3,2)}");
  assert.deepEqual(await visit.save(), { name: "note.tex", text });
});

visiting("a pasted document is known by what it has in it", null, async (visit) => {
  await visit.paste("# Notes\n\n```acn\na = (1,1)\n```\n");
  assert.match(await visit.text("#notice"), /Markdown/);
  await visit.shows(".message", "Line 4: Point 1 occurs twice");
});

visiting("the page has its notices, and a word for an old browser", null, async (visit, page) => {
  const [notices] = await visit.texts("#notices pre");
  for (const name of ["@codemirror/view", "logos", "pulldown-cmark", "Permission is hereby granted"]) {
    assert.ok(notices.includes(name), name);
  }
  assert.equal(await page.locator("#too-old").count(), 0);
  await page.addInitScript(() => delete String.prototype.toWellFormed);
  await page.reload();
  assert.match(await visit.text("#too-old"), /newer browser/);
  assert.ok(await page.locator("main").isHidden());
});
