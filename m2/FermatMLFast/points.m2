-- Critical points, as the Points of NAGtypes. That package exports common names such as "point",
-- which a script for the paper's package may use for itself, so it is loaded on first use only.

-- Loading a package hides the user's variables behind its exports, even the one being assigned in
-- "points = criticalPointsFermat(...)". So only the names that are still free become visible.
nagNames = memoize(() -> (
    (packages, dictionaries, debugging) := (loadedPackages, dictionaryPath, debuggingMode);
    debuggingMode = false;  -- or it warns of the hiding that is undone below
    names := (needsPackage "NAGtypes").Dictionary;
    debuggingMode = debugging;
    loadedPackages = packages;
    dictionaryPath = dictionaries;
    free := new Dictionary;
    for name in keys names do if not isGlobalSymbol name then free#name = names#name;
    protect free;
    dictionaryPath = append(dictionaries, free);
    names))

criticalPointsFermat = method(TypicalValue => List,
    Options => {Certification => false, Precision => 53} | commonOptions)
criticalPointsFermat(Thing, Thing) := opts -> (n, d) -> findPoints(n, d, {"seed" => randomSeed()}, opts)
criticalPointsFermat(Thing, Thing, Thing) := opts -> (n, d, u) ->
    findPoints(n, d, {"data" => rationalDataText(u, 0)}, opts)

-- A decimal string such as "-1.25e-7".
realValue = method(TypicalValue => RR)
realValue(String, ZZ) := (digits, bits) -> (
    parts := separate("e\\+?", digits);
    value concatenate(parts#0, "p", toString bits, "e", if #parts > 1 then parts#1 else "0"))
realValue(Number, ZZ) := (x, bits) -> toRR(bits, x)

findPoints = method(TypicalValue => List)
findPoints(Thing, Thing, List, OptionTable) := (n, d, data, opts) -> (
    bits := opts.Precision;
    if not instance(bits, ZZ) or bits < 1 then error "Precision must be a positive number of bits";
    result := engine("points", data | {"n" => asText n, "d" => asText d, "certify" => opts.Certification,
            "digits" => if bits > 53 then (bits * 302) // 1000 + 2}, opts);
    names := nagNames();
    apply(result#"points", found -> (value names#"point") {
            apply(found#"coordinates", z -> toCC(realValue(z#0, bits), realValue(z#1, bits))),
            names#"SolutionStatus" => names#(if found#"multiplicity" == 1 then "Regular" else "Singular"),
            names#"Multiplicity" => found#"multiplicity",
            Certification => found#"certified"}))
