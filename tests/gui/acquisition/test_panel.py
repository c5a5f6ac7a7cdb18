import pytest

from drivers.acquisition.journal import has_pending, pending_files
from drivers.acquisition.settings import InstrumentSettings
from drivers.acquisition.setup import Rules
from drivers.acquisition.stability import Statistics
from drivers.simulators.fluke import SimulatedTweener
from drivers.simulators.loopback import LoopbackServer
from drivers.simulators.simulator import SimulatedClock
from engine.compute import compute
from engine.problems import Problem
from gui.acquisition.editor import DescriptionEditor
from gui.acquisition.limits import LimitsDialog
from gui.acquisition.live import _light
from gui.acquisition.wiring import WiringDialog
from tests.drivers.acquisition.conftest import bath_job, unmeasured
from tests.gui.acquisition.conftest import PATIENCE_MS, attend


def notes(panel):
    return "\n".join(panel.notes.item(row).text() for row in range(panel.notes.count()))


def start(panel, point):
    panel.chooser.point.choose(point)
    panel.start_button.click()


def test_a_th005_job_is_acquired_and_passes(qtbot, host_of):
    host = host_of(bath_job())
    panel = host.open()
    archived = []
    panel.file_finished.connect(archived.append)
    panel.start_button.click()
    attend(qtbot, panel)
    assert panel.status.state == "good"
    assert panel.live.plot.view.isVisible() and panel.live.figures["mean"].text().endswith("Ω")
    assert [check.message.code for check in compute(host.job).checks if not check.passed] == []
    assert notes(panel).count("passed its checks") == 5
    assert len(archived) == 3 + 5 + 3
    assert not has_pending(host.folder)
    panel.start_button.click()
    assert "Every step has been measured" in panel.banner.text()


def test_a_log_shows_its_figures_pauses_and_stops(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    panel = host.open()
    panel.chooser.task.choose("log")
    start(panel, "TPW")
    attend(qtbot, panel, lambda: panel.live.light.text() == "Stable")
    assert panel.live.figures["mean"].text().startswith("25.003")
    assert len(panel.live.curve.xData) >= 10
    panel.pause_button.click()
    # The reading that is under way may still finish.
    paused_s = panel.cable.simulation.clock.now_s() + 1.01 * panel.cable.simulation.microk.reading_s
    qtbot.waitUntil(lambda: panel.live.light.text() == "Not measuring")
    qtbot.wait(300)
    assert panel.cable.simulation.clock.now_s() <= paused_s
    panel.pause_button.click()
    attend(qtbot, panel, lambda: panel.cable.simulation.clock.now_s() > paused_s)
    panel.stop_button.click()
    attend(qtbot, panel)
    [log] = host.folder.glob("log-*.csv")
    assert (log.name in panel.banner.text(), panel.banner.state) == (True, "good")


@pytest.mark.parametrize(
    ("scatter_mK", "stable", "words"),
    [(0.01, True, "Stable"), (0.01, False, "Too early to tell"), (9.0, False, "Not stable")],
)
def test_the_light_tells_a_short_wait_from_a_restless_thermometer(scatter_mK, stable, words):
    assert _light(Statistics(25.0, 1e-4, 0.01, scatter_mK, 0.0, stable), Rules().cell)[0] == words


def test_the_plan_names_the_thermometer_whose_turn_is_left(host_of):
    job = unmeasured("inm-in-sn").changed(
        subranges=["tpw-in"],
        companions=[{"id": "unit2", "thermometer": {"serial": "S-2"}}],
        readings=[{"point": "TPW", "resistance_ohm": 25.0}],
    )
    plan = host_of(job).open().plan
    assert [plan.item(row).text() for row in range(plan.count())] == ["TPW", "TPW (S-2)", "In", "TPW"]


def test_readings_that_the_job_refused_wait_on_disk_and_are_added_once(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    host.refusal = Problem("instruments.no_port")
    panel = host.open()
    start(panel, "TPW")
    attend(qtbot, panel)
    assert "safe on disk" in panel.pending.text()
    panel.start_button.click()
    assert ("First add or discard" in panel.banner.text(), panel.busy) == (True, False)

    # The program is killed here, and then again between storing the readings and clearing their file.
    [path] = pending_files(host.folder)
    left_behind, host.refusal = path.read_bytes(), None
    for _ in range(2):
        path.write_bytes(left_behind)
        host.open()
        qtbot.waitUntil(lambda: not has_pending(host.folder))
        assert [reading.current_mA for reading in host.job.readings] == [1] * 3 + [1.4142] * 3 + [1] * 3


@pytest.mark.parametrize(("choice", "count"), [(0, 3), (1, 0)])
def test_a_visit_cut_short_is_offered_when_the_job_is_next_opened(choice, count, qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    panel = host.open()
    panel.start_button.click()
    answer = panel.cable.simulation.microk.answer
    panel.cable.simulation.microk.answer = lambda line: "" if "1.4142" in line else answer(line)
    attend(qtbot, panel, lambda: "1.4142 mA" in panel.status.text())
    panel.shutdown()
    again = host.open()
    qtbot.waitUntil(lambda: "cut short" in again.pending.text())
    again.pending.buttons[choice].click()
    assert (len(host.job.readings), has_pending(host.folder)) == (count, False)
    assert len(list(host.folder.glob("*.csv"))) == 1


def test_a_damaged_journal_is_reported_and_can_be_set_aside(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    host.folder.mkdir()
    (host.folder / "step-1.pending").write_bytes(b'{"comp')
    panel = host.open()
    qtbot.waitUntil(lambda: "damaged" in panel.pending.text())
    panel.pending.buttons[0].click()
    assert not has_pending(host.folder)


def test_a_real_laboratory_identifies_a_readout_at_an_address_and_remembers_it(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    panel = host.open(demonstration=False)
    bar = panel.connection
    assert bar.choice.editor.findText("Simulated microK") == -1
    bar.identify_button.click()
    assert "port first" in panel.banner.text()
    with LoopbackServer(SimulatedTweener(lambda *_: 100.1, SimulatedClock())) as server:
        bar.port.editor.setEditText(server.address)
        bar.identify_button.click()
        attend(qtbot, panel)
        assert "Expected Isotech microK" in panel.banner.text()
        bar.choice.choose("fluke-1502")
        bar.identify_button.click()
        attend(qtbot, panel)
    assert "HART,1502A,6A1202,1.10" in panel.status.text()
    again = host.open(demonstration=False).connection
    assert (again.choice.value(), again.port.value()) == ("fluke-1502", server.address)


def test_an_instrument_is_described_tried_in_the_console_and_offered(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    simulator = SimulatedTweener(lambda *_: 100.125, SimulatedClock())
    with LoopbackServer(simulator) as server:
        editor = DescriptionEditor(host.open(), InstrumentSettings(host.settings), address=server.address)
        editor.show()
        fields, console = editor.commands.fields | editor.reply.fields, editor.console

        def heard(text):
            qtbot.waitUntil(lambda: text in console.traffic.toPlainText(), timeout=PATIENCE_MS)

        qtbot.keyClicks(console.command, "t\r")
        heard("→ t\n← t\n← t:    0.325 C")
        qtbot.keyClicks(console.command, "*C1=100\r")
        heard("never sent")
        for key, text in {"start": "U=O", "read": "T", "reply": "t: {value} O", "finish": "U=C"}.items():
            fields[key].set_value(text)
        console.try_button.click()
        heard("Read as 100.125 Ω")
        heard("→ U=C")
        editor.accept()
        assert "name" in editor.banner.text()
        fields["name"].set_value("<b>Old readout")
        editor.accept()
    assert (editor.isVisible(), simulator.unit, list(simulator.unknown)) == (False, "C", [])
    assert host.open().connection.choice.editor.findText("<b>Old readout") > 0


def test_the_wiring_refuses_what_cannot_work_and_keeps_the_rest(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    bar = host.open(demonstration=False).connection
    dialog = WiringDialog(bar, host.job, bar.setup(), bar.instrument)
    fields = dialog.form.fields
    fields["reference"].choose(1)
    dialog.accept()
    assert "cannot hold both" in dialog.banner.text()
    fields["reference"].choose(203)
    fields["current_mA"].set_value(50.0)
    dialog.accept()
    assert fields["current_mA"].problem_text
    fields["current_mA"].set_value(0.5)
    fields["heating"].set_value(False)
    dialog.accept()
    InstrumentSettings(host.settings).save_setup(dialog.setup)
    setup = host.open(demonstration=False).connection.setup()
    assert (setup.reference_channel, setup.current_mA, setup.second_mA) == (203, 0.5, None)


def test_the_laboratory_sets_the_limits_of_the_light(qtbot, host_of):
    host = host_of(unmeasured("inm-in-sn"))
    panel = host.open()
    dialog = LimitsDialog(panel, InstrumentSettings(host.settings))
    dialog.form.fields["cell.scatter_mK"].editor.setText("0,001")
    dialog.accept()
    start(panel, "TPW")
    attend(
        qtbot,
        panel,
        lambda: panel.cable.simulation.clock.now_s() > 600 and panel.live.accept_button.isEnabled(),
    )
    assert (panel.live.light.text(), host.job.readings) == ("Not stable", ())

    def overrule():
        panel.live.accept_button.click()
        return False

    attend(qtbot, panel, overrule)
    assert len(host.job.readings) == 9
