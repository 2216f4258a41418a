"""The parts of `paper_systems`: the papers' tests, their claims, and verdicts."""
