newPackage(
    "FermatMLFast",
    Version => "1.1.0",
    Date => "December 24, 2026",
    Authors => {{Name => "The FermatML developers"}},
    Headline => "maximum likelihood degree of Fermat hypersurfaces",
    Keywords => {"Algebraic Statistics"},
    PackageImports => {"ForeignFunctions", "NAGtypes"},
    AuxiliaryFiles => true,
    OptionalComponentsPresent =>
        fileExists(realpath currentFileDirectory | "../../lib/libfermatml.so.1")
        or fileExists(realpath(currentFileDirectory | "FermatMLFast") | "../../../lib/libfermatml.so.1"),
    DebuggingMode => false)

-- Each file below exports its own methods.

-- Options. They are mutable, so that a script for the paper's package can keep a variable of such a name.
exportMutable {
    "AsPublished",
    "CellSeparator",
    "ColumnNames",
    "CountColumns",
    "DecimalMark",
    "Dehomogenized",
    "DiagonalCoefficients",
    "HeaderLine",
    "Jobs",
    "JournalFile",
    "LabelColumn",
    "Limits",
    "MemoryLimit",
    "ModelSeed",
    "RealPointsOnly",
    "RecognizeDiagonal",
    "Saturated",
    "Shard",
    "SkipFaulty",
    "SkipLines",
    "SolutionsFile",
    "Timeout"
    }

load "./FermatMLFast/data.m2"
load "./FermatMLFast/decode.m2"
load "./FermatMLFast/engine.m2"
load "./FermatMLFast/degrees.m2"
load "./FermatMLFast/ideals.m2"
load "./FermatMLFast/points.m2"
load "./FermatMLFast/tables.m2"
load "./FermatMLFast/diagonal.m2"
load "./FermatMLFast/description.m2"
load "./FermatMLFast/models.m2"

-- For a copy that installPackage has not made.
if not currentPackage#?"raw documentation database" then (
    -- Macaulay2 takes any PREFIX/share/Macaulay2 for one, and `help` fails if the rest of its layout is missing.
    currentPackage#"package prefix" = prefixDirectory;
    -- Reading the documentation is most of the time to load, and is skipped if there is a database of it.
    -- The build makes one for the Macaulay2 that it finds.
    database := currentFileDirectory | "FermatMLFast/help/" | version#"VERSION" | ".db";
    if fileExists database then try currentPackage#"raw documentation database" = openDatabase database)

beginDocumentation()

load "./FermatMLFast/documentation.m2"
load "./FermatMLFast/tests.m2"
