// Playing an execution.

import assert from "node:assert/strict";
import { test } from "node:test";
import { count, frame, LAPTOP, lastFrame, open, page, press, surprises, text } from "./browser.js";

test("a deadlock opens on its circle, which is open one step earlier", async () => {
  await open("philosophers");
  assert.match(await text("#verdict"), /✗ violated/);
  assert.match(await text("#properties"), /mutual-exclusion ✓ holds/);
  assert.equal(await count("#lanes-of-threads .lane"), 5);
  assert.equal(await count("#graph .node.circle"), 10);
  assert.equal(await count("#graph .arrow.circle"), 10);
  assert.match(await text(".line:has(.tag)"), /p +fork\[r2\]/);
  assert.equal(await count(".tag.blocked"), 5);
  assert.ok(await page.locator("#source").evaluate((source) => source.scrollTop > 0));
  await press("ArrowLeft");
  assert.equal(await count("#graph .circle"), 0);
  assert.equal(await count("#graph .arrow"), 9);
});

test("a run that gets stuck opens at its last step, and not as the cores fall idle", async () => {
  await open("stuck");
  assert.match(await text("#action"), /p s\s+waits for s/);
  assert.ok((await frame()) < (await lastFrame()));
});

test("keys, slider and timeline all move the step", async () => {
  await open("counter");
  const last = await lastFrame();
  /** @type {[string, number][]} */
  const walk = [
    ["ArrowLeft", 0],
    ["ArrowRight", 1],
    ["Shift+ArrowRight", 11],
    ["End", last],
    ["ArrowRight", last],
    ["ArrowLeft", last - 1],
    ["Home", 0],
  ];
  for (const [key, expected] of walk) {
    await press(key);
    assert.equal(await frame(), expected, key);
  }
  await page.locator("#slider").fill("4");
  assert.equal(await text("#step"), "step 3 of 41");
  assert.match(await text("#action"), /st \[counter\], r1\s+counter = 1/);
  assert.match(await text("#variables .changed"), /counter\s+0 1/);
  await press("ArrowRight");
  assert.equal(await frame(), 5, "with the slider in focus, a key still moves one step");

  const track = await page.locator("#track").boundingBox();
  assert.ok(track);
  await page.mouse.move(track.x + 1, track.y + 30);
  await page.mouse.down();
  await page.mouse.move(track.x + track.width - 2, track.y + 30);
  await page.mouse.up();
  assert.equal(await frame(), last);
  assert.match(await text("#variables"), /counter\s+10/);
});

test("playing stops at the end", async () => {
  await open("counter");
  await press("Space");
  assert.equal(await text("#play"), "Pause");
  await page.clock.runFor(60_000);
  assert.equal(await text("#play"), "Play");
  assert.equal(await frame(), await lastFrame());
});

test("a starvation's loop is marked, and playing goes round it", async () => {
  await open("readers");
  assert.match(await text(".mark.loop"), /repeats for ever/);
  assert.match(await text("#names .bad >> nth=0"), /writer/);
  const last = await lastFrame();
  await press("ArrowLeft");
  await press("Space");
  assert.equal(await frame(), last);
  await page.clock.runFor(400);
  assert.equal(await text("#play"), "Pause");
  const loop = await page.locator(".mark.loop").evaluate((mark) => mark.style.left);
  assert.equal(await page.locator(".cursor").evaluate((cursor) => cursor.style.left), loop);
  assert.ok((await frame()) < last);
  await press("Space");
  assert.match(await text("#threads"), /writer\[\d\]\s+waits for wrt,\s+wants database/);
});

test("the keyboard alone switches between properties and themes", async () => {
  await open("readers");
  const before = await text("#summary");
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  for (const key of ["Tab", "Tab", "Enter", "Tab", "Tab", "Space"]) await press(key);
  assert.equal(await text("#scenes [aria-pressed=true]"), "bounded-waiting");
  assert.notEqual(await text("#summary"), before);
  const dark = await paper();
  assert.notEqual(dark, light);
  await open("readers", LAPTOP, { colorScheme: "dark" });
  assert.equal(await paper(), dark);
});

test("a program's text stays text", async () => {
  const markup = "</script><img src=x onerror=console.log(1)><!--{{script}}$1";
  await open("markup");
  for (const place of ["#source", "#output", "#summary", "#action"]) {
    assert.ok((await text(place)).includes(markup), place);
  }
  assert.equal(await text("h1"), "&lt;b&gt;.asm");
  assert.equal(await count("img"), 0);
});

test("the policy stops even a request that a script makes", async () => {
  await open("counter");
  const violated = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) =>
          resolve(event.effectiveDirective),
        );
        fetch("data:,here").then(() => resolve("nothing"), String);
      }),
  );
  assert.equal(violated, "connect-src");
  await open("counter");
  assert.match(surprises.splice(0).join(), /Content Security Policy/);
});

test("a long run says which steps it shows", async () => {
  await open("long");
  assert.match(await text("#omissions"), /only its end is shown: steps 4,001 to 8,001/);
  assert.match(await text("#variables"), /counter\s+1000/);
  await press("End");
  assert.match(await text("#variables"), /counter\s+2000/);
});

test("a C program that holds shows a sample run, and says so", async () => {
  await open("buffer");
  assert.match(await text("#verdict"), /✓ holds/);
  assert.match(await text("#notes"), /one sample run/);
  await page.locator("#slider").fill(String((await lastFrame()) >> 1));
  assert.match(await text("#queues"), /mutex/);
  assert.match(await text("#variables"), /slots\[1\]/);
  assert.match(await text("#output"), /puts item/);
});
