"""What is said of a battle under any rules.

Private: nothing in this package is a stable interface.
"""
