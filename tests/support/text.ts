import type { Locator } from "@playwright/test";
import type { App } from "./app";

/** Brings the text panels into sight, and gives the query's and the view's fields. */
export async function texts(app: App): Promise<Locator[]> {
  await app.press("Text");
  return [app.query, app.view].map((pane) => pane.region.getByLabel(/^Text of /));
}
