"""Statistical tests of accuracies. scipy.stats is slow to import, so each imports it itself."""


def sign_test_p(wins: int, losses: int) -> float:
    """The two-tailed p-value for the hypothesis that a win is as likely as a loss."""
    from scipy.stats import binomtest

    if wins + losses == 0:
        return 1.0
    return float(binomtest(wins, wins + losses).pvalue)


def wilson_interval(right: int, total: int) -> tuple[float, float]:
    """The 95% interval of an accuracy, in percent."""
    from scipy.stats import binomtest

    interval = binomtest(right, total).proportion_ci(method="wilson")
    return 100 * float(interval.low), 100 * float(interval.high)
