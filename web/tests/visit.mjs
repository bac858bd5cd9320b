// Opens the built page from disk in Chromium, and acts on it as a visitor does.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;

/** The system's Chromium, or else the one that Playwright installs. */
export function launch() {
  const places = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: places.find(existsSync) });
}

export class Visit {
  /** What went wrong behind the scenes: uncaught errors, dialogs, and requests to a network. */
  mishaps = [];

  static async open(browser, state = null, options = {}) {
    const visit = new Visit();
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ permissions, ...options });
    visit.page = page;
    page.on("pageerror", (error) => visit.mishaps.push(error.message));
    page.on("dialog", (dialog) => visit.mishaps.push(dialog.message()));
    page.on("console", (line) => line.type() === "error" && visit.mishaps.push(line.text()));
    page.on("request", (request) => {
      if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(PAGE)) {
        visit.mishaps.push(request.url());
      }
    });
    await page.goto(state === null ? PAGE : `${PAGE}#${new URLSearchParams(state)}`);
    await visit.settled();
    return visit;
  }

  settled() {
    return this.page.locator("body[aria-busy=false]").waitFor();
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** Waits until the element has this in its text. */
  shows(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
  }

  word() {
    return this.text(".cm-content");
  }

  images() {
    const values = (fields) => fields.map((field) => Number(field.value));
    return this.page.locator("#columns input").evaluateAll(values);
  }

  async press(name) {
    await this.page.getByRole("button", { name }).first().click();
    await this.settled();
  }

  async setImage(point, keys) {
    await this.page.getByLabel(`The image of ${point}`).click();
    await this.keys(...keys, "Enter");
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  async keys(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
    await this.settled();
  }

  /** Pastes `text` over all that the editor has. */
  async paste(text) {
    const editor = this.page.locator(".cm-content");
    await editor.press("ControlOrMeta+a");
    await editor.evaluate((target, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
    await this.settled();
  }

  /** Moves the pointer to the character at `offset` of a word on one line. */
  async pointAt(offset) {
    const { x, y } = await this.page.locator(".cm-line").evaluate((line, wanted) => {
      const all = document.createRange();
      all.selectNodeContents(line);
      const { left, top, width, height } = all.getBoundingClientRect();
      return { x: left + (width * (wanted + 0.5)) / line.textContent.length, y: top + height / 2 };
    }, offset);
    await this.page.mouse.move(x, y);
  }
}
