"""`python -m tests.simulation`: the full figures that docs/validation.md reports."""

import argparse

from tests.simulation.study import METHODS, coverage, covered, detection

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("methods", nargs="*", default=list(METHODS))
parser.add_argument("--jobs", type=int, default=2000, help="sound jobs for each method")
parser.add_argument("--faulty", type=int, default=200, help="jobs for each fault")
parser.add_argument("--edition", type=int)
arguments = parser.parse_args()

for method in arguments.methods:
    print(method)
    if arguments.jobs:
        found = coverage(method, range(arguments.jobs), arguments.edition)
        for name, trials in (("points", found.points), ("table rows", found.rows)):
            if trials:
                print(f"  {name}: {covered(trials):.2%} of {len(trials)} within U")
        for name, count in found.alarms.most_common():
            print(f"  false alarm, {name}: {count / found.jobs:.2%}")
    for fault in METHODS[method][1] if arguments.faulty else ():
        seen = detection(method, fault, range(arguments.faulty), arguments.edition)
        print(
            f"  {fault}: {seen.noticed.total()} noticed, {seen.harmless} within 2U, {len(seen.missed)} missed"
        )
        print(f"      by {dict(seen.noticed)}")
        if worst := sorted(seen.missed.items(), key=lambda each: -each[1][0])[:4]:
            print(
                "      worst:", "; ".join(f"seed {seed}, {U:.1f} U, {mK:.1f} mK" for seed, (U, mK) in worst)
            )
