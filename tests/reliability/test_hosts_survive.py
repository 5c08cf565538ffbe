"""Both hosts at their prompts. How quickly they come back is measured by the benchmarks."""

import os
import signal

from harness.hosts import descendants, status_megabytes
from support.hosts import LONG_D, LONG_N, ROOT, TREE, HostTest, busy_workers, running, wait_until

# Its search takes minutes, and its points fill 20 MB within a second of work.
LARGE_MAP = ROOT / "tests/data/maps/chy-12.model"


class Survives:
    def setUp(self):
        super().setUp()
        self.terminal = self.start()
        self.addCleanup(self.terminal.__exit__)
        self.pid = self.terminal.process.pid

    def start_long_call(self):
        self.terminal.type(self.LONG_CALL + "\n")
        return busy_workers(self.pid)

    def assert_recovers(self, message, workers=()):
        self.terminal.expect(message)
        self.assertFalse(any(map(running, workers)))
        self.terminal.ask(self.NEXT_CALL, "55482")

    def test_ctrl_c(self):
        for _ in range(2):
            workers = self.start_long_call()
            self.terminal.type("\x03")
            self.assert_recovers("interrupted", workers)

    def test_killed_worker(self):
        for victim in (0, 2):
            workers = self.start_long_call()
            os.kill(workers[victim], signal.SIGKILL)
            self.assert_recovers("worker process died")
            wait_until(lambda: not any(map(running, workers)))

    def test_killed_idle_worker(self):
        [worker] = descendants(self.pid)
        os.kill(worker, signal.SIGKILL)
        wait_until(lambda: not os.path.exists(f"/proc/{worker}/fd/3")
                   and not running(worker) and len(self.threads(worker)) <= 1)
        self.terminal.ask(self.NEXT_CALL, "55482")

    @staticmethod
    def threads(pid):
        try:
            return os.listdir(f"/proc/{pid}/task")
        except OSError:
            return []

    def test_killed_host(self):
        workers = self.start_long_call()
        self.terminal.process.kill()
        wait_until(lambda: not any(map(running, workers)))

    def test_out_of_memory(self):
        self.terminal.type(self.HUNGRY_CALL + "\n")
        self.assert_recovers("ran out of memory")

    def test_timeout(self):
        self.terminal.type(self.TIMED_CALL + "\n")
        self.assert_recovers("time limit passed", descendants(self.pid))

    def test_a_model_stops_in_the_same_ways(self):
        self.terminal.type(self.LARGE_MODEL + "\n")
        self.terminal.ask(self.NEXT_CALL, "55482")
        long_call, timed_call, hungry_call = self.MODEL_CALLS
        self.terminal.type(long_call + "\n")
        workers = busy_workers(self.pid)
        self.terminal.type("\x03")
        self.assert_recovers("interrupted", workers)
        for call, message in [(timed_call, "time limit passed"), (hungry_call, "ran out of memory")]:
            self.terminal.type(call + "\n")
            self.assert_recovers(message)

    def test_a_search_stops_in_the_same_ways(self):
        long_call, timed_call, hungry_call = self.SEARCH_CALLS
        self.terminal.type(long_call + "\n")
        self.terminal.expect(r"[1-9]\d* certified points")
        workers = descendants(self.pid)
        self.terminal.type("\x03")
        self.assert_recovers("interrupted", workers)
        self.terminal.type(timed_call + "\n")
        # A worker that is too late to answer leaves its last word of progress.
        self.terminal.expect(r"(is at least|had come to) [1-9]\d*")
        self.terminal.type(hungry_call + "\n")
        self.assert_recovers("out of memory")

    def test_absurd_arguments_are_refused_under_a_memory_cap(self):
        # Strategies 0, 7 and 8 take a huge d for a small n.
        calls = [(10**9, 2, k) for k in range(9)] + [(3, 10**30, k) for k in range(1, 7)]
        for call in calls:
            self.terminal.type(self.CAPPED_CALL % call + "\n")
            self.assert_recovers("reach")
        self.terminal.type(self.CROWDED_CALL + "\n")
        self.assert_recovers("jobs must be an integer from 1 to 1024")

    def test_ten_thousand_calls_leave_nothing_behind(self):
        def usage(calls):
            self.terminal.ask(self.LOOP % calls, str(calls * 30))
            if not descendants(self.pid):  # The last call retired its worker.
                self.terminal.ask(self.NEXT_CALL, "55482")
            return ([status_megabytes(pid, "VmRSS") for pid in (self.pid, *descendants(self.pid))],
                    len(os.listdir(f"/proc/{self.pid}/fd")))
        memory, files = usage(2000)
        later_memory, later_files = usage(10000)
        self.assertEqual(later_files, files)
        self.assertEqual(len(later_memory), 2)
        self.assertLess(later_memory[0], memory[0] + self.MEMORY_NOISE)
        self.assertLess(later_memory[1], memory[1] + 1)


class Singular(Survives, HostTest):
    start = TREE.singular_prompt
    LONG_CALL = f'fermatOption("jobs", 2); fermatMLdegree({LONG_N}, {LONG_D}, 6);'
    NEXT_CALL = 'fermatOption("memory", ""); fermatOption("timeout", ""); fermatMLdegree(6, 6, 6);'
    HUNGRY_CALL = 'fermatOption("memory", "30M"); fermatMLdegree(5, 9, 4);'
    CAPPED_CALL = 'fermatOption("memory", "1G"); fermatMLdegree(%d, %d, %d);'
    CROWDED_CALL = 'fermatOption("jobs", 100000);'
    TIMED_CALL = 'fermatOption("timeout", "0.3"); ' + LONG_CALL
    LARGE_MODEL = "ring R = 0, p(1..16), dp; ideal I = minor(matrix(maxideal(1), 4, 4), 3);"
    MODEL_CALLS = [f"fermatOption({option}); modelMLdegree(I);"
                   for option in ('"jobs", 2', '"timeout", "0.3"', '"memory", "16M"')]
    SEARCH_CALLS = [f'fermatOption("timeout", ""); fermatOption({option}); modelMLdegree(fileModel("{LARGE_MAP}"));'
                    for option in ('"jobs", 1', '"timeout", 2', '"memory", "20M"')]
    LOOP = "bigint s; for (int k = 0; k < %d; k++) { s = s + fermatMLdegree(3, 3, 6); } s; kill s, k;"
    MEMORY_NOISE = 0.5


class Macaulay2(Survives, HostTest):
    start = TREE.macaulay2_prompt
    LONG_CALL = f"MLdegFermat({LONG_N}, {LONG_D}, Strategy => 6, Jobs => 2)"
    NEXT_CALL = "MLdegFermat(6, 6, Strategy => 6)"
    HUNGRY_CALL = 'MLdegFermat(5, 9, Strategy => 4, MemoryLimit => "30M")'
    CAPPED_CALL = 'MLdegFermat(%d, %d, Strategy => %d, MemoryLimit => "1G")'
    CROWDED_CALL = "MLdegFermat(3, 3, Jobs => 100000)"
    TIMED_CALL = f"MLdegFermat({LONG_N}, {LONG_D}, Strategy => 6, Timeout => 0.3)"
    LARGE_MODEL = "I = minors(3, genericMatrix(QQ[p_1..p_16], 4, 4));"
    MODEL_CALLS = [f"MLdegModel(I, {option})" for option in ("Jobs => 2", "Timeout => 0.3", 'MemoryLimit => "16M"')]
    SEARCH_CALLS = [f'MLdegModel(modelInFile "{LARGE_MAP}", Jobs => 1, {option})'
                    for option in ("ModelSeed => 0", "Timeout => 2", 'MemoryLimit => "20M"')]
    LOOP = "sum(%d, k -> MLdegFermat(3, 3, Strategy => 6))"
    # Its collector grows the heap in steps.
    MEMORY_NOISE = 16

    def test_alarm(self):
        workers = self.start_long_call()
        os.kill(self.pid, signal.SIGALRM)
        self.assert_recovers("alarm occurred", workers)
        self.terminal.ask(f"try (alarm 1; {self.LONG_CALL}) else 6 * 7000", "42000")
