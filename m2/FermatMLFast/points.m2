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

criticalPointsFermat = method(TypicalValue => List,
    Options => {Certification => false, OnePerOrbit => false, Precision => 53} | diagonalOptions)
criticalPointsFermat(Thing, Thing) :=
criticalPointsFermat(Thing, Thing, Thing) := opts -> problem -> (
    bits := opts.Precision;
    digits := digitsFor bits;
    result := engine("points", pointArguments problem | {"certify" => opts.Certification,
            "orbits" => opts.OnePerOrbit, "digits" => if bits > 53 then digits}, opts);
    -- A task must not change the names that the main thread is reading.
    if not inTask() then showFreeNames();
    apply(result#"points", found -> (
        p := point {
            found#"coordinates",
            SolutionStatus => if found#"multiplicity" === 1 then Regular else Singular,
            Multiplicity => found#"multiplicity",
            Certification => found#"certified"};
        if found#?"radius" then p.cache.ErrorBoundEstimate = found#"radius";
        if found#?"orbit_size" then p.cache.OrbitSize = found#"orbit_size";
        p)))

pointCountsFermat = method(TypicalValue => HashTable, Options => diagonalOptions)
pointCountsFermat(Thing, Thing) :=
pointCountsFermat(Thing, Thing, Thing) := opts -> problem ->
    findings engine("points", pointArguments problem | {"summary" => true}, opts)
