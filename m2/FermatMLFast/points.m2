-- Critical points, as the Points of NAGtypes.

export {"criticalPointsFermat", "pointCountsFermat", "OnePerOrbit", "OrbitSize"}

nagNames = NAGtypes.Dictionary

-- NAGtypes exports common names such as "point", which a script for the paper's package may use for
-- itself. So its names become visible with the first points, and only those that are still free.
showFreeNames = memoize(() -> (
    free := new Dictionary;
    for name in keys nagNames do if not isGlobalSymbol name then free#name = nagNames#name;
    protect free;
    dictionaryPath = append(dictionaryPath, free);))

pointArguments = method(TypicalValue => List)
pointArguments(Thing, Thing) := (n, d) -> {"n" => asText n, "d" => asText d, "seed" => randomSeed()}
pointArguments(Thing, Thing, Thing) := (n, d, u) -> {"n" => asText n, "d" => asText d, "data" => dataText(u, 0)}

precisionArguments = method(TypicalValue => List)
precisionArguments OptionTable := opts -> (
    digits := digitsFor opts.Precision;
    {"certify" => opts.Certification, "digits" => if opts.Precision > 53 then digits})

-- A Point for each point of the result. `more` gives further entries of its cache.
pointsOf = method(TypicalValue => List)
pointsOf(HashTable, Function) := (result, more) -> (
    -- A task must not change the names that the main thread is reading.
    if not inTask() then showFreeNames();
    apply(result#"points", found -> point({
        found#"coordinates",
        SolutionStatus => if found#"multiplicity" === 1 and found#"certified" then Regular else Singular,
        Multiplicity => found#"multiplicity",
        Certification => found#"certified"} | more found)))

criticalPointsFermat = method(TypicalValue => List,
    Options => {Certification => false, OnePerOrbit => false, Precision => 53} | diagonalOptions)
criticalPointsFermat(Thing, Thing) :=
criticalPointsFermat(Thing, Thing, Thing) := opts -> problem -> pointsOf(
    engine("points", pointArguments problem | precisionArguments opts | {"orbits" => opts.OnePerOrbit}, opts),
    found -> (if found#?"radius" then {ErrorBoundEstimate => found#"radius"} else {})
        | (if found#?"orbit_size" then {OrbitSize => found#"orbit_size"} else {}))

pointCountsFermat = method(TypicalValue => HashTable, Options => diagonalOptions)
pointCountsFermat(Thing, Thing) :=
pointCountsFermat(Thing, Thing, Thing) := opts -> problem ->
    findings engine("points", pointArguments problem | {"summary" => true}, opts)
