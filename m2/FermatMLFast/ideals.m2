-- Ideals. The engine works over QQ and prime fields. Saturation commutes with a flat extension, so
-- that serves for any coefficients that contain such a field. For others, or for data outside the
-- prime field, the engine gives the equations and Macaulay2 saturates them.

export {"likelihoodCorrespondenceFermat", "fiberLikelihoodCorrespondenceFermat",
    "genericFiberLikelihoodCorrespondenceFermat", "specialFiberLikelihoodCorrespondenceFermat",
    "criticalIdealFermat", "hyperplaneIdealFermat", "partitionIdealFermat"}

hyperplaneOptions = {CoefficientRing => QQ, Saturated => true} | diagonalOptions
idealOptions = {Dehomogenized => false} | hyperplaneOptions

coefficientsOf = method(TypicalValue => Ring)
coefficientsOf OptionTable := opts -> (
    kk := opts.CoefficientRing;
    if instance(kk, InexactFieldFamily) then default kk
    else if instance(kk, Ring) then kk
    else error("CoefficientRing must be a ring, not ", toString kk))

engineTakes = method(TypicalValue => Boolean)
engineTakes Ring := kk -> char kk < 2^31 and (isPrime char kk or any(tower kk, isField))

indexed = method(TypicalValue => List)
indexed(String, ZZ, ZZ) := (name, low, high) -> for i from low to high list (getSymbol name)_i

bigradedRing = method(TypicalValue => PolynomialRing)
bigradedRing(Ring, List) := (kk, names) ->
    kk(monoid[names, Degrees => toList(#names // 2 : {1, 0}) | toList(#names // 2 : {0, 1})])

-- The engine's result, with saturation left to the caller if the engine cannot take kk.
engineIdeal = method(TypicalValue => HashTable)
engineIdeal(String, List, Ring, OptionTable) := (kind, arguments, kk, opts) -> (
    for name in {symbol Saturated, symbol Dehomogenized} do
        if opts#?name and not instance(opts#name, Boolean) then error(toString name, " must be true or false");
    engine("ideal", {
            "kind" => kind,
            "hide-data" => debugLevel == 0,
            "char" => if char kk < 2^31 and isPrime char kk then char kk,
            "unsaturated" => not (opts.Saturated and engineTakes kk)} | arguments, opts))

-- One matrix product a generator: adding terms one by one takes quadratic time.
idealIn = method(TypicalValue => Ideal)
idealIn(PolynomialRing, HashTable) := (S, result) -> (
    monomialsSeen := new MutableHashTable;
    monomial := e -> if monomialsSeen#?e then monomialsSeen#e else monomialsSeen#e = S_e;
    ideal apply(result#"generators", terms -> (
        coefficientList := first \ terms;
        requireInRange(coefficientRing S, coefficientList);
        row := map(S^1, S^(#terms), {apply(terms, term -> monomial term#1)});
        (row * promote(transpose map(ZZ^1, ZZ^(#terms), {coefficientList}), S))_(0, 0))))

-- The default strategy fails over a function field, and elimination over a polynomial ring.
saturateHere = method(TypicalValue => Ideal)
saturateHere(Ideal, List) := (I, forms) -> fold(
    if isField coefficientRing ring I
    then (J, f) -> saturate(J, f, Strategy => Eliminate, MinimalGenerators => false)
    else (J, f) -> saturate(J, f),
    I, forms)

inChart = method(TypicalValue => Ideal)
inChart(Ideal, RingElement, OptionTable) := (I, L, opts) ->
    if opts#?(symbol Dehomogenized) and opts#(symbol Dehomogenized) then I + ideal(L - 1) else I

-- The first of `forms` is L.
finished = method(TypicalValue => Ideal)
finished(Ideal, List, OptionTable) := (I, forms, opts) -> inChart(
    if opts.Saturated and not engineTakes coefficientRing ring I then saturateHere(I, forms) else I,
    first forms, opts)

requireVariables = method()
requireVariables(Ring, ZZ) := (S, fewest) -> (
    if not instance(S, PolynomialRing) or not isCommutative S then
        error "the ring must be a commutative polynomial ring";
    if numgens S < fewest then error(
        "the ring has too few variables: ", toString numgens S, ", where ", toString fewest, " are needed"))

-- The unsaturated fiber in S over data in its coefficient ring, from the whole correspondence.
substituted = method(TypicalValue => Ideal)
substituted(PolynomialRing, List, List, OptionTable) := (S, problem, u, opts) -> (
    kk := coefficientRing S;
    T := kk(monoid[Variables => 2 * numgens S]);
    equations := idealIn(T, engineIdeal("correspondence", problem | {"unsaturated" => true}, kk, opts));
    (map(S, T, gens S | apply(u, x -> promote(x, S)))) equations)

-- The engine has drawn the data over QQ, and cannot test it in this characteristic.
checkGenericFiber = method()
checkGenericFiber(Ideal, List, OptionTable) := (I, problem, opts) -> (
    S := ring I;
    p := toString char S;
    if not isField coefficientRing S then return remark("this fiber is not proved generic in characteristic " | p);
    if degree I != (engine("degree", problem, opts))#"ml_degree" then
        error("characteristic ", p, " is unlucky: the fiber's degree is not the ML degree");
    remark("the points of this fiber are not proved distinct in characteristic " | p))

-- n is a ring, or a dimension, for which a new ring is made once the engine has accepted it.
fiberIdeal = method(TypicalValue => Ideal)
fiberIdeal(String, Sequence, OptionTable) := (kind, parameters, opts) -> (
    (place, d, u) := parameters;
    given := instance(place, Ring);
    if given then requireVariables(place, 3);
    if given and instance(u, VisibleList) and #u > numgens place then error(
        "the ring has too few variables, or the data the wrong length: ",
        toString numgens place, " variables for ", toString(#u), " entries");
    kk := if given then coefficientRing place else coefficientsOf opts;
    problem := {"n" => asText if given then numgens place - 1 else place, "d" => asText d};
    saturated := opts.Saturated =!= false and kind != "hyperplane";
    if isInexact kk and instance(u, VisibleList) then
        u = apply(u, x -> if instance(x, Constant) then numeric(precision kk, x) else x);
    inHost := u =!= null and not (engineTakes kk and (instance(u, String) or
        all(exactData(u, char kk), entry -> instance(entry, String) or isRational entry)));
    if inHost then (
        if saturated and isInexact kk then error(
            "a saturation over ", toString kk, " would be unreliable, so the data must be real numbers; ",
            "use Saturated => false, an exact field such as toField(QQ[i]/(i^2+1)), or criticalPointsFermat");
        u = dataIn(kk, u, text -> (engine("read-data", {problem#0, "data" => text},
                opts ++ {DiagonalCoefficients => null}))#"data"));
    result := engineIdeal(kind, problem | {
            -- For data that stays here, the engine checks the length, and that an entry is nonzero.
            "data" => if inHost then demark(",", apply(u, x -> if x == 0 then "0" else "1"))
                else if u =!= null then dataText(u, char kk),
            "seed" => if kind == "generic-fiber" then randomSeed(),
            "unsaturated" => if inHost then true}, kk, opts);
    S := if given then place else kk(monoid[indexed("x", 0, result#"n")]);
    -- The engine's generators span the minors only where it can divide by the data.
    drawn := kind == "generic-fiber" and not engineTakes kk;
    if drawn then u = apply(result#"data", x -> promote(x, kk));
    L := sum gens S;
    I := if inHost or drawn then substituted(S, problem, u, opts) else idealIn(S, result);
    if kind == "hyperplane" then return if inHost then I + ideal L else I;
    if saturated and (inHost or not engineTakes kk) then
        I = saturateHere(I, prepend(L, if kind == "critical" then gens S else {}));
    if drawn and saturated and char kk != 0 then checkGenericFiber(I, problem, opts);
    inChart(I, L, opts))

likelihoodCorrespondenceFermat = method(TypicalValue => Ideal, Options => idealOptions)
likelihoodCorrespondenceFermat(Thing, Thing) := opts -> (n, d) -> (
    kk := coefficientsOf opts;
    result := engineIdeal("correspondence", {"n" => asText n, "d" => asText d}, kk, opts);
    R := bigradedRing(kk, indexed("x", 0, result#"n") | indexed("y", 0, result#"n"));
    finished(idealIn(R, result), {sum take(gens R, result#"n" + 1)}, opts))
likelihoodCorrespondenceFermat(Ring, Ring, Thing) := opts -> (S, U, d) -> (
    for R in {S, U} do requireVariables(R, 3);
    if numgens S != numgens U then error(
        "the two rings must have the same number of variables, not ",
        toString numgens S, " and ", toString numgens U);
    kk := if opts.CoefficientRing === QQ then coefficientRing S else coefficientsOf opts;
    result := engineIdeal("correspondence", {"n" => numgens S - 1, "d" => asText d}, kk, opts);
    -- As in the paper's package, the variables' names refer to the new ring from here on.
    R := use bigradedRing(kk, baseName \ (gens S | gens U));
    finished(idealIn(R, result), {sum take(gens R, numgens S)}, opts))

givenData = u -> if u === null then error "data must be a list or a string, not null" else u

fiberLikelihoodCorrespondenceFermat = method(TypicalValue => Ideal, Options => idealOptions)
fiberLikelihoodCorrespondenceFermat(Thing, Thing, Thing) := opts -> (n, d, u) ->
    fiberIdeal("fiber", (n, d, givenData u), opts)

criticalIdealFermat = method(TypicalValue => Ideal, Options => idealOptions)
criticalIdealFermat(Thing, Thing, Thing) := opts -> (n, d, u) ->
    fiberIdeal("critical", (n, d, givenData u), opts)

genericFiberLikelihoodCorrespondenceFermat = method(TypicalValue => Ideal, Options => idealOptions)
genericFiberLikelihoodCorrespondenceFermat(Thing, Thing) := opts -> (n, d) ->
    fiberIdeal("generic-fiber", (n, d, null), opts)

specialFiberLikelihoodCorrespondenceFermat = method(TypicalValue => Ideal, Options => idealOptions)
specialFiberLikelihoodCorrespondenceFermat(Thing, Thing) := opts -> (n, d) ->
    fiberIdeal("special-fiber", (n, d, null), opts)

hyperplaneIdealFermat = method(TypicalValue => Ideal, Options => hyperplaneOptions)
hyperplaneIdealFermat(Thing, Thing) := opts -> (n, d) -> fiberIdeal("hyperplane", (n, d, null), opts)
hyperplaneIdealFermat(Thing, Thing, Thing) := opts -> (n, d, u) -> fiberIdeal("hyperplane", (n, d, u), opts)

partitionIdealFermat = method(TypicalValue => Ideal, Options => {AsPublished => false} | idealOptions)
partitionIdealFermat(BasicList, Thing) := opts -> (a, d) -> (
    kk := coefficientsOf opts;
    partitionIdealFermat(kk(monoid[indexed("z", 1, max(#a, 1))]), a, d, opts))
partitionIdealFermat(Ring, BasicList, Thing) := opts -> (S, a, d) -> (
    requireVariables(S, #a);
    kk := coefficientRing S;
    result := engineIdeal("partition", {"partition" => demark(",", asText \ toList a), "d" => asText d,
            "as-published" => if engineTakes kk then opts.AsPublished}, kk, opts);
    I := idealIn(S, result);
    if not engineTakes kk then (
        -- The engine has divided the first generator by its content.
        I = ideal replace(0, gcd toList a * I_0, I_*);
        if opts.AsPublished then I = saturateHere(I, apply(subsets(#a, 2), pair -> S_(pair#0) - S_(pair#1))));
    finished(I, {sum(#a, i -> a#i * S_i)}, opts))
