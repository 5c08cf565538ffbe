TEST ///
for k in {0, 1, 2, 3, 4, 5, 6, 8} do assert(MLdegFermat(3, 3, Strategy => k) === 30)
assert(MLdegFermat(15, 7, Strategy => 6) === 5430367540394)
assert(MLdegFermat(8, 3, Strategy => "partition") === 8271)
assert(MLdegFermat(5, 2) === 62)
d = 10^30 + 2
assert(MLdegFermat(2, d) === d^2 + d)
assert(MLtableFermat(2..3, 2..4) == matrix {{6, 9, 18}, {14, 30, 76}})
assert(MLbidegreeFermat(3, 3) === {30, 12, 3})
H = MLformulaFermat 3
for d from 2 to 13 do assert(sub(H#(gcd(d - 1, 6)), matrix {{d_QQ}}) == MLdegFermat(3, d, Strategy => 6))
assert(partitionTableFermat(2, 4) === {{{2, 1}, 4, 0, 3, 1, 12}, {{1, 1, 1}, 8, 2, 6, 6, 6}})
assert(sum(partitionTableFermat(8, 3, AsPublished => true), last) === 6813)
assert(try MLdegFermat(6, 6, CoefficientRing => ZZ/101) then false else true)
///

TEST ///
-- Each ideal equals the one that Macaulay2 computes from the paper's definition.
equations = (z, a, u, d) ->
    ideal sum(#z, i -> a#i * z#i^d) + minors(3, matrix {u, z, apply(z, v -> v^d)})
saturateAll = (I, forms) -> fold((J, f) -> saturate(J, f), I, forms)
for kk in {QQ, ZZ/32003} do for problem in {(2, 2), (2, 3), (2, 4), (3, 3)} do (
    (n, d) := problem;
    ones := toList(n + 1 : 1);
    C := likelihoodCorrespondenceFermat(n, d, CoefficientRing => kk);
    R := ring C;
    assert(coefficientRing R === kk and degrees R === toList(n + 1 : {1, 0}) | toList(n + 1 : {0, 1}));
    I := equations(take(gens R, n + 1), ones, drop(gens R, n + 1), d);
    assert(C == saturate(I, sum take(gens R, n + 1)));
    assert(sub(likelihoodCorrespondenceFermat(n, d, CoefficientRing => kk, Saturated => false), vars R) == I);
    S := kk(monoid[Variables => n + 1, MonomialOrder => if n == 2 then Lex else GRevLex]);
    L := sum gens S;
    for v in {{2, 3, 5, 6}, {-7, 7, 1/2, 3}, {0, 3, 5, 2}, {1, -1, 1, -1}, {1, 2, -3, 0}} do (
        u := take(v, n + 1);
        I = equations(gens S, ones, apply(u, x -> promote(numerator(x/1), S) * (1 / promote(denominator(x/1), kk))), d);
        assert(fiberLikelihoodCorrespondenceFermat(S, d, u, Saturated => false) == I);
        assert(fiberLikelihoodCorrespondenceFermat(S, d, u) == saturate(I, L));
        assert(criticalIdealFermat(S, d, u) == saturateAll(I, prepend(L, gens S)));
        assert(hyperplaneIdealFermat(S, d, u) == I + ideal L));
    I = equations(gens S, ones, ones, d);
    assert(specialFiberLikelihoodCorrespondenceFermat(S, d) == saturate(I, L));
    assert(hyperplaneIdealFermat(S, d) == I + ideal L);
    setRandomSeed 7;
    I = genericFiberLikelihoodCorrespondenceFermat(S, d, Saturated => false);
    setRandomSeed 7;
    G := genericFiberLikelihoodCorrespondenceFermat(S, d);
    assert(G == saturate(I, L) and degree G == MLdegFermat(n, d));
    assert(G != genericFiberLikelihoodCorrespondenceFermat(S, d)))
for kk in {QQ, ZZ/32003} do for problem in {({2, 2}, 3), ({2, 1, 1}, 4), ({2, 1, 1, 1}, 4), ({7, 1, 1}, 3)} do (
    (a, d) := problem;
    S := kk(monoid[Variables => #a]);
    z := gens S;
    I := saturateAll(equations(z, a, toList(#a : 1), d), apply(subsets(z, 2), pair -> pair#0 - pair#1));
    assert(partitionIdealFermat(S, a, d, AsPublished => true, Saturated => false) == I);
    I = saturate(I, sum(#a, i -> a#i * z#i));
    assert(partitionIdealFermat(S, a, d, AsPublished => true) == I);
    assert((partitionIdealFermat(S, a, d) == I) == (sum a != 9)))
///

TEST ///
-- Fields that the engine cannot take.
compareFiber = (S, u) -> (
    I := ideal sum(gens S, v -> v^3) + minors(3, matrix {apply(u, c -> promote(c, S)), gens S, apply(gens S, v -> v^3)});
    without := (J, f) -> saturate(J, f, Strategy => Eliminate, MinimalGenerators => false);
    J := without(I, sum gens S);
    assert(fiberLikelihoodCorrespondenceFermat(S, 3, u) == J and J != I);
    assert(criticalIdealFermat(S, 3, u) == fold(without, J, gens S)))
K = GF(25, Variable => w)
compareFiber(K[a, b, c], {w, 1, 2})
compareFiber(K[a, b, c], {w, 0, 1})
compareFiber(K[a, b, c], {1, 1, 2})
K = frac(QQ[t])
compareFiber(K[a, b, c], {t, 1, 1/(t + 1)})
compareFiber(ZZ[a, b, c], {1, 2, 4})
S = QQ[s][a, b, c]
I = fiberLikelihoodCorrespondenceFermat(S, 3, {s, 1, 1}, Saturated => false)
assert(fiberLikelihoodCorrespondenceFermat(S, 3, {s, 1, 1}) == saturate(I, a + b + c))
///

TEST ///
-- The forms of the paper's package that take rings.
S = ZZ/101[a, b, c]
U = ZZ/101[u, v, w]
I = likelihoodCorrespondenceFermat(S, U, 3)
assert(char ring I == 101 and ring a === ring I and ring u === ring I)
assert((a^3 + b^3 + c^3) % I == 0)
assert(ring specialFiberLikelihoodCorrespondenceFermat(S, 3) === S)
assert(fiberLikelihoodCorrespondenceFermat(S, 3, {0.25, 1_(ZZ/101), 1/2}) ==
    fiberLikelihoodCorrespondenceFermat(S, 3, "1 4 2"))
-- A decimal is read as it was typed, so these three sum to zero.
assert((fiberDegreesFermat(3, 4, {0.123456789012, 0.2, -0.323456789012, 1e3}))#"fiber_degree" == 74)
///

TEST ///
needsPackage "NAGtypes"
u = {2, 3, 5, 6}
I = criticalIdealFermat(3, 3, u)
P = criticalPointsFermat(3, 3, u, Certification => true, Precision => 200)
assert(#P == 30 and all(P, p -> instance(p, Point) and p.cache.Certification and status p === Regular))
for p in P do assert(norm sub(gens I, matrix {coordinates p}) < 1e-45 and abs(sum coordinates p - 1) < 1e-55)
assert(#criticalPointsFermat(3, 3, {2, 3, 5, 0}) == (fiberDegreesFermat(3, 3, {2, 3, 5, 0}))#"critical_points")
///

TEST ///
-- Coordinates of every size keep their exponents.
needsPackage "NAGtypes"
P = criticalPointsFermat(4, 4, {2, 3, 5, 6, 7}, Precision => 100) | criticalPointsFermat(2, 2, {1, 10^9, 1/10^8}, Precision => 100)
assert(#P == 326 and all(P, p -> abs(sum coordinates p - 1) < 1e-25 * norm coordinates p))
///

TEST ///
R = QQ[p_1..p_9]
assert(MLdegModel ideal det genericMatrix(R, 3, 3) == 10)
R = QQ[a, b, c]
assert(sectionalMLdegModel(ideal(a^3 + b^3 + c^3), RecognizeDiagonal => false) == sectionalMLdegFermat(2, 3))
assert(degree likelihoodEquationsModel(ideal(b^2 - a*c), {2, 3, 5}) == 2)
///

TEST ///
-- A parametrisation and its image have the same degrees, and each point's parameters give that point.
needsPackage "NAGtypes"
S = QQ[unused, s, t]
phi = map(S, QQ[a, b, c, d], {s^3, s^2*t, 2*s*t^2, t^3})
assert(MLdegModel phi === 3 and sectionalMLdegModel phi == sectionalMLdegModel kernel phi)
assert(MLdegModel "rank(3,3,2)" === 10)
assert(MLdegModel masterFunctionModel {s, t, 1 - s, 1 - t, s - t} === 2)
F = {1, s, t, s*t + s^2}
P = criticalPointsModel(F, {2, 3, 5, 7}, Precision => 100)
assert(#P == MLdegModel F and all(P, p -> first \ p.cache.ModelParameters == {s, t}))
for p in P do (
    (x, y) := toSequence(last \ p.cache.ModelParameters);
    image' := {1, x, y, x*y + x^2};
    assert(norm(coordinates p - image' / sum image') < 1e-25))
///
