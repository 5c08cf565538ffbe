"""Times one Macaulay2 expression, or one command, with all the processes that work for it."""

from __future__ import annotations

import ctypes
import os
import select
import signal
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from harness.hosts import Tree, descendants, read_proc, status_megabytes


@dataclass(frozen=True)
class Run:
    # "done", "over the cap", "error", or "not run" where a smaller cell was over the cap.
    status: str
    wall: float = 0.0
    cpu: float = 0.0
    megabytes: float = 0.0
    answer: str = ""

    @property
    def done(self) -> bool:
        return self.status == "done"


def family_cpu(pid: int) -> float:
    """Live processes by their exact clocks, and those that they have reaped to the nearest tick."""
    seconds = 0.0
    for member in (pid, *descendants(pid)):
        fields = read_proc(member, "stat").rpartition(")")[2].split()
        try:
            # This is the clock that clock_getcpuclockid gives on Linux.
            seconds += time.clock_gettime(~member << 3 | 2)
            seconds += (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")
        except (OSError, IndexError):
            continue
    return seconds


def family_megabytes(pid: int) -> float:
    return sum(status_megabytes(member, "VmHWM") for member in (pid, *descendants(pid)))


def wait_for(descriptor: int, pid: int, seconds: float) -> tuple[bool, float]:
    """Whether the descriptor became readable in time, and the family's peak memory until then."""
    deadline, peak = time.monotonic() + seconds, 0.0
    while time.monotonic() < deadline:
        ready = bool(select.select([descriptor], [], [], 0.05)[0])
        if ready:
            return True, peak
        peak = max(peak, family_megabytes(pid))
    return False, peak


def time_macaulay2(setup: str, expression: str, answer: str, cap: float, quiet: bool = False) -> Run:
    """Runs in a new Macaulay2. `answer` is a function of the result, applied after the clock stops.
    `quiet` discards remarks and the text of errors."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "cell.m2"
        script.write_text(f"""{setup}
            pause = text -> (stdio << text << endl << flush; read "");
            pause "ready";
            outcome = elapsedTiming {expression};
            pause toString outcome#0;
            pause toString(({answer}) outcome#1);""")
        with subprocess.Popen(["M2", "--script", str(script)], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL if quiet else subprocess.STDOUT,
                              text=True, bufsize=1) as host:
            try:
                return converse(host, cap)
            finally:
                host.kill()


def converse(host: subprocess.Popen[str], cap: float) -> Run:
    assert host.stdin and host.stdout
    if (line := host.stdout.readline()) != "ready\n":
        raise SystemExit(f"Macaulay2 could not start the benchmark: {line}")
    before = family_cpu(host.pid)
    host.stdin.write("\n")
    finished, peak = wait_for(host.stdout.fileno(), host.pid, cap)
    cpu, peak = family_cpu(host.pid) - before, max(peak, family_megabytes(host.pid))
    if not finished:
        return Run("over the cap", cap, cpu, peak)
    line = host.stdout.readline().strip()
    try:
        wall = float(line)
    except ValueError:
        return Run("error", answer=line)
    host.stdin.write("\n")
    answered = wait_for(host.stdout.fileno(), host.pid, cap)[0]
    return Run("done", wall, cpu, peak, host.stdout.readline().strip() if answered else "")


def time_command(command: list[str], cap: float = 600, status: int = 0,
                 environment: dict[str, str] | None = None) -> Run:
    """The whole process, from its start to its exit. The answer is its standard output."""
    with tempfile.TemporaryFile("w+") as output:
        # The pipe ends when the process does.
        handle, held = os.pipe()
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output,
                                   stderr=subprocess.DEVNULL, env=environment, pass_fds=[held])
        os.close(held)
        finished, peak = wait_for(handle, process.pid, cap)
        wall = time.perf_counter() - start
        os.close(handle)
        if not finished:
            os.kill(process.pid, signal.SIGKILL)
        _, outcome, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(outcome)
        output.seek(0)
        verdict = "over the cap" if not finished else "done" if process.returncode == status else "error"
        return Run(verdict, wall, usage.ru_utime + usage.ru_stime, max(peak, usage.ru_maxrss / 1024),
                   output.read().strip())


def time_library(tree: Tree, command: str, arguments: dict[str, str]) -> float:
    """The median wall time of a request to libfermatml, which leaves out the start of its worker."""
    library = ctypes.CDLL(str(tree.prefix / "lib/libfermatml.so.1"))
    library.fermatml_request_new.restype = ctypes.c_void_p
    request = ctypes.c_void_p(library.fermatml_request_new(command.encode()))
    for name, value in arguments.items():
        library.fermatml_request_add(request, name.encode(), value.encode())
    times = []
    for _ in range(51):
        start = time.perf_counter()
        if library.fermatml_run(request) != 0:
            raise SystemExit(f"the benchmark failed: {command} {arguments}")
        times.append(time.perf_counter() - start)
    library.fermatml_request_free(request)
    library.fermatml_shutdown()
    return statistics.median(times)
