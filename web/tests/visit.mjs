// Opens the built page from disk in a browser, and acts on it as a visitor does.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium, firefox } from "playwright-core";

const BUILT = new URL("../dist/index.html", import.meta.url);
export const PAGE = (process.env.PAGE_FILE ? pathToFileURL(process.env.PAGE_FILE) : BUILT).href;
export const IS_FIREFOX = process.env.PAGE_BROWSER === "firefox";

function onPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/**
 * The system's Chromium, or else the one that Playwright installs; or the system's Firefox.
 * Playwright stays at 1.64, since later versions send a command that Debian's Firefox does not know.
 */
export function launch() {
  return IS_FIREFOX
    ? firefox.launch({ channel: "moz-firefox", executablePath: onPath("firefox-esr", "firefox") })
    : chromium.launch({ executablePath: onPath("chromium") });
}

export class Visit {
  /** What went wrong behind the scenes: uncaught errors, dialogs, and requests to a network. */
  mishaps = [];

  static async open(browser, state = null, options = {}) {
    const visit = new Visit();
    const permissions = IS_FIREFOX ? [] : ["clipboard-read", "clipboard-write"];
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
    const fragment = typeof state === "string" ? state : new URLSearchParams(state ?? {});
    await page.goto(state === null ? PAGE : `${PAGE}#${fragment}`);
    await visit.settled();
    return visit;
  }

  settled() {
    return this.page.locator("body[aria-busy=false]").waitFor();
  }

  /** Has each request reach the worker so many milliseconds late. */
  slowDown(delay) {
    return this.page.evaluate((late) => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request) {
        setTimeout(() => post.call(this, request), late);
      };
    }, delay);
  }

  /** Has the worker fail at the next so many requests of one kind. */
  breakNext(kind, count) {
    return this.page.evaluate(([broken, left]) => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request) {
        post.call(this, request.kind === broken && left-- > 0 ? { kind: "nonsense" } : request);
      };
    }, [kind, count]);
  }

  /** Has the clipboard note what it gets in `window.copied`, or refuse it. */
  fakeClipboard(isAllowed) {
    return this.page.evaluate((allows) => {
      navigator.clipboard.writeText = async (text) => {
        if (!allows) {
          throw new Error("refused");
        }
        window.copied = text;
      };
    }, isAllowed);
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
    return this.texts(".cm-line").then((lines) => lines.join("\n"));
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
    await this.page.getByLabel(`The image of ${point}`, { exact: true }).click();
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
      // Firefox takes no data for an event that a script makes.
      const event = new Event("paste", { bubbles: true, cancelable: true });
      event.clipboardData = { getData: () => pasted };
      target.dispatchEvent(event);
    }, text);
    await this.settled();
  }

  async openFile(name, text) {
    await this.page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await this.settled();
  }

  /** Presses Save text. Firefox does not tell Playwright of the download, so this takes it from the page. */
  async save() {
    await this.page.evaluate(() => {
      let blob;
      const create = URL.createObjectURL;
      URL.createObjectURL = (made) => create((blob = made));
      window.saved = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = async function () {
          const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await blob.arrayBuffer());
          resolve({ name: this.download, text });
        };
      });
    });
    await this.press("Save text");
    return this.page.evaluate(() => window.saved);
  }

  /** Puts the cursor so many characters into a line. Both count from 1. */
  async goTo(line, column) {
    await this.page.locator(".cm-content").press("ControlOrMeta+Home");
    await this.keys(...Array(line - 1).fill("ArrowDown"), ...Array(column - 1).fill("ArrowRight"));
  }

  async choose(id, label) {
    await this.page.locator(`#${id}`).selectOption({ label });
    await this.settled();
  }

  async mean(text) {
    await this.page.locator("#meant").fill(text);
    await this.settled();
  }

  async reload() {
    await this.page.reload();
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
