// Fetches a URL. Try: fetch.ts https://example.com -H "Accept: text/html" --retries 2 -o page.html
import { Buffer } from "node:buffer";
import * as querystring from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import { type Args, command, duration, int, oneOf, refine, run } from "../argparse.ts";
import { replaceFile } from "./replace-file.mjs";

function header(text: string): [name: string, value: string] {
  const [, name, value] = /^([\w-]+):(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new Error("expected Name: value");
  if (/[^\t -~\xa0-\xff]/.test(value.trim())) throw new Error("expected printable Latin-1 text");
  return [name, value.trim()];
}

const spec = command({
  name: "fetch",
  help: "Fetch a URL and print or save the reply.",
  options: {
    method: { type: oneOf(["GET", "HEAD", "POST", "PUT", "DELETE"]), short: "X", default: "GET" },
    header: { type: header, short: "H", multiple: true, placeholder: "name: value" },
    timeout: {
      type: refine(duration, (ms) => ms >= 1 && ms <= 86_400_000, "must be from 1ms to 1d"),
      default: 30_000,
      help: "Time allowed for each try",
    },
    retries: {
      type: refine(int, (count) => count >= 0, "must not be negative"),
      default: 0,
      help: "Further tries after a network or server error",
    },
    output: { short: "o", placeholder: "file", help: "Save the reply here" },
  },
  operands: { url: { help: "A user and password in it are sent as Basic authorization" } },
  // This is no type, since the error of a type quotes the text, and so would show a password.
  check: ({ url }) =>
    /^https?:/i.test(url) && URL.canParse(url) ? undefined : "<url> must be an http or https URL",
});

/** Moves a user and password from the URL to a header, since fetch refuses a URL that has them. */
function target(args: Args<typeof spec>): { url: URL; headers: Headers } {
  const url = new URL(args.url);
  const headers = new Headers(args.header);
  const login = querystring.unescape(`${url.username}:${url.password}`);
  if (login !== ":" && !headers.has("Authorization")) {
    headers.set("Authorization", `Basic ${Buffer.from(login).toString("base64")}`);
  }
  url.username = url.password = "";
  return { url, headers };
}

async function download(args: Args<typeof spec>): Promise<Uint8Array> {
  const { method, timeout, retries } = args;
  const { url, headers } = target(args);
  let response: Response | undefined;
  try {
    response = await fetch(url, {
      method,
      headers,
      signal: AbortSignal.timeout(Math.ceil(timeout)),
    });
    if (!response.ok) throw new Error(`${url} answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    const isFinal = response !== undefined && !response.ok && response.status < 500;
    if (retries === 0 || isFinal) throw error;
    await sleep(100);
    return download({ ...args, retries: retries - 1 });
  }
}

await run(spec, async (args) => {
  const body = await download(args);
  if (args.output !== undefined) return replaceFile(args.output, body);
  // A reader that has left, as in fetch.ts | head, is no failure.
  process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? 0 : 1)).write(body);
});
