"""`python -m tests.simulation`: the full figures that docs/validation.md reports."""

import argparse

from tests.simulation.study import METHODS, coverage, covered, detection


def show_coverage(title, found):
    trials = {"points": found.points, "table rows": found.rows}
    shares = [f"{covered(each):.1%} of {len(each)} {name}" for name, each in trials.items() if each]
    print(f"  {title}: U covers {' and '.join(shares) or 'nothing'}")
    for name, count in found.alarms.most_common():
        print(f"      false alarm, {name}: {count / found.jobs:.2%}")


def show_detection(fault, seen):
    print(f"  {fault}: {seen.noticed.total()} noticed, {seen.harmless} within 2U, {len(seen.missed)} missed")
    if seen.noticed:
        print("      by", ", ".join(f"{name} {count}" for name, count in seen.noticed.most_common()))
    if worst := sorted(seen.missed.items(), key=lambda each: -each[1][0])[:4]:
        print("      worst:", "; ".join(f"seed {seed}, {U:.1f} U, {mK:.1f} mK" for seed, (U, mK) in worst))


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("methods", nargs="*", default=list(METHODS))
parser.add_argument("--jobs", type=int, default=2000, help="sound jobs for each method")
parser.add_argument("--optional", type=int, default=300, help="sound jobs for each optional part")
parser.add_argument("--faulty", type=int, default=100, help="jobs for each fault")
parser.add_argument("--edition", type=int)
arguments = parser.parse_args()

for method in arguments.methods:
    print(method)
    if arguments.jobs:
        show_coverage("sound jobs", coverage(method, range(arguments.jobs), arguments.edition))
    for option in METHODS[method].options if arguments.optional else ():
        show_coverage(option, coverage(method, range(arguments.optional), arguments.edition, option))
    for fault in METHODS[method].faults if arguments.faulty else ():
        show_detection(fault, detection(method, fault, range(arguments.faulty), arguments.edition))
