import { PaneDriver } from "./pane-driver";
import { describeInBrowser } from "./support/describe";

describeInBrowser("the reference page", (browser) => {
  test.each([
    [1280, "light"],
    [320, "dark"],
  ])("opens at a help link's entry, and reads well at %i px in %s", async (width, colorScheme) => {
    const { functions } = await (await fetch(`${browser.url}/functions.json`)).json();
    const { name, helpUrl } = functions.at(-1);
    const page = await browser.newPage({ viewport: { width, height: 700 }, colorScheme });
    await page.goto(helpUrl.replace(new URL(helpUrl).origin, browser.url));
    const { y } = await page.getByRole("heading", { name: `EVT.${name}`, exact: true }).boundingBox();
    expect(Math.abs(y)).toBeLessThan(50);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await new PaneDriver(page).seriousViolations()).toEqual([]);
  });
});
