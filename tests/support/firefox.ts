import { Builder, By, Key, Origin, until, type WebDriver, type WebElement } from "selenium-webdriver";
import { Options, ServiceBuilder } from "selenium-webdriver/firefox.js";
import type { Point } from "./pane";

const PATIENCE_MS = 20_000;

/** Firefox, driven through geckodriver with real pointer and key events. */
export class Firefox {
  private constructor(readonly driver: WebDriver) {}

  static async start(downloads: string): Promise<Firefox> {
    const options = new Options().addArguments("-headless", "-width=1440", "-height=985");
    options.setPreference("browser.download.folderList", 2).setPreference("browser.download.dir", downloads);
    options.setPreference("browser.download.alwaysOpenPanel", false);
    if (process.env.FIREFOX) options.setBinary(process.env.FIREFOX);
    const service = new ServiceBuilder(process.env.GECKODRIVER ?? "geckodriver").setHostname("127.0.0.1");
    return new Firefox(await new Builder().forBrowser("firefox").setFirefoxOptions(options).setFirefoxService(service).build());
  }

  find(selector: string): Promise<WebElement> {
    return this.driver.wait(until.elementLocated(By.css(selector)), PATIENCE_MS);
  }

  /** Waits for an element of this type whose text has these words. */
  text(words: string, type = "*"): Promise<WebElement> {
    return this.driver.wait(until.elementLocated(By.xpath(`(//body//${type}[contains(., "${words}")])[last()]`)), PATIENCE_MS);
  }

  async press(name: string): Promise<void> {
    await (await this.text(name, "button")).click();
  }

  async type(...keys: string[]): Promise<void> {
    await this.driver.actions().sendKeys(...keys).perform();
  }

  async shortcut(key: string): Promise<void> {
    await this.driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();
  }

  /** The point of the window at these fractions of an element's width and height. */
  async at(selector: string, across = 0.5, down = 0.5): Promise<Point> {
    const box: DOMRect = await this.driver.executeScript("return arguments[0].getBoundingClientRect().toJSON()", await this.find(selector));
    return { x: Math.round(box.x + box.width * across), y: Math.round(box.y + box.height * down) };
  }

  async drag(from: Point, to: Point): Promise<void> {
    const origin = Origin.VIEWPORT;
    await this.driver.actions().move({ ...from, origin }).press().move({ ...to, origin, duration: 200 }).release().perform();
  }

  async verdicts(traditional: string, strong: string): Promise<void> {
    await this.find(`[data-check=traditional][data-verdict=${traditional}] + [data-verdict=${strong}]`);
  }
}
