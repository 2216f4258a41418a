"""What the trainers share: word pairs, alignment, mining and weights."""
