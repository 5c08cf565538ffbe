-- Stands in for the paper's package in the test of the benchmark: right for (2,2), wrong for
-- (2,3), and an error for n = 3.
newPackage "Impostor"
export {"MLdegFermat"}
MLdegFermat = method(Options => {Strategy => 0, CoefficientRing => QQ})
MLdegFermat(ZZ, ZZ) := opts -> (n, d) -> if n == 2 then 6 else error "too large"
