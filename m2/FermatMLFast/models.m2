-- Any model. The methods take any Thing for it, and anyModel says what is allowed.

export {"MLdegModel", "sectionalMLdegModel", "MLbidegreeModel", "MLreportModel", "likelihoodEquationsModel",
    "verifyModel", "criticalPointsModel", "pointCountsModel", "ModelParameters", "PositivePoint", "RealPoint"}

-- The arguments for the files that outlast a call, from those of their options that a method has.
fileArguments = method(TypicalValue => List)
fileArguments OptionTable := opts -> (
    given := key -> if opts#?key and opts#key =!= null then flatten {opts#key} else {};
    (solutions, journals) := (given symbol SolutionsFile, given symbol JournalFile);
    for name in solutions | journals do if not instance(name, String) then error("a file's name must be a string, not ", toString name);
    if #solutions > 1 then error "SolutionsFile must be one name";
    apply(solutions, name -> "solutions" => name) | apply(journals, name -> "journal" => name)
        | apply(given symbol Shard, part -> "shard" => if instance(part, Sequence) then demark("/", asText \ toList part) else part))

-- Calls that share files or shards must share the random choices, and so have the engine's default seed.
modelResult = method(TypicalValue => HashTable)
modelResult(String, Thing, List, OptionTable) := (command, M, arguments, opts) -> (
    files := fileArguments opts;
    engine(command, (anyModel M)#"arguments" | arguments | files | {
            "seed" => if opts.ModelSeed === null and #files == 0 then randomSeed() else opts.ModelSeed}, opts))

modelDegrees = method(TypicalValue => HashTable)
modelDegrees(Thing, List, OptionTable) := (M, arguments, opts) -> (
    if not instance(opts.RecognizeDiagonal, Boolean) then error "RecognizeDiagonal must be true or false";
    modelResult("model", M, arguments | {"solver" => opts.Strategy, "no-recognition" => not opts.RecognizeDiagonal}, opts))

seedOptions = {ModelSeed => null} | commonOptions
searchOptions = {SolutionsFile => null} | seedOptions
modelOptions = {RecognizeDiagonal => true, Strategy => null} | searchOptions

MLreportModel = method(TypicalValue => HashTable, Options => modelOptions)
MLreportModel Thing := opts -> M -> modelDegrees(M, {}, opts)

MLdegModel = method(TypicalValue => ZZ, Options => modelOptions)
MLdegModel Thing := opts -> M -> (modelDegrees(M, {}, opts))#"ml_degree"

sectionalMLdegModel = method(TypicalValue => List, Options => modelOptions)
sectionalMLdegModel Thing := opts -> M -> (modelDegrees(M, {"sectional" => true}, opts))#"sectional"

MLbidegreeModel = method(TypicalValue => List, Options => modelOptions)
MLbidegreeModel Thing := opts -> M -> (modelDegrees(M, {"bidegree" => true}, opts))#"bidegree"

verifyModel = method(TypicalValue => HashTable, Options => searchOptions)
verifyModel Thing := opts -> M -> verifyModel(M, null, opts)
verifyModel(Thing, Thing) := opts -> (M, seconds) ->
    modelResult("verify", M, {"budget" => if seconds =!= null then toString seconds}, opts)

-- Without data, the engine draws some.
dataArguments = u -> {"data" => if u =!= null then dataText(u, 0)}

criticalPointsModel = method(TypicalValue => List,
    Options => {Certification => false, JournalFile => null, RealPointsOnly => false, Precision => 53, Shard => null} | searchOptions)
criticalPointsModel Thing := opts -> M -> criticalPointsModel(M, null, opts)
criticalPointsModel(Thing, Thing) := opts -> (M, u) -> (
    M = anyModel M;
    result := modelResult("points", M, dataArguments u | precisionArguments opts | {"real" => opts.RealPointsOnly}, opts);
    names := if M#"parameters" =!= null then M#"parameters" else if result#?"parameter_names" then result#"parameter_names";
    pointsOf(result, found -> {RealPoint => found#"real", PositivePoint => found#"positive",
        ModelParameters => if names =!= null and found#"parameters" =!= null then
            apply(names, found#"parameters", (name, z) -> name => z)}))

pointCountsModel = method(TypicalValue => HashTable, Options => {JournalFile => null} | searchOptions)
pointCountsModel Thing := opts -> M -> pointCountsModel(M, null, opts)
pointCountsModel(Thing, Thing) := opts -> (M, u) ->
    findings modelResult("points", M, dataArguments u | {"summary" => true}, opts)

likelihoodEquationsModel = method(TypicalValue => Ideal, Options => seedOptions)
likelihoodEquationsModel(Ideal, Thing) := opts -> (I, u) -> (
    result := modelResult("model", I, {"data" => dataText(u, 0)}, opts);
    names := baseName \ gens ring I;
    taken := apply(names, name -> toString if instance(name, IndexedVariable) then first name else name);
    letter := "l";
    while member(letter, taken) do letter = letter | "l";
    idealIn(QQ(monoid[names | indexed(letter, 1, #result#"variables" - #names)]), result))
