"""The parts of `experiments.paper_systems`: the papers' tests, their claims, and verdicts."""
