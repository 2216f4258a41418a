"""The stages that offer English candidates for a span."""
