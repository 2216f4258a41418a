"""The stages that hand the candidates to the decoder."""
