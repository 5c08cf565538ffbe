"""A random table gives the rows that were written into it, or a refusal, and never anything else."""

import csv
import ctypes
import json
import random
import re
from dataclasses import dataclass

from spreadsheets import random_table
from support.hosts import TREE, HostTest

TABLES = 400
SEPARATORS = {",": "comma", ";": "semicolon", "\t": "tab", " ": "space", "|": "bar"}


@dataclass
class Answer:
    status: int
    rows: list
    said: str


class Library:
    """One process serves all the requests, which is much quicker than a command for each."""

    def __init__(self, prefix):
        self.c = ctypes.CDLL(str(prefix / "lib/libfermatml.so.1"))
        self.c.fermatml_request_new.restype = ctypes.c_void_p
        for name in ("output", "message", "notes"):
            getattr(self.c, f"fermatml_{name}").restype = ctypes.c_char_p

    def fit(self, path, states, options):
        request = ctypes.c_void_p(self.c.fermatml_request_new(b"mle"))
        model = {"n": states - 1, "d": 2, "coefficients": ",".join(map(str, [*range(1, states), -7]))}
        for name, value in {**model, "data-file": path, "format": "json", "jobs": 1, **options}.items():
            self.c.fermatml_request_add(request, name.encode(), str(value).encode())
        status = self.c.fermatml_run(request)
        answer = Answer(status, [] if status else json.loads(self.c.fermatml_output(request))["rows"],
                        (self.c.fermatml_message if status else self.c.fermatml_notes)(request).decode())
        self.c.fermatml_request_free(request)
        return answer


def advice_in(message):
    """The options that a message gives with a value, and the flag for labels."""
    return re.findall(r"--(columns|header|skip|decimal|separator) ([\d.,]*\d|none|point|comma|space)", message) + [
        ("labels", "1")] * ("--labels" in message)


def is_true_of(table, name, value):
    """Whether the user who wrote the table would choose this option."""
    places = [place + 1 for place in table.places]
    return {"columns": value == f"{places[0]}..{places[-1]}", "header": value == str(table.header or "none"),
            "skip": value == str(table.rows[0][0] - 1), "labels": table.rows[0][1] is not None,
            "decimal": value == {".": "point", ",": "comma"}[table.decimal],
            "separator": value == SEPARATORS[table.separator]}[name]


def spoil(source, table):
    """Puts a fault into one row, most often the first or the last, and returns that row."""
    row = source.choice([table.rows[0], table.rows[-1], source.choice(table.rows)])
    line = table.lines[row[0] - 1]
    opening = "|" if table.separator == "|" and line.startswith("| ") else ""
    cells = (line.split() if table.separator == " "
             else next(csv.reader([line[len(opening):]], delimiter=table.separator)))
    fault = source.choice(["", "NA", "n/a", "-", "?", "12%", "1O", "<5", "-3", "#DIV/0!"])
    for place in source.sample(table.places, source.choice([1, 1, 2, table.states - 1])):
        cells[place] = fault or ("NA" if table.separator == " " else "")
    table.lines[row[0] - 1] = opening + table.separator.join(
        '"' + cell.replace('"', '""') + '"' if table.separator != " " and re.search('[",;]', cell) else cell
        for cell in cells)
    return row


class Properties(HostTest):
    @classmethod
    def setUpClass(cls):
        cls.library = Library(TREE.prefix)

    def fit(self, table, **options):
        (self.folder / "table").write_bytes(table.saved())
        answer = self.library.fit(self.folder / "table", table.states, options)
        self.assertIn(answer.status, (0, 2), answer.said)
        return answer

    def assert_clean(self, answer, table, rows, labels=True):
        """The clean result is that of the bare counts, as fractions."""
        self.assertEqual(answer.status, 0, answer.said)
        (self.folder / "bare").write_text("".join(",".join(f"{count.numerator}/{count.denominator}" for count in row[2])
                                                  + "\n" for row in rows))
        clean = self.library.fit(self.folder / "bare", table.states, {"header": "none"}).rows
        found = [row.pop("label", None) for row in answer.rows]
        self.assertTrue(answer.rows == clean, answer.said)
        if labels:
            self.assertEqual(found, [row[1] for row in rows])

    def tables(self, first_seed):
        for seed in range(first_seed, first_seed + TABLES):
            source = random.Random(seed)
            table = random_table(source)
            yield source, table, self.subTest(seed=seed, start=table.lines[:7])

    def test_a_table_is_read_or_its_refusal_says_how_to_read_it(self):
        refused = 0
        for _, table, subtest in self.tables(0):
            with subtest:
                options = {}
                answer = self.fit(table)
                self.assertFalse(table.ordinary and answer.status, answer.said)
                refused += answer.status != 0
                while answer.status:
                    self.assertRegex(answer.said, r"^line \d+ of the data file")
                    chosen = {name: value for name, value in advice_in(answer.said) if is_true_of(table, name, value)}
                    if not chosen and "--columns" in answer.said:
                        chosen = {"columns": f"{table.places[0] + 1}..{table.places[-1] + 1}"}
                    self.assertTrue(chosen.keys() - options.keys(), f"{options}: {answer.said}")
                    options.update(chosen)
                    answer = self.fit(table, **options)
                # Labels that are numbers stay unused if only the counts were named.
                self.assert_clean(answer, table, table.rows, labels="columns" not in options)
        self.assertGreater(refused, TABLES // 20)

    def test_a_faulty_row_is_refused_or_passed_over_by_name(self):
        passed_over = 0
        for source, table, subtest in self.tables(TABLES):
            if not table.ordinary or len(table.rows) < 3:
                continue
            with subtest:
                faulty = spoil(source, table)
                self.assertEqual(self.fit(table).status, 2, table.lines[faulty[0] - 1])
                answer = self.fit(table, **{"skip-faulty": 1})
                if answer.status == 0:
                    passed_over += 1
                    self.assertIn(f"faulty: line {faulty[0]},", answer.said)
                    self.assert_clean(answer, table, [row for row in table.rows if row is not faulty])
        self.assertGreater(passed_over, TABLES // 4)
