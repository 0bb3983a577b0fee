import os

from hypothesis import HealthCheck, settings

os.environ["ANCHORCASE_CACHE"] = "off"

# The same examples on every machine, and no failure because the machine is busy.
settings.register_profile(
    "anchorcase", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("anchorcase")
