"""Runs the command in its arguments on a pseudo-terminal, and prints all that the screen got.

pty.spawn would drop the end of the output when its own reader is slow.
"""
import errno
import os
import pty
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[1], sys.argv[1:])

try:
    while chunk := os.read(terminal, 65536):
        sys.stdout.buffer.write(chunk)
except OSError as error:
    # On Linux, the output ends with EIO, not with an empty read.
    if error.errno != errno.EIO:
        raise
os.waitpid(pid, 0)
