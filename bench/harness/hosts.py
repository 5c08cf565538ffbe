"""Starts the three front ends of an installed tree. The benchmarks and the host tests share this."""

from __future__ import annotations

import json
import os
import pty
import re
import select
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Tree:
    """An install prefix, or the `stage` folder of a build."""

    prefix: Path

    @property
    def command(self) -> str:
        return str(self.prefix / "bin/fermatml")

    def environment(self) -> dict[str, str]:
        return {
            **os.environ,
            "PATH": f"{self.prefix}/bin:{os.environ['PATH']}",
            "SINGULARPATH": f"{self.prefix}/share/singular/LIB",
            "TERM": "dumb",
        }

    def macaulay2_path(self) -> str:
        return f"path = prepend({json.dumps(f'{self.prefix}/share/Macaulay2/')}, path);"

    def macaulay2_loader(self) -> str:
        """Without a final semicolon, so that a prompt shows the package."""
        return self.macaulay2_path() + ' loadPackage "FermatMLFast"'

    def singular_prompt(self) -> Terminal:
        terminal = Terminal(["Singular", "-q", "--no-rc"], self.environment())
        terminal.ask('LIB "fermatml.lib"; print(fermatMLdegree(3, 3, 6) + 1000);', "1030")
        return terminal

    def macaulay2_prompt(self) -> Terminal:
        terminal = Terminal(["M2", "-q", "--no-debug", "--no-readline"], self.environment())
        terminal.ask(self.macaulay2_loader(), "Package\r")
        terminal.ask("MLdegFermat(3, 3, Strategy => 6) + 1000", "1030")
        return terminal


class Terminal:
    """A program on a terminal of its own, as a person would use it."""

    def __init__(self, command: list[str], environment: dict[str, str]) -> None:
        self._master, slave = pty.openpty()
        self.process = subprocess.Popen(
            ["setsid", "--ctty", *command], stdin=slave, stdout=slave, stderr=slave, env=environment)
        os.close(slave)
        self._unread = ""

    def __enter__(self) -> Terminal:
        return self

    def __exit__(self, *_: object) -> None:
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        os.close(self._master)

    def type(self, text: str) -> None:
        os.write(self._master, text.encode())

    def expect(self, pattern: str, seconds: float = 600) -> str:
        """Returns the screen's text up to the end of the next match."""
        deadline = time.monotonic() + seconds
        while not (match := re.search(pattern, self._unread)):
            if not select.select([self._master], [], [], max(deadline - time.monotonic(), 0))[0]:
                raise TimeoutError(f"no {pattern!r} in {self._unread!r}")
            try:
                self._unread += os.read(self._master, 65536).decode(errors="replace")
            except OSError as error:
                raise EOFError(f"no {pattern!r} in {self._unread!r}") from error
        text, self._unread = self._unread[:match.end()], self._unread[match.end():]
        return text

    def ask(self, line: str, pattern: str) -> str:
        self.type(line + "\n")
        return self.expect(pattern)


def read_proc(pid: int, name: str) -> str:
    """Empty for a process that has gone."""
    try:
        return Path(f"/proc/{pid}/{name}").read_text()
    except OSError:
        return ""


def descendants(pid: int) -> list[int]:
    """Each process comes before its own children."""
    try:
        threads = os.listdir(f"/proc/{pid}/task")
    except OSError:
        return []
    children = [int(word) for thread in threads
                for word in read_proc(pid, f"task/{thread}/children").split()]
    return [found for child in children for found in (child, *descendants(child))]


def status_megabytes(pid: int, field: str) -> float:
    match = re.search(rf"{field}:\s+(\d+) kB", read_proc(pid, "status"))
    return int(match[1]) / 1024 if match else 0.0
