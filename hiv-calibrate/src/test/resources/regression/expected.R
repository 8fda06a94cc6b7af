# Writes the data and the expected values beside it. Run from this folder: Rscript expected.R
suppressMessages({library(geepack); library(epiR)})
set.seed(2024)
cluster <- rep(1:30, times = sample(1:7, 30, replace = TRUE))
n <- length(cluster)
shared <- rnorm(30)[cluster]
d <- data.frame(cluster, a = round(runif(n), 1), b = round(rnorm(n) + shared / 2, 4), c = round(rexp(n), 4))
d$y <- round(1 + 2 * d$a - d$b + d$a * d$c / 2 + shared + rnorm(n) * (0.3 + d$a), 4)
d$event <- rbinom(n, 1, plogis(d$a - d$b / 2 + shared))
d$count <- rpois(n, exp(d$a - d$b / 4 + shared / 2))
write.csv(d, "data.csv", row.names = FALSE, quote = FALSE)

source_of <- function(package) paste0(package, " ", packageVersion(package), " on R ", getRversion())
rows <- NULL
outcomes <- c(gaussian = "y", binomial = "event", poisson = "count")
for (family in names(outcomes)) for (working in c("independence", "exchangeable", "rows")) {
  d$id <- if (working == "rows") 1:n else d$cluster
  fit <- geeglm(reformulate(c("a", "b", "a:c"), outcomes[[family]]), family, d, id = id,
                corstr = sub("rows", "independence", working), control = geese.control(epsilon = 1e-12, maxit = 200))
  s <- summary(fit)$coefficients
  rows <- rbind(rows, data.frame(family, outcome = outcomes[[family]], working,
    term = sub("(Intercept)", "intercept", rownames(s), fixed = TRUE), estimate = s[, 1], standard_error = s[, 2],
    p_value = s[, 4], correlation = c(fit$geese$alpha, 0)[[1]], source = source_of("geepack")))
}
write.csv(rows, "gee.csv", row.names = FALSE, quote = FALSE)

# epiR's own p values keep n - 2 degrees of freedom whatever is adjusted for, so ours are checked against lm.
p <- epi.prcc(d[c("a", "b", "c", "y")])
ranked <- summary(lm(rank(y) ~ rank(a) + rank(b) + rank(c), d))$coefficients[-1, 4]
write.csv(data.frame(input = p$var, prcc = p$est, p_value = ranked, source = source_of("epiR")), "prcc.csv",
          row.names = FALSE, quote = FALSE)
