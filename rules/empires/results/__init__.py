"""A turn's interim and final results, and the decisions that they leave to players (Section A.2).

Private: nothing in this package is a stable interface.
"""
