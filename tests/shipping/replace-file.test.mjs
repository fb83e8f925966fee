// What the examples' replaceFile keeps of an old file, on each runtime.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { executeLine, folderWith, needs, read, root } from "../support/programs.mjs";
import { lineFor, RUNTIMES } from "../support/runtimes.mjs";

const FILES = {
  "replace-file.mjs": read(root, "examples/replace-file.mjs"),
  "tool.mjs": `import process from "node:process";
    import { replaceFile } from "./replace-file.mjs";
    try { replaceFile(process.argv[2], "new\\n"); } catch { process.exitCode = 1; }`,
  old: "old\n",
};
const mode = (file) => `ls -l ${file} | cut -c1-10`;

// Each row is a line for sh, in which `put` writes "new" to a file, and what the line prints.
const ROWS = [
  [`umask 027; put fresh; cat fresh; ${mode("fresh")}`, "new\n-rw-r-----"],
  [`chmod 600 old; put old; cat old; ${mode("old")}`, "new\n-rw-------"],
  [`umask 077; chmod 775 old; put old; ${mode("old")}`, "-rwxrwxr-x"],
  ["ln -s old link; put link; cat old; test -L link && echo link", "new\nlink"],
  ["ln -s absent link; put link; test -L link && echo link", "link"],
  ["ln old twin; put old; cat twin", "new"],
  ["ln old twin; (ulimit -f 0; put old) || cat twin", "old"],
  ["ln -s old link; (ulimit -f 0; put link) || cat old", "old"],
  ["(ulimit -f 0; put fresh) || test -e fresh || echo none", "none"],
  ["put /dev/stdout | cat", "new"],
  ["mkdir folder; put folder || echo refused", "refused"],
  ["put old; put fresh; ls -A | grep -c tmp", "0"],
  // Only root can give a file away, and only the others are held to its mode.
  process.getuid() === 0
    ? ["chown 12:34 old; put old; cat old; ls -n old | awk '{ print $3, $4 }'", "new\n12 34"]
    : ["chmod 444 old; put old || cat old", "old"],
];

for (const runtime of RUNTIMES) {
  describe(runtime, { concurrency: 2, ...needs(runtime) }, () => {
    for (const [line, wanted] of ROWS) {
      test(line, async () => {
        const script = lineFor(runtime, line.replaceAll("put ", "node tool.mjs "));
        const cwd = folderWith(FILES);
        const { stdout, stderr } = await executeLine(process.execPath, script, { cwd });
        assert.equal(stdout.trimEnd(), wanted, stderr);
      });
    }
  });
}
