import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { until } from "../../browser/support/until";

/** A window of WebKitGTK on a virtual screen. */
export interface Driver {
  /** Sends a command of the WebDriver standard. `path` is relative to the session, and a `body` makes it a POST. */
  send(path: string, body?: object): Promise<never>;
  close(): Promise<void>;
}

/** A command fails after this time. It is longer than a script in the page waits for the pane to settle. */
const TIMEOUT = 150_000;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function startDriver(): Promise<Driver> {
  const port = await freePort();
  // The browser's caches and the screen's files all go into this folder.
  const home = mkdtempSync(join(tmpdir(), "evt-webkit-"));
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "en_US.UTF-8" };
  // The screen, the driver and the browser form a process group of their own, so that one signal ends them all.
  const child = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    env,
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");
  let log = "";
  child.stderr.on("data", (text) => (log += text));

  async function request(method: string, path: string, body?: object) {
    const options = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(TIMEOUT) };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, options).catch((cause) => {
      throw new Error(`WebDriver did not answer ${path}.`, { cause });
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver could not do ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  async function stop(): Promise<void> {
    if (child.exitCode === null) process.kill(-child.pid);
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    await until(() => request("GET", "status"));
    const capabilities = { alwaysMatch: { timeouts: { script: TIMEOUT } } };
    const session = `session/${(await request("POST", "session", { capabilities })).sessionId}`;
    return {
      send: (path, body) => request(body ? "POST" : "GET", `${session}/${path}`, body),
      close: () => request("DELETE", session).finally(stop),
    };
  } catch (error) {
    await stop();
    throw new Error(`WebKitGTK did not start.\n${log}`, { cause: error });
  }
}
