"""The stages that turn the decoder's answer into the result."""
