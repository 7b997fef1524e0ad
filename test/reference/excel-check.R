# The expected values of "Check this Excel" in src/taskpane/views/check/probes.ts.
# Run: Rscript test/reference/excel-check.R
tail_fit <- function(values, with_limits = TRUE) {
  n <- length(values)
  losses <- sort(-values, decreasing = TRUE)
  k <- round(n^(2 / 3))
  u <- losses[k + 1]
  loglik <- function(shape, scale) sum(evd::dgpd(losses[1:k] - u, 0, scale, shape, log = TRUE))
  best <- function(f, range) optimize(f, range, maximum = TRUE, tol = 1e-12)
  scaleAt <- function(shape) best(function(scale) loglik(shape, scale), c(0.1, 5))
  top <- best(function(shape) scaleAt(shape)$objective, c(0.01, 0.9))
  shape <- top$maximum
  scale <- scaleAt(shape)$maximum
  growth <- function(shape, p) ((p * n / k)^-shape - 1) / shape
  var <- function(p) u + scale * growth(shape, p)
  profile <- function(v) best(function(s) loglik(s, (v - u) / growth(s, 0.01)), c(0.001, 0.9))$objective
  limit <- function(end) {
    uniroot(function(v) 2 * (top$objective - profile(v)) - qchisq(0.95, 1), sort(c(var(0.01), end)), tol = 1e-10)$root
  }
  c(
    var = var(0.01), var001 = var(0.001), es = (var(0.01) + scale - shape * u) / (1 - shape),
    if (with_limits) c(lower = limit(3), upper = limit(5))
  )
}
# Quantiles of Student's t with 4 degrees of freedom, largest first, so that the last cell is the largest loss.
quantiles <- function(n) qt((n:1 - 0.5) / n, 4)
# The same 2,000 values in another order, as daily returns in the column "Shuffled".
shuffled <- quantiles(2000)[(0:1999 * 773) %% 2000 + 1] / 100
# The next day's VaR under RiskMetrics' volatility, with a GPD on the residuals.
ewma_var <- function(values) {
  variance <- Reduce(function(h, x) 0.94 * h + 0.06 * x^2, values, mean(values[1:100]^2), accumulate = TRUE)
  n <- length(values)
  sqrt(variance[n + 1]) * tail_fit(values / sqrt(variance[1:n]), FALSE)[["var"]]
}
print(c(nextDay = ewma_var(shuffled), nextDayReversed = ewma_var(rev(shuffled))), digits = 8)
print(rbind(
  short = tail_fit(quantiles(2000)),
  first10000 = tail_fit(quantiles(10001)[1:10000]),
  all10001 = tail_fit(quantiles(10001))
), digits = 8)
