"""Random events and the Beast (Appendices F and G).

Private: nothing in this package is a stable interface.
"""
