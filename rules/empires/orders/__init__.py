"""The order sheet, and what each order does (Section B).

Private: nothing in this package is a stable interface.
"""
