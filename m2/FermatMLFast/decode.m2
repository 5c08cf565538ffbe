-- The engine writes a result as the body of a function of z, f and c; see host_value in
-- lib/render/render.hpp. Text is always quoted.

-- `value` reads that fastest, but swaps variables that all threads share. Where two calls overlap,
-- one runs the exit hooks of the main thread's input, and the user's names are gone. So a task
-- reads the same text here.
readInTask = method()
readInTask(String, Function, Function, Function) := (text, z, f, c) -> (
    bytes := ascii text;
    at := 0;
    take' := word -> substring(at, #word, text) == word and (at = at + #word; true);
    natural := (i, j) -> if j - i > 40 then (k := (i + j) // 2; natural(i, k) * 10^(j - k) + natural(k, j))
        else (n := 0; for k from i to j - 1 do n = 10 * n + bytes#k - 48; n);
    digits := () -> (
        start := at;
        while bytes#at >= 48 and bytes#at <= 57 do at = at + 1;
        if at == start then error "FermatMLFast: the engine's answer cannot be read";
        natural(start, at));
    unsigned := () -> (
        n := digits();
        if take' "." then (start := at; decimals := digits(); n = n + decimals / 10^(at - start));
        if not take' "p" then return n;
        bits := digits();
        toRR(bits, if take' "e-" then n / 10^(digits()) else if take' "e" then n * 10^(digits()) else n));
    -- An escape is \u00 with two hexadecimal digits, or stands for its second character.
    nibble := () -> (at = at + 1; bytes#(at - 1) - (if bytes#(at - 1) > 57 then 87 else 48));
    words := () -> ascii while not take' "\"" list
        if take' "\\u00" then 16 * nibble() + nibble() else (take' "\\"; at = at + 1; bytes#(at - 1));
    item := null;
    items := closing -> while not take' closing list (take' ","; item());
    fraction := n -> if take' "/" then n / item() else n;
    item = () -> (
        if bytes#at >= 48 and bytes#at <= 57 then fraction unsigned()
        else if take' "-" then - item()
        else if take' "{" then items "}"
        else if take' "c(" then c toSequence items ")"
        else if take' "f(" then f toSequence items ")"
        else if take' "z(" then fraction z first items ")"
        else if take' "\"" then (name := words(); if take' "=>" then name => item() else name)
        else if take' "hashTable{" then hashTable items "}"
        else if take' "true" then true
        else if take' "false" then false
        else if take' "null" then null
        else unsigned());
    item())

decode = method(TypicalValue => HashTable)
decode(String, ZZ) := (answer, bits) -> (
    real := (m, e) -> toRR(bits, m << e);
    complex := (x, y) -> toCC(bits, x, y);
    if inTask() then readInTask(answer, floor, real, complex)
    else (value("(z, f, c) -> " | answer))(floor, real, complex))
