// Starts Firefox and WebKitGTK through WebDriver. Playwright drives only its own builds of them.
import { HttpClient, Executor } from "selenium-webdriver/http/index.js";
import { WebDriver } from "selenium-webdriver";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

/** The WebDriver program of each browser. */
export const BROWSERS = { Firefox: "geckodriver", WebKitGTK: "WebKitWebDriver" };

/** Gives the driver of a fresh profile, and a function that ends it. */
export async function launch(program) {
  const port = await findFreePort();
  const service = new DriverService(program, { port, args: [`--port=${port}`], hostname: "127.0.0.1" });
  const driver = WebDriver.createSession(new Executor(new HttpClient(await service.start())), {});
  await driver.manage().window().setRect({ width: 1400, height: 880 });
  return { driver, quit: () => driver.quit().finally(() => service.kill()) };
}
