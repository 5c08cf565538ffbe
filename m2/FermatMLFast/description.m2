-- A model as the engine's text. Its variables go as x0, x1, ..., whatever its ring calls them.

export {"DescribedModel", "masterFunctionModel", "modelInFile"}

-- "arguments" are the engine's. "parameters" are the ring's variables for the engine's, or null.
DescribedModel = new Type of HashTable
described = (arguments, parameters) -> new DescribedModel from {"arguments" => arguments, "parameters" => parameters}
net DescribedModel := M -> "a model given by " | demark(" and ", first \ M#"arguments")

-- For a ring of functions, whose coefficients may be polynomials or fractions too.
requireFunctionRing = method()
requireFunctionRing Ring := R -> (
    if isInexact R then error "the model must be over QQ, not over an inexact field";
    if char R != 0 then error "the model must be over QQ, not over a finite field or another of positive characteristic";
    if instance(R, QuotientRing) then error(
        "the ring is a quotient ring; give the model in a polynomial ring, with the quotient's equations among its own");
    for B in tower R do if not member(B, {ZZ, QQ}) and not instance(B, FractionField) then
        if instance(B, QuotientRing) then error "the model must be over QQ, not over a quotient ring with parameters"
        else requireVariables(B, 0))

requireModelRing = method()
requireModelRing Ring := R -> (
    requireFunctionRing R;
    requireVariables(R, 1);
    if not member(coefficientRing R, {QQ, ZZ}) then error(
        "the model must be over QQ, not over ", toString coefficientRing R, ", which has parameters"))

-- Without its space, the engine could take a comma for a decimal mark.
listText = texts -> demark(", ", texts)

-- `name` gives the text for a ring and the index of a variable in it.
formulaText = method(TypicalValue => String)
formulaText(ZZ, Function) := formulaText(QQ, Function) := (c, name) -> toString c
formulaText(RingElement, Function) := (f, name) -> (
    bracketed := g -> if instance(g, Number) then toString g else {"(", formulaText(g, name), ")"};
    R := ring f;
    if f == 0 then "0"
    else if instance(R, FractionField) then concatenate(bracketed numerator f, "/", bracketed denominator f)
    else concatenate between("+", apply(listForm f, (e, c) -> {bracketed c,
        for i to #e - 1 list if e#i == 0 then continue else {"*", name(R, i), if e#i != 1 then {"^", toString e#i}}})))

-- The ring of the functions that are not numbers.
ringOfFunctions = method(TypicalValue => Ring)
ringOfFunctions List := P -> (
    if #P == 0 then error "the list of functions is empty";
    for i to #P - 1 do if not any({ZZ, QQ, RingElement}, T -> instance(P#i, T)) then error(
        "entry ", toString(i + 1), " of the functions must be a polynomial or a fraction over QQ, not ",
        if instance(P#i, InexactNumber) then "an inexact number" else "of class " | toString class P#i);
    rings := unique apply(select(P, f -> instance(f, RingElement)), ring);
    scan(rings, requireFunctionRing);
    largest := select(1, append(rings, QQ), R -> isSubset(rings, tower R));
    if #largest == 0 then error "the functions must lie in one ring, or in its field of fractions";
    first largest)

-- The parameters are the variables that occur, with those of the coefficients first.
describedFunctions = method(TypicalValue => DescribedModel)
describedFunctions(String, Thing) := (kind, P) -> error("the functions must be a list or a ring map, not ", toString P)
describedFunctions(String, RingMap) := (kind, phi) -> (
    requireModelRing source phi;
    describedFunctions(kind, apply(gens source phi, p -> phi p)))
describedFunctions(String, List) := (kind, P) -> (
    places := flatten for B in tower ringOfFunctions P list if instance(B, PolynomialRing) then apply(numgens B, i -> (B, i)) else {};
    labels := hashTable apply(#places, k -> places#k => "x" | toString k);
    seen := new MutableHashTable;
    texts := apply(P, f -> formulaText(f, place -> seen#place = labels#place));
    used := select(places, place -> seen#?place);
    -- The engine needs a parameter even for a model that is one point.
    described({"parameters" => if #used == 0 then "x0" else listText apply(used, place -> labels#place), kind => listText texts},
        if #used > 0 then apply(used, (B, i) -> B_i)))

masterFunctionModel = method(TypicalValue => DescribedModel)
masterFunctionModel List := masterFunctionModel RingMap := F -> describedFunctions("functions", F)

modelInFile = method(TypicalValue => DescribedModel)
modelInFile String := file -> described({"file" => file}, null)

anyModel = method(TypicalValue => DescribedModel)
anyModel Thing := M -> error("a model must be an ideal, a list of functions, a ring map, a family's name or a ",
    "DescribedModel, not of class ", toString class M)
anyModel DescribedModel := identity
anyModel String := name -> described({"model" => name}, null)
anyModel List := anyModel RingMap := P -> describedFunctions("probabilities", P)
anyModel Ideal := I -> (
    requireModelRing ring I;
    name := (R, i) -> "x" | toString i;
    described({"variables" => listText apply(numgens ring I, i -> name(ring I, i)),
        "equations" => if numgens I == 0 then "0" else listText apply(I_*, f -> formulaText(f, name))}, null))
