"""Many cases: finding them, judging each on its own, and writing the verdicts for CI."""
