// Drives dist/index.html in Chromium: what it shows of one word.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { visiting } from "./suite.mjs";
import { PAGE } from "./visit.mjs";

function rows(name) {
  const file = new URL(`../../tests/${name}.jsonl`, import.meta.url);
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** The module's answers, from a worker made of the page's own copy of it. */
function ask(page, requests) {
  return page.evaluate(async (all) => {
    const code = new Blob([document.getElementById("worker").text]);
    const worker = new Worker(URL.createObjectURL(code));
    const answers = [];
    for (const request of all) {
      worker.postMessage(request);
      const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
      answers.push(data.answer);
    }
    return answers;
  }, requests);
}

function analysis(text, switches) {
  const input = { text, form: "auto", strict: false, style: "paper", degree: null, ...switches };
  return { kind: "analyse", input, meant: null };
}

visiting("the valid words of the conformance suite", null, async (_, page) => {
  for (const row of rows("conformance/valid")) {
    const switches = [{}, { style: "sgpdec" }, { strict: true }];
    const requests = switches.map((chosen) => analysis(row.word, { form: "word", ...chosen }));
    const [paper, sgpdec, strict] = await ask(page, requests);
    assert.equal(paper.view.word, row.paper);
    assert.equal(sgpdec.view.word, row.sgpdec);
    assert.equal(strict.problems.length === 0, row.strict, row.word);
    if (row.degree <= 500) {
      const images = row.pairs.map(([point]) => [point, paper.view.images.value[point - 1]]);
      assert.deepEqual(images, row.pairs);
    }
  }
});

/** What the command says of a text, with its places in units of UTF-16. */
function saidByCommand({ text, format }) {
  const words = ["run", "-q", "--", "check", "--message-format", "json", "--from", format];
  const cwd = new URL("../..", import.meta.url);
  const { stdout } = spawnSync("cargo", words, { cwd, input: text, encoding: "utf8" });
  const units = (offset) => Buffer.from(text).subarray(0, offset).toString().length;
  const range = ({ start, end }) => ({ from: units(start), to: units(end) });
  const faults = stdout.trim().split("\n").map((line) => JSON.parse(line));
  return faults.map(({ severity, code, labels, fixes }) => ({
    severity,
    code,
    labels: labels.map((label) => ({ ...range(label), message: label.message })),
    fixes: fixes.map(({ edits }) => edits.map((edit) => ({ ...range(edit), insert: edit.text }))),
  }));
}

visiting("the page says what the command says", null, async (_, page) => {
  for (const row of rows("data/cases/front-ends").filter((it) => it.page)) {
    const form = row.format === "acn" ? "auto" : `format:${row.format}`;
    const [{ problems }] = await ask(page, [analysis(row.text, { form })]);
    const said = problems.map(({ severity, code, labels, fixes }) => ({
      severity,
      code,
      labels,
      fixes: fixes.map(({ edits }) => edits),
    }));
    assert.deepEqual(said, saidByCommand(row), row.text);
  }
});

const WRAPPED = rows("data/cases/front-ends").find((row) => row.page && row.codes[0] === "wrapped-permutation");
visiting("a warning is shown beside the map", { text: WRAPPED.text, format: "gap" }, async (visit) => {
  await visit.shows("#status", "1 warning");
  await visit.shows(".problem.warning", "rest of the permutation above");
  assert.match(await visit.text("#canonical"), /^\(1,40\).*\(46,48\)$/);
});

visiting("advice names the page's controls", null, async (_, page) => {
  const cases = [
    [analysis("Transformation([2,2])", { form: "word" }), "the format `gap` reads it"],
    [analysis("[0,1,1]"), "the format `images0` reads it"],
    [analysis("[1,9]", { degree: 3 }), "raise the Degree"],
  ];
  for (const [request, advice] of cases) {
    const [{ problems }] = await ask(page, [request]);
    const said = problems.flatMap(({ notes, explanation }) => [...notes, ...explanation]).join(" ");
    assert.ok(said.includes(advice), said);
    assert.doesNotMatch(said, /--from|--degree/);
  }
});

visiting("the faulty words of the conformance suite", null, async (_, page) => {
  const cases = rows("conformance/invalid");
  const requests = cases.map(({ word, strict = false, degree = null }) =>
    analysis(word, { form: "word", strict, degree }),
  );
  const answers = await ask(page, requests);
  cases.forEach(({ word, code, start, end }, index) => {
    const units = (bytes) => Buffer.from(word).subarray(0, bytes).toString().length;
    const found = answers[index].problems.map(({ code, labels }) => [code, labels[0].from, labels[0].to]);
    assert.deepEqual(found, [[code, units(start), units(end)]], word);
  });
});

visiting("it opens with an example, and each of the others has a lesson", null, async (visit) => {
  assert.equal(await visit.word(), "([[8|9,5]|6|7,1],[4,3,2])");
  assert.deepEqual(await visit.images(), [2, 1, 2, 3, 1, 1, 1, 5, 5]);
  const examples = { Cycle: [2, 3, 4, 1], Belt: [2, 3, 4, 4], Branches: [4, 4, 4, 4] };
  for (const [name, images] of Object.entries(examples)) {
    await visit.press(name);
    assert.deepEqual(await visit.images(), images);
    assert.match(await visit.text("#lesson"), /^[A-Z].*\.$/);
  }
  await visit.press("A mistake");
  assert.equal(await visit.text("#status"), "✗ 1 error");
});

visiting("matching brackets light up", { text: "([1,2],3)" }, async (visit, page) => {
  await page.locator(".cm-content").press("Home");
  assert.deepEqual(await visit.texts(".cm-matchingBracket"), ["(", ")"]);
});

visiting("an error is underlined, explained, fixed and undone", { text: "[1|2,3]" }, async (visit, page) => {
  await page.locator(".cm-content").press("End");
  await visit.keys("ArrowLeft", ",", "4");
  assert.deepEqual(await visit.texts(".cm-lintRange-error"), [","]);
  assert.match(await visit.text("[role=status]#announcement"), /A belt cannot go on/);
  assert.equal(await visit.text(".problem summary code"), "belt-after-branches");
  assert.ok((await visit.texts(".problem details p")).length > 0);

  assert.deepEqual(await visit.images(), [3, 3, 3]);
  const opacity = await page.locator("#picture").evaluate((it) => getComputedStyle(it).opacity);
  assert.ok(opacity < 1);
  assert.ok(await page.getByText("The last valid map").isVisible());

  await visit.press("[[1|2,3],4]");
  assert.equal(await visit.word(), "[[1|2,3],4]");
  assert.deepEqual(await visit.images(), [3, 3, 4, 4]);
  await visit.keys("ControlOrMeta+z");
  assert.equal(await visit.word(), "[1|2,3,4]");
});

visiting("spans hold after characters of several bytes", { text: "(1,😀)(3,4,3)" }, async (visit) => {
  assert.deepEqual(await visit.texts(".cm-lintRange-error"), ["😀", "3"]);
});

visiting("a valid word has its form, picture and properties", { text: "(3,[1,2])" }, async (visit) => {
  assert.equal(await visit.text("#canonical"), "([1,2],3)");
  assert.deepEqual(await visit.texts("#picture .node text"), ["1", "2", "3"]);
  await visit.tab("Properties");
  const properties = await visit.texts("#properties div");
  for (const property of ["Rank2", "Image{2, 3}", "Index1", "Period2", "Permutationno"]) {
    assert.ok(properties.includes(property), property);
  }
});

visiting("the word, the picture and the table are linked", { text: "([4|2,3],1)" }, async (visit, page) => {
  const arrows = (all) => all.flatMap((it, index) => (it.matches(".lit") ? [index + 1] : []));
  const lit = async () => ({
    word: (await visit.texts(".cm-line .lit")).join(""),
    nodes: (await visit.texts(".node.lit text")).join(""),
    columns: (await visit.texts(".column.lit span")).join(""),
    arrows: await page.locator(".arrow").evaluateAll(arrows),
  });
  await visit.pointAt(1);
  assert.deepEqual(await lit(), { word: "[423]", nodes: "234", columns: "234", arrows: [2, 4] });
  await visit.pointAt(2);
  assert.deepEqual(await lit(), { word: "4", nodes: "4", columns: "4", arrows: [4] });
  await page.locator(".node").nth(1).hover();
  assert.deepEqual(await lit(), { word: "2", nodes: "2", columns: "2", arrows: [2] });
  await page.locator(".column").nth(2).hover();
  assert.deepEqual(await lit(), { word: "3", nodes: "3", columns: "3", arrows: [3] });
});

visiting("the derivation has rules and pairs", { text: "([4|5,3],1)" }, async (visit) => {
  await visit.tab("Derivation");
  const rules = await visit.texts(".step:not(.leaf) .rule");
  assert.deepEqual(rules.map((rule) => rule.match(/\(\d\)/)[0]), ["(1)", "(2)", "(3)"]);
  assert.deepEqual(await visit.texts(".pairs"), ["adds (2, 2)", "adds (3, 1) (1, 3)", "adds (4, 3) (5, 3)"]);
});

visiting("the word follows the table", { text: "(1,2)" }, async (visit, page) => {
  await visit.press("Add a point");
  await visit.shows("#picture", "3");
  assert.equal(await page.locator("#degree").inputValue(), "3");
  await visit.setImage(3, "1");
  await visit.shows(".cm-content", "([3,1],2)");
  assert.equal(await page.locator("#degree").inputValue(), "");
  await visit.settled();
  for (const refused of ["0", "600"]) {
    await visit.setImage(1, refused);
    await visit.shows("#table-remark", "whole number");
    assert.equal(await visit.word(), "([3,1],2)");
  }
});

visiting("the table follows the word through undo and redo", { text: "(1,2,3)" }, async (visit, page) => {
  await visit.setImage(1, "1");
  await visit.shows(".cm-content", "[2,3,1]");
  await page.locator(".cm-content").focus();
  await visit.keys("ControlOrMeta+z");
  assert.deepEqual(await visit.images(), [2, 3, 1]);
  await visit.keys("ControlOrMeta+Shift+Z");
  assert.deepEqual(await visit.images(), [1, 3, 1]);
});

visiting("the table never replaces more than its map", { text: "2 1\n1 1", format: "images" }, async (visit, page) => {
  const add = page.getByRole("button", { name: "Add a point" });
  assert.ok(await add.isDisabled());
  await visit.paste("2 x");
  assert.ok(await add.isDisabled());
  await visit.keys("ControlOrMeta+a", "Delete");
  assert.ok(await add.isEnabled());
});

visiting("several maps that were meant are refused", { text: "(1,2)", meant: "2 1\n1 1" }, (visit) =>
  visit.shows("#meant-notice", "several maps"),
);

visiting("each of the thirteen formats is copied, and read back", { text: "[1|2,3]" }, async (visit, page) => {
  const formats = await visit.texts("#output-format option");
  assert.equal(formats.length, 13);
  await visit.tab("Export");
  const copies = {};
  for (const format of formats) {
    await page.locator("#output-format").selectOption(format);
    await page.locator("#copy").click();
    await visit.shows("#output-remark", "Copied");
    copies[format] = await page.evaluate(() => navigator.clipboard.readText());
  }
  assert.equal(copies.gap, "Transformation( [ 3, 3, 3 ] )");
  for (const format of formats) {
    await page.locator("#read-as").selectOption(format === "acn" ? "word" : `format:${format}`);
    await visit.paste(copies[format]);
    assert.deepEqual([await visit.text("#status"), await visit.text("#canonical")], ["✓ Valid", "[1|2,3]"], format);
  }
});

visiting("the picture is saved", { text: "[1|2,3]" }, async (visit, page) => {
  await visit.tab("Export");
  for (const [kind, content] of [["SVG", /<svg /], ["TikZ", /\\begin\{tikzpicture\}/]]) {
    const [download] = await Promise.all([page.waitForEvent("download"), visit.press(kind)]);
    assert.match(readFileSync(await download.path(), "utf8"), content);
  }
});

visiting("the map that was meant shows where the word differs", { text: "(4,5)[1,2,3]" }, async (visit, page) => {
  await visit.tab("Compare");
  await page.locator("#meant").fill("[3,3,3,5,4]");
  await visit.shows(".problem", "sends 1 to 2, but it should go to 3");
  assert.deepEqual(await visit.texts(".cm-lintRange-error"), ["[1,2,3]"]);
  await visit.press("(4,5)[1|2,3]");
  assert.match(await visit.text("#verdict"), /same map/);
});

visiting("the switches act, and the address keeps them", { text: "[1,2,[3|4,6]]" }, async (visit, page) => {
  await page.locator("#degree").fill("8");
  await visit.settled();
  assert.equal((await visit.images()).length, 8);
  await page.locator("#style").selectOption("sgpdec");
  await page.locator("#strict").check();
  await visit.shows("#status", "1 error");
  await page.waitForURL(`${PAGE}#text=%5B1%2C2%2C%5B3%7C4%2C6%5D%5D&strict=1&style=sgpdec&degree=8`);
  await page.reload();
  await visit.shows("#status", "1 error");
  assert.equal(await page.locator("#style").inputValue(), "sgpdec");
});

for (const stored of rows("released/links")) {
  visiting(`the stored link for ${stored.text} opens`, stored.link, async (visit, page) => {
    assert.equal(await visit.word(), stored.text);
    assert.equal(await page.locator("#strict").isChecked(), stored.strict ?? false);
    const formOf = (format) => (format === "acn" ? "word" : `format:${format}`);
    const controls = {
      "read-as": stored.format ? formOf(stored.format) : (stored.kind ?? "auto"),
      style: stored.style ?? "paper",
      degree: stored.degree ?? "",
      meant: stored.meant ?? "",
      "meant-form": stored.meant ? formOf(stored["meant-format"]) : "auto",
    };
    for (const [control, value] of Object.entries(controls)) {
      assert.equal(await page.locator(`#${control}`).inputValue(), value);
    }
    for (const view of ["canonical", "status", "verdict"].filter((name) => name in stored)) {
      await visit.shows(`#${view}`, stored[view]);
    }
  });
}

visiting("a faulty word is mended by keyboard alone", { text: "[1|2,3,4]" }, async (visit, page) => {
  const tabTo = async (selector) => {
    for (let count = 0; (await page.locator(`${selector}:focus`).count()) === 0; count++) {
      assert.ok(count < 30, `${selector} cannot be reached`);
      await visit.keys("Tab");
    }
  };
  await tabTo(".fix");
  await visit.keys("Enter");
  assert.equal(await visit.word(), "[[1|2,3],4]");
  await tabTo("[role=tab]");
  await visit.keys("ArrowRight");
  assert.ok(await page.locator("#properties").isVisible());
});

for (const colorScheme of ["light", "dark"]) {
  const fits = async (visit, page) => {
    await visit.press("A mistake");
    for (const name of await visit.texts("[role=tab]")) {
      await visit.tab(name);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380, name);
    }
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(Number(background.match(/\d+/)[0]) < 128, colorScheme === "dark");
  };
  const phone = { colorScheme, viewport: { width: 380, height: 800 } };
  visiting(`it fits a phone, in ${colorScheme}`, null, fits, phone);
}

const MARKUP = '</script><img src=x onerror="alert(1)">';
const MARKED_UP = { text: MARKUP, meant: MARKUP, format: MARKUP, style: MARKUP };
visiting("markup in a link stays text", MARKED_UP, async (visit, page) => {
  assert.equal(await visit.word(), MARKUP);
  assert.match(await visit.text("#status"), /error/);
  assert.equal(await page.locator("img[src=x]").count(), 0);
});

visiting("a million points are checked and formatted", null, async (visit) => {
  const points = Array.from({ length: 1_000_000 }, (_, index) => index + 1);
  await visit.paste(`(${points.slice(1).join(",")},1)`);
  assert.match(await visit.text("#canonical"), /^\(1,2,3,/);
  await visit.tab("Derivation");
  for (const view of ["#picture", "#table-remark", "#derivation"]) {
    await visit.shows(`${view} .refusal`, "limit");
  }
  await visit.shows("#unshared:not([hidden])", "too long");
});

visiting("a large point costs nothing", { text: "[1,4000000000]" }, async (visit, page) => {
  assert.equal(await visit.text("#canonical"), "[1,4000000000]");
  await visit.tab("Export");
  await page.locator("#output-format").selectOption("images");
  await visit.shows("#output .refusal", "too large");
  assert.equal(await visit.text("#warning"), "");
});

visiting("a text past the limit is refused", { text: "(1,2)" }, async (visit) => {
  await visit.paste("1".repeat(16_000_001));
  assert.match(await visit.text("#warning"), /16,000,000 characters/);
  assert.equal(await visit.word(), "(1,2)");
});

async function recovers(visit, why) {
  await visit.shows("#warning", why);
  assert.equal(await visit.word(), "(1,2,3,4)");
  await visit.press("Belt");
  assert.equal(await visit.text("#canonical"), "[1,2,3,4]");
}

visiting("after a trap the module starts again", null, async (visit, page) => {
  await page.workers()[0].evaluate(() => {
    JSON.parse = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await visit.press("Cycle");
  await recovers(visit, "failed (RuntimeError: unreachable)");
});

visiting("a module that takes too long starts again", null, async (visit, page) => {
  await page.clock.install();
  await page.workers()[0].evaluate(() => {
    self.postMessage = () => {};
  });
  await page.getByRole("button", { name: "Cycle" }).click();
  await page.clock.fastForward(21_000);
  await recovers(visit, "took too long");
});
