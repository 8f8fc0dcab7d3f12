// The lanes of the cores, and what the kernel does.

import assert from "node:assert/strict";
import { test } from "node:test";
import { boxes, count, frame, open, page, press, sideBySide, text } from "./browser.js";

for (const command of ["run", "check"]) {
  test(`${command}: on one core each timer is held until interrupts are on again`, async () => {
    await open(`${command}-1`);
    assert.match(await text("#notes"), /no other thread ran/);
    const [off, fired, taken, inside] = await Promise.all(
      [".masked", ".expired", ".timer", ".inside"].map((kind) => boxes(`.lane ${kind}`)),
    );
    assert.deepEqual([off.length, fired.length, taken.length], [6, 6, 6]);
    off.forEach((stretch, round) => {
      assert.ok(!sideBySide(fired[round], stretch) && taken[round].left >= stretch.right);
    });
    assert.ok(inside.every((a) => inside.every((b) => a === b || sideBySide(a, b))));
    assert.match(await text("#totals tbody"), /^core 0\s+568 \(72%\)\s+222 \(28%\)\s+0 \(0%\)/);
  });

  test(`${command}: on two cores both have interrupts off, and both are inside`, async () => {
    await open(`${command}-2`);
    assert.match(await text("#notes"), /cli acts on one core only/);
    for (const kind of [".masked", ".inside"]) {
      const [a, b] = await boxes(`.lane ${kind}`);
      assert.ok(Math.min(a.right, b.right) - Math.max(a.left, b.left) > 30, kind);
    }
    assert.equal(await count("#cores .off"), 2);
    assert.match(await text("#deeds"), /worker\[1\] makes the system call enter/);
    assert.match(await text("#totals-note"), command === "run" ? /in cycles/ : /no timer/);
  });
}

test("N and P go from one interrupt to another, and the kernel's part is told", async () => {
  await open("run-1");
  await press("n");
  await press("n");
  const fired = await frame();
  assert.match(await text("#action"), /the timer fires but is held pending/);
  assert.match(await text("#cores"), /runs worker\[0\]\s+interrupts off\s+timer interrupt pending/);
  await press("n");
  assert.match(await text("#action"), /the kernel\s+takes a timer interrupt/);
  assert.match(await text("#deeds"), /timer.*TSL.*saves.*picks worker\[1\].*loads.*releases/s);
  await press("p");
  assert.equal(await frame(), fired);
});

test("the legend names just what the lanes show, and either group can be hidden", async () => {
  await open("spins");
  const kinds = (/** @type {string} */ selector) =>
    page
      .locator(selector)
      .evaluateAll((found) => found.map((each) => each.className.replace(/bar|swatch|sign| /g, "")))
      .then((names) => new Set(names));
  for (const key of ["Shift", "c", "t"]) {
    await press(key);
    assert.deepEqual(await kinds("#legend .swatch"), await kinds(".group:not([hidden]) .lane > *"));
  }
  assert.match(await text("#legend"), /busy-waiting.*spinning on the kernel lock/s);
  assert.match(await text("#names"), /^core 0\s+core 1\s+core 2$/);
  assert.match(await text("#cores"), /5 more\s+idle/);
  assert.equal(await count("#totals tbody tr"), 8);
});
