"""The database: its tables, and the transactions over them.

Private: nothing in this package is a stable interface.
"""
