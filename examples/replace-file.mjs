// Writes a file so that a failure, such as a full disk, leaves the old one whole. The examples that
// write files import this, so copy it along with them.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname } from "node:path";

/**
 * An old file keeps its mode, its owner and the links to it. A new one gets `mode`, if given.
 * @type {(path: string, data: string | Uint8Array, mode?: number) => void}
 */
export function replaceFile(path, data, mode) {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old?.isFile()) {
      fs.closeSync(fs.openSync(path, "a")); // A rename would replace even a read-only file.
      writeByDraft(fs.realpathSync.native(path), data, old.mode, old);
    } else if (fs.lstatSync(path, { throwIfNoEntry: false })) {
      fs.writeFileSync(path, data); // A device, a pipe or a link to nothing has no content to lose.
    } else {
      writeByDraft(path, data, mode);
    }
  } catch (error) {
    throw new Error(`cannot write ${path}: ${Object(error).message}`);
  }
}

/** @type {(path: string, data: string | Uint8Array, mode?: number, old?: fs.Stats) => void} */
function writeByDraft(path, data, mode, old) {
  const draft = `${dirname(path)}/.${randomUUID()}.tmp`;
  try {
    fs.writeFileSync(draft, data, { mode, flush: true });
    if (old) fs.chmodSync(draft, old.mode); // The umask may have taken some of it away.
    const { uid, gid } = fs.statSync(draft);
    const canStandIn = !old || (old.nlink <= 1 && old.uid === uid && old.gid === gid);
    if (canStandIn) return fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  // A rename would lose a hard link or the owner. The draft has shown that the data fits.
  fs.writeFileSync(path, data);
}
