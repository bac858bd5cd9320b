// Copies a text, or else has all of it selected for the visitor to copy.

import { element } from "./dom";

/** Says in `remark` what has become of the `text`. */
export async function copy(text: string, remark: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    remark.textContent = "Copied.";
  } catch {
    const field = element("textarea", "selected");
    field.readOnly = true;
    field.ariaLabel = "The text to copy";
    field.value = text;
    remark.replaceChildren("The browser does not allow that. All of the text is selected below.", field);
    field.focus();
    field.select();
  }
}
