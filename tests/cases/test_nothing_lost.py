"""A request that starts over loses no input, and `verify` loses no witness to another's death."""

import array
import contextlib
import fcntl
import json
import os
import signal
import subprocess
import termios
import threading
from pathlib import Path

from harness.hosts import descendants, read_proc
from support.hosts import ROOT, TREE, HostTest, wait_until

# Any tail of a row is a row of counts too.
ROW = b"13000,4100,2900\n"
HEADER = b"aaaa,bbbb,cccc\n"
TABLE = HEADER + ROW * 3000
# Many times what the library reads at once.
LONG_TABLE = TABLE + ROW * 57000
# Within a row.
CUT = len(TABLE) // 2 // len(ROW) * len(ROW)


def unread(pipe):
    count = array.array("i", [0])
    fcntl.ioctl(pipe, termios.FIONREAD, count)
    return count[0]


class StartingOver(HostTest):
    def setUp(self):
        super().setUp()
        library = TREE.prefix / "lib"
        source = Path(__file__).parent / "absent_caller.c"
        self.run_program(["cc", "-Wall", "-Werror", f"-I{ROOT}/plugin/include", source,
                          f"-L{library}", "-lfermatml", f"-Wl,-rpath,{library}"])
        self.file = self.folder / "counts.csv"

    def fitted(self, table):
        """What the caller prints for a table whose rows are all ROW."""
        header, row = self.fermatml("mle", 2, 2, "--coefficients", "1,1,-1", "--digits", 4, "--data-file", "-",
                                    stdin=None, input=(HEADER + ROW).decode()).stdout.splitlines(keepends=True)
        return "0 \n" + header + row * table.count(ROW)

    def caller(self, path, steps, stdin=subprocess.DEVNULL, more=()):
        """The program, and a function that tells it to go on."""
        theirs, ours = os.pipe()
        program = subprocess.Popen([self.folder / "a.out", path, str(theirs), *steps.split()], stdin=stdin,
                                   stdout=subprocess.PIPE, text=True, pass_fds=[theirs, *more])
        for clean_up in (program.stdout.close, program.wait, program.kill, lambda: os.close(ours)):
            self.addCleanup(clean_up)
        os.close(theirs)
        return program, lambda: os.write(ours, b".")

    def half_way_through(self, kind, steps):
        """A caller that has taken TABLE up to CUT from a stream, and the stream's other end."""
        if kind == "named pipe":
            os.mkfifo(self.file)
            program, go_on = self.caller(self.file, steps)
            writer = os.open(self.file, os.O_WRONLY)
        else:
            reader, writer = os.pipe()
            program, go_on = (self.caller(f"/dev/fd/{reader}", steps, more=[reader]) if kind == "substitution"
                              else self.caller(kind, steps, stdin=reader))
            os.close(reader)
        os.write(writer, TABLE[:CUT])
        wait_until(lambda: unread(writer) == 0)
        go_on()
        return program, go_on, writer

    def test_a_stream_is_read_whole_after_an_absence(self):
        expected = self.fitted(TABLE)
        # They stay away side by side.
        callers = {kind: self.half_way_through(kind, "start away finish")
                   for kind in ("-", "/dev/stdin", "substitution", "named pipe")}
        for kind, (program, go_on, writer) in callers.items():
            with self.subTest(kind):
                self.assertEqual(program.stdout.readline(), "dropped\n")
                os.write(writer, TABLE[CUT:])
                os.close(writer)
                go_on()
                self.assertTrue(program.stdout.read() == expected)

    def test_a_file_on_standard_input_is_read_whole_after_a_pause(self):
        self.file.write_bytes(LONG_TABLE)
        with open(self.file) as file:
            program, _ = self.caller("-", "pause finish", stdin=file)
        self.assertTrue(program.stdout.read() == self.fitted(LONG_TABLE))

    def test_a_new_run_refuses_the_rest_of_a_stream(self):
        program, _, writer = self.half_way_through("-", "start run")
        self.addCleanup(os.close, writer)
        self.assertRegex(program.stdout.read(), r"^2 .*an earlier run of this request took a part of it.*\n$")

    def test_a_run_that_was_cut_short_is_repeated_only_from_the_start(self):
        table = LONG_TABLE[:len(TABLE) + 20000 * len(ROW)]
        self.file.write_bytes(table)
        program, _ = self.caller(self.file, "cut run")
        self.assertEqual(program.stdout.readline(), "130 stopped by the caller\n")
        self.assertTrue(program.stdout.read() == self.fitted(table))
        with open(self.file) as file:
            program, _ = self.caller("-", "cut finish", stdin=file)
        self.assertRegex(program.stdout.read(), r"^130 .*\n2 .*an earlier run.*\n$")

    def test_a_task_of_macaulay2_that_is_held_up_reads_its_pipe_whole(self):
        os.mkfifo(self.file)

        def feed():
            with open(self.file, "wb", buffering=0) as pipe:
                pipe.write(TABLE[:CUT])
                wait_until(lambda: unread(pipe) == 0)
                (self.folder / "begun").touch()
                wait_until(lambda: not any("fermatml-worker" in read_proc(pid, "cmdline")
                                           for pid in descendants(os.getpid())))
                (self.folder / "dropped").touch()
                pipe.write(TABLE[CUT:])

        threading.Thread(target=feed, daemon=True).start()
        text = self.macaulay2("""debug FermatMLFast;
            polling = functions#"run_for";
            functions = merge(functions, hashTable {"run_for" => (request, time') -> (
                while fileExists "begun" and not fileExists "dropped" do nanosleep 10^7;
                polling(request, time'))}, last);
            allowableThreads = 2;
            task = schedule(() -> fitFileDiagonal(2, {1, 1, -1}, "counts.csv"));
            while not isReady task do nanosleep 10^7;
            print values tally apply(taskResult task, row -> row#"estimate")""")
        self.assertEqual(text.splitlines()[-1], "{3000}")


class Witnesses(HostTest):
    # For (6,4) the four quickest methods need milliseconds and a few megabytes, and the others far more of both.
    VERIFY = ["verify", "6", "4", "--budget", "600"]

    def assert_others_kept(self, result, reason):
        lost = [method for method in result["methods"] if method["status"] == "stopped"]
        self.assertTrue(lost)
        for method in lost:
            self.assertRegex(method["reason"], reason)
        self.assertEqual((result["agree"], result["ml_degree"]), (True, "5180"))
        self.assertEqual(result["witnesses"], sum(method.get("ml_degree") == "5180" for method in result["methods"]))
        self.assertGreaterEqual(result["witnesses"], 2)

    def assert_table_kept(self, table, remarks, reason):
        self.assertRegex(table, r"(?m)^counting +5180 ")
        self.assertRegex(table, r"(?m)^random-data-difference +stopped$")
        self.assertRegex(remarks, "the method random-data-difference was stopped: .*" + reason)

    def test_one_runs_out_of_memory(self):
        line = [*self.VERIFY, "--memory", "16M"]
        self.assert_others_kept(json.loads(self.fermatml(*line, "--jobs", 1, "--format", "json").stdout), "memory")
        done = self.fermatml(*line, "--jobs", 2)
        self.assert_table_kept(done.stdout, done.stderr, "ran out of memory")

    def test_the_hosts_keep_the_others_too(self):
        self.assertEqual(self.singular("""printlevel = -1; fermatOption("memory", "16M");
            list found = fermatVerify(6, 4, 600); found[1]; find(string(found[3]), "stopped,a worker") > 0;"""),
                         "5180\n1\n")
        text = self.macaulay2("""found = verifyFermat(6, 4, 600, MemoryLimit => "16M");
            print(found#"ml_degree", any(found#"methods", entry -> entry#"status" == "stopped"))""")
        self.assertEqual(text.splitlines()[-1], "(5180, true)")

    def verify_while_killing(self, number, *options):
        """Sends the signal to each method that has had a tenth of a second of the processor."""
        def ticks(pid):
            return sum(map(int, read_proc(pid, "stat").rpartition(")")[2].split()[11:13]))

        with subprocess.Popen([TREE.command, *self.VERIFY, "--jobs", "1", *options], stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, text=True) as program:
            def over():
                for pid in descendants(program.pid)[1:]:
                    if ticks(pid) >= os.sysconf("SC_CLK_TCK") / 10:
                        with contextlib.suppress(ProcessLookupError):
                            os.kill(pid, number)
                return program.poll() is not None

            wait_until(over)
            self.assertEqual(program.returncode, 0)
            return program.communicate()

    def test_one_dies_by_a_signal(self):
        for number, reason in [(signal.SIGKILL, "was killed"), (signal.SIGSEGV, "Segmentation fault"),
                               (signal.SIGABRT, "Aborted")]:
            with self.subTest(number.name):
                self.assert_others_kept(json.loads(self.verify_while_killing(number, "--format", "json")[0]), reason)
        self.assert_table_kept(*self.verify_while_killing(signal.SIGTERM), "died: Terminated")
