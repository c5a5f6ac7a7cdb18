from laboratory import clock
from laboratory.backup import backup
from tests.laboratories import issued_demonstration


def test_the_board_knows_of_a_withdrawal_and_of_the_last_backup(tmp_path):
    with issued_demonstration(tmp_path / "laboratory") as lab:
        lab.issuing.withdraw(lab.archive.search()[0].number, "A made-up reason")
        assert [job.standing for job in lab.jobs.board().columns["issued"]] == [
            "withdrawn",
            "issued",
            "issued",
        ]
        assert lab.history.last_backup() is None
        before = clock.now()
        backup(lab, tmp_path)
        assert before <= lab.history.last_backup() <= clock.now()
