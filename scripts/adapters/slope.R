# SLOPE for OSCAR, with the weights 1 + c(p - j). An intercept centres a sparse X. Beside lambda2 X
# is expanded instead, which fails above 1e8 cells.

source("protocol.R")

# Earlier versions scale the penalty otherwise, and have other routines.
stopifnot(package_version(installed_version("SLOPE")) >= "2.0")

default_threshold <- 1e-4

prepare <- function(problem) {
  x <- problem$x
  y <- problem$y
  p <- ncol(x)
  intercept <- is_centred(problem)
  # Its intercept would cover the ridge term's rows too, and it has no column without a penalty.
  if (intercept && problem$lambda2 > 0) {
    x <- centred_table(problem)
    intercept <- FALSE
  }
  routine <- if (problem$sparse) SLOPE:::sparseSLOPE else SLOPE:::denseSLOPE
  # SLOPE has no ridge term; sparse rows of sqrt(lambda2) I supply one.
  if (problem$lambda2 > 0) {
    x <- rbind(Matrix::Matrix(x, sparse = TRUE), Matrix::Diagonal(p, sqrt(problem$lambda2)))
    y <- c(y, numeric(p))
    routine <- SLOPE:::sparseSLOPE
  }
  # OSCAR is the sorted l1 norm with evenly spaced weights. SLOPE divides the loss by the number of
  # rows, and never stops early on a path that it is given.
  control <- SLOPE:::processSlopeArgs(x, y,
    lambda = 1 + problem$coupling * (p - seq_len(p)), alpha = problem$lambda1 / nrow(x),
    center = "none", scale = "none", intercept = intercept, patterns = FALSE, threads = 1
  )
  list(
    # The compiled routine, without the sparse matrices of supports that SLOPE() adds.
    solve = function(threshold) {
      control$tol <- if (is.null(threshold)) default_threshold else threshold
      routine(control$x, control$y, control)
    },
    path = function(fit) do.call(cbind, fit$betas)
  )
}

run_adapter("SLOPE", prepare,
  takes = c("oscar", "lambda2", "sparse"),
  threshold = default_threshold, sweep = c(1e-2, 1e-4, 1e-6, 1e-8, 1e-10)
)
