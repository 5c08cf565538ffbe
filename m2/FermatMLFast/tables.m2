-- How a table of counts is to be read, for any method that fits its rows.

tableOptions = {CellSeparator => null, ColumnNames => false, CountColumns => null, DecimalMark => null,
    HeaderLine => null, LabelColumn => false, SkipFaulty => false, SkipLines => 0}

-- A number is a place from 1, and a string is a heading. Each is written so that it cannot be the other.
columnText = method(TypicalValue => String)
columnText Thing := column -> error("a column must be a number or a heading, not ", toString column)
columnText ZZ := place -> toString place | ".." | toString place
columnText String := heading -> "\"" | replace("\"", "\"\"", heading) | "\""

tableArguments = method(TypicalValue => List)
tableArguments(String, OptionTable) := (file, opts) -> {
    "data-file" => file,
    "columns" => if instance(opts.CountColumns, VisibleList) then demark(",", columnText \ toList opts.CountColumns)
        else opts.CountColumns,
    if instance(opts.LabelColumn, Boolean) or opts.LabelColumn === null or opts.LabelColumn === 0
        then "labels" => opts.LabelColumn else "label-column" => columnText opts.LabelColumn,
    "header" => opts.HeaderLine,
    "skip" => opts.SkipLines,
    "separator" => opts.CellSeparator,
    "decimal" => opts.DecimalMark,
    "skip-faulty" => opts.SkipFaulty,
    "names" => opts.ColumnNames}

fittedRows = method(TypicalValue => List)
fittedRows HashTable := result -> if not result#?"names" then result#"rows" else
    apply(result#"rows", row -> hashTable append(pairs row, ("names", result#"names")))
