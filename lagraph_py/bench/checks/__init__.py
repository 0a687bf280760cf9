"""Checks of answers with the references that they need, a module for each family of cases.

A check raises `WrongAnswer`. A reference returns the right answer, for `verification.equals`. Both
use SciPy and NumPy only.
"""
