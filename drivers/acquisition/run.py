"""One run on its own thread: connect, do the work, and leave the instruments as they were found."""

import atexit
import threading
from collections.abc import Callable

from drivers.acquisition.bench import Bench
from drivers.acquisition.operator import Cancelled, Ended, Note, Operator
from drivers.acquisition.station import Station
from engine.problems import Problem, message

Work = Callable[[Station], None]
_LONGEST_EXIT_S = 20.0


class Run:
    """Starts at once. All that it has to say comes through `operator`, and the last event is `Ended`."""

    def __init__(self, bench: Bench, work: Work) -> None:
        self.operator = Operator()
        self._thread = threading.Thread(target=self._run, args=(bench, work), name="acquisition", daemon=True)
        # A program that ends in mid-run must still put the instruments' settings back.
        atexit.register(self.stop, _LONGEST_EXIT_S)
        self._thread.start()

    def stop(self, wait_s: float | None = None) -> None:
        """Cancel it, and wait this many seconds for it to end; with none, until it has."""
        self.operator.cancel()
        self._thread.join(wait_s)

    def _run(self, bench: Bench, work: Work) -> None:
        station, problems, cancelled = Station(bench, self.operator), [], False
        try:
            with bench.awake() as is_kept_awake:
                if not is_kept_awake:
                    self.operator.tell(Note(message("instruments.may_sleep"), is_fault=True))
                work(station)
        except Cancelled:
            cancelled = True
        except Problem as problem:
            problems.append(problem)
        except Exception as error:
            problems.append(Problem("instruments.unexpected", reason=repr(error)))
            raise
        finally:
            self.operator.tell(Ended((*problems, *_leave(station)), cancelled))
            atexit.unregister(self.stop)


def _leave(station: Station) -> list[Problem]:
    problems = []
    for driver in station.drivers:
        try:
            driver.close()
        except Problem as problem:
            problems.append(problem)
    working_mA = station.bench.setup.current_mA
    for channel, current_mA in station.hand_set_mA.items():
        if current_mA != working_mA:
            problems.append(Problem("instruments.set_current_back", channel=channel, current=working_mA))
    return problems
