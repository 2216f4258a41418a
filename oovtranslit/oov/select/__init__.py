"""The stages that choose which source spans to mend."""
