from .drill import EXAMPLES as EXAMPLES, cues_in as cues_in, drill_config as drill_config, play as play
from .health import health_report as health_report
from .loop import Publisher as Publisher
from .notice_board import NoticeBoard as NoticeBoard
from .public_check import public_faults as public_faults
from .startup import check_key as check_key, sole_use_of_ledger as sole_use_of_ledger
from .wiring import open_publisher as open_publisher
from .withdrawals import WaitingWithdrawals as WaitingWithdrawals
