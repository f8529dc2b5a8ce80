// Stand-ins for the browsers' translators, which put all words in capitals, at once and after each change.
import type { Page } from "@playwright/test";

function translate(browser: string): void {
  const isDue = (node: Node) => node instanceof Text && /[a-z]/.test(node.data);

  // Chrome replaces each text node with two <font> elements.
  function chrome(element: Element) {
    for (const text of [...element.childNodes].filter(isDue)) {
      const font = document.createElement("font");
      font.appendChild(document.createElement("font")).textContent = text.textContent?.toUpperCase() ?? "";
      element.replaceChild(font, text);
    }
  }

  // Firefox takes all the children out, and puts back the elements and as many texts as it needs, with other words.
  function firefox(element: Element) {
    const children = [...element.childNodes];
    if (!children.some(isDue)) return;
    const spare = children.filter((child) => child instanceof Text);
    const parts = children.map((child) => (child instanceof Text ? child.data.toUpperCase() : child));
    children.forEach((child) => child.remove());
    for (const part of parts) {
      if (part instanceof Element) element.append(part);
      else if (typeof part === "string" && element.lastChild instanceof Text) element.lastChild.data += part;
      else if (typeof part === "string") element.append(Object.assign(spare.shift() as Text, { data: part }));
    }
  }

  const all = () => [...document.querySelectorAll("#app *")].filter((element) => !element.closest("[translate=no], svg")).forEach(browser === "Chrome" ? chrome : firefox);
  new MutationObserver(() => setTimeout(all, 20)).observe(document.body, { subtree: true, childList: true, characterData: true });
  all();
}

/** Like the real ones, it works in a world of its own, which shares only the nodes with the page. */
export async function startTranslator(page: Page, browser: string): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  const { frameTree } = await devtools.send("Page.getFrameTree");
  const { executionContextId } = await devtools.send("Page.createIsolatedWorld", { frameId: frameTree.frame.id });
  const { exceptionDetails } = await devtools.send("Runtime.evaluate", { contextId: executionContextId, expression: `(${translate})("${browser}")` });
  if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
}
