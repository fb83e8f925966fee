// Runs each example as a process.
import assert from "node:assert/strict";
import {
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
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

/** The command, under a limit on the size of a file that makes a write fail as a full disk does. */
const withRoomFor = (blocks, command) => [
  "sh",
  "-c",
  `ulimit -f ${blocks}; exec "$@"`,
  "sh",
  ...command,
];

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
  const commandFor = (line) => [
    process.execPath,
    join(root, "examples/assets.mjs"),
    ...split(line),
  ];
  const assets = (line, cwd) => execute(commandFor(line), { cwd });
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

  test("a failed write leaves the earlier copy and manifest whole", async () => {
    const script = "x".repeat(5000);
    const cwd = folderWith({ "app.js": script, "empty.js": "" });
    await assets("app.js", cwd);
    const [manifest, names] = [read(cwd, "dist/manifest.json"), readdirSync(join(cwd, "dist"))];
    for (const [blocks, file] of [
      [1, "app.js"],
      [0, "empty.js"],
    ]) {
      const { status, stderr } = await execute(withRoomFor(blocks, commandFor(file)), { cwd });
      assert.deepEqual([status, read(cwd, "dist/manifest.json")], [1, manifest]);
      assert.match(stderr, /^assets\.mjs: cannot write dist.*EFBIG/);
      assert.equal(read(cwd, "dist", names[0]), script);
    }
  });

  test("a control character in a path is shown as text", async () => {
    const cwd = folderWith({ "a\x1b[2J.js": "" });
    assert.match((await assets("-n a\x1b[2J.js", cwd)).stdout, /^a%1B\[2J\.js -> [ -~]*\n$/);
    assert.match((await assets("-o a\x1b[2J.js a\x1b[2J.js", cwd)).stderr, /^[ -~]*%1B[ -~]*\n$/);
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

  test("a failed write leaves the last build whole", async () => {
    const cwd = project();
    await execute(build("-D A=1"), { cwd });
    const last = read(cwd, "dist/main.js");
    const { status, stderr } = await execute(withRoomFor(0, build("-D A=2")), { cwd });
    assert.deepEqual([status, read(cwd, "dist/main.js")], [1, last]);
    assert.match(stderr, /cannot write .*main\.js: EFBIG/);
  });

  test("a script with a shebang can be run, and an input is never replaced", async () => {
    const cwd = folderWith({ "cli.ts": "#!/usr/bin/env node\n", "dist/own.js": "// Mine." });
    await execute(build("./cli.ts"), { cwd });
    assert.ok(statSync(join(cwd, "dist/cli.js")).mode & 0o100);
    const { status } = await execute(build("./dist/own.js"), { cwd });
    assert.deepEqual([status, read(cwd, "dist/own.js")], [1, "// Mine."]);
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
    if (url === "/login") return response.end(headers.authorization);
    const statuses = { "/gone": 404, "/same": 304, "/flaky": hits.get(url) < 3 ? 503 : 200 };
    response.statusCode = statuses[url] ?? 200;
    response.end(`${method} ${headers["x-a"]} ${headers["x-b"]}`);
  });
  const commandFor = (line, login = "") =>
    fetcher(`http://${login}127.0.0.1:${server.address().port}${line}`);
  const get = (line, options) => execute(commandFor(line), options);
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
    assert.match((await get("/same --retries 2")).stderr, /answered 304/);
    assert.deepEqual(
      ["/flaky", "/gone", "/same"].map((url) => hits.get(url)),
      [3, 1, 1],
    );
  });

  test("a failed write leaves the old file whole", async () => {
    const cwd = folderWith({ "out.txt": "old" });
    const { status, stderr } = await execute(withRoomFor(0, commandFor("/ -o out.txt")), { cwd });
    assert.deepEqual([status, read(cwd, "out.txt"), readdirSync(cwd)], [1, "old", ["out.txt"]]);
    assert.match(stderr, /^fetch: cannot write out\.txt: EFBIG/);
  });

  test("sends a password in the URL as a header, and never prints it", async () => {
    const { stdout } = await execute(commandFor("/login", "me:s3%40cr%t@"));
    assert.equal(stdout, `Basic ${btoa("me:s3@cr%t")}`);
    assert.equal((await execute(commandFor("/login -H Authorization:own", "a:b@"))).stdout, "own");
    for (const [command, wanted] of [
      [commandFor("/gone", "me:s3cret@"), 1],
      [commandFor("/drop", "me:s3cret@"), 1],
      [fetcher("ftp://me:s3cret@127.0.0.1"), 2],
      [fetcher("http://me:s3cret@"), 2],
    ]) {
      const { status, stderr } = await execute(command);
      assert.deepEqual([status, stderr.includes("s3cret")], [wanted, false], stderr);
    }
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
    for (const value of ["写真", "a\x01b", "a\x7f"]) {
      const refused = await get(`/never -H X-A:${value}`);
      assert.deepEqual([refused.status, refused.stderr.includes("Latin-1")], [2, true]);
    }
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

  test("reads files with a byte-order mark and CRLF", async () => {
    const cwd = folderWith({
      "config.json": '\ufeff{\r\n"file": "list.json", "list": { "all": true }\r\n}\r\n',
      "list.json": '\ufeff[\r\n{ "text": "é", "done": true, "tags": [] }]\r\n',
    });
    assert.equal((await execute(todo("list --config config.json"), { cwd })).stdout, "1. [x] é\n");
  });

  test("an empty config or list counts as empty", async () => {
    for (const content of ["", "\r\n", "\ufeff"]) {
      const cwd = folderWith({ "config.json": content, "todo.json": content });
      assert.equal((await execute(todo("add a --config config.json"), { cwd })).stderr, "");
      assert.deepEqual(JSON.parse(read(cwd, "todo.json")), [{ text: "a", done: false, tags: [] }]);
    }
  });

  test("a failed write leaves the old list whole", async () => {
    const list = `${JSON.stringify(Array(40).fill({ text: "a", done: false, tags: [] }), null, 2)}\n`;
    const cwd = folderWith({ "todo.json": list });
    const { status, stderr } = await execute(withRoomFor(0, todo("done 1")), { cwd });
    assert.deepEqual([status, read(cwd, "todo.json"), readdirSync(cwd)], [1, list, ["todo.json"]]);
    assert.match(stderr, /^todo: cannot write todo\.json: EFBIG/);
  });

  test("a file in another encoding is refused, and left as it was", async () => {
    for (const text of ["\ufeff[]", "[]"]) {
      const cwd = folderWith({ "todo.json": Buffer.from(text, "utf16le") });
      const { status, stderr } = await execute(todo("add a"), { cwd });
      assert.deepEqual([status, readFileSync(join(cwd, "todo.json"), "utf16le")], [1, text]);
      assert.match(stderr, /^todo: cannot read todo\.json: expected .*UTF-8/);
    }
  });

  test("its shell fails if any piped line did, and shows a control character as text", async () => {
    for (const [line, input, wanted, message] of [
      ["shell", "add a\n\n--help\nlist", 0, /^$/],
      ["shell", "lst\nadd a\n", 1, /unknown command/],
      ["shell", Buffer.from("add café\n", "latin1"), 1, /expected UTF-8/],
      ["--file no\x1b/x shell", "add x\n", 1, /^todo: cannot write no%1B\/x[ -~]*\n$/],
    ]) {
      const { status, stderr } = await execute(todo(line), { cwd: folderWith(), input });
      assert.equal(status, wanted, stderr);
      assert.match(stderr, message);
    }
    const input = "add a\x1b[2J\nlist\n";
    const { stdout } = await execute(todo("shell"), { cwd: folderWith(), input });
    assert.equal(stdout, "1. [ ] a%1B[2J\n");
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
    assert.equal(status, 1);
    assert.match(stdout, /^Usage: todo tag .*\n1\. \[ \] a {2}b\n$/s);
    assert.match(stderr, /^todo: unknown command "lst".*closing '.*no item 5\n$/s);
    assert.ok(existsSync(join(cwd, "other.json")));
  });
});
