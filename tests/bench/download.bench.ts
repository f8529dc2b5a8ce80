// What is downloaded.
import { test } from "../support/app";
import { beforeVerdict, wholeSite } from "../support/download";
import { heading, row } from "./tables";

test("the download", async ({ app, site }) => {
  heading("Download", "KB");
  row("Before the first verdict of a first visit", (await beforeVerdict(app, site.url)).toFixed(0));
  row("Before that of a link that needs a counterexample", (await beforeVerdict(app, app.pairLink("(a:A)", "(b:B)"))).toFixed(0));
  row("The whole site", wholeSite().toFixed(0));
});
