"""The Thermometer step."""
