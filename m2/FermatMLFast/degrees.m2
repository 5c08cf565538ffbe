-- Degrees. The methods take any Thing for n and d, so that a wrong one gets the engine's message,
-- which says what is allowed.

export {"MLdegFermat", "MLtableFermat", "MLbidegreeFermat", "MLformulaFermat", "partitionTableFermat",
    "sectionalMLdegFermat", "fiberDegreesFermat", "verifyFermat"}

strategyOptions = {CoefficientRing => QQ, Strategy => 0} | commonOptions

methodArguments = method(TypicalValue => List)
methodArguments(Thing, Thing, OptionTable) := (n, d, opts) -> {
    "n" => asText n, "d" => asText d,
    "strategy" => asText opts.Strategy,
    "char" => characteristicOf opts.CoefficientRing,
    "seed" => if match("^(3|4|random.*)$", asText opts.Strategy) then randomSeed()}

MLdegFermat = method(TypicalValue => ZZ, Options => strategyOptions)
MLdegFermat(Thing, Thing) := opts -> (n, d) ->
    (engine("degree", methodArguments(n, d, opts), opts))#"ml_degree"

MLbidegreeFermat = method(TypicalValue => List, Options => {DiagonalCoefficients => null} | strategyOptions)
MLbidegreeFermat(Thing, Thing) := opts -> (n, d) ->
    (engine("bidegree", methodArguments(n, d, opts), opts))#"coefficients"

sectionalMLdegFermat = method(TypicalValue => List, Options => options MLbidegreeFermat)
sectionalMLdegFermat(Thing, Thing) := opts -> (n, d) ->
    (engine("sectional", methodArguments(n, d, opts), opts))#"sectional"

MLtableFermat = method(TypicalValue => Matrix, Options => strategyOptions)
MLtableFermat(Thing, Thing, Thing, Thing) := opts -> (nFrom, nTo, dFrom, dTo) -> (
    range := (low, high) -> asText low | ".." | asText high;
    cells := (engine("table", methodArguments(range(nFrom, nTo), range(dFrom, dTo), opts), opts))#"rows";
    rows := (last cells)#"n" - (first cells)#"n" + 1;
    matrix pack(#cells // rows, apply(cells, cell -> cell#"ml_degree")))
MLtableFermat(VisibleList, VisibleList) := opts -> (ns, ds) -> (
    for range in {ns, ds} do if #range == 0 or toList range != toList(first range .. last range) then
        error("the values of n and of d must be ranges such as 2..5, not ", toString range);
    MLtableFermat(first ns, last ns, first ds, last ds, opts))

MLformulaFermat = method(TypicalValue => HashTable, Options => commonOptions)
MLformulaFermat Thing := opts -> n -> (
    classes := (engine("formula", {"n" => asText n}, opts))#"classes";
    R := QQ(monoid[getSymbol "d"]);
    hashTable apply(classes, entry -> entry#"r" =>
        sum(#entry#"coefficients", k -> entry#"coefficients"#k * R_0^k)))

partitionTableFermat = method(TypicalValue => List, Options => {AsPublished => false} | strategyOptions)
partitionTableFermat(Thing, Thing) := opts -> (n, d) -> (
    arguments := methodArguments(n, d, opts) | {"as-published" => opts.AsPublished};
    apply((engine("partitions", arguments, opts))#"rows", row -> prepend(row#"partition",
        apply({"degree", "on_hyperplane", "c", "alpha_factorial", "points"}, key -> row#key))))

-- The result without the fields that only repeat the request.
findings = method(TypicalValue => HashTable)
findings HashTable := result -> applyPairs(result, (key, entry) ->
    if not member(key, {"n", "d", "diagonal", "data", "characteristic", "strategy", "parameter_names"}) then (key, entry))

fiberDegreesFermat = method(TypicalValue => HashTable,
    Options => {CoefficientRing => QQ, Strategy => null} | diagonalOptions)
fiberDegreesFermat(Thing, Thing, Thing) := opts -> (n, d, u) -> (
    p := characteristicOf opts.CoefficientRing;
    findings engine("fiber", {"n" => asText n, "d" => asText d, "char" => p, "strategy" => opts.Strategy,
            "data" => dataText(u, if p === null then 0 else p)}, opts))

verifyFermat = method(TypicalValue => HashTable, Options => diagonalOptions)
verifyFermat(Thing, Thing) := opts -> (n, d) -> verifyFermat(n, d, null, opts)
verifyFermat(Thing, Thing, Thing) := opts -> (n, d, seconds) -> findings engine("verify",
    {"n" => asText n, "d" => asText d, "budget" => if seconds =!= null then toString seconds}, opts)
