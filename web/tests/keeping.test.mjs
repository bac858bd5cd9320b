// No key is lost, and a text is saved as what it is. These run in Firefox too.

import assert from "node:assert/strict";

import { upTo, visiting } from "./suite.mjs";
import { PAGE } from "./visit.mjs";

const NOTE = String.raw`Let $a = (1\,2)$.`;

async function type(visit, text) {
  await visit.page.locator(".cm-content").press("ControlOrMeta+End");
  await visit.page.keyboard.type(text);
}

visiting("a reload straight after a key keeps it", { text: "(1,2)" }, async (visit, page) => {
  // The page must not depend on its timers, so none of them fires.
  await page.evaluate(() => (window.setTimeout = () => 1));
  await type(visit, "(3,4)");
  await visit.reload();
  assert.equal(await visit.word(), "(1,2)(3,4)");
  await page.waitForURL(/%283%2C4%29$/);
});

visiting("so it does with no storage", { text: "(1,2)" }, async (visit, page) => {
  await page.evaluate(() => {
    window.setTimeout = () => 1;
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  await type(visit, "(3,4)");
  await visit.reload();
  assert.equal(await visit.word(), "(1,2)(3,4)");
});

visiting("Back straight after a key keeps both entries", { text: "(1,2)" }, async (visit, page) => {
  const go = async (steps, word) => {
    await page.evaluate((count) => history.go(count), steps);
    await page.waitForFunction((text) => document.querySelector(".cm-line").textContent === text, word);
    // A state that was waiting would be written by now.
    await page.waitForTimeout(500);
  };
  await page.evaluate(() => (location.hash = "text=(5,6)"));
  await visit.shows("#canonical", "(5,6)");
  await type(visit, "(7,8)");
  await go(-1, "(1,2)");
  assert.equal(page.url(), `${PAGE}#text=%281%2C2%29`);
  await go(1, "(5,6)(7,8)");
  await go(-1, "(1,2)");
});

visiting("Undo and Copy link see a cell that is being typed", { text: "(1,2,3)" }, async (visit, page) => {
  const typeImage = async (keys) => {
    await page.getByLabel("The image of 3").click();
    await page.keyboard.type(keys);
  };
  await visit.slowDown(100);
  await visit.fakeClipboard(true);
  await typeImage("3");
  await visit.press("Undo");
  await page.locator("#redo:enabled").waitFor();
  await visit.settled();
  assert.deepEqual([await visit.word(), await visit.images()], ["(1,2,3)", [2, 3, 1]]);
  await typeImage("3");
  await visit.press("Copy link");
  await visit.shows("#toolbar-remark", "Copied");
  assert.equal(await page.evaluate(() => window.copied), `${PAGE}#text=%5B1%2C2%2C3%5D`);
  await visit.settled();
  await typeImage("x");
  await visit.keys("ControlOrMeta+z");
  assert.deepEqual([await visit.word(), await visit.images()], ["[1,2,3]", [2, 3, 3]]);
  await typeImage("2");
  assert.equal((await visit.save()).text, "([1,2],3)");
});

visiting("each line keeps its ending", null, async (visit, page) => {
  const file = (second) => `\ufeffa = (1,2)\r\n${second}c = (1,3)\nd = (2,3)\re = (1,4)\n`;
  await visit.openFile("mixed.acn", file("b = (1 2)\n"));
  await page.locator(".fix").first().click();
  assert.equal((await visit.save()).text, file("b = (1,2)\n"));
  await visit.goTo(1, 10);
  await visit.keys("Delete", "ControlOrMeta+z");
  await visit.reload();
  await visit.goTo(2, 1);
  await visit.keys("Enter");
  assert.deepEqual(await visit.save(), { name: "mixed.acn", text: file("\nb = (1,2)\n") });
});

visiting("a pasted text is saved under a name that says what it is", null, async (visit) => {
  const names = { "notes.tex": NOTE, "notes.md": `# Notes\n${NOTE}`, "maps.acn": "(1,2)\n(2,3)" };
  for (const [name, text] of Object.entries(names)) {
    await visit.paste(text);
    assert.deepEqual(await visit.save(), { name, text });
  }
});

visiting("a file's name and kind go with its text, and come back with it", null, async (visit) => {
  await visit.openFile("paper.tex", `${NOTE}\r\n`);
  await visit.paste("(1,2)\n(2,3)");
  assert.match(await visit.text("#notice"), /a list of words/);
  assert.deepEqual(await visit.save(), { name: "maps.acn", text: "(1,2)\n(2,3)" });
  await visit.press("Undo");
  assert.deepEqual(await visit.save(), { name: "paper.tex", text: `${NOTE}\r\n` });
});

visiting("keys straight after Ctrl+A replace an opened file", null, async (visit, page) => {
  await visit.openFile("long.acn", upTo(3000).map((line) => `a${line} = (1,${line})`).join("\n"));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("(1,2)");
  assert.equal(await visit.word(), "(1,2)");
});

visiting("a dropped file is opened", { text: "(1,2)" }, async (visit, page) => {
  await page.locator(".cm-content").evaluate((target, text) => {
    const event = new Event("drop", { bubbles: true, cancelable: true });
    event.dataTransfer = { types: ["Files"], files: [new File([text], "dropped.tex")] };
    target.dispatchEvent(event);
  }, NOTE);
  await visit.shows("#notice", "LaTeX");
  assert.deepEqual(await visit.save(), { name: "dropped.tex", text: NOTE });
});
