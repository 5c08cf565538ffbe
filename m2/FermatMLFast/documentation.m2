doc ///
Node
  Key
    FermatMLFast
  Headline
    maximum likelihood degree of Fermat hypersurfaces
  Description
    Text
      The ML degree of the Fermat hypersurface $x_0^d + \dots + x_n^d = 0$ is the number of critical
      points on it of the likelihood function for general data $u$. This package computes that degree,
      the ideals behind it, and the points. Below, $L$ is the sum of the coordinates.
    Example
      MLdegFermat(8, 3)
    Text
      A script for the package {\tt MLdegreeFermatHypersurface} of the first paper below runs after
      changing the package's name. The results differ where that package is wrong: for $d = 2$ with
      the default strategy, and where $d \geq 3$ and $d^2$ divides $n + 1$ with strategies 0, 5 and 6.

      The work is done by the FermatML library in other processes, so an interrupt or an @TO alarm@
      is safe.
  References
    D. Agostini, D. Alberelli, F. Grande, P. Lella, {\em The maximum likelihood degree of Fermat
    hypersurfaces}, J. Algebraic Statistics 6 (2015), 108-132.

    B. Wang, {\em Maximum likelihood degree of Fermat hypersurfaces via Euler characteristics},
    arXiv:1509.03762.
  Subnodes
    :Degrees
    MLdegFermat
    MLtableFermat
    MLbidegreeFermat
    sectionalMLdegFermat
    MLformulaFermat
    partitionTableFermat
    fiberDegreesFermat
    verifyFermat
    :Ideals
    likelihoodCorrespondenceFermat
    fiberLikelihoodCorrespondenceFermat
    genericFiberLikelihoodCorrespondenceFermat
    specialFiberLikelihoodCorrespondenceFermat
    criticalIdealFermat
    hyperplaneIdealFermat
    partitionIdealFermat
    :Points
    criticalPointsFermat
    pointCountsFermat
    :Diagonal hypersurfaces
    MLdegDiagonal
    MLEDiagonal
    fitDiagonal
    fitFileDiagonal
    :Any model
    MLdegModel
    DescribedModel
    verifyModel
    criticalPointsModel
    pointCountsModel
    likelihoodEquationsModel
    :Options
    AsPublished
    CellSeparator
    ColumnNames
    CountColumns
    DecimalMark
    Dehomogenized
    DiagonalCoefficients
    HeaderLine
    Jobs
    JournalFile
    LabelColumn
    Limits
    MemoryLimit
    ModelSeed
    OnePerOrbit
    RealPointsOnly
    RecognizeDiagonal
    Saturated
    Shard
    SkipFaulty
    SkipLines
    SolutionsFile
    Timeout
Node
  Key
    MLdegFermat
    (MLdegFermat, Thing, Thing)
    [MLdegFermat, Strategy]
    [MLdegFermat, CoefficientRing]
  Headline
    the ML degree of a Fermat hypersurface
  Usage
    MLdegFermat(n, d)
  Inputs
    n:Thing
      an integer, at least 2
    d:Thing
      an integer, at least 2
    Strategy => ZZ
      from 0 to 8, or its name as a string
    CoefficientRing => Ring
      whose characteristic is used
  Outputs
    :ZZ
  Description
    Text
      The strategies are 0 {\tt auto}, 1 {\tt multidegree}, 2 {\tt multidegree-difference},
      3 {\tt random-data}, 4 {\tt random-data-difference}, 5 {\tt partition},
      6 {\tt partition-difference}, 7 {\tt closed-form} (for $n = 2$ or $d = 2$) and 8 {\tt counting}.
    Example
      MLdegFermat(15, 7, Strategy => 6)
      MLdegFermat(3, 10^30 + 1)
    Text
      The result is the degree over $\mathbb{Q}$. A characteristic must exceed $n + 1$ and must not
      divide $d(d-1)$. One that is not proved good is checked against one that is, and an unlucky one
      is an error.
    Example
      MLdegFermat(6, 6, Strategy => 6, CoefficientRing => ZZ/32003)
Node
  Key
    MLtableFermat
    (MLtableFermat, Thing, Thing, Thing, Thing)
    (MLtableFermat, VisibleList, VisibleList)
    [MLtableFermat, Strategy]
    [MLtableFermat, CoefficientRing]
  Headline
    a table of ML degrees
  Usage
    MLtableFermat(nFrom, nTo, dFrom, dTo)
    MLtableFermat(nFrom..nTo, dFrom..dTo)
  Inputs
    nFrom:Thing
    nTo:Thing
    dFrom:Thing
    dTo:Thing
      integers, at least 2
    Strategy => ZZ
      as for @TO MLdegFermat@
    CoefficientRing => Ring
      as for @TO MLdegFermat@
  Outputs
    :Matrix
      with a row for each $n$ and a column for each $d$
  Description
    Example
      MLtableFermat(2..4, 2..6)
Node
  Key
    MLbidegreeFermat
    (MLbidegreeFermat, Thing, Thing)
    [MLbidegreeFermat, Strategy]
    [MLbidegreeFermat, CoefficientRing]
  Headline
    the bidegree of the likelihood correspondence
  Usage
    MLbidegreeFermat(n, d)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    Strategy => ZZ
      as for @TO MLdegFermat@; 1 and 2 read every coefficient off a Groebner basis
    CoefficientRing => Ring
      as for @TO MLdegFermat@
  Outputs
    :List
      the coefficients of $T_x^n, \dots, T_x T_y^{n-1}$, of which the first is the ML degree
  Description
    Example
      MLbidegreeFermat(3, 3)
Node
  Key
    MLformulaFermat
    (MLformulaFermat, Thing)
  Headline
    the ML degree for one n, as polynomials in d
  Usage
    MLformulaFermat n
  Inputs
    n:Thing
      an integer, at least 2
  Outputs
    :HashTable
      whose value at $r$ is the ML degree for all $d$ with $\gcd(d - 1, M) = r$, where the largest
      key $M$ is the product of the primes up to $n + 1$
  Description
    Example
      H = MLformulaFermat 3
      sub(H#(gcd(7 - 1, max keys H)), matrix {{7_QQ}}) == MLdegFermat(3, 7)
Node
  Key
    partitionTableFermat
    (partitionTableFermat, Thing, Thing)
    [partitionTableFermat, Strategy]
    [partitionTableFermat, CoefficientRing]
  Headline
    the critical points counted by partition
  Usage
    partitionTableFermat(n, d)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    Strategy => ZZ
      5, or 6 by default
    CoefficientRing => Ring
      as for @TO MLdegFermat@
  Outputs
    :List
      of the rows of the paper's table: the partition $a$, the degree of its ideal, the degree on
      $L = 0$, $c_a$, $\alpha_a!$, and the number of critical points of type $a$
  Description
    Example
      netList partitionTableFermat(3, 4)
Node
  Key
    fiberDegreesFermat
    (fiberDegreesFermat, Thing, Thing, Thing)
    [fiberDegreesFermat, CoefficientRing]
    [fiberDegreesFermat, Strategy]
  Headline
    dimensions and degrees of the fiber over given data
  Usage
    fiberDegreesFermat(n, d, u)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    u:Thing
      a list of $n + 1$ rational numbers
    CoefficientRing => Ring
      whose characteristic is used
    Strategy => String
      {\tt "series"}, which needs no Groebner basis, or {\tt "groebner"}; by default the first where it applies
  Outputs
    :HashTable
      with the dimension and the degree of the unsaturated ideal $I$, of $I + (L)$, of the fiber and
      of the critical points, and the reasons why the data loses points
  Description
    Example
      (fiberDegreesFermat(3, 3, {2, 3, 5, 0}))#"critical_points"
Node
  Key
    verifyFermat
    (verifyFermat, Thing, Thing)
    (verifyFermat, Thing, Thing, Thing)
  Headline
    the ML degree by every method that is quick enough
  Usage
    verifyFermat(n, d)
    verifyFermat(n, d, seconds)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    seconds:Thing
      the time for each method, by default 5
  Outputs
    :HashTable
      with the ML degree, the number of {\tt "witnesses"} that found it, and what each of the
      {\tt "methods"} did
  Description
    Text
      Methods that differ or fail are an error. With one witness, nothing was compared.
    Example
      H = verifyFermat(2, 3);
      H#"ml_degree", H#"witnesses"
Node
  Key
    likelihoodCorrespondenceFermat
    (likelihoodCorrespondenceFermat, Thing, Thing)
    (likelihoodCorrespondenceFermat, Ring, Ring, Thing)
    [likelihoodCorrespondenceFermat, CoefficientRing]
  Headline
    the ideal of the likelihood correspondence
  Usage
    likelihoodCorrespondenceFermat(n, d)
    likelihoodCorrespondenceFermat(S, U, d)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    S:Ring
    U:Ring
      with $n + 1$ variables each
    CoefficientRing => Ring
      for the new ring; by default those of {\tt S}, or the rationals
  Outputs
    :Ideal
      the Fermat equation and the $3 \times 3$ minors of the rows $y$, $x$ and $x^d$, saturated by
      $L$, in a new bigraded ring
  Description
    Text
      In the second form the new ring has the variables of {\tt S} and {\tt U}, and their names refer
      to it afterwards.
    Example
      multidegree likelihoodCorrespondenceFermat(2, 3)
Node
  Key
    fiberLikelihoodCorrespondenceFermat
    (fiberLikelihoodCorrespondenceFermat, Thing, Thing, Thing)
    [fiberLikelihoodCorrespondenceFermat, CoefficientRing]
  Headline
    the fiber of the likelihood correspondence over given data
  Usage
    fiberLikelihoodCorrespondenceFermat(n, d, u)
    fiberLikelihoodCorrespondenceFermat(S, d, u)
  Inputs
    n:Thing
      an integer, or a polynomial ring {\tt S} with $n + 1$ variables
    d:Thing
      an integer, at least 2
    u:Thing
      a list of $n + 1$ coefficients, or a string such as {\tt "1/2, 0.25, 1e3"}
    CoefficientRing => Ring
      for the new ring, if none is given
  Outputs
    :Ideal
      the Fermat equation and the $3 \times 3$ minors of the rows $u$, $x$ and $x^d$, saturated by $L$
  Description
    Example
      S = QQ[a, b, c];
      fiberLikelihoodCorrespondenceFermat(S, 3, {2, 3, 5})
  SeeAlso
    criticalIdealFermat
Node
  Key
    genericFiberLikelihoodCorrespondenceFermat
    (genericFiberLikelihoodCorrespondenceFermat, Thing, Thing)
    [genericFiberLikelihoodCorrespondenceFermat, CoefficientRing]
  Headline
    the fiber of the likelihood correspondence over random data
  Usage
    genericFiberLikelihoodCorrespondenceFermat(n, d)
    genericFiberLikelihoodCorrespondenceFermat(S, d)
  Inputs
    n:Thing
      an integer, or a polynomial ring {\tt S} with $n + 1$ variables
    d:Thing
      an integer, at least 2
    CoefficientRing => Ring
      for the new ring, if none is given
  Outputs
    :Ideal
  Description
    Text
      The data are positive integers with a sum below the characteristic, so the fiber's degree is
      proved to be the ML degree. Its points are proved distinct, unless a remark says that they are
      not. An unlucky or too small characteristic is an error. The data follow @TO setRandomSeed@, and
      are shown if @TO "debugLevel"@ is positive.
    Example
      degree genericFiberLikelihoodCorrespondenceFermat(3, 3, CoefficientRing => ZZ/32003)
Node
  Key
    specialFiberLikelihoodCorrespondenceFermat
    (specialFiberLikelihoodCorrespondenceFermat, Thing, Thing)
    [specialFiberLikelihoodCorrespondenceFermat, CoefficientRing]
  Headline
    the fiber of the likelihood correspondence over (1,...,1)
  Usage
    specialFiberLikelihoodCorrespondenceFermat(n, d)
    specialFiberLikelihoodCorrespondenceFermat(S, d)
  Inputs
    n:Thing
      an integer, or a polynomial ring {\tt S} with $n + 1$ variables
    d:Thing
      an integer, at least 2
    CoefficientRing => Ring
      for the new ring, if none is given
  Outputs
    :Ideal
  Description
    Example
      specialFiberLikelihoodCorrespondenceFermat(2, 3)
Node
  Key
    criticalIdealFermat
    (criticalIdealFermat, Thing, Thing, Thing)
    [criticalIdealFermat, CoefficientRing]
  Headline
    the ideal of the critical points
  Usage
    criticalIdealFermat(n, d, u)
    criticalIdealFermat(S, d, u)
  Inputs
    n:Thing
    d:Thing
    u:Thing
      as for @TO fiberLikelihoodCorrespondenceFermat@
    CoefficientRing => Ring
      for the new ring, if none is given
  Outputs
    :Ideal
      the fiber over {\tt u}, saturated by each variable too
  Description
    Example
      degree criticalIdealFermat(3, 3, {2, 3, 5, 0})
Node
  Key
    hyperplaneIdealFermat
    (hyperplaneIdealFermat, Thing, Thing)
    (hyperplaneIdealFermat, Thing, Thing, Thing)
    [hyperplaneIdealFermat, CoefficientRing]
  Headline
    the ideal of the solutions on L = 0
  Usage
    hyperplaneIdealFermat(n, d)
    hyperplaneIdealFermat(n, d, u)
  Inputs
    n:Thing
    d:Thing
    u:Thing
      as for @TO fiberLikelihoodCorrespondenceFermat@
    CoefficientRing => Ring
      for the new ring, if none is given
  Outputs
    :Ideal
      the unsaturated fiber plus $(L)$, which is the same for all data of nonzero sum
  Description
    Example
      degree hyperplaneIdealFermat(3, 3)
      degree hyperplaneIdealFermat(3, 3, {1, 3, -6, 2})
Node
  Key
    partitionIdealFermat
    (partitionIdealFermat, BasicList, Thing)
    (partitionIdealFermat, Ring, BasicList, Thing)
    [partitionIdealFermat, CoefficientRing]
  Headline
    the ideal of the critical points of one type
  Usage
    partitionIdealFermat(a, d)
    partitionIdealFermat(S, a, d)
  Inputs
    S:Ring
      whose first variables are used
    a:BasicList
      a partition of $n + 1$
    d:Thing
      an integer, at least 2
    CoefficientRing => Ring
      for the new ring, if none is given
  Outputs
    :Ideal
      of the critical points for $(1, \dots, 1)$ in which the value $z_i$ stands $a_i$ times,
      saturated by $a_1 z_1 + a_2 z_2 + \cdots$
  Description
    Example
      partitionIdealFermat({2, 1, 1}, 4)
Node
  Key
    criticalPointsFermat
    (criticalPointsFermat, Thing, Thing)
    (criticalPointsFermat, Thing, Thing, Thing)
    [criticalPointsFermat, Certification]
    [criticalPointsFermat, Precision]
  Headline
    all critical points, as complex numbers
  Usage
    criticalPointsFermat(n, d, u)
    criticalPointsFermat(n, d)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    u:Thing
      a list of $n + 1$ numbers, rational or with rational real and imaginary parts,
      or a string such as {\tt "1/3+2i, 3, 5"}; by default random
    Certification => Boolean
      if true, a remark says how many points interval arithmetic has proved; each point's cache says
      so under this key in any case
    Precision => ZZ
      in bits
  Outputs
    :List
      of points of the package {\tt NAGtypes}, as {\tt solveSystem} returns them, each scaled to sum 1
  Description
    Text
      The list is complete, or there is an error. A multiple point stands once, with the status
      {\tt Singular}. Each point's {\tt cache} holds its {\tt Multiplicity}, and for a multiple point the
      {\tt ErrorBoundEstimate}: a radius within which exactly so many solutions are proved to lie.

      A script that uses functions such as {\tt coordinates} should load {\tt NAGtypes} first.
      Otherwise the first call adds those of its names that have not been mentioned yet.
    Example
      needsPackage "NAGtypes";
      P = criticalPointsFermat(2, 2, {2, 3, 5}, Certification => true);
      #P
      coordinates first P
      all(P, p -> p.cache.Certification)
Node
  Key
    OnePerOrbit
    OrbitSize
    [criticalPointsFermat, OnePerOrbit]
  Headline
    one critical point for each orbit
  Usage
    criticalPointsFermat(n, d, u, OnePerOrbit => true)
  Description
    Text
      The permutations that fix the data and the coefficients act on the critical points. With this option
      the list has one point of each orbit, whose {\tt cache} holds the orbit's size under {\tt OrbitSize}.
      The time follows the number of orbits.
    Example
      P = criticalPointsFermat(15, 4, toList(16:1), OnePerOrbit => true);
      #P
      sum(P, p -> p.cache.OrbitSize * p.cache.Multiplicity)
Node
  Key
    pointCountsFermat
    (pointCountsFermat, Thing, Thing)
    (pointCountsFermat, Thing, Thing, Thing)
  Headline
    the numbers of critical points, and whether they are proved
  Usage
    pointCountsFermat(n, d, u)
    pointCountsFermat(n, d)
  Inputs
    n:Thing
    d:Thing
    u:Thing
      as for @TO criticalPointsFermat@
  Outputs
    :HashTable
      with the ML degree; the numbers of points: distinct, with multiplicity, left out on the
      arrangement, and certified; and whether all of that is {\tt "proved"}
  Description
    Example
      pointCountsFermat(3, 3, {1, 1, 2, 2})
Node
  Key
    MLdegDiagonal
    (MLdegDiagonal, Thing, Thing)
    [MLdegDiagonal, Strategy]
    [MLdegDiagonal, CoefficientRing]
  Headline
    the ML degree of a diagonal hypersurface
  Usage
    MLdegDiagonal(d, c)
  Inputs
    d:Thing
      an integer, at least 2
    c:Thing
      a list of $n + 1$ nonzero rational numbers, or a string of them
    Strategy => ZZ
      as for @TO MLdegFermat@; for unequal coefficients 0 to 4, or 8
    CoefficientRing => Ring
      as for @TO MLdegFermat@
  Outputs
    :ZZ
      the ML degree of $c_0 x_0^d + \dots + c_n x_n^d = 0$
  Description
    Example
      MLdegDiagonal(3, {1, 1, -1})
  SeeAlso
    DiagonalCoefficients
Node
  Key
    MLEDiagonal
    (MLEDiagonal, Thing, Thing, Thing)
    [MLEDiagonal, Precision]
  Headline
    the maximum likelihood estimate on a diagonal hypersurface
  Usage
    MLEDiagonal(d, c, u)
  Inputs
    d:Thing
    c:Thing
      as for @TO MLdegDiagonal@, with coefficients of both signs
    u:Thing
      a list of $n + 1$ counts that are not negative
    Precision => ZZ
      in bits
  Outputs
    :List
      of real numbers: the point of the model in the simplex where the likelihood is largest
  Description
    Text
      The maximum is global, and proved by interval arithmetic. A remark says if several points tie for it.
    Example
      MLEDiagonal(2, {1, 1, -1}, {30, 41, 29})
Node
  Key
    fitDiagonal
    (fitDiagonal, Thing, Thing, Thing)
    [fitDiagonal, Precision]
  Headline
    the estimate with its likelihood and a test
  Usage
    fitDiagonal(d, c, u)
  Inputs
    d:Thing
    c:Thing
    u:Thing
      as for @TO MLEDiagonal@
    Precision => ZZ
      in bits
  Outputs
    :HashTable
      with the estimate, the log-likelihood, the deviance, its asymptotic p-value, whether the maximum is
      unique, whether all of that is proved, and a list of {\tt "warnings"}
  Description
    Text
      Each warning is a reason not to trust the p-value, and is also printed.
    Example
      fitDiagonal(2, {1, 1, -1}, {30, 41, 29})
      (fitDiagonal(2, {1, 1, -1}, {0, 12, 9}))#"warnings"
Node
  Key
    fitFileDiagonal
    (fitFileDiagonal, Thing, Thing, String)
    [fitFileDiagonal, Precision]
  Headline
    a fit for each row of a table of counts
  Usage
    fitFileDiagonal(d, c, file)
  Inputs
    d:Thing
    c:Thing
      as for @TO MLEDiagonal@
    file:String
      the name of a file with $n + 1$ counts in each row, as a spreadsheet, R or NumPy saves it
    Precision => ZZ
      in bits
  Outputs
    :List
      with the result of @TO fitDiagonal@ for each row, and its {\tt "label"} if the file has labels
  Description
    Text
      Remarks say which lines and columns were used. A table with several readings is an error, which names
      the option that settles it.
    Example
      file = temporaryFileName();
      file << "north,30,41,29" << endl << "south,10,20,70" << close;
      apply(fitFileDiagonal(2, {1, 1, -1}, file), fit -> (fit#"label", fit#"p_value"))
      removeFile file
Node
  Key
    sectionalMLdegFermat
    (sectionalMLdegFermat, Thing, Thing)
    [sectionalMLdegFermat, Strategy]
    [sectionalMLdegFermat, CoefficientRing]
  Headline
    the sectional ML degrees
  Usage
    sectionalMLdegFermat(n, d)
  Inputs
    n:Thing
    d:Thing
      integers, at least 2
    Strategy => ZZ
      as for @TO MLdegFermat@
    CoefficientRing => Ring
      as for @TO MLdegFermat@
  Outputs
    :List
      the ML degrees after $0, \dots, n - 1$ general hyperplane cuts, which follow from the bidegree
  Description
    Example
      sectionalMLdegFermat(3, 3)
Node
  Key
    MLdegModel
    (MLdegModel, Thing)
    [MLdegModel, Strategy]
  Headline
    the ML degree of any model, which is not proved
  Usage
    MLdegModel M
  Inputs
    M:Thing
      an @TO Ideal@, a @TO List@ of functions, a @TO RingMap@, the name of a family, or a @TO DescribedModel@
    Strategy => String
      {\tt "monodromy"}, or for an ideal a Groebner basis by {\tt "singular"} or {\tt "msolve"}; by default the one
      that is expected to be quickest
  Outputs
    :ZZ
  Description
    Text
      An ideal is homogeneous, in a polynomial ring over @TO QQ@, and every variable is a coordinate.
      Components on which a variable or the sum of all is zero are left out. It is an error if no other
      is left, or if the others are not reduced or have mixed dimension.
    Example
      R = QQ[p_1..p_9];
      MLdegModel ideal det genericMatrix(R, 3, 3)
    Text
      A list of polynomials or fractions $f_i$ over @TO QQ@ is the model $p_i = f_i / (f_0 + \dots + f_n)$. Its
      parameters are the variables that occur, with those of the coefficients. They may be redundant, and the map
      many to one. Equal entries are different states, and a zero entry is an error. A ring map stands for the
      images of its source's variables.
    Example
      S = QQ[s, t];
      MLdegModel {1, s, t, s*t/(1 + s)}
      MLdegModel map(S, QQ[a, b, c], {s^2, 2*s*t, t^2})
    Text
      The families are written as {\tt "rank(4,5,2)"}, {\tt "symmetric(3,2)"}, {\tt "latent([2,2,2,2],2)"},
      {\tt "dice(3,2,7)"}, {\tt "loglinear([2,2,2],[1,2],[2,3])"}, {\tt "toric([[1,1,1],[0,1,2]],[1,2,1])"} and
      {\tt "tree(JC,((a,b),(c,d)))"}.
    Example
      MLdegModel "rank(3,4,2)"
    Text
      By a Groebner basis the result is probabilistic: independent choices of a prime and of data agree on it.
      By monodromy it is a proved lower bound, and that no point is missing passed a test, which is not a proof.
      A remark says which, and gives the @TO ModelSeed@ that repeats the run. A diagonal hypersurface is counted
      instead, and that is proved.

      A search that ends before the test has passed is an error, which gives the lower bound. With a
      @TO SolutionsFile@, a later call resumes it.
  Subnodes
    MLreportModel
    sectionalMLdegModel
    MLbidegreeModel
Node
  Key
    MLreportModel
    (MLreportModel, Thing)
    [MLreportModel, Strategy]
  Headline
    a model's ML degree, with what that rests on
  Usage
    MLreportModel M
  Inputs
    M:Thing
      a model, as for @TO MLdegModel@
    Strategy => String
      as there
  Outputs
    :HashTable
      with the ML degree, the projective dimension, the degree, whether these are proved, the seed, the primes,
      the solver, and as {\tt "certified"} a proved lower bound. For a parametrised model the degree is
      @TO null@; @TO sectionalMLdegModel@ gives it
  Description
    Example
      R = QQ[a, b, c];
      MLreportModel ideal(b^2 - 4*a*c)
      MLreportModel "symmetric(3,2)"
Node
  Key
    sectionalMLdegModel
    (sectionalMLdegModel, Thing)
    [sectionalMLdegModel, Strategy]
  Headline
    the sectional ML degrees of any model, which are not proved
  Usage
    sectionalMLdegModel M
  Inputs
    M:Thing
      a model, as for @TO MLdegModel@
    Strategy => String
      as there
  Outputs
    :List
      the ML degrees after $0, 1, \dots$ general hyperplane cuts, of which the last is the degree
  Description
    Example
      R = QQ[a, b, c, d];
      sectionalMLdegModel ideal(a*d - b*c)
      sectionalMLdegModel {1, a, b, a*b}
Node
  Key
    MLbidegreeModel
    (MLbidegreeModel, Thing)
    [MLbidegreeModel, Strategy]
  Headline
    the bidegree of any model's likelihood correspondence, which is not proved
  Usage
    MLbidegreeModel M
  Inputs
    M:Thing
      a model, as for @TO MLdegModel@
    Strategy => String
      as there
  Outputs
    :List
      its coefficients, from the ML degree to the degree
  Description
    Example
      R = QQ[a, b, c, d];
      MLbidegreeModel ideal(a*d - b*c)
Node
  Key
    DescribedModel
    (net, DescribedModel)
  Headline
    the class of master functions and of models in files
  Description
    Text
      Every method for any model takes one, except @TO likelihoodEquationsModel@.
    Example
      R = QQ[x];
      masterFunctionModel {x, 1 - x}
  Subnodes
    masterFunctionModel
    modelInFile
Node
  Key
    masterFunctionModel
    (masterFunctionModel, List)
    (masterFunctionModel, RingMap)
  Headline
    the model of a master function
  Usage
    masterFunctionModel F
  Inputs
    F:{List, RingMap}
      with the functions $f_i$, as for @TO MLdegModel@
  Outputs
    :DescribedModel
      whose log-likelihood is $u_0 \log f_0 + \dots + u_n \log f_n$, with no normalisation
  Description
    Example
      R = QQ[x, y];
      MLdegModel masterFunctionModel {x, y, 1 - x, 1 - y, x - y}
Node
  Key
    modelInFile
    (modelInFile, String)
  Headline
    the model that a file describes
  Usage
    modelInFile file
  Inputs
    file:String
      a name
  Outputs
    :DescribedModel
      with which each call reads the file
  Description
    Text
      The file has msolve's format, a ring and an ideal as in a script, or entries {\tt name: value}. The names are
      {\tt variables} and {\tt equations}, {\tt parameters} and {\tt probabilities}, {\tt parameters} and {\tt functions},
      or {\tt model}.
    Example
      file = temporaryFileName();
      file << "parameters: s, t" << endl << "probabilities: s^2, s*t, t^2" << close;
      MLdegModel modelInFile file
      removeFile file
Node
  Key
    verifyModel
    (verifyModel, Thing)
    (verifyModel, Thing, Thing)
  Headline
    a model's ML degree by every method that is quick enough
  Usage
    verifyModel M
    verifyModel(M, seconds)
  Inputs
    M:Thing
      a model, as for @TO MLdegModel@
    seconds:Thing
      the time for each method, by default 5
  Outputs
    :HashTable
      as @TO verifyFermat@ gives it
  Description
    Text
      An ideal has a Groebner basis and monodromy, and a diagonal hypersurface counting too. Other models have
      only monodromy, so nothing is compared.
    Example
      R = QQ[a, b, c];
      H = verifyModel(ideal(b^2 - a*c), 600);
      H#"ml_degree", H#"witnesses"
Node
  Key
    criticalPointsModel
    (criticalPointsModel, Thing)
    (criticalPointsModel, Thing, Thing)
    [criticalPointsModel, Certification]
    [criticalPointsModel, Precision]
    ModelParameters
    PositivePoint
    RealPoint
  Headline
    the critical points of any model, as complex numbers
  Usage
    criticalPointsModel(M, u)
    criticalPointsModel M
  Inputs
    M:Thing
      a model, as for @TO MLdegModel@
    u:Thing
      as for @TO criticalPointsFermat@, with an entry for each state; by default random
    Certification => Boolean
      as there
    Precision => ZZ
      in bits
  Outputs
    :List
      of points of the package {\tt NAGtypes}, each scaled to sum 1, or for a master function with the values $f_i$
  Description
    Text
      Each point's {\tt cache} holds its {\tt Multiplicity}; under {\tt Certification}, {\tt RealPoint} and
      {\tt PositivePoint} whether it is certified, real and positive; and under {\tt ModelParameters} a list of
      options from each parameter to its value. For a family or a file, the parameters are strings. That list is
      @TO null@ for an ideal, and for a point with no certificate.
    Example
      needsPackage "NAGtypes";
      R = QQ[t];
      P = criticalPointsModel({1, t, t^2}, {2, 3, 5});
      best = first select(P, p -> p.cache.PositivePoint);
      coordinates best
      best.cache.ModelParameters
    Text
      A certified point is proved by interval arithmetic. That none is missing rests on a test, which is not a
      proof. For special data, remarks say which points are only numerical, and those have the status {\tt Singular}.
Node
  Key
    pointCountsModel
    (pointCountsModel, Thing)
    (pointCountsModel, Thing, Thing)
  Headline
    the numbers of a model's critical points: all, certified, real and positive
  Usage
    pointCountsModel(M, u)
    pointCountsModel M
  Inputs
    M:Thing
    u:Thing
      as for @TO criticalPointsModel@
  Outputs
    :HashTable
      as @TO pointCountsFermat@ gives it, with the numbers of {\tt "real"} and of {\tt "positive"} points. It is
      {\tt "complete"} by a test, and so not {\tt "proved"}
  Description
    Example
      pointCountsModel("dice(2,2,4)", {51, 18, 73, 25, 75})
Node
  Key
    likelihoodEquationsModel
    (likelihoodEquationsModel, Ideal, Thing)
  Headline
    a model's likelihood equations for given data
  Usage
    likelihoodEquationsModel(I, u)
  Inputs
    I:Ideal
      as for @TO MLdegModel@
    u:Thing
      a list or a string with a rational number for each variable
  Outputs
    :Ideal
      of a new ring, with the variables of {\tt I} and then the multipliers $l_1, l_2, \dots$
  Description
    Text
      For general data its zeros are the critical points of the likelihood, scaled to sum 1, each with its
      multipliers. If the data has zeros, one more variable keeps those coordinates from 0.
    Example
      R = QQ[a, b, c];
      gens gb likelihoodEquationsModel(ideal(b^2 - 4*a*c), {2, 3, 5})
///

-- The node of an option, for each method that has it.
documentOption = method()
documentOption(Symbol, String, String, String) := (name, summary, text, code) -> (
    owners := select(value \ currentPackage#"exported symbols",
        f -> instance(f, MethodFunctionWithOptions) and (options f)#?name);
    document {Key => prepend(name, apply(owners, f -> [f, name])), Headline => summary,
        PARA text, EXAMPLE {code}})

documentOption(Dehomogenized, "give an ideal in the chart L = 1",
    "If true, L - 1 is added to the ideal, so that a finite fiber has dimension 0, as solvers need.",
    "dim specialFiberLikelihoodCorrespondenceFermat(2, 3, Dehomogenized => true)")
documentOption(AsPublished, "saturate as the paper does",
    "If true, each partition's ideal is also saturated by the differences of its variables. That " |
    "loses multiple points if d is at least 3 and d^2 divides n + 1, so the total is not the ML degree.",
    "sum(partitionTableFermat(8, 3, AsPublished => true), last)")
documentOption(DiagonalCoefficients, "work on a diagonal hypersurface",
    "A list of n + 1 nonzero rational numbers c_i, for the sum of the terms c_i x_i^d. By default all are 1. " |
    "The partition ideals refuse unequal ones.",
    "MLbidegreeFermat(2, 3, DiagonalCoefficients => {1, 1, -1})")
documentOption(CellSeparator, "what stands between the cells of a table",
    "One of \"comma\", \"semicolon\", \"tab\", \"space\" and \"bar\". By default it is told from the file.",
    "(options fitFileDiagonal).CellSeparator")
documentOption(ColumnNames, "keep the headings of a table's counts",
    "If true, each row of the result has them as \"names\", in the order of its estimate.",
    "(options fitFileDiagonal).ColumnNames")
documentOption(CountColumns, "the columns of a table that have the counts",
    "A list of places, from 1, and headings, in the order of the states; or a string such as \"2..4\" or \"a,b,c\".",
    "file = temporaryFileName(); file << \"size,a,b,c\\n12,30,41,29\" << close; " |
    "fits = fitFileDiagonal(2, {1, 1, -1}, file, CountColumns => {\"a\", \"b\", \"c\"}); removeFile file; fits")
documentOption(DecimalMark, "the decimal mark of a table",
    "\"point\" or \"comma\". The other one may then stand between thousands.",
    "(options fitFileDiagonal).DecimalMark")
documentOption(HeaderLine, "the line of a table's header",
    "Its number, from 1, or \"none\". A header is recognised without this, unless it could be a row of counts.",
    "(options fitFileDiagonal).HeaderLine")
documentOption(LabelColumn, "the column of a table's labels",
    "Its place, from 1, or its heading. If true, it is the first column, even if that has numbers. " |
    "Otherwise it is told from the file.",
    "(options fitFileDiagonal).LabelColumn")
documentOption(SkipFaulty, "pass over the faulty rows of a table",
    "If true, each gets a remark. Otherwise the first is an error.",
    "(options fitFileDiagonal).SkipFaulty")
documentOption(SkipLines, "pass over the first lines of a table",
    "Titles are recognised without this, unless they could be rows of counts.",
    "(options fitFileDiagonal).SkipLines")
documentOption(Jobs, "the number of cores to use", "By default all are used.",
    "MLdegFermat(9, 5, Strategy => 6, Jobs => 1)")
documentOption(JournalFile, "record a model's paths, and resume from them",
    "The name of a file, which keeps the paths for the given data as they finish. A list of the journals of all " |
    "shards merges them.",
    "file = temporaryFileName(); R = QQ[t]; " |
    "P = criticalPointsModel({1, t, t^2}, {2, 3, 5}, JournalFile => file); removeFile file; #P")
documentOption(RealPointsOnly, "keep a model's real critical points", "If true, the others are left out.",
    "#criticalPointsModel(\"dice(2,2,4)\", {51, 18, 73, 25, 75}, RealPointsOnly => true)")
documentOption(Shard, "do a part of a model's paths",
    "A pair (k, total), or a string such as \"1/3\". The result has only the simple points of that part. A call " |
    "with no shard, and with the JournalFile of each, gives all points and checks that they are complete.",
    "R = QQ[t]; sum(1..2, k -> #criticalPointsModel({1, t, t^2}, {2, 3, 5}, Shard => (k, 2)))")
documentOption(SolutionsFile, "keep a model's general points",
    "The name of a file. A search by monodromy stores its points there, and any later call for the same model " |
    "checks them and resumes from them.",
    "file = temporaryFileName(); degree' = MLdegModel(\"rank(3,3,2)\", SolutionsFile => file); removeFile file; degree'")
documentOption(Limits, "whether to refuse work that is out of reach",
    "If false, a request is tried whatever its estimated cost.", "MLdegFermat(9, 5, Limits => false)")
documentOption(MemoryLimit, "cap the memory of each worker process",
    "A string with a unit, or a number of megabytes. Work that needs more ends in an error.",
    "MLdegFermat(9, 5, MemoryLimit => \"2G\")")
documentOption(ModelSeed, "repeat a model's random choices",
    "An integer from 0 to 2^64 - 1, as a remark gave it. By default each call draws a new one, " |
    "but for calls with a SolutionsFile, a JournalFile or a Shard, which must agree and so have the seed 0.",
    "R = QQ[a, b, c]; MLdegModel(ideal(b^2 - a*c), ModelSeed => 7)")
documentOption(RecognizeDiagonal, "whether to count a model that is a diagonal hypersurface",
    "If false, it is treated as any other model, and the result is probabilistic.",
    "R = QQ[a, b, c]; MLdegModel(ideal(a^3 + b^3 + c^3), RecognizeDiagonal => false)")
documentOption(Saturated, "whether to saturate an ideal",
    "If false, the ideal is given before it is saturated by the arrangement.",
    "degree specialFiberLikelihoodCorrespondenceFermat(3, 3, Saturated => false)")
documentOption(Timeout, "stop after so many seconds",
    "Work that takes longer, by the clock, ends in an error.", "MLdegFermat(9, 5, Timeout => 60)")
