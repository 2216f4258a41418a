"""The stages that mend the source before it is translated."""
