// Setting an assignment, doing it, marking a class, and the SCORM package in a real run-time.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inflateSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { App, expect, subsume, test } from "./support/app";
import { serve } from "./support/site";

const SAMPLES = "crates/classroom/tests/samples";

async function setHomework(app: App, exercises: string[], ...terms: string[]): Promise<void> {
  await app.open();
  await app.choose("Teach", "Set homework");
  await app.page.getByLabel("Title of the assignment").fill("Week <3>");
  for (const title of exercises) await app.choose("Built in", title);
  await app.page.getByLabel("Points for exercise 1").fill("3");
  await app.page.keyboard.press("Tab");
  await app.press("Remove exercise 1");
  await app.press("Put it back");
  for (const term of terms) await app.page.getByLabel(term).check();
}

async function predict(student: App, traditional: string, strong: string): Promise<void> {
  await student.page.getByRole("group", { name: "Contained?", exact: true }).getByLabel(traditional).check();
  await student.page.getByRole("group", { name: "Strongly contained?" }).getByLabel(strong).check();
}

async function begin(student: App, name: string): Promise<void> {
  await student.page.getByLabel("Your name or student id").fill(name);
  await student.press("Start");
}

test("marked work is set, done over two visits, handed in, and marked in the page and by the command", async ({ app, page, elsewhere }, info) => {
  await setHomework(app, ["A hidden count", "Senior supervisors"], "Marked work");
  const link = await page.getByLabel("Students’ link").inputValue();
  const handout = inflateSync(Buffer.from(link.split("=")[1], "base64url")).toString();
  expect(JSON.parse(handout).assignment.items[1].exercise.patterns).toEqual([{ name: "Yours" }, { name: "Intended" }]);
  const teachers = await app.download(() => app.press("Save the teacher’s copy"));

  const student = await elsewhere(link);
  await begin(student, "=Zoë, 7");
  await student.page.getByRole("button", { name: "1. A hidden count" }).click();
  await predict(student, "yes", "no");
  await expect(student.page.getByRole("button", { name: /Check|Hint|Another/ })).toHaveCount(0);
  await expect(student.page.locator("[data-check]")).toHaveCount(0);
  await student.page.goto("about:blank");
  await student.open();
  await student.press("Lessons");
  await student.page.getByRole("button", { name: "Week <3>" }).click();
  await expect(student.page.getByText("1 exercise is not finished yet.")).toBeVisible();
  await student.page.getByRole("button", { name: "2. Senior supervisors" }).click();
  await expect(student.page.getByText("Edge labels: supervised. Attributes: age.")).toBeVisible();
  await student.press("Pr");
  await student.page.reload();
  await expect(student.query.nodes()).toHaveCount(1);
  await student.press("Finish");
  const handIn = await student.download(() => student.press("Save the hand-in as a file"));
  const tablet = await elsewhere(await student.page.getByLabel("Hand-in link").inputValue());
  await expect(tablet.page.getByRole("button", { name: "2. Senior supervisors" })).toContainText("Answered");

  const [copy, file] = [info.outputPath("teacher.json"), info.outputPath("z.json")];
  writeFileSync(copy, teachers.bytes);
  writeFileSync(file, handIn.bytes);
  await app.press("Mark hand-ins");
  await app.dropFiles(file);
  await app.press("=Zoë, 7, Senior supervisors: 0 of 1");
  await expect(page.getByRole("dialog")).toContainText("returns something that it should not");
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toBeVisible();
  await app.press("Close");
  const table = `student,hand_in,A hidden count,Senior supervisors,total\n"'=Zoë, 7",z.json,3,0,3\n`;
  expect((await app.download(() => app.press("Save as CSV"))).text).toBe(`\ufeff${table}`);
  expect(subsume("", "mark", copy, file)).toBe(table.replace("z.json", file));

  await app.press("=Zoë, 7, Senior supervisors: 0 of 1");
  await page.getByRole("group", { name: "Points" }).getByRole("button", { name: "1" }).click();
  await app.press("Close");
  expect((await app.download(() => app.press("Save as CSV"))).text).toContain("z.json,3,1,4");
});

test("a folder or a zip of 80 hand-ins is marked, with its rejects and its commonest mistakes", async ({ app, page }, info) => {
  const teachers = JSON.parse(readFileSync(`${SAMPLES}/v1-teacher.subsume.json`, "utf8"));
  teachers.assignment.varied = false;
  const { key } = teachers.assignment.items[0];
  const files: Record<string, Uint8Array> = { "teacher.json": strToU8(JSON.stringify(teachers)), "notes/cut.json": strToU8('{"subsume-homework":1,"assi') };
  for (let number = 0; number < 81; number++) {
    const work = { student: `s${number % 80}`, answers: { [key]: { choices: { traditional: number % 8 ? "yes" : "no", strong: number % 2 ? "yes" : "no" } } } };
    files[`folder ${number}/work.json`] = strToU8(JSON.stringify({ ...teachers, assignment: { ...teachers.assignment, teacher: false }, work }));
  }
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(info.outputPath("class", name)), { recursive: true });
    writeFileSync(info.outputPath("class", name), bytes);
  }
  writeFileSync(info.outputPath("class.zip"), zipSync(files));

  await app.open();
  for (const name of ["class", "class.zip"]) {
    await app.dropFiles(info.outputPath(name));
    await expect(page.getByText("80 students marked")).toBeVisible();
    await expect(page.getByRole("region", { name: "Not marked" }).getByRole("listitem")).toHaveText([/is a repeated hand-in of s0/, /cut\.json is damaged or cut off/]);
    await expect(page.getByRole("button", { name: /A hidden count: 1 of 1/ })).toHaveCount(30);
    await expect(page.getByRole("group", { name: "A hidden count" }).getByRole("listitem")).toHaveText([
      "40 studentsContained: yes. Strongly contained: yes.",
      "10 studentsContained: no. Strongly contained: no.",
    ]);
    await app.press("Clear the hand-ins");
  }
});

test("with variants, a student's id chooses their exercise, and is marked on it", async ({ app, page, elsewhere }) => {
  await setHomework(app, ["A hidden count"], "Variants");
  await expect(page.getByText("8 variants, each confirmed")).toBeVisible();
  const student = await elsewhere(await page.getByLabel("Students’ link").inputValue());
  const [drawings, links] = [[], []] as [string[], string[]];
  for (const name of ["s1", "s2", "s3", "s4", "s5", "s6", "S1"]) {
    await begin(student, name);
    await student.page.getByRole("button", { name: /^1\. / }).click();
    await predict(student, "yes", "no");
    drawings.push((await student.query.described()).join());
    await student.press("Finish");
    links.push(await student.page.getByLabel("Hand-in link").inputValue());
    await student.press("I am someone else");
  }
  expect([drawings[6] === drawings[0], new Set(drawings).size > 1]).toEqual([true, true]);
  await app.press("Mark hand-ins");
  await page.getByLabel("Or paste links").fill(links.slice(0, 6).join("\n"));
  await app.press("Mark the links");
  await expect(page.getByRole("button", { name: /: 3 of 3$/ })).toHaveCount(6);
});

test("work in two tabs is joined, and half an answer is called unfinished", async ({ app, page, context, site }) => {
  await setHomework(app, ["A hidden count", "More students"]);
  await app.press("Try it as a student");
  await begin(app, "s1");
  const other = await new App(await context.newPage(), site).open(page.url());
  await other.page.getByRole("button", { name: "1. A hidden count" }).click();
  await predict(other, "yes", "no");
  await page.getByRole("button", { name: "2. More students" }).click();
  await page.getByRole("group", { name: "Strongly contained?" }).getByLabel("yes").check();
  await page.reload();
  await app.press("Overview");
  await expect(page.getByRole("region", { name: "Exercises" }).getByRole("button")).toHaveText([/Answered$/, /Not finished$/]);
});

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

test("a SCORM package holds the app, resumes, and reports its score to scorm-again", async ({ app, page, context }, info) => {
  await setHomework(app, ["A hidden count", "Neither"], "Marked work");
  const files = unzipSync((await app.download(() => app.press("Save a SCORM package"))).bytes);
  const listed = await page.evaluate((xml) => {
    const manifest = new DOMParser().parseFromString(xml, "application/xml");
    return [manifest.querySelector("schemaversion, parsererror")?.textContent, ...[...manifest.querySelectorAll("file")].map((file) => file.getAttribute("href"))];
  }, strFromU8(files["imsmanifest.xml"]));
  expect(listed.sort()).toEqual(["1.2", ...Object.keys(files).filter((name) => name !== "imsmanifest.xml")].sort());
  const root = info.outputPath("platform");
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, "package", name)), { recursive: true });
    writeFileSync(join(root, "package", name), bytes);
  }
  writeFileSync(join(root, "index.html"), PLATFORM);
  writeFileSync(join(root, "scorm12.js"), readFileSync("node_modules/scorm-again/dist/scorm12.js"));

  const platform = await serve(root);
  const tab = await context.newPage();
  const course = tab.frameLocator("iframe");
  const press = (name: string) => course.getByRole("button", { name }).click();
  const stored = async () => JSON.parse((await tab.evaluate(() => localStorage.cmi)) ?? "{}").core;
  await tab.goto(platform.url);
  await expect(course.getByText("Working as u17")).toBeVisible();
  await press("1. A hidden count");
  await course.getByRole("group", { name: "Contained?", exact: true }).getByLabel("yes").check();
  await course.getByRole("group", { name: "Strongly contained?" }).getByLabel("no").check();
  await press("Overview");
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
