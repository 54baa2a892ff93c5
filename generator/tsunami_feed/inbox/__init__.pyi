from .arrival import INBOX as INBOX, Arrival as Arrival
from .backlog import BATCH_BYTES as BATCH_BYTES, BATCH_FILES as BATCH_FILES
from .concerns import Concerns as Concerns
from .folder import text_beside as text_beside
from .inbox import Inbox as Inbox
from .outcomes import Outcomes as Outcomes
from .routes import Routes as Routes, configured_routes as configured_routes
