"""A certificate that was issued here, as the calibration of one of the laboratory's own references."""

import datetime
from dataclasses import dataclass

from drivers.files.source import SourceFile
from engine.as_certified import as_reference
from engine.compute import compute
from engine.equipment import Reference
from engine.job import Job
from engine.methods import standards_of
from engine.problems import Problem, Refusal
from engine.result import Result
from laboratory.access.session import Session
from laboratory.access.settings import read_settings
from laboratory.certificates.archive import Archive, certificate_row
from laboratory.certificates.previous import verified_job
from laboratory.register.equipment import Equipment, Register
from laboratory.storage.disk import file_name
from laboratory.storage.searching import compact


@dataclass(frozen=True)
class Adoption:
    """What a certificate offers. `known` are the references with its thermometer's serial number."""

    number: str
    job: Job
    result: Result
    calibrated: datetime.date
    known: list[Equipment]

    @property
    def currents_mA(self) -> list[float]:
        """At which it has curves, the working current first. Empty if it has them for one current alone."""
        currents = {fit.current_mA for fit in self.result.fits if fit.current_mA is not None}
        return sorted(currents, reverse=True) if len(currents) > 1 else []


def adoption_of(session: Session, number: str) -> Adoption:
    """Raises `Problem` if the certificate does not stand, or cannot describe a reference."""
    with session.reading() as connection:
        row = certificate_row(connection, number)
        if row["state"] != "issued":
            raise Refusal("laboratory.not_current", number=number)
        job = verified_job(session, connection, row)
        serial = compact(job.thermometer.serial)
        references = Register(session).all("reference")
    if job.thermometer.leads_ohm:
        raise Problem("register.leads_subtracted")
    result = compute(job)
    as_reference(result, Reference())
    return Adoption(
        number=number,
        job=job,
        result=result,
        calibrated=datetime.date.fromisoformat(row["work_finished"]),
        known=[item for item in references if serial and compact(item.standard.serial) == serial],
    )


def adopt(
    session: Session, adoption: Adoption, *, code: str, due: datetime.date | None, current_mA: float | None
) -> Equipment:
    """Enter the certificate, with its PDF, for the reference of that code. A new code registers a new one."""
    register, unit, number = Register(session), adoption.job.thermometer, adoption.number
    with session.writing("equipment", action="calibration.added") as ledger:
        item = register.find(code)
        before = item.standard if item else Reference(id=code)
        if not isinstance(before, Reference):
            raise Problem("laboratory.code_taken", equipment=code).at(key="id")
        if item:
            _check_is_the_thermometer(register, item, adoption)
        identity = {key: getattr(before, key) or getattr(unit, key) for key in ("maker", "model", "serial")}
        reference = as_reference(adoption.result, before, current_mA).changed(
            **identity,
            certificate=number,
            issuer=read_settings(ledger.connection).letterhead.name,
            calibrated=adoption.calibrated,
            due=due,
        )
        pdf = SourceFile(f"{file_name(number)}.pdf", Archive(session).pdf(number))
        if item is None:
            return register.add("reference", reference, scan=pdf)
        register.add_calibration(item.id, reference, pdf)
        return register.get(item.id)


def _check_is_the_thermometer(register: Register, item: Equipment, adoption: Adoption) -> None:
    serial, about = item.standard.serial, {"standard": item.code, "number": adoption.number}
    if serial and compact(serial) != compact(adoption.job.thermometer.serial):
        raise Problem("register.another_thermometer", serial=serial, **about).at(key="id")
    if any(standard.id in register.codes(item.id) for _kind, standard in standards_of(adoption.job)):
        raise Problem("register.own_reference", **about).at(key="id")
    if any(each.standard.certificate == adoption.number for each in register.calibrations(item.id)):
        raise Problem("register.already_adopted", **about).at(key="id")
