// Links, the address bar, and the embed.
import { deflateSync } from "node:zlib";
import jsQR from "jsqr";
import { expect, test } from "./support/app";

test("a link to a hundred nodes reopens, and none of it reaches the server", async ({ app, site, elsewhere }) => {
  const leaves = Array.from({ length: 99 }, (_, index) => `(n${index >> 1})-[:r]->(n${index + 1}:L${index})`);
  await app.openPair(`(n0:Secret) ${leaves.join(" ")}`, "(n0:Secret)");
  const link = await app.link();
  await expect((await elsewhere(link)).query.nodes()).toHaveCount(100);
  expect(site.requests.filter((path) => path.includes("v1.") || path.length > 120)).toEqual([]);
});

test("any label survives a link, and stays text", async ({ app, page, elsewhere }) => {
  await app.open();
  const labels = { a1: "σ 日本", b1: "🙂", c1: "?+/&#", d1: "<img src=x onerror=alert(1)>" };
  for (const [variable, label] of Object.entries(labels)) {
    await app.query.node(variable).dblclick();
    await app.query.answer(label);
  }
  const other = await elsewhere(await app.link());
  for (const [variable, label] of Object.entries(labels)) await expect(other.query.label(variable)).toHaveText(label);
  await app.expectVerdicts("no", "no");
  for (const shown of [page, other.page]) await expect(shown.locator("img")).toHaveCount(0);
});

test("a cut-off, newer or oversized link gives a message and a working app", async ({ app, site, elsewhere }) => {
  await app.open();
  const links = {
    "is damaged or cut off": (await app.link()).slice(0, -25),
    "newer version of Subsume": `${site.url}#v3.abc`,
    "is too large": `${site.url}#v1.${deflateSync(Buffer.alloc(5 << 20, 32)).toString("base64url")}`,
  };
  for (const [words, link] of Object.entries(links)) {
    for (const opened of [await elsewhere(link), await app.open(link)]) {
      await expect(opened.page.getByRole("alert").filter({ hasText: words })).toBeVisible();
      await opened.press("Swap");
      await opened.expectVerdicts("no", "no");
      await opened.press("Undo");
    }
  }
});

test("twenty edits add nothing to the browser's history, and the address follows them", async ({ app, page }) => {
  await app.open();
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  for (let edit = 0; edit < 20; edit++) await app.press("Project");
  await expect(app.query.nodes()).toHaveCount(24);
  await expect(page).toHaveURL(await app.link());
  expect(await entries()).toBe(before);
});

test("the QR code holds the link", async ({ app, page }) => {
  await app.open();
  const link = await app.link();
  await app.press("Share link");
  await app.press("Enlarge the QR code");
  const picture = await page.screenshot();
  const pixels = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(720, 450).getContext("2d");
    context?.drawImage(image, 0, 0, 720, 450);
    return btoa(Array.from(context?.getImageData(0, 0, 720, 450).data ?? [], (byte) => String.fromCharCode(byte)).join(""));
  }, picture.toString("base64"));
  expect(jsQR(new Uint8ClampedArray(Buffer.from(pixels, "base64")), 720, 450)?.data).toBe(link);
});

test("the embed is read-only, with live highlights", async ({ app, page }) => {
  await app.open();
  await app.press("Share link");
  const snippet = await page.getByLabel("Embed code").inputValue();
  await page.setContent(snippet);
  const embed = page.frameLocator("iframe");
  await expect(embed.locator("[data-check=strong]")).toHaveAttribute("data-verdict", "yes");
  await embed.getByRole("button", { name: "R⁺ Look in the cache: each such PhD" }).click();
  await expect(embed.locator(".arc[data-relation=r-plus]")).toHaveCount(1);
  await embed.getByRole("button", { name: "Node b1" }).dblclick();
  await page.keyboard.press("Delete");
  await expect(embed.getByRole("button", { name: /^Node/ })).toHaveCount(9);
  await expect(embed.getByRole("toolbar")).toHaveCount(0);
  await expect(embed.getByRole("link", { name: "Open and edit" })).toHaveAttribute("href", /course\/#v1\./);
});

test("the content security policy stops an inline script @release", async ({ app, page, faults }) => {
  await app.open();
  await page.evaluate(() => document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" })));
  await expect.poll(() => faults.length).toBe(1);
  expect(faults.pop()).toContain("Content Security Policy");
  expect(await page.title()).not.toBe("ran");
});
