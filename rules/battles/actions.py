"""The actions about a battle that are the same in every ruleset."""

from rules.battles.claim_answers import ConfirmClaim, DisputeClaim, StrikeClaim, UpholdClaim, WithdrawClaim
from rules.battles.reports import Abstain, Confirm, Dispute, Rule
from rules.battles.scheduling import AcceptTime, ProposeTime, WithdrawDice
from rules.battles.stand_ins import AcceptStandIn, DismissStandIn, StandDown, StandIn
from rules.core.ruleset import Action

BATTLE_ACTIONS: tuple[type[Action], ...] = (
    *(Confirm, Dispute, Abstain, Rule, ProposeTime, AcceptTime, WithdrawDice),
    *(ConfirmClaim, DisputeClaim, WithdrawClaim, UpholdClaim, StrikeClaim),
    *(StandIn, AcceptStandIn, StandDown, DismissStandIn),
)
