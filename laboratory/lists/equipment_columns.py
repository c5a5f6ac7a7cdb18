"""The columns of a list of equipment, and the field that each one fills in each kind of standard."""

from dataclasses import dataclass

from laboratory.lists import curves
from laboratory.lists.headings import Column
from laboratory.lists.plan import OTHER_DATA
from laboratory.register.equipment import Kind
from reports.wording import N_

MAKER = Column(
    "maker", N_("Maker"), "manufacturer, make, brand, mfr, mfg, marca, fabricante, marca fabricante"
)
MODEL = Column("model", N_("Model"), "model no, no modelo, modelo tipo, type model")
SERIAL = Column("serial", N_("Serial number"), "serial, sn, serie, no serie, ns, serial no")
DUE_NAMES = (
    "due, due date, calibration due, calibration due date, next calibration, next calibration date, next "
    "due, next due date, next calibration due, expiry, expiry date, expires, valid until, recalibration "
    "date, proxima calibration, date proxima calibration, prox calibration, vencimiento, date vencimiento, "
    "vence, caducidad, date caducidad, vigencia, valido hasta, date recalibracion"
)
UNCERTAINTY = Column(
    "uncertainty",
    N_("Uncertainty"),
    "u, expanded uncertainty, expanded uncertainty u, uncertainty u, standard uncertainty, "
    "calibration uncertainty, incertidumbre expandida, incertidumbre expandida u, incertidumbre u, "
    "incertidumbre tipica, incertidumbre estandar, incertidumbre calibration, incert, u exp",
    "uncertainty",
    N_("From the certificate. The next column says how it is stated."),
)
UNIT = Column("unit", N_("Unit"), "units, unidades, uncertainty unit, unidad incertidumbre")

IDENTITY = (
    Column(
        "id",
        N_("Code"),
        "id, equipment id, equipment code, equipment no, asset, asset no, asset id, asset tag, tag, tag no, "
        "inventory no, internal code, internal id, identification, id no, instrument id, ref, control no, "
        "codigo interno, codigo equipo, cod, identificacion, identificacion interna, id equipo, id interno, "
        "no inventario, inventario, codigo inventario, placa, clave, no equipo, codigo identificacion",
        note=N_("The laboratory's own name for it. Repeat it on a new row for each further certificate."),
    ),
    MAKER,
    MODEL,
    SERIAL,
    Column(
        "certificate",
        N_("Certificate number"),
        "certificate, calibration certificate, calibration certificate no, report no, report, no informe, "
        "last certificate, ultimo certificate",
    ),
    Column(
        "issuer",
        N_("Issued by"),
        "issuer, calibrated by, laboratory, lab, calibration laboratory, calibration lab, provider, "
        "traceability, traceable to, calibrado por, laboratorio, laboratorio calibration, emisor, "
        "laboratorio emisor, trazabilidad, proveedor, proveedor calibration, entidad calibradora",
        note=N_("The laboratory that calibrated it."),
    ),
    Column(
        "calibrated",
        N_("Calibrated on"),
        "calibrated, calibration date, date calibrated, last calibration, last calibration date, "
        "last calibrated, date, certificate date, ultima calibration, date ultima calibration, calibrado",
        "date",
    ),
    Column("due", N_("Due on"), DUE_NAMES, "date"),
)
KIND = Column(
    "kind",
    N_("Kind"),
    "type, equipment type, instrument type, category, class, tipo, tipo equipo, tipo instrumento, "
    "categoria, clase",
    joiner="\n",
)
DESCRIPTION = Column(
    "description",
    N_("Description"),
    "equipment, instrument, name, equipment name, item, standard, equipment description, equipo, "
    "instrumento, nombre, nombre equipo, denominacion, patron, descripcion equipo",
    joiner="\n",
)
POINT = Column(
    "point",
    N_("Fixed point"),
    "point, substance, punto, sustancia",
    note=N_("Such as TPW, Ga, In, Sn or Zn."),
)
RETIRED = Column("retired", N_("Out of service"), note=N_("The reason, if it is out of service."))
STATUS = Column("status", N_("State"), "status, situacion")
SEALED = Column("sealed", N_("Sealed cell"), "sealed, sellada", note=N_("Yes or no."))
RANGE = Column(
    "range", N_("Range"), "rango, intervalo, alcance, temperature range, rango temperatura, rango uso"
)
LOW = Column(
    "low", N_("Lowest temperature"), "from, min, t min, range from, range min, desde, minimo", "number"
)
HIGH = Column(
    "high", N_("Highest temperature"), "to, max, t max, range to, range max, hasta, maximo", "number"
)


def _number(key: str, name: str, others: str = "") -> Column:
    return Column(key, name, others, "number")


def _uncertainty(key: str, name: str, others: str = "") -> Column:
    return Column(key, name, others, "uncertainty")


def _of(column: Column) -> Column:
    """The column for the uncertainty of a value."""
    return Column(f"{column.key}_u", column.name, kind="uncertainty", prefix="± ")


_VALUE = _number(
    "value", N_("Certified value"), "value, resistance, calibrated value, valor, resistencia, valor calibrado"
)
_DRIFT = _uncertainty("drift", N_("Drift"))
_DRIFT_RELATIVE = _uncertainty("drift_relative", N_("Drift, relative part"))
_RESOLUTION = _number("resolution", N_("Resolution"))
_CURRENT = _uncertainty("current", N_("Uncertainty of the current"))
_OFFSET = _number("offset", N_("Certified offset"), "offset, desviacion")
_DEPTH = _number("depth", N_("Depth"), "immersion depth, profundidad inmersion")
_PRESSURE = _number("pressure", N_("Pressure in the cell"), "pressure, presion")
_BATH = _number("bath", N_("Temperature of its bath"))
_COEFFICIENT = _number("alpha", N_("Temperature coefficient"))


@dataclass(frozen=True)
class Figure:
    """A field and its unit, with the columns of its value and of its uncertainty.

    A field with a value and no column of uncertainty is a plain number.
    """

    field: str
    unit: str
    value: Column | None = None
    uncertainty: Column | None = None
    # A multimeter's field for the same column, where the cell is in ppm or %.
    relative_field: str = ""


FIGURES: dict[Kind, tuple[Figure, ...]] = {
    "cell": (
        Figure("offset_mK", "mK", _OFFSET, UNCERTAINTY),
        Figure("depth_m", "m", _DEPTH, _of(_DEPTH)),
        Figure("pressure_Pa", "Pa", _PRESSURE, _of(_PRESSURE)),
        Figure(
            "impurity_fraction", "", _number("impurities", N_("Total impurities"), "impurities, impurezas")
        ),
        Figure("plateau_mK", "mK", None, _uncertainty("plateau", N_("Plateau"))),
        Figure("immersion_mK", "mK", None, _uncertainty("immersion", N_("Immersion"))),
        Figure("realisation_mK", "mK", None, _uncertainty("realisation", N_("Repeatability"))),
    ),
    "resistor": (
        Figure("resistance_ohm", "Ω", _VALUE, UNCERTAINTY),
        Figure("drift_ohm", "Ω", None, _DRIFT),
        Figure("calibrated_at_C", "°C", _number("calibrated_at", N_("Calibrated at"))),
        Figure("bath_C", "°C", _BATH, _of(_BATH)),
        Figure("coefficient_per_K", "", _COEFFICIENT, _of(_COEFFICIENT)),
        Figure("ac_dc_relative", "", None, _uncertainty("ac_dc", N_("AC/DC difference"))),
    ),
    "bridge": (
        Figure("calibration", "", None, UNCERTAINTY),
        Figure("drift", "", None, _DRIFT),
        Figure("resolution", "", _RESOLUTION),
        Figure("current_relative", "", None, _CURRENT),
    ),
    "multimeter": (
        Figure("calibration_ohm", "Ω", None, UNCERTAINTY, "calibration_relative"),
        Figure("calibration_relative", "", None, _uncertainty("relative", N_("Calibration, relative part"))),
        Figure("drift_ohm", "Ω", None, _DRIFT, "drift_relative"),
        Figure("drift_relative", "", None, _DRIFT_RELATIVE),
        Figure("resolution_ohm", "Ω", _RESOLUTION),
        Figure("current_relative", "", None, _CURRENT),
    ),
    "reference": (
        Figure("calibration_mK", "mK", None, UNCERTAINTY),
        Figure("drift_mK", "mK", None, _DRIFT),
        Figure("other_mK", "mK", None, _uncertainty("other", N_("Other influences"))),
        Figure("rtpw_ohm", "Ω", curves.RTPW),
    ),
    "bath": (
        Figure("stability_mK", "mK", None, _uncertainty("stability", N_("Stability"))),
        Figure("uniformity_mK", "mK", None, _uncertainty("uniformity", N_("Uniformity"), "homogeneidad")),
    ),
    "ice_bath": (Figure("temperature_mK", "mK", None, UNCERTAINTY),),
    "ambient": (),
}
FIGURE_COLUMNS = tuple(
    {
        column.key: column
        for figures in FIGURES.values()
        for figure in figures
        for column in (figure.value, figure.uncertainty)
        if column
    }.values()
)
COLUMNS: tuple[Column, ...] = (
    *IDENTITY,
    KIND,
    DESCRIPTION,
    POINT,
    RETIRED,
    STATUS,
    SEALED,
    RANGE,
    LOW,
    HIGH,
    UNIT,
    OTHER_DATA,
)
COLUMNS += (*FIGURE_COLUMNS, *curves.COLUMNS)

# Words that tell a kind, as regular expressions. The one that comes first in a text decides.
KIND_WORDS: dict[Kind, str] = {
    "ice_bath": r"ice\b|(bano|punto)( \w+)? hielo|hielo|dewar",
    "ambient": r"ambient|environment|termo ?higr|thermo ?hygr|higr|hygr|humed|humid|barom|room",
    "cell": r"cell|celda|celula|(fixed|triple|freezing|melting) point|punto (fijo|triple)|water triple",
    "bridge": r"(\w+ ){0,2}bridge|puente|super ?t(h)?erm",
    "multimeter": r"multimet|dmm|(\w+ ){0,2}readout|lector|indicador|o(h)?m(i)?met",
    "bath": r"bath|bano|dry ?(well|block)|bloque|pozo seco|furnace|horno",
    "reference": r"(\w+ ){0,3}thermometer|termometro|termorresist|s?prt\b|trp[pi]?\b|pt ?\d+"
    r"|rtd|probe|sonda|resistencia (de )?platino|references?$|referencias?$",
    "resistor": r"resistor|resistencia|standard resistance",
}
