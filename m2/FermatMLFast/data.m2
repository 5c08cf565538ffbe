-- Data as the user gives it, read as exact numbers.

tower = method(TypicalValue => List)
tower Ring := R -> append(R.baseRings, R)

isInexact = method(TypicalValue => Boolean)
isInexact Ring := R -> any(tower R, B -> instance(B, InexactField))

-- Up to 53 bits, the coefficients of a polynomial are doubles.
requireInRange = method()
requireInRange(Ring, List) := (kk, numbers) ->
    if precision kk <= 53 and any(numbers, x -> x != 0 and (abs x >= 2^1023 or abs x < 2^-1022)) then error(
        "the ideal has a coefficient past 10^307 or 10^-307, which ", toString kk,
        " cannot hold; use a precision above 53");

-- An entry as the list of its real and imaginary parts in ZZ or QQ, or null if it has none such.
-- An element of a prime field gives an integer that stands for it.
exactParts = method()
exactParts Thing := x -> error("data must be numbers, not ", toString x)
exactParts Constant := x -> if x === ii then {0, 1}
exactParts ZZ := exactParts QQ := x -> {x, 0}
exactParts RR := x -> (
    if not isFinite x then error("data must be finite, not ", toString x);
    if x == 0 then return {0, 0};
    -- The shortest decimal that rounds to x is the one that was typed.
    unit := (10/1)^(ceiling log(10, abs x));
    nearest := () -> unit * round(toRR(2 * precision x + 64, x) / unit);
    while toRR(precision x, nearest()) != x do unit = unit / 10;
    {nearest(), 0})
exactParts CC := x -> {first exactParts realPart x, first exactParts imaginaryPart x}
exactParts RingElement := x -> (
    R := ring x;
    if instance(R, FractionField) then (
        (top, bottom) := (exactParts numerator x, exactParts denominator x);
        return if top =!= null and bottom =!= null and bottom#1 == 0 then top / (part -> part / bottom#0));
    if char R == 0 and instance(R, QuotientRing) and numgens R == 1 and R_0^2 == -1 then (
        parts := apply({1_R, R_0}, m -> exactParts coefficient(m, x));
        if all(parts, part -> part =!= null and part#1 == 0) then return first \ parts);
    if (below := try lift(x, last R.baseRings) else null) =!= null then exactParts below)

isRational = parts -> parts =!= null and parts#1 == 0

-- The exact parts of each entry, for work in characteristic p. A string is read by the engine.
exactData = method(TypicalValue => List)
exactData(Thing, ZZ) := (u, p) -> error("data must be a list or a string, not ", toString u)
exactData(VisibleList, ZZ) := (u, p) -> apply(toList u, x -> (
    if instance(x, RingElement) and char ring x != 0 and char ring x != p then
        error("data of characteristic ", toString char ring x, " has no meaning in characteristic ", toString p);
    if instance(x, String) then x else exactParts x))

entryText = method(TypicalValue => String)
entryText String := identity
entryText List := parts -> toString parts#0 |
    if parts#1 == 0 then "" else (if parts#1 > 0 then "+" else "") | toString parts#1 | "i"

-- The data for the engine, which says if it cannot take an entry that is not real.
dataText = method(TypicalValue => String)
dataText(String, ZZ) := (u, p) -> u
dataText(Thing, ZZ) := (u, p) -> (
    exact := exactData(u, p);
    for i to #u - 1 do if exact#i === null then error(
        "data must be rational here, and ", toString u#i, " is not",
        if instance(u#i, Constant) then "; give a decimal such as " | toString numeric u#i else "");
    demark(",", entryText \ exact))

-- The data as elements of kk, times a common denominator so that an exact kk need not be a field.
-- `read` turns a string into a list of rationals.
dataIn = method(TypicalValue => List)
dataIn(Ring, String, Function) := (kk, u, read) -> dataIn(kk, read u, read)
dataIn(Ring, Thing, Function) := (kk, u, read) -> (
    exact := exactData(u, char kk);
    if any(exact, entry -> instance(entry, String)) then return dataIn(kk, dataText(u, char kk), read);
    requireInRange(kk, flatten select(exact, parts -> parts =!= null));
    scale := if isInexact kk then 1 else
        lcm prepend(1, apply(select(exact, isRational), parts -> denominator(parts#0 / 1)));
    if promote(scale, kk) == 0 then
        error("data: the characteristic ", toString char kk, " divides the denominator of an entry");
    apply(#u, i -> if isRational exact#i then (
            x := scale * exact#i#0;
            promote(if isInexact kk then x else lift(x, ZZ), kk)) else
        scale * try promote(u#i, kk) else try lift(u#i, kk) else
            error("data must lie in the coefficient ring, and ", toString u#i, " does not")))
