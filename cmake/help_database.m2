-- M2 --script help_database.m2 FOLDER, run beside FermatMLFast.m2. Writes the package's documentation
-- to a database in FOLDER, as installPackage would, but without running the examples.

-- The database records the names of the files, which must not be those of the checkout.
path = prepend("./", path)
loadPackage "FermatMLFast"
needsPackage "Text"
finalName = last scriptCommandLine | "/" | version#"VERSION" | ".db"
helpEntries = openDatabaseOut(finalName | ".part")
scanPairs(new HashTable from FermatMLFast#"raw documentation", (key, node) -> helpEntries#key = toExternalString node)
close helpEntries
moveFile(finalName | ".part", finalName)
