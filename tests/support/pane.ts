import { expect, type Locator, type Page } from "@playwright/test";

export interface Point {
  x: number;
  y: number;
}

export async function frame(locator: Locator): Promise<Point & { width: number; height: number }> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the screen`);
  return box;
}

export async function centre(locator: Locator): Promise<Point> {
  const { x, y, width, height } = await frame(locator);
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(page: Page, ...[first, ...rest]: Point[]): Promise<void> {
  await page.mouse.move(first.x, first.y);
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(point.x, point.y, { steps: 4 });
  await page.mouse.up();
}

/** One drawing on the screen, driven with the mouse and the keys. */
export class Pane {
  readonly page: Page;
  readonly canvas: Locator;

  constructor(readonly region: Locator) {
    this.page = region.page();
    this.canvas = region.getByRole("application");
  }

  nodes(): Locator {
    return this.region.getByRole("button", { name: /^Node / });
  }

  edges(): Locator {
    return this.region.getByRole("button", { name: /^Edge / });
  }

  predicates(): Locator {
    return this.region.getByRole("button", { name: /^Predicate: / });
  }

  node(variable: string): Locator {
    return this.region.getByRole("button", { name: `Node ${variable}:` });
  }

  /** The label in a node's box, without its variable and conditions. */
  label(variable: string): Locator {
    return this.node(variable).locator("text:not(.variable)").first();
  }

  edge(from: string, to: string, label = ""): Locator {
    return this.region.getByRole("button", { name: `Edge ${from} to ${to}: ${label}` });
  }

  /** The point at these fractions of the canvas's width and height. */
  async at(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = await frame(this.canvas);
    return { x: x + width * across, y: y + height * down };
  }

  async rim(variable: string): Promise<Point> {
    const { x, y, width, height } = await frame(this.node(variable));
    return { x: x + width - 2, y: y + height / 2 };
  }

  /** The middle of an edge's line, which may be curved. */
  async middle(edge: Locator): Promise<Point> {
    return edge.locator("path").first().evaluate((path: SVGPathElement) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM() ?? undefined);
      return { x, y };
    });
  }

  async clickEdge(edge: Locator): Promise<void> {
    const { x, y } = await this.middle(edge);
    await this.page.mouse.click(x, y);
  }

  /** Drags a label in from the palette. */
  async drop(label: string, across: number, down: number): Promise<void> {
    const chip = this.page.getByRole("group", { name: "Labels" }).getByRole("button", { name: label, exact: true });
    await drag(this.page, await centre(chip), await this.at(across, down));
  }

  /** Types into the form that has just opened, with Enter after each text, until it closes. */
  async answer(...texts: string[]): Promise<void> {
    await expect(this.region.getByLabel("Label", { exact: true })).toBeFocused();
    for (const text of texts) {
      await this.page.keyboard.type(text);
      await this.page.keyboard.press("Enter");
    }
    await expect(this.region.getByLabel("Label", { exact: true })).toHaveCount(0);
  }

  async relabel(variable: string, label: string): Promise<void> {
    await this.node(variable).dblclick();
    await this.answer(label);
  }

  /** Drags from one node's rim to another node. An empty label accepts the guess. */
  async connect(from: string, to: string, label = ""): Promise<void> {
    await drag(this.page, await this.rim(from), await centre(this.node(to)));
    await this.answer(label);
  }

  /** Drags from a rim to empty space, and types the new node's label and maybe the edge's. */
  async grow(from: string, across: number, down: number, label: string, edgeLabel = ""): Promise<void> {
    await drag(this.page, await this.rim(from), await this.at(across, down));
    await this.answer(label, edgeLabel);
  }

  /** Presses a button in the bar for the selection, or under its More if the pane is narrow. */
  async act(name: string): Promise<void> {
    const bar = this.region.getByRole("toolbar", { name: "Selection" });
    const [button, more] = [name, "More"].map((name) => bar.getByRole("button", { name, exact: true }));
    await expect(button.or(more).first()).toBeVisible();
    if (await button.isVisible()) return button.click();
    await more.click();
    await this.page.getByRole("menuitem", { name }).click();
  }

  /** What a screen reader hears of the drawing, in order. */
  async described(): Promise<(string | null)[]> {
    return this.canvas.getByRole("button").evaluateAll((items) => items.map((item) => item.getAttribute("aria-label")));
  }
}
