// Fetches a URL, and prints the reply. Try: fetch.ts https://example.com -H "Accept: text/html"
import { writeFileSync } from "node:fs";
import { type Args, command, duration, oneOf, refine, run } from "../argparse.ts";

const HEADER = /^([\w-]+):([\t -~\xa0-\xff]*)$/;

const spec = command({
  name: "fetch",
  help: "Fetch a URL and print the reply.",
  options: {
    method: { type: oneOf(["GET", "HEAD", "POST", "PUT", "DELETE"]), short: "X", default: "GET" },
    header: { short: "H", multiple: true, placeholder: "name: value" },
    timeout: {
      type: refine(duration, (ms) => ms >= 1 && ms <= 86_400_000, "must be from 1ms to 1d"),
      default: 30_000,
      help: "Time allowed for the reply",
    },
  },
  // A query can hold a token. With a key that ends in Secret, no usage error quotes the URL.
  operands: { urlSecret: { type: URL, placeholder: "url" } },
  // A header can hold one too. Unlike the error of a type, that of a check does not quote it.
  check: ({ urlSecret: { protocol, username, password }, header }) => [
    /^https?:$/.test(protocol) ? undefined : "<url> must be an http or https URL",
    username || password ? "<url> must hold no user or password; send them with -H" : undefined,
    header.every((text) => HEADER.test(text.trim()))
      ? undefined
      : "--header: expected Name: value, in printable Latin-1 text",
  ],
});

async function download(args: Args<typeof spec>): Promise<Uint8Array> {
  const { urlSecret: url, method, header, timeout } = args;
  const headers = header.map((text) => text.trim().split(HEADER).slice(1, 3));
  try {
    const signal = AbortSignal.timeout(Math.ceil(timeout));
    const response = await fetch(url, { method, headers, signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    // Node gives the reason as the cause. Deno and Bun can quote the whole URL in it.
    const { message, code } = Object(Object(error).cause ?? error);
    throw new Error(`${url.origin}${url.pathname}: ${message || code}`.replace(/[?#]\S*/g, ""));
  }
}

await run(spec, async (args) => {
  const body = await download(args);
  try {
    writeFileSync(1, body); // Unlike process.stdout, this throws if the disk fills up midway.
  } catch (error) {
    // A reader that has left, as in fetch.ts | head, is no failure.
    if (Object(error).code !== "EPIPE") throw error;
  }
});
