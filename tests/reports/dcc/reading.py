"""A DCC as another program reads it."""

from functools import cache

from lxml import etree

from tests.support import SHARED, require

SCHEMAS = SHARED / "dcc" / "schema"
NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}


class _LocalCopies(etree.Resolver):
    def resolve(self, url, _public_id, context):
        return self.resolve_filename(str(SCHEMAS / url.rpartition("/")[2]), context)


@cache
def _schema():
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_LocalCopies())
    return etree.XMLSchema(etree.parse(str(SCHEMAS / "dcc.xsd"), parser))


def schema_faults(xml):
    require((SCHEMAS / "dcc.xsd").exists(), "PTB's schemas in ../shared/dcc")
    _schema().validate(etree.fromstring(xml))
    return [error.message for error in _schema().error_log]


def texts(xml, path):
    return [found.text for found in etree.fromstring(xml).xpath(path, namespaces=NAMESPACES)]


def column(xml, result, quantity, part="valueXMLList"):
    """The values of a quantity, through all the results of one kind. Of a hybrid, those in °C."""
    found = f"//dcc:result[@refType='{result}']//dcc:quantity[@refType='{quantity}']"
    path = f"({found}/si:hybrid/*[2] | {found}/si:*[not(self::si:hybrid)])//si:{part}"
    return " ".join(texts(xml, path)).split()
