import type { Locator } from "@playwright/test";

export interface Legibility {
  /** The size in pixels of the smallest text in any drawing; 0 if nothing is drawn, so that an empty page cannot pass. */
  smallest: number;
  /** The texts of drawings that are not wholly in the window, or are cut off by what holds them. */
  unseen: string[];
  /** Pairs of texts, in drawings or outside them, that are printed over each other. */
  overprinted: string[];
}

/** Measures the text under `root` as it is painted. */
export function legibility(root: Locator): Promise<Legibility> {
  return root.evaluate((root) => {
    /** What is left of a box by the elements that clip it. */
    const visible = (box: DOMRect, inside: Element): DOMRect => {
      let { left, top, right, bottom } = box;
      for (let holder: Element | null = inside; holder; holder = holder.parentElement) {
        if (getComputedStyle(holder).overflow === "visible") continue;
        const frame = holder.getBoundingClientRect();
        [left, top, right, bottom] = [Math.max(left, frame.left), Math.max(top, frame.top), Math.min(right, frame.right), Math.min(bottom, frame.bottom)];
      }
      return new DOMRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
    };
    const drawn = [...root.querySelectorAll<SVGTextElement>("svg text, svg tspan")].filter((text) => text.getBoundingClientRect().width > 0);
    const size = (text: SVGTextElement): number => parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM()?.a ?? 0);
    const isUnseen = (text: Element): boolean => {
      const box = text.getBoundingClientRect();
      const seen = visible(box, text);
      return seen.width < box.width - 2 || seen.height < box.height - 6 || box.right > innerWidth + 2 || box.bottom > innerHeight + 4;
    };

    /** The box of a text in a drawing is taller than its letters, and lines of it are set closely. */
    const letters = (text: Element): DOMRect => {
      const { x, y, width, height } = text.getBoundingClientRect();
      return visible(new DOMRect(x, y + height / 8, width, height * 0.75), text);
    };
    const lines = drawn.filter((text) => text.tagName === "text").map((text): [string, DOMRect] => [text.textContent ?? "", letters(text)]);
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node?.parentElement; node = walker.nextNode()) {
      if (!node.textContent?.trim() || node.parentElement.closest("svg, var")) continue;
      // Neither a closed <details> nor a link that waits for the keyboard is painted.
      if (!node.parentElement.checkVisibility() || getComputedStyle(node.parentElement).clipPath === "inset(50%)") continue;
      const range = document.createRange();
      range.selectNode(node);
      for (const box of range.getClientRects()) lines.push([node.textContent, visible(box, node.parentElement)]);
    }
    const cross = (a: DOMRect, b: DOMRect): boolean =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 6;
    return {
      smallest: drawn.length ? Math.min(...drawn.map(size)) : 0,
      unseen: drawn.filter(isUnseen).map((text) => text.textContent ?? ""),
      overprinted: lines.flatMap(([text, box], index) => lines.slice(0, index).filter((other) => cross(box, other[1])).map((other) => `${other[0]} / ${text}`)),
    };
  });
}
