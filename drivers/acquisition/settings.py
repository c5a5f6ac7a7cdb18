"""What a laboratory stores about its instruments."""

from collections.abc import MutableMapping
from contextlib import suppress
from typing import Any

from drivers.acquisition.setup import Rules, Setup
from drivers.instruments.described import Description
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.table import READOUTS
from engine.problems import Problem

DESCRIBED = "described:"  # before a description's name, in `Setup.instrument`


class InstrumentSettings:
    """An entry that this release cannot read counts as absent, and stays in the store."""

    def __init__(self, settings: MutableMapping[str, Any]) -> None:
        self._settings = settings

    def setup(self, default: Setup) -> Setup:
        """The wiring that was used last."""
        with suppress(Problem):
            return Setup.parse(self._settings.get("setup"))
        return default

    def save_setup(self, setup: Setup) -> None:
        """Store it, if it has changed."""
        # None is a choice here, and not the default.
        data = setup.model_dump(mode="json")
        if data != self._settings.get("setup"):
            self._settings["setup"] = data

    def rules(self) -> Rules:
        """The laboratory's stability limits."""
        with suppress(Problem):
            return Rules.parse(self._settings.get("rules"))
        return Rules()

    def save_rules(self, rules: Rules) -> None:
        """Store them for every job."""
        self._settings["rules"] = rules.as_data()

    def descriptions(self) -> dict[str, Description]:
        """The instruments that the laboratory has described, by name."""
        found = {}
        for name, data in self._settings.get("described", {}).items():
            with suppress(Problem):
                found[name] = Description.parse(data)
        return found

    def save_description(self, description: Description | None, replacing: str = "") -> None:
        """With no description, only removes the one that is named."""
        described = {
            name: data for name, data in self._settings.get("described", {}).items() if name != replacing
        }
        if description is not None:
            if description.name in (*described, *(each.name for each in READOUTS.values())):
                raise Problem("instruments.name_taken", name=description.name)
            described[description.name] = description.as_data()
        self._settings["described"] = described

    def instruments(self) -> dict[str, Instrument[Readout]]:
        """Every readout on offer, by its key in `Setup.instrument`."""
        return READOUTS | {DESCRIBED + name: each.instrument() for name, each in self.descriptions().items()}
