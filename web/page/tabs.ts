// Tabs that follow the arrow keys, as the ARIA pattern has it.

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function setUpTabs(list: HTMLElement, first: HTMLElement, onChange: () => void): void {
  const tabs = [...list.querySelectorAll("button")];
  const select = (chosen: HTMLElement | undefined): void => {
    for (const tab of tabs) {
      const panel = document.getElementById(tab.getAttribute("aria-controls") ?? "");
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      panel?.toggleAttribute("hidden", tab !== chosen);
    }
    onChange();
  };
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => {
      select(tab);
    });
    tab.addEventListener("keydown", ({ key }) => {
      const step = STEPS[key];
      if (step !== undefined) {
        const next = tabs.at((index + step) % tabs.length);
        select(next);
        next?.focus();
      }
    });
  });
  select(first);
}
