// Runs the module, away from the page's own thread.

import { answer, initSync } from "../dist/module/acn.js";
import bytes from "../dist/module/acn_bg.wasm";
import type { Reply } from "./protocol";

initSync({ module: bytes });

/** Half of a character has no UTF-8. Its stand-in is as long, so offsets still agree. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

function reply(request: unknown): Reply {
  try {
    return { answer: JSON.parse(answer(JSON.stringify(request, wellFormed))) };
  } catch (error) {
    return { failure: String(error) };
  }
}

addEventListener("message", (event) => {
  postMessage(reply(event.data));
});
