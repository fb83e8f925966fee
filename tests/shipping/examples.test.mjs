// Runs each example as a process.
import assert from "node:assert/strict";
import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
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
import {
  commandOf,
  execute,
  folderWith,
  needs,
  read,
  root,
  shellQuote,
  start,
} from "../support/programs.mjs";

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

test("each example imports only the parser, node: modules and esbuild", () => {
  const all = readdirSync(join(root, "examples")).map((name) => read(root, "examples", name));
  const imported = all.join("").match(/(?<=\bfrom ")[^"]+/g);
  const allowed = /^(node:|esbuild$|\.\.\/(small\/)?argparse\.)/;
  assert.deepEqual(
    imported.filter((path) => !allowed.test(path)),
    [],
  );
});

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

  test("a rerun leaves a whole copy alone, even a read-only one, and mends half a copy", async () => {
    const cwd = project();
    const copy = join(cwd, "dist/app.ba7816bf.js");
    chmodSync(join(cwd, "app.js"), 0o444);
    await assets("app.js", cwd);
    const { ctimeMs } = statSync(copy);
    assert.deepEqual([(await assets("app.js", cwd)).status, statSync(copy).ctimeMs], [0, ctimeMs]);
    rmSync(copy);
    writeFileSync(copy, "a");
    await assets("app.js", cwd);
    assert.equal(read(copy), "abc");
  });

  test("a failed copy is reported, and the manifest does not name it", async () => {
    const cwd = folderWith({ "big.js": "x".repeat(5000) });
    const { status, stderr } = await execute(withRoomFor(1, commandFor("big.js")), { cwd });
    assert.deepEqual([status, existsSync(join(cwd, "dist/manifest.json"))], [1, false]);
    assert.match(stderr, /^assets\.mjs: EFBIG.*big\.js/);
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
    const [path] = url.split("?");
    hits.set(path, (hits.get(path) ?? 0) + 1);
    if (path === "/slow") return;
    if (path === "/drop") return response.destroy();
    if (path === "/large") return response.end("x".repeat(1e6));
    response.statusCode = { "/gone": 404, "/busy": 503 }[path] ?? 200;
    response.end(`${method} ${url} ${headers["x-a"]} ${headers["x-b"]}`);
  });
  const commandFor = (line, login = "") =>
    fetcher(`http://${login}127.0.0.1:${server.address().port}${line}`);
  const get = (line, options) => execute(commandFor(line), options);
  const shell = (command, end) => ["sh", "-c", `"$@" ${end}`, "sh", ...command];
  before(() => new Promise((done) => server.listen(0, "127.0.0.1", done)));
  after(() => {
    server.close();
    server.closeAllConnections();
  });

  test("sends the method, the query and the headers", async () => {
    const { stdout } = await get("/?q=1 -X post -H 'X-A: 1\r' --header X-B:a:b");
    assert.equal(stdout, "POST /?q=1 1 a:b");
  });

  test("sends a request once, and fails if the server does", async () => {
    const { status, stdout, stderr } = await get("/busy -X POST");
    assert.deepEqual([status, stdout, hits.get("/busy")], [1, "", 1]);
    assert.match(stderr, /^fetch: .*\/busy: .*503\n$/);
  });

  test("reports a timeout or a broken connection with no stack", async () => {
    for (const [line, message] of [
      ["/slow --timeout 50ms", /^fetch: .*timeout\n$/],
      ["/drop", /^fetch: .*\/drop: .*closed\n$/],
    ]) {
      const { status, stderr } = await get(line);
      assert.equal(status, 1);
      assert.match(stderr, message);
    }
  });

  test("refuses bad values before it connects, and quotes no URL or header", async () => {
    for (const [command, message] of [
      [commandFor("/never --timeout 30"), /--timeout: expected a duration/],
      ...["s3cret", "X-A:s3cret写真", "X-A:s3cret\x01b", "'X-A:s3cret\rb'"].map((header) => [
        commandFor(`/never -H ${header}`),
        /--header: expected Name: value/,
      ]),
      [commandFor("/never", "me:s3cret@"), /no user or password/],
      [commandFor("/never", "s3cret@"), /no user or password/],
      [commandFor("/never http://127.0.0.1/?s3cret"), /unexpected/],
      [fetcher("ftp://127.0.0.1/?s3cret"), /http or https/],
      [fetcher("localhost:3000/?s3cret"), /scheme/],
      [fetcher("http://[?s3cret"), /absolute URL/],
    ]) {
      const { status, stderr } = await execute(command);
      assert.deepEqual([status, stderr.includes("s3cret")], [2, false], stderr);
      assert.match(stderr, message);
    }
    assert.ok(!hits.has("/never"));
  });

  for (const runtime of ["this Node", "node 18", "deno", "bun"]) {
    const permissions = runtime === "deno" ? ["--allow-all"] : [];
    const on = (line) => [...commandOf(runtime), ...permissions, ...commandFor(line).slice(1)];

    test(`on ${runtime}, an error leaves out the query`, needs(runtime), async () => {
      for (const path of ["/gone", "/drop"]) {
        const { status, stderr } = await execute(on(`${path}?token=s3cret`));
        assert.deepEqual(
          [status, stderr.includes(path), stderr.includes("s3cret")],
          [1, true, false],
        );
      }
    });

    test(`on ${runtime}, a short write fails, but a pipe does not`, needs(runtime), async () => {
      const cwd = folderWith();
      // Without the trap, the limit would kill a runtime that does not ignore this signal.
      const full = ["sh", "-c", 'trap "" XFSZ; ulimit -f 1000; "$@" > out', "sh", ...on("/large")];
      const { status, stderr } = await execute(full, { cwd });
      assert.deepEqual([status, /too large/i.test(stderr)], [1, true], stderr);
      const slow = await execute(shell(on("/large"), "| (sleep 1; wc -c)"));
      assert.deepEqual([Number(slow.stdout), slow.stderr], [1e6, ""]);
      assert.equal((await execute(shell(on("/large"), "| head -c 1"))).stderr, "");
    });
  }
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

  test("of many runs at once, each saves its item or fails and says why", async () => {
    const cwd = folderWith();
    const texts = Array.from({ length: 16 }, (_, index) => `item${index}`);
    const runs = await Promise.all(texts.map((text) => execute(todo(`add ${text}`), { cwd })));
    const saved = JSON.parse(read(cwd, "todo.json")).map(({ text }) => text);
    assert.deepEqual(saved.sort(), texts.filter((_, at) => runs[at].status === 0).sort());
    for (const { status, stderr } of runs) assert.match(stderr, status === 0 ? /^$/ : /try again/);
    assert.deepEqual(readdirSync(cwd), ["todo.json"]);
  });

  test("a draft stops a change before the list is read, through a link too", async () => {
    const cwd = folderWith({ "list.json": "not JSON", "list.json.draft": "theirs" });
    symlinkSync("list.json", join(cwd, "todo.json"));
    const { status, stderr } = await execute(todo("add a"), { cwd });
    assert.deepEqual([status, read(cwd, "list.json.draft")], [1, "theirs"]);
    assert.match(stderr, /list\.json\.draft: .*if none is running, delete/);
  });

  test("a change that is refused leaves no file behind", async () => {
    const cwd = folderWith();
    assert.deepEqual([(await execute(todo("done 1"), { cwd })).status, readdirSync(cwd)], [2, []]);
  });

  test("keeps the list's mode and the links to it, even before there is a list", async () => {
    const cwd = folderWith({ "sub/other": "" });
    symlinkSync(join(cwd, "sub/link"), join(cwd, "todo.json"));
    symlinkSync("../list.json", join(cwd, "sub/link"));
    await execute(todo("add a"), { cwd });
    for (const mode of [0o600, 0o666]) {
      chmodSync(join(cwd, "list.json"), mode);
      await execute(todo("add b"), { cwd });
      assert.equal(statSync(join(cwd, "list.json")).mode & 0o777, mode);
    }
    assert.ok(lstatSync(join(cwd, "todo.json")).isSymbolicLink());
    assert.equal(JSON.parse(read(cwd, "list.json")).length, 3);
  });

  test("a failed write leaves a hard-linked list whole, and only a file is replaced", async () => {
    const cwd = folderWith({ "todo.json": "[]", "folder/file": "" });
    linkSync(join(cwd, "todo.json"), join(cwd, "other.json"));
    await execute(withRoomFor(0, todo("add a")), { cwd });
    assert.deepEqual([read(cwd, "todo.json"), read(cwd, "other.json")], ["[]", "[]"]);
    assert.match(
      (await execute(todo("add a --file folder"), { cwd })).stderr,
      /not a regular file/,
    );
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
