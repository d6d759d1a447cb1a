"""Each ruleset's usual secret order, as a slash command."""

from dataclasses import dataclass

from rules.core import play


@dataclass(frozen=True)
class UsualOrder:
    command: str
    # Of its action, as the log has it.
    kind: str
    # The option that names its target.
    target: str


USUAL_ORDERS = {
    "tumult": UsualOrder("order attack", "attack", "location"),
    "armies": UsualOrder("order move", "move", "location"),
    "realm": UsualOrder("realm attack", "attack", "empire"),
    "empires": UsualOrder("kingdom invade", "invade", "hex"),
}


def legal_orders(transaction, faction):
    """The options of each such command that the rules would take from this faction now."""
    kind = play.action_types(transaction.ruleset)[USUAL_ORDERS[transaction.ruleset.name].kind]
    return [
        {name: value for name, value in order.model_dump().items() if value}
        for order in play.choices(transaction.game, faction, kind)
    ]
