"""The map: its hexes, who holds them, and the neutrals (Section A.1).

Private: nothing in this package is a stable interface.
"""
