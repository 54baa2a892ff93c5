from .faults import Fault as Fault, FaultError as FaultError
from .keeping import prepared_for as prepared_for
from .prepared import Overview as Overview, Prepared as Prepared
from .survey import Survey as Survey, survey_of as survey_of
