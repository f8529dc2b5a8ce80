import { By, Key, Origin, until, type WebDriver, type WebElement } from "selenium-webdriver";
import type { Point } from "./pane";

const PATIENCE_MS = 20_000;

/** A browser that Playwright cannot drive, driven through WebDriver with real pointer and key events. */
export abstract class Driven {
  /** Whether IndexedDB takes files. */
  readonly storesFiles: boolean = true;

  constructor(readonly driver: WebDriver) {}

  /** The file of this name that `start` makes the page save. */
  abstract download(name: string, start: () => Promise<void>): Promise<Buffer>;

  quit(): Promise<void> {
    return this.driver.quit();
  }

  /** Waits for an element, and first for the editor, unless the element is the preview's. */
  private async located(locator: By, isEarly = false): Promise<WebElement> {
    if (!isEarly) await this.driver.wait(until.elementLocated(By.css("#app:not(.previewing)")), PATIENCE_MS);
    return this.driver.wait(until.elementLocated(locator), PATIENCE_MS);
  }

  find(selector: string): Promise<WebElement> {
    return this.located(By.css(selector), selector.startsWith(".previewing"));
  }

  /** Waits for an element of this type whose text has these words. */
  text(words: string, type = "*"): Promise<WebElement> {
    return this.located(By.xpath(`(//body//${type}[contains(., "${words}")])[last()]`));
  }

  /** Lets the page draw what an action did, since a driver may answer before it has. */
  private async settle(): Promise<void> {
    await this.driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
  }

  async press(name: string): Promise<void> {
    await (await this.text(name, "button")).click();
    await this.settle();
  }

  async type(...keys: string[]): Promise<void> {
    await this.driver.actions().sendKeys(...keys).perform();
    await this.settle();
  }

  async shortcut(key: string): Promise<void> {
    await this.driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();
    await this.settle();
  }

  /** The point of the window at these fractions of an element's width and height. */
  async at(selector: string, across = 0.5, down = 0.5): Promise<Point> {
    const box: DOMRect = await this.driver.executeScript("return arguments[0].getBoundingClientRect().toJSON()", await this.find(selector));
    return { x: Math.round(box.x + box.width * across), y: Math.round(box.y + box.height * down) };
  }

  async drag(from: Point, to: Point): Promise<void> {
    const origin = Origin.VIEWPORT;
    await this.driver.actions().move({ ...from, origin }).press().move({ ...to, origin, duration: 200 }).release().perform();
    await this.settle();
  }

  async verdicts(traditional: string, strong: string): Promise<void> {
    await this.find(`[data-check=traditional][data-verdict=${traditional}] + [data-verdict=${strong}]`);
  }
}
