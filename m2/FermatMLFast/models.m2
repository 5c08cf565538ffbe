-- Any model. Its ideal goes to the engine in the variables x0, x1, ..., whatever its ring calls them.

export {"MLdegModel", "sectionalMLdegModel", "MLbidegreeModel", "MLreportModel", "likelihoodEquationsModel"}

requireModelRing = method()
requireModelRing Ring := R -> (
    if isInexact R then error "the model must be over QQ, not over an inexact field";
    if char R != 0 then error "the model must be over QQ, not over a finite field or another of positive characteristic";
    if instance(R, QuotientRing) then error(
        "the ring is a quotient ring; give the model in a polynomial ring, with the quotient's equations among its own");
    requireVariables(R, 1);
    if not member(coefficientRing R, {QQ, ZZ}) then error(
        "the model must be over QQ, not over ", toString coefficientRing R, ", which has parameters"))

equationText = method(TypicalValue => String)
equationText RingElement := f -> concatenate("0", apply(listForm f, (e, c) ->
    {"+", toString c, for i to #e - 1 list if e#i == 0 then continue else {"*x", toString i, "^", toString e#i}}))

modelResult = method(TypicalValue => HashTable)
modelResult(Ideal, List, OptionTable) := (I, arguments, opts) -> (
    requireModelRing ring I;
    engine("model", arguments | {
            "variables" => demark(",", apply(numgens ring I, i -> "x" | toString i)),
            "equations" => if numgens I == 0 then "0" else demark(",", equationText \ I_*),
            "seed" => if opts.ModelSeed === null then randomSeed() else opts.ModelSeed}, opts))

modelDegrees = method(TypicalValue => HashTable)
modelDegrees(Ideal, List, OptionTable) := (I, arguments, opts) -> (
    if not instance(opts.RecognizeDiagonal, Boolean) then error "RecognizeDiagonal must be true or false";
    modelResult(I, arguments | {"solver" => opts.Strategy, "no-recognition" => not opts.RecognizeDiagonal}, opts))

seedOptions = {ModelSeed => null} | commonOptions
modelOptions = {RecognizeDiagonal => true, Strategy => null} | seedOptions

MLreportModel = method(TypicalValue => HashTable, Options => modelOptions)
MLreportModel Ideal := opts -> I -> modelDegrees(I, {}, opts)

MLdegModel = method(TypicalValue => ZZ, Options => modelOptions)
MLdegModel Ideal := opts -> I -> (modelDegrees(I, {}, opts))#"ml_degree"

sectionalMLdegModel = method(TypicalValue => List, Options => modelOptions)
sectionalMLdegModel Ideal := opts -> I -> (modelDegrees(I, {"sectional" => true}, opts))#"sectional"

MLbidegreeModel = method(TypicalValue => List, Options => modelOptions)
MLbidegreeModel Ideal := opts -> I -> (modelDegrees(I, {"bidegree" => true}, opts))#"bidegree"

likelihoodEquationsModel = method(TypicalValue => Ideal, Options => seedOptions)
likelihoodEquationsModel(Ideal, Thing) := opts -> (I, u) -> (
    result := modelResult(I, {"data" => dataText(u, 0)}, opts);
    names := baseName \ gens ring I;
    taken := apply(names, name -> toString if instance(name, IndexedVariable) then first name else name);
    letter := "l";
    while member(letter, taken) do letter = letter | "l";
    idealIn(QQ(monoid[names | indexed(letter, 1, #result#"variables" - #names)]), result))
