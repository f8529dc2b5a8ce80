import { test } from "@playwright/test";
import { testFlows } from "./support/flows";
import { WebKit } from "./support/webkit";

test.skip(Boolean(process.env.SKIP_WEBKIT), "WebKitGTK is not to be had here");
testFlows("WebKit", WebKit.start);
