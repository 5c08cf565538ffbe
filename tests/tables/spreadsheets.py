"""Random tables of counts, saved as programs and people save them."""

from dataclasses import dataclass, field
from fractions import Fraction

LABELS = ["north", "Köln", "hill", "m7", "St. Ives", "New York", "a, b", "x;y", 'the "old" one', "plot 12", "=1+1",
          "2024-01-31", "#7", "NA", "B-2", "5th"]
WORDS = ["north", "south", "vale", "m7", "Köln"]
HEADINGS = [["a", "b", "c", "d", "e"], ["AA", "Aa", "aa", "Ab", "bb"], ["x0", "x1", "x2", "x3", "x4"],
            ["yes", "no", "maybe", "other", "blank"], ["V1", "V2", "V3", "V4", "V5"],
            ["state 1", "state 2", "state 3", "state 4", "state 5"], ["0-4", "5-9", "10-14", "15-19", "20+"]]
TITLES = ["Survey", "Counts by site", "Results of the survey of 2019", "Table 3: counts of the three kinds",
          "Exported on 2024-01-31"]
FOOTERS = ["Source: the survey of 2019", "Note: all counts are raw", "* estimated"]
ENCODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]


@dataclass
class Table:
    """`lines` are as saved. Of each row there are its line, its label or None, and its counts."""
    states: int
    lines: list = field(default_factory=list)
    rows: list = field(default_factory=list)
    separator: str = ","
    # The places of the counts, from 0, and the options that would settle every doubt.
    places: list = field(default_factory=list)
    header: int = 0
    decimal: str = "."
    # Whether there is only one reasonable reading.
    ordinary: bool = True
    line_end: str = "\n"
    encoding: str = "utf-8"

    def saved(self):
        return "".join(line + self.line_end for line in self.lines).encode(self.encoding)


def quoted(text):
    return '"' + text.replace('"', '""') + '"'


def numeral(count, decimal, thousands):
    text = f"{int(count):,}" + ("" if count.denominator == 1 else f"{float(count % 1):.2f}"[1:])
    return text.translate({ord(","): thousands, ord("."): decimal})


def random_counts(source, states):
    largest = source.choice([9, 90, 900, 900, 50000])
    parts = source.choice([1, 1, 1, 1, 4])
    length = source.choice([1, 1, 2, 3, 4, 8, 8, 230 if source.random() < 0.2 else 5])
    return [[Fraction(source.randint(3 if k == 0 else 0, largest * parts), parts) for k in range(states)]
            for _ in range(length)]


def spreadsheet(source, states):
    """As Excel and LibreOffice save a sheet, in several locales."""
    separator, decimal, grouping = source.choice([(",", ".", ","), (";", ",", "."), (";", ",", "\u00a0"),
                                                  (";", ".", "'"), ("\t", ".", ","), ("\t", ",", "."), ("|", ".", ",")])
    thousands = source.choice(["", "", grouping])
    table = Table(states, separator=separator, decimal=decimal, line_end=source.choice(["\r\n", "\n", "\r"]),
                  encoding=source.choice(ENCODINGS))
    counts = random_counts(source, states)
    headed, totals = source.random() < 0.8, source.random() < 0.3
    kind = source.choice(["none", "words", "words", "numbers", "years"])
    labels = {"none": [None] * len(counts),
              "words": [source.choice(LABELS if k else WORDS) for k in range(len(counts))],
              "numbers": [str(source.randint(1, 500)) for _ in counts],
              "years": [str(1990 + k) for k in range(len(counts))]}[kind]
    corner = source.choice({"years": ["year", "Jahr"], "numbers": ["id", "Sample ID", "plot_no", "tray"]}
                           .get(kind, ["site", "", "where"]))
    total = source.choice(["total", "Sum", "Gesamt", "N", ""])
    case = source.choice([str, str, str.upper, str.title])
    margin = [""] * source.choice([0, 0, 0, 1])
    before = margin + ([] if kind == "none" else [""])
    width = len(before) + states + totals + source.choice([0, 0, 0, 2])
    quoting = source.choice(["needed", "needed", "text", "all"])

    def add(cells, numbers=0):
        cells = cells + [""] * (width - len(cells))
        table.lines.append(separator.join(
            quoted(cell) if separator in cell or '"' in cell or quoting == "all"
            or (quoting == "text" and cell and not (numbers and k >= len(before))) else cell
            for k, cell in enumerate(cells)))

    if source.random() < 0.1:
        table.lines.append("sep=" + separator)
    for title in source.sample(TITLES, source.choice([0, 0, 1, 2])):
        add(margin + [title])
        if source.random() < 0.5:
            add([])
    if headed:
        if source.random() < 0.15:
            add(before + ["Counts"])
        add(margin + [case(corner)] * (kind != "none") + source.choice(HEADINGS)[:states] + [case(total)] * totals)
        if source.random() < 0.15:
            add(before + ["(n)"] * (states + totals))
        table.header = len(table.lines)
    for label, row in zip(labels, counts):
        add(margin + [label] * (kind != "none")
            + [numeral(count, decimal, thousands) for count in row + [sum(row)] * totals], numbers=1)
        table.rows.append((len(table.lines), label, row))
        if source.random() < 0.05:
            add([])
    if source.random() < 0.2:
        add([])
        add(margin + [source.choice(FOOTERS)])
    table.places = list(range(len(before), len(before) + states))
    table.ordinary = not ((thousands in (",", ".") and max(map(sum, counts)) >= 1000)
                          or (totals and not (headed and total))
                          or (kind in ("numbers", "years") and (not headed or corner == "tray")))
    return table


def r_table(source, states):
    """write.table, write.csv and write.csv2, with and without quotes and the names of the rows."""
    separator, decimal, corner = source.choice([(" ", ".", []), ("\t", ".", []), (",", ".", [""]), (";", ",", [""])])
    text = source.choice([quoted, quoted, str])
    named, labelled = source.random() < 0.7, source.random() < 0.5
    table = Table(states, separator=separator, decimal=decimal, header=1)
    headings = corner * named + ["plot"] * labelled + source.choice(HEADINGS[:5])[:states]
    table.lines.append(separator.join(map(text, headings)))
    for k, row in enumerate(random_counts(source, states)):
        labels = [str(k + 1)] * named + [source.choice(WORDS)] * labelled
        table.lines.append(separator.join([*map(text, labels), *(numeral(count, decimal, "") for count in row)]))
        table.rows.append((len(table.lines), labels[-1] if labels else None, row))
    table.places = list(range(named + labelled, named + labelled + states))
    return table


def pandas_frame(source, states):
    """to_csv, to_markdown and to_string, with and without the index and the names of the columns."""
    style = source.choice(["csv", "markdown", "string"])
    indexed, numbered = source.random() < 0.6, source.random() < 0.3
    table = Table(states, separator={"csv": ",", "markdown": "|", "string": " "}[style], header=1)
    table.ordinary = not numbered or (indexed and style != "string")

    def add(cells):
        table.lines.append({"csv": ",".join(cells), "markdown": "| " + " | ".join(cells) + " |",
                            "string": "".join(cell.rjust(10) for cell in cells)}[style])

    add([""] * indexed + ([str(k) for k in range(states)] if numbered else source.choice(HEADINGS[:5])[:states]))
    if style == "markdown":
        table.lines.append("|" + "---:|" * (states + indexed))
    for k, row in enumerate(random_counts(source, states)):
        add([str(k)] * indexed + [numeral(count, ".", "") for count in row])
        table.rows.append((len(table.lines), str(k) if indexed else None, row))
    table.places = list(range(indexed, indexed + states))
    return table


def numpy_array(source, states):
    """savetxt, with a header and a footer as comments."""
    table = Table(states, separator=source.choice(" ,\t"), places=list(range(states)))
    form = source.choice(["%.18e", "%g", "%.2f", "%10.4f"])
    if source.random() < 0.3:
        table.lines.append("# " + source.choice(TITLES))
    if source.random() < 0.6:
        table.lines.append("# " + source.choice([" ", table.separator]).join(source.choice(HEADINGS[:5])[:states]))
    for row in random_counts(source, states):
        table.lines.append(table.separator.join(form % count for count in row))
        table.rows.append((len(table.lines), None, [Fraction(form % count) for count in row]))
    if source.random() < 0.3:
        table.lines.append("# " + source.choice(FOOTERS))
    return table


def random_table(source):
    return source.choice([spreadsheet, spreadsheet, spreadsheet, r_table, pandas_frame, numpy_array])(
        source, source.choice([3, 3, 4, 5]))
