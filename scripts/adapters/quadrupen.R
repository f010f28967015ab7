# The paper's own code: the routine behind elastic.net, with naive = TRUE and no cap on the active
# set. An intercept centres a sparse X; version 1.0 gets a dense one.

source("protocol.R")

# Version 1.0 renamed the arguments and transposed the result. That branch follows its
# documentation and is untested.
rewritten <- package_version(installed_version("quadrupen")) >= "1.0"

prepare <- function(problem) {
  x <- problem$x
  p <- ncol(x)
  structure <- problem$structure
  if (!is.null(structure)) {
    structure <- methods::as(methods::as(structure, "generalMatrix"), "CsparseMatrix")
  }
  # The compiled routine at elastic.net's defaults, without the fitted values and sparse matrices.
  solve_0_2 <- function(threshold) {
    .Call("elastic_net",
      start = NULL, x, problem$y, structure, problem$lambda1, count = length(problem$lambda1),
      ratio = 0.01, weights = rep(1, p), problem$lambda2, intercept = is_centred(problem),
      normalize = FALSE, row_weights = rep(1, nrow(x)), naive = TRUE, threshold = 1e-7,
      passes = max(500, p), features = p, method = 0, verbose = 0, sparse = problem$sparse,
      cholesky = TRUE, monitor = 0, PACKAGE = "quadrupen"
    )
  }
  path_0_2 <- function(fit) {
    Matrix::sparseMatrix(c(fit$jA), c(fit$iA),
      x = c(fit$nzeros), dims = c(p, length(fit$lambda1)), index1 = FALSE
    )
  }
  solve_1_0 <- function(threshold) {
    elastic_net(x, problem$y,
      lambda1 = problem$lambda1, lambda2 = problem$lambda2,
      struct = if (is.null(structure)) Matrix::Diagonal(p, 1) else structure,
      intercept = FALSE, normalize = FALSE, refit = FALSE, maxfeat = p,
      control = list(method = "quadra", maxiter = max(500, p))
    )
  }
  if (rewritten) {
    list(solve = solve_1_0, path = function(fit) as.matrix(fit$coefficients))
  } else {
    list(solve = solve_0_2, path = path_0_2)
  }
}

run_adapter("quadrupen", prepare,
  takes = c("elastic-net", "lambda2", "structure", if (!rewritten) "sparse"),
  note = if (rewritten) "with an untested adapter"
)
