"""What has one right English: dates, units, money, figures, list letters and blessings."""
