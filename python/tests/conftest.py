import sys
from pathlib import Path

from hypothesis import HealthCheck, settings

# The same examples on every run, and nothing that depends on the machine's speed.
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

sys.path.append(str(Path(__file__).parents[1] / "examples"))
