"""The presenter of Mighty Empires.

Private: nothing in this package is a stable interface.
"""
