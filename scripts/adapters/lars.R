source("protocol.R")

prepare <- function(problem) {
  x <- problem$x
  lambda1 <- problem$lambda1
  gram <- ncol(x) <= 5 * nrow(x)
  walk <- function(steps) {
    lars(x, problem$y,
      normalize = FALSE, intercept = FALSE, max.steps = steps,
      use.Gram = gram, Gram = if (gram) crossprod(x)
    )
  }
  # lars records the penalty at the start of each step; the last step's share gives its end.
  knots <- function(fit) cummin(c(fit$lambda, tail(fit$lambda, 1) * (1 - tail(fit$Gamrat, 1))))
  rounding <- 1e-10 * max(abs(crossprod(x, problem$y)))
  # It cannot stop at a penalty, so find beforehand how many steps reach the last one.
  steps <- max(length(lambda1), min(dim(x)))
  repeat {
    ends <- knots(walk(steps))[-1]
    needed <- match(TRUE, ends <= min(lambda1) + rounding)
    if (!is.na(needed) || length(ends) < steps) break
    steps <- 2 * steps
  }
  if (!is.na(needed)) steps <- needed
  list(
    solve = function(threshold) walk(steps),
    path = function(fit) {
      interpolate(knots(fit), t(fit$beta), lambda1[lambda1 + rounding >= min(knots(fit))])
    }
  )
}

run_adapter("lars", prepare, takes = "elastic-net")
