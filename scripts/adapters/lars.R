# The homotopy of the lars package, with a Gram matrix if a trial favours one. The untimed run that
# counts its steps takes one or two solves' time, and has a time limit of its own.

source("protocol.R")
source("peer_options.R")

# lars cannot stop at a penalty. This untimed copy is stopped from inside, when it reports a step
# that starts at or below `last`. It gives the number of steps before that one, or else all it took.
steps_to <- function(last, walk, most) {
  callCC(function(stop_at) {
    report <- function(...) {
      started <- parent.frame()$lambda
      step <- match(TRUE, started > 0 & started <= last)
      if (!is.na(step)) stop_at(max(1, step - 1))
    }
    watched <- lars
    environment(watched) <- list2env(list(cat = report), parent = environment(lars))
    length(walk(watched, most, trace = TRUE)$Gamrat)
  })
}

prepare <- function(problem) {
  x <- problem$x
  lambda1 <- problem$lambda1
  likely <- ncol(x) <= 5 * nrow(x) && gram_is_possible(problem)
  walk <- function(lars, steps, trace = FALSE, gram = likely) {
    lars(x, problem$y,
      normalize = FALSE, intercept = FALSE, max.steps = steps, trace = trace,
      use.Gram = gram, Gram = if (gram) crossprod(x)
    )
  }
  # lars records the penalty at the start of each step; the last step's share gives its end.
  knots <- function(fit) cummin(c(fit$lambda, tail(fit$lambda, 1) * (1 - tail(fit$Gamrat, 1))))
  rounding <- 1e-10 * max(abs(crossprod(x, problem$y)))
  most <- 3 * min(dim(x))
  while ((steps <- steps_to(min(lambda1) + rounding, walk, most)) == most) most <- 4 * most
  path <- function(fit) {
    interpolate(knots(fit), t(fit$beta), lambda1[lambda1 + rounding >= min(knots(fit))])
  }
  with_or_without_gram(problem, likely = likely, function(gram) {
    list(solve = function(threshold) walk(lars, steps, gram = gram), path = path)
  })
}

run_adapter("lars", prepare, takes = "elastic-net", build = "interpreted R")
