# Expected values for test/functions/diagnostics/clusters.test.ts. Run from the project's root.
library(evd)
losses <- -100 * diff(log(read.csv("node_modules/vega-datasets/data/sp500-2000.csv")$close))
print(sapply(c(1.5, 2.5), function(u) exi(losses, u, r = 0)), digits = 12)
for (run in c(1, 5, 20)) {
  peaks <- clusters(losses, 2.5, r = run, cmax = TRUE)
  print(c(run, length(peaks), sum(peaks)), digits = 12)
}
