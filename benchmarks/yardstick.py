"""How fast this machine is just now. On a shared one, even CPU time varies."""

from statistics import median
from time import process_time
from timeit import repeat

from benchmarks.workload import Row


def measure() -> list[Row]:
    times = repeat("sum(i * i for i in range(100_000))", timer=process_time, repeat=200, number=1)
    return [("Yardstick: summing 100,000 squares in Python", f"{median(times) * 1000:.1f} ms", "")]
