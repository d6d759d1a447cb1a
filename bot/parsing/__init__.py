"""What people upload or type, as values.

Private: nothing in this package is a stable interface.
"""
