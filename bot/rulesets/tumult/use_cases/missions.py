"""Reading and replacing the table of missions."""

from collections.abc import Sequence

from bot.messages.formatting import lines
from bot.messages.post import File, Post
from bot.parsing.tables import write_table
from bot.referee import gm
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from bot.rulesets.tumult.messages import missions, phrases
from rules.core.spreadsheet import Row
from rules.tumult import missions as mission_table
from rules.tumult.missions import Mission
from rules.tumult.muster import Muster
from rules.tumult.settings import MISSIONS


def show(transaction: CampaignTransaction) -> Post:
    transaction.require_action(Muster)
    context = transaction.context()
    rows = mission_table.table(phrases.settings(context).missions or mission_table.built_in())
    return missions.table(context).but(files=(File(name="missions.csv", data=write_table(rows)),))


def upload(transaction: CampaignTransaction, caller: Caller, name: str, rows: Sequence[Row]) -> Post:
    return _replace(transaction, caller, accepted(mission_table.read(rows)))


def use_ours(transaction: CampaignTransaction, caller: Caller, *, wanted: bool) -> Post:
    return _replace(transaction, caller, mission_table.built_in() if wanted else ())


def _replace(transaction: CampaignTransaction, caller: Caller, chosen: Sequence[Mission]) -> Post:
    header, *cells = mission_table.table(chosen)
    rows = [Row(number, dict(zip(header, row, strict=True))) for number, row in enumerate(cells, 2)]
    notice = gm.change_table(transaction, caller, MISSIONS, rows)
    return notice.but(text=lines(notice.text, missions.unknown_places(transaction.context())))
