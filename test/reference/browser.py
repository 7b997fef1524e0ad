"""Expected values for test/browser, from SciPy. Run from the project's root."""
import csv
import numpy as np
from scipy import optimize, stats


def report(name, returns, p=0.01, count=None):
    losses = np.sort(-returns)[::-1]
    count = count or round(len(losses) ** (2 / 3))
    threshold, unit = losses[count], np.mean(losses[:count] - losses[count])
    excesses = (losses[:count] - threshold) / unit
    tight = lambda f, start, args=(), disp=0: optimize.fmin(f, start, args, xtol=1e-12, ftol=1e-14, disp=0)
    shape, _, scale = stats.genpareto.fit(excesses, 0.1, floc=0, scale=1, optimizer=tight)
    scale *= unit
    var = stats.genpareto.isf(p * len(losses) / count, shape, threshold, scale)
    es = (var + scale - shape * threshold) / (1 - shape)
    print(f"{name}: count {count} shape {shape:.8f} VaR {var:.9f} ES {es:.9f}")


# The series of test/browser/support/returns.ts.
golden = np.arange(1, 11271) * (np.sqrt(5) - 1) / 2 % 1
report("t(4)", stats.t.ppf(golden, 4) / 100)
report("t(4), p = 0.001", stats.t.ppf(golden, 4) / 100, p=0.001)
report("t(4), the first 1,200", stats.t.ppf(golden[:1200], 4) / 100)

with open("node_modules/vega-datasets/data/sp500-2000.csv") as file:
    sp500 = np.diff(np.log([float(row["close"]) for row in csv.DictReader(file)]))
report("S&P 500", sp500)
report("S&P 500, k100", sp500, count=100)
