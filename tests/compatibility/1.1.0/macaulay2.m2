-- Every method and option that release 1.1.0 added. Hash tables are read by their keys, so later
-- releases may add to them.
shown = found -> print(toString class found | " " | toString found)
fields = (table, names) -> scan(separate(" ", names), name -> (<< name << ": "; shown table#name))
rounded = x -> (precision x, round(10^8 * x))
signs = {1, 1, -1}

shown MLdegDiagonal(5, signs)
shown MLdegDiagonal(3, "1/2, 1, -3, 10", Strategy => "random-data", CoefficientRing => ZZ/32003)
shown sectionalMLdegFermat(4, 3)
shown sectionalMLdegFermat(2, 3, Strategy => 1, DiagonalCoefficients => signs)
shown MLbidegreeFermat(2, 3, DiagonalCoefficients => signs)
V = verifyFermat(2, 3, 600, DiagonalCoefficients => signs)
fields(V, "agree ml_degree")
shown(class V#"witnesses", V#"witnesses" > 1)
counting = first select(V#"methods", entry -> entry#"method" == "counting")
fields(counting, "method status ml_degree")
shown class counting#"seconds"
fields(verifyFermat(2, 2), "ml_degree")
fields(fiberDegreesFermat(3, 3, {2, 3, -7, 7}, Strategy => "series"), "fiber_degree critical_points")
fields(fiberDegreesFermat(2, 3, {2, 3, 5}, Strategy => "groebner", DiagonalCoefficients => signs), "fiber_degree")

shown likelihoodCorrespondenceFermat(2, 2, Saturated => false, Dehomogenized => true, DiagonalCoefficients => signs)
S = QQ[a, b, c]
shown fiberLikelihoodCorrespondenceFermat(S, 2, {2, 3, 5}, Saturated => false, Dehomogenized => true,
    DiagonalCoefficients => "1, 2, -3")
shown degree genericFiberLikelihoodCorrespondenceFermat(S, 3, Dehomogenized => true, DiagonalCoefficients => signs)
shown degree specialFiberLikelihoodCorrespondenceFermat(S, 3, Dehomogenized => true, DiagonalCoefficients => signs)
shown degree criticalIdealFermat(S, 3, {0, 1, 2}, Dehomogenized => true, DiagonalCoefficients => signs)
shown degree hyperplaneIdealFermat(S, 3, DiagonalCoefficients => signs)
shown partitionIdealFermat({2, 1}, 4, Dehomogenized => true)

conic = ideal(b^2 - a*c)
shown MLdegModel conic
shown MLdegModel(ideal(a^3 + b^3 - c^3), Strategy => "singular", RecognizeDiagonal => false)
shown sectionalMLdegModel conic
shown MLbidegreeModel conic
report = MLreportModel(conic, ModelSeed => 7)
fields(report, "ml_degree dimension degree proved seed")
shown(class report#"primes", class first report#"primes")
fields(MLreportModel ideal(a^3 + b^3 - c^3), "ml_degree proved")
E = likelihoodEquationsModel(conic, {2, 3, 5})
shown(E, gens ring E)

counts = "ml_degree distinct with_multiplicity on_arrangement certified complete proved"
fields(pointCountsFermat(3, 3, {1, 1, 2, 2}), counts)
fields(pointCountsFermat(2, 3, DiagonalCoefficients => signs), counts)
P = criticalPointsFermat(8, 3, toList(9 : 1), OnePerOrbit => true)
shown sort apply(P, p -> (p.cache.Multiplicity, p.cache.OrbitSize))
multiple = first select(P, p -> p.cache.Multiplicity > 1)
shown(status multiple, class multiple.cache.ErrorBoundEstimate, multiple.cache.ErrorBoundEstimate < 1)
shown sort apply(criticalPointsFermat(2, 2, {1 + 2*ii, 3, 5}), p -> rounded realPart first coordinates p)
shown(#criticalPointsFermat(2, 3, DiagonalCoefficients => signs))

shown(rounded \ MLEDiagonal(2, signs, {30, 41, 29}))
shown apply(MLEDiagonal(2, "1 1 -1", "30 41 29", Precision => 100), x -> (precision x, round(10^25 * x)))
showFit = fit -> (
    shown(rounded \ fit#"estimate");
    shown apply({"log_likelihood", "deviance", "p_value"}, name -> rounded fit#name);
    fields(fit, "unique proved"))
showFit fitDiagonal(2, signs, {30, 41, 29})
"counts.csv" << "2019,2020,2021,2022\n7,30,41,29\n8,28,33,39\n" << close
rows = fitFileDiagonal(2, signs, "counts.csv", LabelColumn => true, SkipLines => 1)
shown(#rows)
showFit last rows
fields(last rows, "label")

-- A call in a task.
allowableThreads = 2
task = schedule(() -> MLdegFermat(15, 7))
while not isReady task do nanosleep 10^7
shown taskResult task
