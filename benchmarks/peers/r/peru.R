# Peru (Dimitrov and others, 2019) in R with deSolve, one set at a time.
#
#   Rscript peru.R SETS.csv history SECONDS
#
# The command line and the output are those of the C peers.
library(deSolve)

# Just tight enough to keep the answers within 1e-6, relative, of the converged ones.
solver <- list(method = "ode45", rtol = 3e-8, atol = 3e-6)

# The state is a matrix of 18 strata by 25 compartments. Nobody is suppressed while acute.
role <- rep(1:3, 6)
risk <- rep(rep(1:2, each = 3), 3)
age <- rep(1:3, each = 6)
group <- rep(1:6, each = 3)
undiagnosed <- 2:6
diagnosed <- 7:11
in_care <- 12:16
on_art <- 17:21
suppressed <- 22:25

risk_share <- c(0.449, 0.551, 0.389, 0.611, 0.443, 0.557)[group]
role_share <- c(0.368, 0.303, 0.329)[role]
first_size <- 400000 * c(0.285714, 0.285714, 0.428572)[age] * risk_share * role_share
recruits <- 0.0443 * risk_share * role_share * (age == 1)
ageing <- c(1 / 10, 1 / 10, 1 / 15)[age]
leaving <- ageing + c(0.002, 0.002, 0.003)[age]
reported_partners <- c(1.45, 56, 1.29, 57.9, 1.65, 51.1)
duration <- c(0.25, 1.12, 3.7, 4.2, 2.95)
stage_share <- duration / sum(duration)
hiv_death <- c(0, 0.0032, 0.0039, 0.009, 0)
receptive_share <- rbind(c(0.5, 0, 0), c(1, 0.5, 1), c(1, 0, 0.5))[role, role]
role_a <- 0.18
role_b <- 0.08
role_c <- 0.890942249240122
# Balancing fills the diagonal.
reported_mixing <- rbind(
  c(0.00, 0.34, 0.08, 0.12, 0.10, 0.13),
  c(0.15, 0.00, 0.04, 0.11, 0.07, 0.23),
  c(0.14, 0.12, 0.00, 0.23, 0.15, 0.12),
  c(0.09, 0.18, 0.11, 0.00, 0.07, 0.20),
  c(0.13, 0.11, 0.00, 0.00, 0.00, 0.40),
  c(0.09, 0.25, 0.00, 0.00, 0.17, 0.00)
)
transposed <- c(t(matrix(1:36, 6)))
diagonal <- seq(1, 36, 7)

# Ageing and background death, to stratum from stratum. Those who age draw their risk afresh.
demography <- outer(age, age + 1, "==") * outer(role, role, "==") * outer(risk_share, ageing) -
  diag(leaving)
# Sums compartments by kind: acute, chronic and AIDS, untreated and then on ART.
kinds <- outer(c(0, rep(c(1, 2, 2, 2, 3), 3), 4, 5, 5, 5, 6, 0, 0, 0, 0), 1:6, "==") + 0

role_mixing <- function(size) {
  x <- (1 - role_a - role_b) * size[1] / size[2]
  y <- role_b * size[1] / size[3]
  z <- (1 - y - role_c) * size[3] / size[2]
  mixing <- c(role_a, x, y, 1 - role_a - role_b, 1 - x - z, 1 - y - role_c, role_b, z, role_c)
  dim(mixing) <- c(3L, 3L)
  mixing
}

# Rates from compartment to compartment, with the total outflow on the diagonal.
cascade_rates <- function(p, chronic_diagnosis) {
  rates <- matrix(0, 25, 25)
  progression <- c(rep(1 / duration, 3), 1 / (duration * p$art_slowdown))
  aids <- rep(1:5 == 5, 4)
  rates[cbind(2:21, 3:22)[!aids, ]] <- progression[!aids]
  rates[cbind(undiagnosed, diagnosed)] <- c(0, rep(chronic_diagnosis, 3), p$diagnosis_aids)
  rates[cbind(diagnosed, in_care)] <- c(25, rep(p$linkage, 3), p$linkage_aids)
  rates[cbind(in_care, on_art)] <- c(25, 0, 0, 0, p$art_start)
  rates[cbind(on_art, c(suppressed[1], suppressed))] <- c(rep(p$suppression, 4), p$suppression_aids)
  rates[cbind(in_care, diagnosed)[-1, ]] <- p$care_dropout
  rates[cbind(on_art, in_care)[-1, ]] <- p$art_dropout
  rates[cbind(suppressed, on_art[-1])] <- p$suppression_loss
  diag(rates) <- -rowSums(rates) - c(0, hiv_death + aids * progression, 0, 0, 0, 0)
  rates
}

# A row for each pair of own and partner's stratum, and a column for each kind.
partnership_risk <- function(p) {
  insertive <- p$beta * c(26, 1, 3) * rep(c(1, 1 - p$unsuppressed_efficacy), each = 3)
  escape <- function(chance) {
    0.5 * c(1, 1, 0.75) * (log1p(-chance) + log1p(-(1 - p$condom_efficacy) * chance))
  }
  acts <- c(p$acts_low_low, p$acts_mixed, p$acts_high_high)[outer(risk, risk, "+") - 1]
  -expm1(acts * (c(1 - receptive_share) %o% escape(insertive) +
    c(receptive_share) %o% escape(insertive * p$receptive_risk)))
}

# The answers of one set, or NULL if it is invalid.
history <- function(p) {
  chronic_diagnosis <- (p$diagnosis_overall - stage_share[5] * p$diagnosis_aids) /
    sum(stage_share[2:4])
  if (chronic_diagnosis < 0) return(NULL)
  rates <- cascade_rates(p, chronic_diagnosis)
  per_partnership <- partnership_risk(p)
  partners <- reported_partners * c(p$partner_factor_low, p$partner_factor_high)
  partner <- rep(1:18, each = 18)

  derivative <- function(time, y, parameters) {
    dim(y) <- c(18L, 25L)
    size <- .rowSums(y, 18L, 25L)
    group_size <- .colSums(size, 3L, 6L)
    claims <- reported_mixing * (partners * group_size)
    met <- pmin.int(claims, claims[transposed]) / group_size
    met[diagonal] <- partners - .rowSums(met, 6L, 6L)
    dim(met) <- c(6L, 6L)
    share <- y %*% kinds / size
    chance <- .rowSums(per_partnership * share[partner, ], 324L, 6L)
    mixing <- met[group, group] * role_mixing(.rowSums(size, 3L, 6L))[role, role]
    infections <- y[1:18] * .rowSums(mixing * chance, 18L, 18L)
    dy <- y %*% rates + demography %*% y
    dy[1:36] <- dy[1:36] + c(recruits * sum(size) - infections, infections)
    list(dy)
  }

  infected <- p$initial_prevalence * stage_share
  known <- infected * c(0, rep(p$initial_diagnosed, 3), p$initial_diagnosed_aids)
  first <- first_size %o% c(
    1 - p$initial_prevalence, infected - known,
    known * (1 - p$initial_in_care), known * p$initial_in_care, numeric(9)
  )
  y <- matrix(do.call(ode, c(list(c(first), c(2004, 2012), derivative, NULL), solver))[2, -1], 18)
  if (any(role_mixing(rowSums(matrix(rowSums(y), 3))) < 0)) return(NULL)
  from <- rev(cumsum(rev(colSums(y)))) # people in this compartment or a later one
  c(from[2] / from[1], from[c(7, 12, 17)] / from[2], from[22] / from[17])
}

cpu_seconds <- function() sum(proc.time()[1:2])

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) != 3 || arguments[2] != "history") {
  stop("Usage: peru.R SETS.csv history SECONDS", call. = FALSE)
}
table <- read.csv(arguments[1])
sets <- lapply(seq_len(nrow(table)), function(row) as.list(table[row, ]))
least <- Inf
start <- cpu_seconds()
repeat {
  before <- cpu_seconds()
  passes <- 0
  while (cpu_seconds() - before < 0.05) { # the clock counts whole milliseconds
    answers <- lapply(sets, history)
    passes <- passes + 1
  }
  least <- min(least, (cpu_seconds() - before) / passes)
  if (cpu_seconds() - start >= as.numeric(arguments[3])) break
}
cat(sprintf("%.9g\n", least))
for (row in answers) {
  cat(if (is.null(row)) "failed" else paste(sprintf("%.17g", row), collapse = ","), "\n", sep = "")
}
