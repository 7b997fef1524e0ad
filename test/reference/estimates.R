# Standard errors, Wald and BCa limits and moment fits from evd, boot and fExtremes, on the samples of
# likelihood.json. Run in this folder. Writes estimates.json.
suppressMessages({ library(evd); library(boot); library(jsonlite) })
cases <- read_json("likelihood.json", simplifyVector = FALSE)
tight <- list(reltol = 1e-14, ndeps = rep(1e-5, 3), maxit = 5000)
set.seed(1)

bca <- function(values, statistic, level) {
  resamples <- boot(values, function(x, i) statistic(x[i]), R = 20000)
  influence <- empinf(resamples, type = "jack")
  boot.ci(resamples, level, type = "bca", L = influence)$bca[4:5]
}

tail <- cases$gpd[[4]]
y <- unlist(tail$excesses)
padded <- c(y, rep(-1, tail$observations - length(y)))
pot <- fpot(padded, 0, start = list(scale = 1, shape = 0.1), control = modifyList(tight, list(ndeps = rep(1e-5, 2))))
rate <- length(y) / tail$observations
risk <- function(v) v[[1]] / v[[2]] * ((v[[3]] / tail$p)^v[[2]] - 1)
point <- c(pot$estimate, rate)
gradient <- attr(eval(deriv(~ a / b * ((r / p)^b - 1), c("a", "b", "r")), list(a = point[[1]], b = point[[2]], r = rate, p = tail$p)), "gradient")
covariance <- rbind(cbind(vcov(pot), 0), c(0, 0, rate * (1 - rate) / tail$observations))

gev <- lapply(cases$gev, function(case) {
  x <- unlist(case$maxima)
  rough <- function(...) as.list(fgev(x, std.err = FALSE, ...)$estimate)
  fit <- fgev(x, rough(), control = tight)
  level <- fgev(x, rough(prob = 1 / case$periods), prob = 1 / case$periods, control = tight)
  moments <- fExtremes::gevFit(x, type = "pwm")@fit$par.ests
  list(errors = as.list(fit$std.err), wald = unname(confint(level)[1, ]), moments = as.list(moments))
})

write_json(list(
  gpdErrors = as.list(pot$std.err),
  varWald = risk(point) + c(-1, 1) * qnorm(0.975) * sqrt(drop(gradient %*% covariance %*% t(gradient))),
  scaleBca = bca(y, function(x) fpot(x, 0, std.err = FALSE)$estimate[["scale"]], 0.95),
  levelBca = bca(unlist(cases$gev[[1]]$maxima), function(x) fgev(x, prob = 1 / 20, std.err = FALSE)$estimate[[1]], 0.8),
  gev = gev
), "estimates.json", auto_unbox = TRUE, digits = 10)
