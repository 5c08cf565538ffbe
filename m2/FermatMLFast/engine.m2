-- The way to libfermatml. Arguments go as text, since ForeignFunctions wraps large integers
-- silently, and results come back as exact values.

packageVersion = (options currentPackage).Version
ownPrefix = realpath(realpath currentFileDirectory | "../../../")

-- installPackage copies this package away from its library, so other installations count too.
libraryCandidates = () -> (
    packages := select(apply(path, folder -> folder | "FermatMLFast"), isDirectory);
    commands := select(apply(separate(":", getenv "PATH"), folder -> folder | "/fermatml"), fileExists);
    prefixes := {ownPrefix}
        | apply(packages, folder -> realpath(realpath folder | "../../../"))
        | apply(commands, file -> realpath(replace("[^/]*$", "", realpath file) | "../"));
    unique apply(prefixes, prefix -> prefix | "lib/libfermatml.so.1"))

openLibrary = () -> (
    candidates := libraryCandidates();
    found := select(1, candidates, fileExists);
    if #found == 0 then error("FermatMLFast: libfermatml is missing; tried ", demark(", ", candidates));
    library := openSharedLibrary("fermatml", FileName => found#0);
    libraryVersion := value (foreignFunction(library, "fermatml_version", charstar, void))();
    if libraryVersion != packageVersion then error(
        "FermatMLFast: this package has version ", packageVersion, ", but ", found#0,
        " has version ", libraryVersion, "; install FermatML again");
    hashTable apply({
            ("request_new", voidstar, {charstar}),
            ("request_free", void, {voidstar}),
            ("request_add", int, {voidstar, charstar, charstar}),
            ("request_show_progress", int, {voidstar}),
            ("request_stop_on", int, {voidstar, int, int}),
            ("run", int, {voidstar}),
            ("run_for", int, {voidstar, int}),
            ("output", charstar, {voidstar}),
            ("message", charstar, {voidstar}),
            ("notes", charstar, {voidstar})},
        (name, result, parameters) ->
            name => foreignFunction(library, "fermatml_" | name, result, parameters)))

-- It is opened now, so that tasks do not race for it. A failure is reported on first use.
functions = try openLibrary() else null

SIGINT = 2
SIGALRM = 14
RUNNING = -1

thisThread = foreignFunction("pthread_self", ulong, void)
mainThread = value thisThread()
inTask = () -> value thisThread() != mainThread

runRequest = request -> if not inTask() then (
    -- Macaulay2 gets each signal once the workers are gone, and acts on it as it always does.
    functions#"request_stop_on"(request, SIGINT, 1);
    functions#"request_stop_on"(request, SIGALRM, 1);
    value functions#"run" request) else (
    -- Signals are for the main thread. cancelTask ends this loop, and the library then the work.
    while (outcome := value functions#"run_for"(request, 50)) == RUNNING do null;
    outcome)

remark = text -> stderr << "-- " << text << endl

-- The text of an argument. Anything that is not what the engine wants gets the engine's message.
asText = method(TypicalValue => String, Dispatch => Thing)
asText Thing := toString
asText String := identity
asText Boolean := b -> if b then "1" else "0"
asText InexactNumber := x -> toString x | " (floating point)"

commonOptions = {Jobs => null, Limits => true, MemoryLimit => null, Timeout => null}

diagonalOptions = {DiagonalCoefficients => null} | commonOptions

commonArguments = method(TypicalValue => List)
commonArguments OptionTable := opts -> {
    "coefficients" => if opts.?DiagonalCoefficients and opts.DiagonalCoefficients =!= null then dataText(opts.DiagonalCoefficients, 0),
    "jobs" => opts.Jobs,
    "limits" => if opts.Limits =!= true then opts.Limits,
    "memory" => opts.MemoryLimit,
    "timeout" => if opts.Timeout =!= null then toString opts.Timeout}

-- Runs a command and returns its result as a hash table. An argument that is null is left out.
engine = method(TypicalValue => HashTable)
engine(String, List, OptionTable) := (command, arguments, opts) -> (
    if functions === null then functions = openLibrary();
    request := functions#"request_new" command;
    for argument in arguments | commonArguments opts | {"format" => "host-value:macaulay2"} do
        if argument#1 =!= null then functions#"request_add"(request, argument#0, asText argument#1);
    functions#"request_show_progress" request;
    succeeded := runRequest request == 0;
    answer := value functions#(if succeeded then "output" else "message") request;
    notes := value functions#"notes" request;
    functions#"request_free" request;
    if not succeeded then error answer;
    scan(lines notes, remark);
    decode(answer, if opts.?Precision then opts.Precision else 53))

-- The decimal digits that fill so many bits.
digitsFor = method(TypicalValue => ZZ)
digitsFor Thing := bits -> (
    if not instance(bits, ZZ) or bits < 1 then error "Precision must be a positive number of bits";
    (bits * 302) // 1000 + 2)

randomSeed = () -> random 2^62

-- QQ and every other ring of characteristic 0 leave the choice of a good prime to the engine.
characteristicOf = method()
characteristicOf Thing := kk -> error("CoefficientRing must be a ring, not ", toString kk)
characteristicOf InexactFieldFamily := kk -> null
characteristicOf Ring := kk -> if char kk != 0 then char kk
