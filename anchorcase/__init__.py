"""From a YAML foundation case to a signed calculation package."""
