// Nothing moves away while it is used, and nothing is cut off.

import assert from "node:assert/strict";

import { PHONE, upTo, visiting } from "./suite.mjs";

const DESKTOP = { viewport: { width: 1100, height: 700 } };

/** Whether the middle of some element that the `selector` finds can be seen. */
function isInSight(page, selector) {
  const isSeen = (it) => {
    const { x, y, width, height } = it.getBoundingClientRect();
    return it.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  return page.evaluate(`[...document.querySelectorAll("${selector}")].some(${isSeen})`);
}

for (const [device, options] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
  visiting(`after a table edit nothing is cut off, on a ${device}`, null, async (visit, page) => {
    await visit.setImage(1, "1");
    await page.locator("#help summary").click();
    assert.ok(await page.locator("#input").evaluate((it) => it.scrollHeight <= it.clientHeight));
  }, options);

  visiting(`the field of Compare stays still, on a ${device}`, { text: "(4,5)[1,2,3]" }, async (visit, page) => {
    await visit.tab("Compare");
    await page.locator("#meant").click();
    const place = async () => (await page.locator("#meant").boundingBox()).y;
    const before = await place();
    for (const key of [..."(4,5)[1|2,3]", ...Array(12).fill("Backspace")]) {
      await visit.keys(key);
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      assert.ok(Math.abs((await place()) - before) < 2, key);
    }
  }, options);

  visiting(`after a fix the cursor is behind it and in sight, on a ${device}`, null, async (visit, page) => {
    const lines = upTo(200).map((line) => (line === 120 ? "(1 2)(3,4)" : "(5,6)"));
    await visit.openFile("long.acn", lines.join("\n"));
    await page.locator(".fix").first().click();
    await visit.shows(".cm-lineNumbers", "120");
    await visit.settled();
    await page.locator(".cm-line", { hasText: "(3,4)" }).evaluate((line) => (line.dataset.fixed = ""));
    assert.ok(await isInSight(page, "[data-fixed]"));
    await page.keyboard.type("9");
    await visit.shows(".cm-line", "(1,92)(3,4)");
  }, options);
}

visiting("only a text of several lines has their numbers", null, async (visit, page) => {
  assert.ok(await page.locator(".cm-lineNumbers").isHidden());
  await visit.press("LaTeX notes");
  assert.ok(await page.locator(".cm-lineNumbers").isVisible());
});

visiting("zoom aims at the ring, and outlives a table edit", { text: `(${upTo(300)})` }, async (visit, page) => {
  const nodeWidth = async () => (await page.locator(".node circle").first().boundingBox()).width;
  for (let count = 0; count < 6; count++) {
    await visit.press("Zoom in");
    assert.ok(await isInSight(page, ".node"), `${count}`);
  }
  const before = await nodeWidth();
  await visit.setImage(300, "2");
  assert.ok(Math.abs((await nodeWidth()) / before - 1) < 0.1);
  await page.locator("#picture").scrollIntoViewIfNeeded();
  assert.ok(await isInSight(page, ".node"));
}, DESKTOP);

visiting("in the table, Enter moves on and Escape restores", { text: "(1,2,3)" }, async (visit) => {
  await visit.setImage(1, "3");
  await visit.keys("3", "Enter", "9", "Escape");
  assert.deepEqual(await visit.images(), [3, 3, 1]);
  await visit.keys("3", "Enter");
  assert.equal(await visit.word(), "[1|2,3]");
});

visiting("a degree goes with the word if the table has set it", { text: "(1,2)" }, async (visit, page) => {
  await visit.press("Add a point");
  await visit.paste("(5,6)");
  assert.deepEqual([await page.locator("#degree").inputValue(), await visit.text("#status")], ["", "✓ Valid"]);
  await page.locator("#degree").fill("7");
  await visit.settled();
  await visit.setImage(1, "7");
  await visit.paste("(1,2)");
  assert.equal(await page.locator("#degree").inputValue(), "7");
});

visiting("an empty text has an empty table", null, async (visit) => {
  await visit.goTo(1, 1);
  await visit.keys("ControlOrMeta+a", "Delete");
  assert.deepEqual([await visit.images(), await visit.texts("#picture .node")], [[], []]);
  await visit.press("Add a point");
  await visit.setImage(1, "2");
  assert.equal(await visit.word(), "[1,2]");
});

visiting("the rows of a Cayley table stay above each other", { text: `(${upTo(1500)})` }, async (visit, page) => {
  await visit.tab("Export");
  await visit.choose("output-format", "cayley");
  await visit.shows("#output pre", "1 2 3");
  const rows = await page.locator("#output pre").evaluate((it) => {
    const all = document.createRange();
    all.selectNodeContents(it);
    return new Set([...all.getClientRects()].map(({ y }) => y)).size;
  });
  assert.equal(rows, 2);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
}, PHONE);
