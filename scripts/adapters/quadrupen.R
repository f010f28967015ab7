# The paper's own code: the routine behind elastic.net, with naive = TRUE and no cap on the active
# set. An intercept centres a sparse X.

source("protocol.R")

# Figure 6 names one of its three methods before the mode. They all stop at the given threshold.
methods <- c(quadratic = 0, coordinate = 1, proximal = 2)
method <- head(commandArgs(trailingOnly = TRUE), -2)

# Version 1.0 is a rewrite. That branch follows its R code, and is untested on its compiled code.
rewritten <- package_version(installed_version("quadrupen")) >= "1.0"
if (rewritten && length(method) > 0) stop("package not found: quadrupen 0.2, which times each penalty")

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
      normalize = FALSE, row_weights = rep(1, nrow(x)), naive = TRUE,
      threshold = c(threshold, 1e-7)[1], passes = max(500, p), features = p,
      method = c(methods[method], 0)[[1]], verbose = 0, sparse = problem$sparse,
      cholesky = TRUE, monitor = 0, PACKAGE = "quadrupen"
    )
  }
  path_0_2 <- function(fit) {
    Matrix::sparseMatrix(c(fit$jA), c(fit$iA),
      x = c(fit$nzeros), dims = c(p, length(fit$lambda1)), index1 = FALSE
    )
  }
  if (rewritten) {
    # Without names, it would copy X in each call to give it some.
    colnames(x) <- seq_len(p)
    if (is.null(structure)) structure <- methods::as(Matrix::Diagonal(p, 1), "CsparseMatrix")
  }
  # Its default threshold of 1e-6 is absolute, and can end a solve short of the optimum.
  control <- list(
    verbose = 0, timer = FALSE, maxiter = max(500, p), method = "QUADRA", monitor = 0,
    threshold = 1e-10 * lambda_max(problem), factmat = TRUE, maxfeat = p, normalize = FALSE,
    beta0 = numeric(p)
  )
  # What elastic_net does, without the information criteria that it adds to each fit.
  solve_1_0 <- function(threshold) {
    data <- quadrupen:::DataModel$new(x, problem$y, structure, check_args = FALSE)
    model <- quadrupen:::SparseFit$new(data, is_centred(problem), "l1", list(
      lambda = problem$lambda1, gamma = problem$lambda2, eta = 0, lambda_factor = rep(1, p),
      min_ratio = 0.01, n_lambda = length(problem$lambda1)
    ))
    model$fit(control)
    model
  }
  path_1_0 <- function(fit) methods::as(fit$coefficients, "CsparseMatrix")
  if (rewritten) {
    list(solve = solve_1_0, path = path_1_0)
  } else {
    list(solve = solve_0_2, path = path_0_2, times = function(fit) fit$timing)
  }
}

run_adapter("quadrupen", prepare,
  takes = c("elastic-net", "lambda2", "structure", "sparse"),
  note = if (rewritten) "with an untested adapter"
)
