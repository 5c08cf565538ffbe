"""python3 -m support.suite FOLDER: runs the folder's tests, and names those skipped for scripts/test."""

import sys
import unittest

result = unittest.main(None, argv=["suite", "discover", "-s", *sys.argv[1:]], exit=False).result
for test, reason in result.skipped:
    print(f"NOT RUN: {test.id()}: {reason}")
sys.exit(not (result.wasSuccessful() and (result.testsRun or result.skipped)))
