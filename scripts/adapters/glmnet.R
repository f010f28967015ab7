source("protocol.R")

prepare <- function(problem) {
  x <- problem$x
  y <- problem$y
  p <- ncol(x)
  # glmnet ties its ridge weight to lambda. Rows of sqrt(lambda2) I hold it fixed along the path.
  if (problem$lambda2 > 0) {
    x <- rbind(as(x, "CsparseMatrix"), Diagonal(p, sqrt(problem$lambda2)))
    y <- c(y, numeric(p))
  }
  # It divides the loss by the number of rows, and rescales the weights to a mean of one.
  weights <- if (is.null(problem$weights)) rep(1, p) else problem$weights
  lambda <- problem$lambda1 * mean(weights) / nrow(x)
  updates <- if (p < 500 || p < nrow(problem$x)) "covariance" else "naive"
  glmnet.control(fdev = 0, devmax = 1)
  list(
    solve = function(threshold) {
      glmnet(x, y,
        lambda = lambda, penalty.factor = weights, standardize = FALSE, intercept = FALSE,
        thresh = if (is.null(threshold)) 1e-7 else threshold, maxit = 1e9, type.gaussian = updates
      )
    },
    path = function(fit) as.matrix(fit$beta)
  )
}

run_adapter("glmnet", prepare,
  takes = c("elastic-net", "lambda2", "weights"),
  threshold = 1e-7, sweep = c(1e-4, 1e-7, 1e-9, 1e-11, 1e-14)
)
