import type { App } from "./app";

export async function setHomework(app: App, exercises: string[], ...terms: string[]): Promise<void> {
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

export async function predict(student: App, traditional: string, strong: string): Promise<void> {
  await student.page.getByRole("group", { name: "Contained?", exact: true }).getByLabel(traditional).check();
  await student.page.getByRole("group", { name: "Strongly contained?" }).getByLabel(strong).check();
}
