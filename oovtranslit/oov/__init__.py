"""The stages that a method is made of, and the values that pass between them."""
