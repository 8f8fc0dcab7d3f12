// Being readable: on a projector, on a phone, in forced colours and from the keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  boxes,
  count,
  frame,
  LAPTOP,
  lastFrame,
  open,
  page,
  PHONE,
  press,
  PROJECTORS,
  sideBySide,
  text,
} from "./browser.js";

/**
 * @param {string} selector
 * @param {string} property
 */
const style = (selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((found, name) => getComputedStyle(found).getPropertyValue(name), property);

/** Returns what is cut off at the side, covered by a tag, or broken though it could be whole. */
function flaws() {
  const all = (/** @type {string} */ selector) => [...document.querySelectorAll(selector)];
  const pieces = (/** @type {Element} */ element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return [...range.getClientRects()];
  };
  const meet = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const tooWide = all("html, .card, .pane:not(#totals), .bar:has(span)").filter(
    (each) => each.scrollWidth > each.clientWidth + 1,
  );
  const covering = all(".tag").filter((tag) =>
    pieces(tag.parentElement?.firstElementChild ?? tag).some((code) =>
      meet(code, tag.getBoundingClientRect()),
    ),
  );
  const broken = all(":is(#queues, #threads) .facts > *, #step").filter(
    (phrase) => new Set(pieces(phrase).map(({ top }) => Math.round(top))).size > 1,
  );
  return [...tooWide, ...covering, ...broken].map(
    (each) => `${each.tagName}#${each.id}: ${each.textContent.slice(0, 40)}`,
  );
}

test("the ending is not told as if it were the present", async () => {
  await open("counter");
  assert.equal(await text("#summary"), "In the end, at step 41: the program exits with status 0");
  assert.match(await text("#action"), /This is the start/);
  await open("philosophers");
  await press("Home");
  assert.match(await text("#summary"), /^In the end, at step \d+: 5 threads wait/);
});

test("steps are dots only while the dots stand apart", async () => {
  await open("run-1");
  assert.match(await style(".lane .act", "background-image"), /^linear/);
  for (let times = 0; times < 3; times++) await press("+");
  assert.match(await style(".lane .act", "background-image"), /^radial/);
  const gaps = await page
    .locator(".lane .act")
    .evaluateAll((runs) =>
      runs.map((run) => run.clientWidth / Number(run.style.getPropertyValue("--steps"))),
    );
  assert.ok(Math.min(...gaps) >= 6);
});

test("signs never overlap, and zooming brings back those that had no room", async () => {
  await open("semaphores", PHONE);
  const signs = await boxes("#lanes-of-cores .lane:first-child .sign span");
  assert.ok(signs.every((a) => signs.every((b) => a === b || sideBySide(a, b))));
  assert.ok((await count(".lane .sign[hidden]")) > 0);
  for (let times = 0; times < 4; times++) await press("+");
  assert.equal(await count(".lane .sign[hidden]"), 0);
});

test("on no screen is anything clipped, covered or needlessly broken", async () => {
  for (const name of ["philosophers", "semaphores", "buffer", "run-2"]) {
    for (const screen of [PHONE, LAPTOP, ...PROJECTORS]) {
      await open(name, screen);
      if (PROJECTORS.includes(screen)) await press("l");
      if ((await frame()) === 0) await page.locator("#slider").fill(`${(await lastFrame()) >> 1}`);
      assert.ok((await count(".tag")) > 0);
      assert.deepEqual(await page.evaluate(flaws), [], `${name} at ${screen.width}`);
    }
  }
});

test("a semicolon within quotes does not begin a comment", async () => {
  await open("markup");
  assert.match(await text(".comment >> nth=0"), /^; <\/script>/);
  assert.match(await text("#action code"), /^assert r0 == 1, ".*a;b"$/);
});

test("the settings are shown, and a schedule has none of the scheduler's", async () => {
  await open("run-1");
  assert.match(await text("#settings"), /cores 1\s+scheduler rr\s+quantum 50.*memory sc/s);
  await open("check-2");
  assert.match(await text("#settings"), /^cores 2\s+queue fifo/);
  await open("buffer");
  await press("l");
  assert.match(await text("#settings"), /^cores 2\s+queue weak\s+monitor mesa\s+spurious on$/);
});

test("in forced colours every bar is drawn, and no two of a lane are alike", async () => {
  for (const name of ["semaphores", "spins", "run-2"]) {
    await open(name, LAPTOP, { forcedColors: "active" });
    const groups = await page.locator("#track .group").evaluateAll((found) =>
      found.map((group) => {
        const looks = [...group.querySelectorAll(".bar, .act")].map((bar) => {
          const { backgroundImage, backgroundColor, borderBottom, height } = getComputedStyle(bar);
          const blank = ["rgba(0, 0, 0, 0)", "rgb(255, 255, 255)"].includes(backgroundColor);
          const parts = [backgroundImage.replace("none", ""), blank ? "" : backgroundColor];
          const paint = [...parts, borderBottom.replace(/^0px.*/, "")].join("");
          return [bar.className, paint && paint + height];
        });
        return Object.fromEntries(looks);
      }),
    );
    for (const looks of groups) {
      const paints = Object.values(looks);
      assert.ok(paints.length > 3 && paints.every(Boolean), JSON.stringify(looks));
      assert.equal(new Set(paints).size, paints.length, JSON.stringify(looks));
    }
    assert.equal(await style("#legend .kernel", "background-color"), "rgb(0, 0, 0)");
    assert.equal(await style("#play", "forced-color-adjust"), "none");
  }
});

test("a pane that has the focus keeps the keys that scroll it", async () => {
  await open("buffer");
  const source = await page.locator("#source").elementHandle();
  await source?.focus();
  const reaches = (/** @type {"top" | "bottom" | "between"} */ where) =>
    source?.evaluate(
      (pane, wanted) =>
        new Promise((resolve) => {
          const look = () => {
            const left = pane.scrollHeight - pane.clientHeight - pane.scrollTop;
            const at = pane.scrollTop < 1 ? "top" : left < 1 ? "bottom" : "between";
            if (at === wanted) resolve(at);
          };
          pane.addEventListener("scroll", look);
          look();
        }),
      where,
    );
  /** @type {[string, "top" | "bottom" | "between"][]} */
  const walk = [
    ["Home", "top"],
    ["Space", "between"],
    ["End", "bottom"],
    ["ArrowUp", "between"],
  ];
  for (const [key, where] of walk) {
    await press(key);
    assert.deepEqual([await frame(), await text("#play")], [0, "Play"], key);
    await reaches(where);
  }
  await press("ArrowRight");
  assert.equal(await frame(), 1, "it cannot scroll sideways, so this key still steps");
});

test("large type fits the player on a projector, outlasts a reload, and obeys a clicker", async () => {
  for (const screen of PROJECTORS) {
    await open("check-2", screen);
    await press("l");
    await page.reload();
    assert.ok(parseFloat(await style("#source code", "font-size")) >= 17);
    assert.ok(parseFloat(await style("#legend", "font-size")) >= 15);
    for (const part of ["#action", "#timeline", ".executed", "#cores"]) {
      const [{ top, bottom }] = await boxes(part);
      assert.ok(top >= 0 && bottom <= screen.height, `${part} at ${screen.width}`);
    }
    const before = await frame();
    await press("PageUp");
    assert.equal(await frame(), before - 1);
  }
  await press("l");
  assert.equal(await style("html", "font-size"), "15px");
});

test("folding a card gives its room to the source", async () => {
  await open("philosophers");
  const [before] = await boxes("#source");
  await page.locator("#timeline summary").press("Space");
  await page.locator("#timeline:not([open])").waitFor();
  await press("ArrowLeft");
  const [after] = await boxes("#source");
  assert.ok(after.height > before.height + 100 && after.bottom <= LAPTOP.height);
});
