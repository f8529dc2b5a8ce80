import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { Builder, type WebDriver } from "selenium-webdriver";
import { Options, ServiceBuilder } from "selenium-webdriver/firefox.js";
import { Driven } from "./driven";

/** A stock Firefox, through geckodriver. */
export class Firefox extends Driven {
  private constructor(
    driver: WebDriver,
    private readonly downloads: string,
  ) {
    super(driver);
  }

  static async start(downloads: string): Promise<Firefox> {
    const options = new Options().addArguments("-headless", "-width=1440", "-height=985");
    options.setPreference("browser.download.folderList", 2).setPreference("browser.download.dir", downloads);
    options.setPreference("browser.download.alwaysOpenPanel", false);
    if (process.env.FIREFOX) options.setBinary(process.env.FIREFOX);
    const service = new ServiceBuilder(process.env.GECKODRIVER ?? "geckodriver").setHostname("127.0.0.1");
    return new Firefox(await new Builder().forBrowser("firefox").setFirefoxOptions(options).setFirefoxService(service).build(), downloads);
  }

  async download(name: string, start: () => Promise<void>): Promise<Buffer> {
    const path = join(this.downloads, name);
    await start();
    // The file is empty until the download has ended.
    await expect.poll(() => existsSync(path) && statSync(path).size > 0).toBe(true);
    return readFileSync(path);
  }
}
