-- The engine writes a result as the body of a function, in which integers and rationals are
-- literals, and each float is a call with its mantissa and exponent. Text is always quoted.

-- `value` reads that fastest, but swaps variables that all threads share. Where two calls overlap,
-- one runs the exit hooks of the main thread's input, and the user's names are gone. So a task
-- reads the same text here.
readInTask = method()
readInTask(String, FunctionClosure, FunctionClosure) := (text, f, c) -> (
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
    number' := () -> (
        n := if take' "-" then - digits() else digits();
        if take' "/" then n / digits() else if take' "p" then toRR(digits(), n) else n);
    -- An escape is \u00 with two hexadecimal digits, or stands for its second character.
    nibble := () -> (at = at + 1; bytes#(at - 1) - (if bytes#(at - 1) > 57 then 87 else 48));
    words := () -> ascii while not take' "\"" list
        if take' "\\u00" then 16 * nibble() + nibble() else (take' "\\"; at = at + 1; bytes#(at - 1));
    item := null;
    items := closing -> while not take' closing list (take' ","; item());
    item = () -> (
        if bytes#at >= 45 and bytes#at <= 57 then number'()
        else if take' "{" then items "}"
        else if take' "c(" then c toSequence items ")"
        else if take' "f(" then f toSequence items ")"
        else if take' "\"" then (name := words(); if take' "=>" then name => item() else name)
        else if take' "hashTable{" then hashTable items "}"
        else if take' "true" then true
        else if take' "false" then false
        else if take' "null" then null
        else number'());
    item())

decode = method(TypicalValue => HashTable)
decode(String, ZZ) := (answer, bits) -> (
    real := (m, e) -> toRR(bits, m << e);
    complex := (m, e, m', e') -> toCC(bits, m << e, m' << e');
    if inTask() then readInTask(answer, real, complex) else (value("(f, c) -> " | answer))(real, complex))
