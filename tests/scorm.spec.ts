// The SCORM package in a real run-time, and in one that sends its values as Moodle does.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { type App, expect, file, test, unpacked } from "./support/app";
import { setHomework } from "./support/homework";
import { serve } from "./support/site";

/** A platform's page: it starts scorm-again from what it has stored, and stores what is committed. */
const PLATFORM = `<!doctype html><script src="scorm12.js"></script><script>
  window.API = new Scorm12API({ logLevel: 5 });
  window.refusals = [];
  const set = API.LMSSetValue.bind(API);
  API.LMSSetValue = (element, value) => set(element, value) === "true" ? "true" : (refusals.push(element), "false");
  API.loadFromJSON(JSON.parse(localStorage.cmi ?? '{"core": {"student_id": "u17"}}'), "cmi");
  API.on("LMSCommit", () => {
    const { suspend_data, core: { student_id, lesson_status, score } } = API.renderCMIToJSONObject().cmi;
    localStorage.cmi = JSON.stringify({ suspend_data, core: { student_id, lesson_status, score } });
  });
</script><iframe src="package/index.html" width="1200" height="800"></iframe>`;

/** It sends only what differs from what it last tried to send, and holds scores as numbers. The next `failures` requests fail. */
const LIKE_MOODLE = `<!doctype html><script>
  const [values, sent] = [{ "cmi.core.student_id": "u17" }, {}];
  Object.assign(window, { stored: {}, failures: 0 });
  window.API = {
    LMSInitialize: () => "true",
    LMSFinish: () => "true",
    LMSGetValue: (element) => values[element] ?? "",
    LMSSetValue: (element, value) => ((values[element] = element.includes("score") ? Number(value) : value), "true"),
    LMSCommit() {
      const changes = Object.fromEntries(Object.entries(values).filter(([element, value]) => sent[element] !== value));
      Object.assign(sent, changes);
      if (failures > 0) return failures--, "false";
      return Object.assign(stored, changes), "true";
    },
  };
</script><iframe src="package/index.html" width="1200" height="800"></iframe>`;

/** Saves the package, opens it in a platform, and answers its first exercise rightly. */
async function attend(app: App, platformPage: string) {
  const files = unzipSync((await app.download(() => app.press("Save a SCORM package"))).bytes);
  for (const [name, bytes] of Object.entries(files)) file(`platform/package/${name}`, bytes);
  file("platform/scorm12.js", readFileSync("node_modules/scorm-again/dist/scorm12.js"));
  const [platform, tab] = [await serve(dirname(file("platform/index.html", platformPage))), await app.page.context().newPage()];
  const course = tab.frameLocator("iframe");
  const press = (name: string) => course.getByRole("button", { name }).click();
  await tab.goto(platform.url);
  await expect(course.getByText("Working as u17")).toBeVisible();
  await press("1. A hidden count");
  await course.getByRole("group", { name: "Contained?", exact: true }).getByLabel("yes").check();
  await course.getByRole("group", { name: "Strongly contained?" }).getByLabel("no").check();
  await press("Overview");
  return { files, platform, tab, course, press };
}

test("a SCORM package holds the app, resumes, and reports its score to scorm-again", async ({ app, page }) => {
  await setHomework(app, ["A hidden count", "Neither"], "Marked work");
  await expect(page.getByText("Allow one attempt")).toBeVisible();
  const { files, platform, tab, course, press } = await attend(app, PLATFORM);
  const listed = await page.evaluate((xml) => {
    const manifest = new DOMParser().parseFromString(xml, "application/xml");
    return [manifest.querySelector("schemaversion, parsererror")?.textContent, ...[...manifest.querySelectorAll("file")].map((file) => file.getAttribute("href"))];
  }, strFromU8(files["imsmanifest.xml"]));
  expect(listed.sort()).toEqual(["1.2", ...Object.keys(files).filter((name) => name !== "imsmanifest.xml")].sort());
  const stored = async () => JSON.parse((await tab.evaluate(() => localStorage.cmi)) ?? "{}").core;
  expect(await stored()).toMatchObject({ lesson_status: "incomplete", score: { raw: "" } });
  expect(await tab.evaluate(() => Object.keys(localStorage))).toEqual(["cmi"]);

  await tab.reload();
  await expect(course.getByRole("button", { name: "1. A hidden count" })).toContainText("Answered");
  await press("Hand in");
  await press("Yes, hand in for good");
  await expect(course.getByText("Handed in: 3 of 4 points.")).toBeVisible();
  expect(await stored()).toMatchObject({ lesson_status: "completed", score: { raw: "75.00", min: "0", max: "100" } });
  expect(await tab.evaluate("refusals")).toEqual([]);
  await tab.reload();
  await expect(course.getByRole("button", { name: "1. A hidden count" })).toBeDisabled();
  await platform.close();
});

for (const hasSolutions of [false, true]) {
  test(`a package ${hasSolutions ? "with the solutions scores a sentence" : "of marked work holds no solution, and sends no score for a sentence"}`, async ({ app }) => {
    await setHomework(app, ["A hidden count", "Neither"], "Marked work", ...(hasSolutions ? ["Put the solutions in the package"] : []));
    const { files, platform, tab, course, press } = await attend(app, LIKE_MOODLE);
    expect("nodes" in JSON.parse(unpacked(strFromU8(files["index.html"]))).assignment.items[1].exercise.patterns[1]).toBe(hasSolutions);
    await press("2. Neither");
    await course.getByRole("button", { name: "PhD", exact: true }).click();
    await press("Finish");
    await press("Hand in");
    await tab.evaluate("failures = 99");
    await press("Yes, hand in for good");
    await expect(course.getByText("The platform did not take your work.")).toBeVisible();

    await tab.evaluate("failures = 0");
    await press("Send the score again");
    await expect(course.getByText(hasSolutions ? "Handed in: 3 of 4 points." : "your teacher must mark exercise 2")).toBeVisible();
    const stored: Record<string, string> = await tab.evaluate("stored");
    expect([stored["cmi.core.score.raw"], stored["cmi.core.lesson_status"], stored["cmi.core.exit"]]).toEqual([...(hasSolutions ? [75, "completed"] : [undefined, "incomplete"]), "suspend"]);
    expect(JSON.parse(unpacked(`homework=${stored["cmi.suspend_data"]}`)).closed).toBe(true);
    await platform.close();
  });
}
