"""`/kingdom`, with its buttons and forms.

Private: nothing in this package is a stable interface.
"""
