"""The registers: equipment with its certificates and studies, and customers."""
