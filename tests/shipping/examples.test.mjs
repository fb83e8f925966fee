// Runs each example as a process.
import assert from "node:assert/strict";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { split } from "../../whole/argparse.mjs";
import { bundle } from "../support/build.mjs";
import { execute, folderWith, read, root, shellQuote, start } from "../support/programs.mjs";

const built = folderWith();
symlinkSync(join(root, "node_modules"), join(built, "node_modules"));
function example(name) {
  const script = bundle(join(root, `examples/${name}.ts`), join(built, `${name}.mjs`), {
    external: ["esbuild"],
  });
  return (line) => [process.execPath, script, ...split(line)];
}

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 1000, "gave up waiting");
    await sleep(30);
  }
}

test("getopt prints its Map", async () => {
  const { stdout } = await execute(example("getopt")("-a -d e 'f g'"));
  assert.equal(stdout, "Map(2) { '-a' => [], '-d' => [ 'e', 'f g' ] }\n");
});

describe("assets", () => {
  const assets = (line, cwd) =>
    execute([process.execPath, join(root, "examples/assets.mjs"), ...split(line)], { cwd });
  // The hashes are the published ones of "abc" and of no bytes.
  const project = () => folderWith({ "app.js": "abc", "img/a b.svg": "" });

  test("copies each file under its hashed name, and writes the manifest", async () => {
    const cwd = project();
    assert.equal((await assets("app.js 'img/a b.svg'", cwd)).status, 0);
    const manifest = { "app.js": "app.ba7816bf.js", "img/a b.svg": "a b.e3b0c442.svg" };
    assert.deepEqual(JSON.parse(read(cwd, "dist/manifest.json")), manifest);
    assert.equal(read(cwd, "dist/app.ba7816bf.js"), "abc");
    assert.equal(read(cwd, "dist/a b.e3b0c442.svg"), "");
  });

  test("a dry run prints the names and writes nothing", async () => {
    const cwd = project();
    const { stdout } = await assets("app.js -n --hash md5 --digits 10 -o out", cwd);
    assert.equal(stdout, "app.js -> out/app.900150983c.js\n");
    assert.deepEqual(readdirSync(cwd), ["app.js", "img"]);
  });

  test("refuses bad values before it writes, and names a folder that it cannot make", async () => {
    const cwd = project();
    const { status, stderr } = await assets("--digits 7 app.js gone.js img", cwd);
    assert.equal(status, 2);
    assert.match(stderr, /--digits: expected 8 to 32.*\n.*file, got "gone.js"\n.*file, got "img"/);
    const blocked = await assets("-o app.js app.js", cwd);
    assert.equal(blocked.status, 1);
    assert.match(blocked.stderr, /^assets\.mjs: .*app\.js'\n$/);
    assert.deepEqual(readdirSync(cwd), ["app.js", "img"]);
  });
});

describe("build", () => {
  const build = example("build");
  const project = () =>
    folderWith({
      "src/main.ts": "\ufeffconst longName: string = A + B;\r\nconsole.log(longName);\r\n",
    });

  test("builds by default, with defines and a mode from the environment, and cleans", async () => {
    const cwd = project();
    await execute(build("-D A=1 -DB='x=\"y'"), { cwd });
    assert.match(read(cwd, "dist/main.js"), /longName/);
    assert.equal((await execute([process.execPath, "dist/main.js"], { cwd })).stdout, '1x="y\n');
    await execute(build("build"), { cwd, env: { BUILD_MODE: "production" } });
    assert.doesNotMatch(read(cwd, "dist/main.js"), /longName/);
    await execute(build("clean"), { cwd });
    assert.ok(!existsSync(join(cwd, "dist")));
  });

  test("names a file that is missing", async () => {
    const { status, stderr } = await execute(build("./gone.ts"), { cwd: project() });
    assert.equal(status, 1);
    assert.match(stderr, /^build: .*gone\.ts/s);
  });

  test("watch builds again after a change", async (t) => {
    const cwd = project();
    const { child, output } = start(build("watch"), { cwd });
    t.after(() => child.kill());
    await until(() => output.stderr.includes("watching"));
    writeFileSync(join(cwd, "src/main.ts"), "console.log('changed');");
    await until(() => read(cwd, "dist/main.js").includes("changed"));
  });
});

describe("fetch", () => {
  const fetcher = example("fetch");
  const hits = new Map();
  const server = createServer(({ url, method, headers }, response) => {
    hits.set(url, (hits.get(url) ?? 0) + 1);
    if (url === "/slow") return;
    if (url === "/drop") return response.destroy();
    response.statusCode = url === "/gone" ? 404 : url === "/flaky" && hits.get(url) < 3 ? 503 : 200;
    response.end(`${method} ${headers["x-a"]} ${headers["x-b"]}`);
  });
  const get = (line, options) =>
    execute(fetcher(`http://127.0.0.1:${server.address().port}${line}`), options);
  before(() => new Promise((done) => server.listen(0, "127.0.0.1", done)));
  after(() => {
    server.close();
    server.closeAllConnections();
  });

  test("sends the method and headers", async () => {
    assert.equal((await get("/ -X post -H 'X-A: 1' --header X-B:a:b")).stdout, "POST 1 a:b");
  });

  test("retries a server error but not a refusal, and saves the reply", async () => {
    const cwd = folderWith();
    assert.equal((await get("/flaky --retries 2 -o out.txt", { cwd })).status, 0);
    assert.match(read(cwd, "out.txt"), /^GET/);
    assert.match((await get("/gone --retries 2")).stderr, /^fetch: .* answered 404\n$/);
    assert.deepEqual([hits.get("/flaky"), hits.get("/gone")], [3, 1]);
  });

  test("reports a timeout or a broken connection with no stack", async () => {
    for (const [line, message] of [
      ["/slow --timeout 50ms", /^fetch: .*timeout\n$/],
      ["/drop", /^fetch: fetch failed\n {2}caused by: .+\n$/],
    ]) {
      const { status, stderr } = await get(line);
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
  });

  test("refuses bad values before it connects", async () => {
    const { status, stderr } = await get("/never --timeout 30 -H nocolon");
    assert.equal(status, 2);
    assert.match(stderr, /--timeout: expected a duration.*\n.*-H: expected Name: value/);
    assert.ok(!hits.has("/never"));
  });
});

describe("todo", () => {
  const todo = example("todo");

  test("keeps a list", async () => {
    const cwd = folderWith();
    for (const line of [
      "add buy milk",
      "add call",
      "tag add 1 home",
      "tag add 2 x",
      "tag clear 2",
      "done 2",
    ]) {
      assert.equal((await execute(todo(line), { cwd })).status, 0, line);
    }
    assert.equal(
      (await execute(todo("ls -a"), { cwd })).stdout,
      "1. [ ] buy milk #home\n2. [x] call\n",
    );
    const { status, stderr } = await execute(todo("done 9"), { cwd });
    assert.equal(status, 2);
    assert.match(stderr, /^todo: there is no item 9\nUsage: todo done /);
  });

  test("reads files with a byte-order mark and CRLF, in UTF-8 or UTF-16", async () => {
    const cwd = folderWith({
      "config.json": '\ufeff{\r\n"file": "list.json", "list": { "all": true }\r\n}\r\n',
      "list.json": Buffer.from(
        '\ufeff[\r\n{ "text": "é", "done": true, "tags": [] }]\r\n',
        "utf16le",
      ),
    });
    assert.equal((await execute(todo("list --config config.json"), { cwd })).stdout, "1. [x] é\n");
  });

  test("an empty config or list counts as empty", async () => {
    for (const content of ["", "\r\n", "\ufeff", Buffer.from("\ufeff \n", "utf16le")]) {
      const cwd = folderWith({ "config.json": content, "todo.json": content });
      assert.equal((await execute(todo("add a --config config.json"), { cwd })).stderr, "");
      assert.deepEqual(JSON.parse(read(cwd, "todo.json")), [{ text: "a", done: false, tags: [] }]);
    }
  });

  test("its shell reads marked UTF-16, and refuses any other input that is not UTF-8", async () => {
    const lines = "add first\r\nadd café\r\nlist\r\n";
    const marked = await execute(todo("shell"), {
      cwd: folderWith(),
      input: Buffer.from(`\ufeff${lines}`, "utf16le"),
    });
    assert.equal(marked.stdout, "1. [ ] first\n2. [ ] café\n");
    for (const input of [
      Buffer.from(lines, "latin1"),
      Buffer.from("add a\n", "utf16le"),
      Buffer.from("add café", "latin1"),
    ]) {
      const cwd = folderWith();
      const { status, stderr } = await execute(todo("shell"), { cwd, input });
      assert.equal(status, 1);
      assert.match(stderr, /^todo: cannot read the input: .*utf-8/i);
      assert.ok(!existsSync(join(cwd, "todo.json")));
    }
  });

  test("its shell answers each line of a pipe as it comes, even one cut inside a character", async () => {
    const { child, output, done } = start(todo("shell"), { cwd: folderWith() });
    const bytes = Buffer.from("add a\nlist\nadd é\nlist");
    const cut = bytes.indexOf("é") + 1;
    child.stdin.write(bytes.subarray(0, cut));
    await until(() => output.stdout === "1. [ ] a\n");
    child.stdin.end(bytes.subarray(cut));
    assert.match((await done).stdout, /2\. \[ \] é\n$/);
  });

  test("reads its config once, so that it can be a pipe", async () => {
    const cwd = folderWith({ lines: "add a\ndone 1\nlist\n" });
    const shell = todo("shell --config /dev/fd/3").map(shellQuote).join(" ");
    const line = `echo '{ "list": { "all": true } }' | ${shell} 3<&0 <lines`;
    assert.equal((await execute(["sh", "-c", line], { cwd })).stdout, "1. [x] a\n");
  });

  test("names a file that is missing or malformed, and neither quotes nor changes it", async () => {
    const cwd = folderWith({
      "broken.json": '{ "file": s3cret }',
      "numbers.json": "[1]",
      "section.json": '{ "add": 1 }',
      "latin.json": Buffer.from('{ "file": "é" }', "latin1"),
    });
    for (const [option, file, status] of [
      ["config", "gone.json", 2],
      ["config", "broken.json", 2],
      ["config", "numbers.json", 2],
      ["config", "section.json", 2],
      ["config", "latin.json", 2],
      ["file", "broken.json", 1],
      ["file", "numbers.json", 1],
    ]) {
      const result = await execute(todo(`add x --${option} ${file}`), { cwd });
      assert.equal(result.status, status);
      assert.ok(result.stderr.includes(file) && !result.stderr.includes("s3cret"), result.stderr);
    }
    assert.equal(read(cwd, "numbers.json"), "[1]");
  });

  test("prints a completion script", async () => {
    assert.match((await execute(todo("--completion bash"))).stdout, /complete .* 'todo'\n$/);
  });

  test("its shell outlives mistakes and help", async () => {
    const input = "\ufeffadd 'a  b'\r\n\r\nlst\nadd 'open\ndone 5\ntag --help\nlist\n";
    const cwd = folderWith();
    const { status, stdout, stderr } = await execute(todo("shell --file other.json"), {
      cwd,
      input,
    });
    assert.equal(status, 0);
    assert.match(stdout, /^Usage: todo tag .*\n1\. \[ \] a {2}b\n$/s);
    assert.match(stderr, /^todo: unknown command "lst".*closing '.*no item 5\n$/s);
    assert.ok(existsSync(join(cwd, "other.json")));
  });
});
