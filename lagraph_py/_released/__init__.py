"""Names that a release had and the package no longer uses, each a thin call of what replaced it.

`_moved.py` serves them at their old paths. Nothing else imports this folder.
"""
