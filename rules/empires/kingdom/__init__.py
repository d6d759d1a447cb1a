"""A kingdom's economy, armies and characters (Sections B.2, B.3 and C.6).

Private: nothing in this package is a stable interface.
"""
