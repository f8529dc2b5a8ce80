import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { Builder, type WebDriver } from "selenium-webdriver";
import { Driven } from "./driven";

const HOST = "127.0.0.1";

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** WebKitGTK's MiniBrowser, through WebKitWebDriver. It has no headless mode, so it gets a display of its own. */
export class WebKit extends Driven {
  /** A driven session is a private one, and those refuse. */
  readonly storesFiles = false;

  private constructor(
    driver: WebDriver,
    private readonly helpers: ChildProcess[],
  ) {
    super(driver);
  }

  static async start(folder: string): Promise<WebKit> {
    const helpers: ChildProcess[] = [];
    try {
      // Xvfb picks a free display, and prints its number once it is ready.
      const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1100x24"], { stdio: ["ignore", "pipe", "ignore"] });
      helpers.push(screen);
      await once(screen, "spawn");
      const [display] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(30_000) });
      const env = {
        ...process.env,
        DISPLAY: `:${String(display).trim()}`,
        GDK_BACKEND: "x11",
        // A test machine has no desktop session.
        NO_AT_BRIDGE: "1",
        GSETTINGS_BACKEND: "memory",
        ...Object.fromEntries(["CACHE", "CONFIG", "DATA"].map((kind) => [`XDG_${kind}_HOME`, join(folder, "home")])),
      };
      const port = await freePort();
      const server = spawn("WebKitWebDriver", [`--host=${HOST}`, `--port=${port}`], { env, stdio: "ignore" });
      helpers.push(server);
      await once(server, "spawn");
      const url = `http://${HOST}:${port}`;
      await expect.poll(() => fetch(`${url}/status`).then(({ ok }) => ok, () => false), "WebKitWebDriver answers").toBe(true);
      const driver = await new Builder().disableEnvironmentOverrides().usingServer(url).withCapabilities({ browserName: "MiniBrowser" }).build();
      await driver.manage().window().setRect({ width: 1440, height: 950 });
      return new WebKit(driver, helpers);
    } catch (error) {
      for (const helper of helpers) helper.kill();
      throw error;
    }
  }

  /** MiniBrowser would ask where to save, in a window that WebDriver cannot reach. So the file is taken from its link. */
  async download(name: string, start: () => Promise<void>): Promise<Buffer> {
    await this.driver.executeScript(`
      const blobs = new Map(), create = URL.createObjectURL;
      window.saved = {};
      URL.createObjectURL = (blob) => {
        const url = create(blob);
        blobs.set(url, blob);
        return url;
      };
      HTMLAnchorElement.prototype.click = function () {
        const reader = new FileReader();
        reader.onload = () => (saved[this.download] = reader.result.split(",").pop());
        reader.readAsDataURL(blobs.get(this.href));
      };`);
    await start();
    const saved = () => this.driver.executeScript<string | null>("return saved[arguments[0]]", name);
    await expect.poll(saved).toBeTruthy();
    return Buffer.from((await saved()) ?? "", "base64");
  }

  async quit(): Promise<void> {
    try {
      await super.quit();
    } finally {
      for (const helper of this.helpers) helper.kill();
    }
  }
}
