"""What every ruleset's battles share: reports, rulings and a time to play.

Private: nothing in this package is a stable interface.
"""
