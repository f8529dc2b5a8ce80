// Setting an assignment, doing it, and marking a class.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { strToU8, zipSync } from "fflate";
import { App, expect, file, subsume, test, unpacked } from "./support/app";
import { predict, setHomework } from "./support/homework";

const SAMPLES = "crates/classroom/tests/samples";

async function begin(student: App, name: string): Promise<void> {
  await student.page.getByLabel("Your student id or email").fill(name);
  await student.press("Start");
}

test("marked work is set, done over two visits, handed in, and marked in the page and by the command", async ({ app, page, site, elsewhere }) => {
  await setHomework(app, ["A hidden count", "Senior supervisors"], "Marked work");
  const link = await page.getByLabel("Students’ link").inputValue();
  const handout = unpacked(link);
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

  const [copy, path] = [file("teacher.json", teachers.bytes), file("z.json", handIn.bytes)];
  await app.press("Mark hand-ins");
  await app.dropFiles(path);
  await app.press("=Zoë, 7, Senior supervisors: 0 of 1");
  await expect(page.getByRole("dialog")).toContainText("returns something that it should not");
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toBeVisible();
  await app.press("Close");
  const table = `student,hand_in,A hidden count,Senior supervisors,total\n"'=Zoë, 7",z.json,3,0,3\n`;
  expect((await app.download(() => app.press("Save as CSV"))).text).toBe(`\ufeff${table}`);
  expect(subsume("", "mark", copy, path)).toBe(table.replace("z.json", path));

  await app.press("=Zoë, 7, Senior supervisors: 0 of 1");
  await page.getByRole("group", { name: "Points" }).getByRole("button", { name: "1" }).click();
  await app.press("Close");
  expect((await app.download(() => app.press("Save as CSV"))).text).toContain("z.json,3,1,4");

  // The ruling follows its exercise, and is in the browser, the teacher's copy and a backup.
  await app.choose("Teach", "Set homework");
  await app.press("Bring forward exercise 2");
  await page.reload();
  expect(subsume("", "mark", file("ruled.json", (await app.download(() => app.press("Save the teacher’s copy"))).bytes), path)).toContain("z.json,1,3,4");
  const other = await elsewhere(site.url);
  await other.dropFiles(await app.backUp());
  for (const teacher of [app, other]) {
    await teacher.choose("Teach", "Mark hand-ins");
    await teacher.dropFiles(path);
    await expect(teacher.page.getByRole("row", { name: "Zoë" })).toContainText(/✓ 1\*✓ 34.*20\d\d/);
  }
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
    await expect(page.getByRole("region", { name: "Not marked" }).getByRole("listitem")).toHaveText([/cut\.json is damaged or cut off/, /is a repeated hand-in of s0/]);
    await expect(page.getByRole("button", { name: /A hidden count: 1 of 1/ })).toHaveCount(30);
    await expect(page.getByRole("group", { name: "A hidden count" }).getByRole("listitem")).toHaveText([
      "40 studentsContained: yes. Strongly contained: yes.",
      "10 studentsContained: no. Strongly contained: no.",
    ]);
    await app.press("Clear the hand-ins");
  }
});

test("two students of one name are not merged unasked, and the platforms get the rows that they can match", async ({ app, page }) => {
  const teachers = JSON.parse(readFileSync(`${SAMPLES}/v1-teacher.subsume.json`, "utf8"));
  const handIn = (student: string, begun: number) => JSON.stringify({ ...teachers, assignment: { ...teachers.assignment, teacher: false }, work: { student, begun, saved: begun } });
  await app.open();
  await app.dropFiles(file("teacher.json", JSON.stringify(teachers)), file("a.json", handIn("Ann Lee", 1)), file("b.json", handIn("Ann Lee", 2)), file("c.json", handIn("bo@example.org", 3)));
  await expect(page.getByText("3 students marked")).toBeVisible();
  await app.press("They are one student");
  await expect(page.getByText("2 students marked")).toBeVisible();
  await app.press("They are two students");
  await expect(page.getByText("3 students marked")).toBeVisible();
  expect((await app.download(() => app.press("Save for Moodle"))).text).toBe(`Student,${teachers.assignment.title}\nbo@example.org,0\n`);
  await expect(page.getByText("The file leaves out 2 of 3 students. Enter by hand those whose id is missing, or is another row’s too: Ann Lee and Ann Lee.")).toBeVisible();
  expect((await app.download(() => app.press("Save for Canvas"))).text).toMatch(/^Student,ID,SIS User ID,SIS Login ID,Section,.*\nPoints Possible,,,,,5\nbo@/);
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

test("correcting an id never merges two students' answers", async ({ app, page }) => {
  await setHomework(app, ["A hidden count"], "Marked work");
  await expect(page.getByText("Anyone can check their answer to this one")).toBeVisible();
  await app.press("Try it as a student");
  for (const [student, strong] of [["s1", "yes"], ["s2", "no"]]) {
    if (student === "s2") await app.press("I am someone else");
    await begin(app, student);
    await page.getByRole("button", { name: "1. A hidden count" }).click();
    await predict(app, "yes", strong);
    await app.press("Finish");
  }
  await app.press("Correct the id");
  for (const [id, outcome] of [["S1", "That id already has work"], ["s3", "Working as s3"]]) {
    await page.getByLabel("Your student id or email").fill(id);
    await app.press("Put this id on my answers");
    await expect(page.getByText(outcome)).toBeVisible();
  }
  await app.press("I am someone else");
  await begin(app, "s1");
  await page.getByRole("button", { name: "1. A hidden count" }).click();
  await expect(page.getByRole("group", { name: "Strongly contained?" }).getByLabel("yes")).toBeChecked();
});

test("a teacher is told each time that another version of an assignment comes into use", async ({ app, page }) => {
  await setHomework(app, ["A hidden count"]);
  const older = file("older.json", (await app.download(() => app.press("Save the teacher’s copy"))).text);
  await app.choose("Built in", "Neither");
  await app.press("Mark hand-ins");
  for (let time = 0; time < 2; time++) {
    await expect(page.getByText("Marks come from")).toContainText("2 exercises, 4 points");
    await page.getByLabel("Open the teacher’s copy…").setInputFiles(older);
    const warning = page.getByRole("alert").filter({ hasText: "The one that you opened (1 exercise, 3 points) is now in use" });
    await warning.getByRole("button").click();
    await expect(page.getByText("Marks come from")).toContainText("1 exercise, 3 points");
    await page.getByLabel("Assignment", { exact: true }).selectOption({ index: 1 });
  }
});
