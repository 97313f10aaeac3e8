// Somebody's notes, with Lightcone in frames.
import { Lightcone } from "./lightcone.mjs";
import { serve } from "./site.mjs";

/** Opens a page of another origin, and gives its frames as a user meets them. */
export async function inNotes(page, html) {
  const notes = await serve();
  notes.answers["notes.html"] = [200, { "content-type": "text/html; charset=utf-8" }, `<!doctype html><link rel=icon href=data:,>${html}`];
  await page.goto(`${notes.url}notes.html`);
  notes.close();
  return (place) => {
    const frame = page.frameLocator("iframe").nth(place);
    return new Lightcone({ mouse: page.mouse, locator: (it) => frame.locator(it), getByTestId: (it) => frame.getByTestId(it), getByRole: (...it) => frame.getByRole(...it) });
  };
}
