-- Diagonal hypersurfaces, whose n is given by their coefficients, and estimates on them.

export {"MLdegDiagonal", "MLEDiagonal", "fitDiagonal", "fitFileDiagonal"}

diagonalArguments = method(TypicalValue => List)
diagonalArguments(Thing, Thing, OptionTable) := (d, c, opts) -> (
    text := dataText(c, 0);
    count := if instance(c, String) then (engine("read-data", {"data" => text}, opts))#"length" else #c;
    if count < 3 then error "there must be at least 3 coefficients";
    {"n" => count - 1, "d" => asText d, "coefficients" => text})

MLdegDiagonal = method(TypicalValue => ZZ, Options => strategyOptions)
MLdegDiagonal(Thing, Thing) := opts -> (d, c) -> (
    problem := diagonalArguments(d, c, opts);
    (engine("degree", problem | methodArguments(problem#0#1, d, opts), opts))#"ml_degree")

fitOptions = {Precision => 53} | commonOptions

fitted = method(TypicalValue => HashTable)
fitted(Thing, Thing, List, OptionTable) := (d, c, data, opts) ->
    findings engine("mle", diagonalArguments(d, c, opts) | data | {"digits" => digitsFor opts.Precision}, opts)

fitDiagonal = method(TypicalValue => HashTable, Options => fitOptions)
fitDiagonal(Thing, Thing, Thing) := opts -> (d, c, u) -> fitted(d, c, {"data" => dataText(u, 0)}, opts)

MLEDiagonal = method(TypicalValue => List, Options => fitOptions)
MLEDiagonal(Thing, Thing, Thing) := opts -> (d, c, u) -> (fitDiagonal(d, c, u, opts))#"estimate"

fitFileDiagonal = method(TypicalValue => List, Options => tableOptions | fitOptions)
fitFileDiagonal(Thing, Thing, String) := opts -> (d, c, file) ->
    fittedRows fitted(d, c, tableArguments(file, opts), opts)
