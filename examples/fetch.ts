// Fetches a URL. Try: fetch.ts https://example.com -H "Accept: text/html" --retries 2 -o page.html
import { writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { type Args, command, duration, int, oneOf, refine, run } from "../argparse.ts";

function header(text: string): [name: string, value: string] {
  const [, name, value] = /^([\w-]+):(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new Error("expected Name: value");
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
  operands: { url: refine(URL, (url) => /^https?:$/.test(url.protocol), "must be http or https") },
});

async function download(args: Args<typeof spec>): Promise<Uint8Array> {
  const { url, method, header: headers, timeout, retries } = args;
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
    const refused = response && response.status >= 400 && response.status < 500;
    if (retries === 0 || refused) throw error;
    await sleep(100);
    return download({ ...args, retries: retries - 1 });
  }
}

await run(spec, async (args) => {
  const body = await download(args);
  if (args.output !== undefined) return writeFile(args.output, body);
  // A reader that has left, as in fetch.ts | head, is no failure.
  process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? 0 : 1)).write(body);
});
