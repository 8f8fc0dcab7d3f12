// The real browser that all the tests share. PageIT writes the pages into the working folder, and gives the path
// of Chromium as the one argument.

import assert from "node:assert/strict";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.argv[2],
  // Chromium cannot use its sandbox as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
export const page = await browser.newPage();
page.setDefaultTimeout(120_000);
// Time moves only when a test says so.
await page.clock.install({ time: 0 });
await page.clock.pauseAt(86_400_000);

/** @type {string[]} */
export const surprises = [];
page.on("console", (message) => surprises.push(message.text()));
page.on("pageerror", (error) => surprises.push(String(error.stack)));
page.on("request", (request) => {
  if (!request.isNavigationRequest()) surprises.push(`a request for ${request.url()}`);
});
afterEach(() => assert.deepEqual(surprises.splice(0), []));
after(() => browser.close());

export const LAPTOP = { width: 1280, height: 900 };
export const PHONE = { width: 360, height: 740 };
export const PROJECTORS = [
  { width: 1280, height: 720 },
  { width: 1024, height: 768 },
];

/**
 * @param {string} name
 * @param {{width: number, height: number}} screen
 * @param {{colorScheme?: "dark", forcedColors?: "active"}} media
 */
export async function open(name, screen = LAPTOP, media = {}) {
  await page.setViewportSize(screen);
  await page.emulateMedia({ colorScheme: "light", forcedColors: "none", ...media });
  await page.goto(pathToFileURL(`${name}.html`).href);
}

/**
 * Returns the boxes of all that a selector finds, but for what is hidden.
 * @param {string} selector
 */
export async function boxes(selector) {
  const all = await page
    .locator(selector)
    .evaluateAll((found) => found.map((each) => each.getBoundingClientRect().toJSON()));
  return /** @type {DOMRect[]} */ (all).filter(({ width }) => width > 0);
}

/**
 * @param {DOMRect} a
 * @param {DOMRect} b
 */
export function sideBySide(a, b) {
  return a.right <= b.left + 0.5 || b.right <= a.left + 0.5;
}

export const text = (/** @type {string} */ selector) => page.locator(selector).innerText();
export const count = (/** @type {string} */ selector) => page.locator(selector).count();
export const press = (/** @type {string} */ key) => page.keyboard.press(key);
export const frame = async () => Number(await page.locator("#slider").inputValue());
export const lastFrame = async () => Number(await page.locator("#slider").getAttribute("max"));
