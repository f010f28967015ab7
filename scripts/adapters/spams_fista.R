# spams.fistaFlat, in one warm-started call for each penalty. With group-linf, lambda2 is p rows
# under X, dense if X is, which costs it time. An intercept centres a sparse X. Beside group-linf or
# fused X is expanded instead, which fails above 1e8 cells.

source("protocol.R")

prepare <- function(problem) {
  x <- problem$x
  y <- matrix(problem$y)
  p <- ncol(x)
  lambda2 <- problem$lambda2
  # It leaves a last column out of the elastic net's penalty, but not out of the others.
  intercept <- is_centred(problem) && problem$penalty == "elastic-net"
  if (intercept) {
    x <- cbind(x, 1 / sqrt(nrow(x)))
  } else if (is_centred(problem)) {
    x <- centred_table(problem)
  }
  # SPAMS has no ridge term beside its group penalty; rows of sqrt(lambda2) I supply one.
  if (problem$penalty == "group-linf" && lambda2 > 0) {
    x <- rbind(x, if (is.matrix(x)) diag(sqrt(lambda2), p) else Matrix::Diagonal(p, sqrt(lambda2)))
    y <- rbind(y, matrix(0, p))
  }
  penalty <- function(lambda1) {
    if (problem$penalty == "group-linf") {
      list(regul = "group-lasso-linf", lambda1 = lambda1, groups = as.integer(problem$groups))
    } else if (problem$penalty == "fused" && problem$coupling > 0) {
      list(
        regul = "fused-lasso",
        lambda1 = problem$coupling * lambda1, lambda2 = lambda1, lambda3 = lambda2
      )
    } else {
      list(regul = if (lambda2 > 0) "elastic-net" else "l1", lambda1 = lambda1, lambda2 = lambda2)
    }
  }
  gram <- if (is.matrix(x)) nrow(x) > p else is_tall(problem)
  penalties <- lapply(problem$lambda1, penalty)
  list(
    solve = function(threshold) {
      # A threshold means nothing under the default cap of 1,000 iterations.
      halting <- if (!is.null(threshold)) list(tol = threshold, max_it = 1e9, it0 = 10)
      shared <- list(loss = "square", numThreads = 1, compute_gram = gram, intercept = intercept)
      beta <- matrix(0, ncol(x))
      lapply(penalties, function(settings) {
        beta <<- do.call(spams.fistaFlat, c(list(y, x, beta), settings, shared, halting))
      })
    },
    path = function(points) stack_points(problem, points)
  )
}

run_adapter("spams", prepare,
  takes = c("elastic-net", "group-linf", "fused", "lambda2", "sparse"),
  threshold = 1e-6, sweep = c(1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10)
)
