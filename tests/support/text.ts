import { expect, type Locator } from "@playwright/test";
import type { App } from "./app";

/** Has the text panels stay in sight, and gives the query's and the view's fields. */
export async function texts(app: App): Promise<Locator[]> {
  const fields = [app.query, app.view].map((pane) => pane.region.getByLabel(/^Text of /));
  await expect(app.query.canvas).toBeVisible();
  if (!(await app.query.region.locator(".pane-text").isVisible())) {
    await app.query.region.getByRole("button", { name: /^Options for / }).click();
    await app.page.getByRole("menuitem", { name: "Show the text" }).click();
  }
  await expect(fields[0]).toBeVisible();
  return fields;
}
