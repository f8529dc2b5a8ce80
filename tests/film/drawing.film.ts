// Draws a pair with the mouse and the keys, and saves the frames as the README's moving picture.
import sharp from "sharp";
import { expect, test } from "../support/app";
import { centre, type Pane, type Point } from "../support/pane";

test.use({ viewport: { width: 1360, height: 900 } });

test("a pair is drawn", async ({ app, page }) => {
  const [frames, delays]: [Buffer[], number[]] = [[], []];
  let pointer: Point = { x: 600, y: 300 };

  // A screenshot has no pointer, so a dot stands for it.
  async function shoot(milliseconds: number): Promise<void> {
    const dot = '<svg width="20" height="20"><circle cx="10" cy="10" r="7" fill="#222" stroke="#fff" stroke-width="3"/></svg>';
    const mark = { input: Buffer.from(dot), left: Math.round(pointer.x) - 10, top: Math.round(pointer.y) - 10 };
    frames.push(await sharp(await page.screenshot()).composite([mark]).toBuffer());
    delays.push(milliseconds);
  }
  async function move(to: Point): Promise<void> {
    const [from, steps] = [pointer, 6];
    for (let step = 1; step <= steps; step++) {
      pointer = { x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps };
      await page.mouse.move(pointer.x, pointer.y);
      await shoot(60);
    }
  }
  async function drag(from: Point, to: Point): Promise<void> {
    await move(from);
    await page.mouse.down();
    await move(to);
    await page.mouse.up();
  }
  async function press(name: string): Promise<void> {
    await move(await centre(app.button(name)));
    await app.press(name);
    await shoot(400);
  }
  async function grow(pane: Pane, from: string, across: number, down: number, label: string): Promise<void> {
    await drag(await pane.rim(from), await pane.at(across, down));
    await shoot(400);
    await pane.answer(label, "");
    await shoot(400);
  }
  async function hold(traditional: string, strong: string, milliseconds: number): Promise<void> {
    await app.expectVerdicts(traditional, strong);
    await move({ x: pointer.x - 110, y: pointer.y + 20 });
    await page.waitForTimeout(800);
    await shoot(milliseconds);
  }

  await app.openEmpty();
  await shoot(600);
  await drag(await centre(app.button("Pr")), await app.query.at(0.45, 0.2));
  await grow(app.query, "a1", 0.45, 0.5, "PhD");
  await drag(await centre(app.button("Pr")), await app.view.at(0.45, 0.2));
  await hold("no", "no", 2000);
  await grow(app.view, "a2", 0.45, 0.5, "PhD");
  await hold("yes", "yes", 2000);
  await press("Exists");
  await grow(app.query, "b1", 0.45, 0.8, "Article");
  await hold("yes", "no", 3000);
  await press("Core");
  await grow(app.view, "b2", 0.45, 0.8, "Article");
  await hold("yes", "yes", 4000);

  const film = sharp(frames, { join: { animated: true } }).gif({ delay: delays, colours: 128, dither: 0, interFrameMaxError: 4 });
  expect((await film.toFile("docs/drawing.gif")).size).toBeLessThan(1_500_000);
});
