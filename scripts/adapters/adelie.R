# adelie's grpnet, or gaussian_cov if a trial favours a Gram matrix. Early exits are off. An
# intercept centres a sparse X, or beside lambda2 a column of ones with no penalty. For the logistic
# loss the threshold is irls_tol too.

source("protocol.R")
source("peer_options.R")

default_threshold <- 1e-7
most_passes <- 1000000000L

# grpnet divides the loss by the number of rows.
by_residuals <- function(problem) {
  # It ties the ridge weight to lambda. Sparse rows of sqrt(lambda2) I under X hold it fixed.
  if (problem$sparse && problem$lambda2 > 0) problem <- with_ridge_rows(problem)
  x <- problem$x
  y <- problem$y
  p <- ncol(x)
  if (problem$sparse) {
    x <- matrix.sparse(x)
  } else if (problem$lambda2 > 0) {
    ridge <- Matrix::sparseMatrix(seq_len(p), seq_len(p), x = sqrt(problem$lambda2))
    x <- matrix.concatenate(list(matrix.dense(x), matrix.sparse(ridge)), axis = 1)
    y <- c(y, numeric(p))
  }
  function(threshold) {
    grpnet(x, glm.gaussian(y),
      lambda = problem$lambda1 / length(y), penalty = problem$weights, tol = threshold,
      intercept = is_centred(problem), standardize = FALSE, early_exit = FALSE, adev_tol = 1,
      max_iters = most_passes, constraints = vector("list", p)
    )$state
  }
}

# grpnet's threshold is relative to the sum of squares, and gaussian_cov's is not.
by_gram_matrix <- function(problem) {
  x <- problem$x
  p <- ncol(x)
  diagonal <- seq(1, p * p, p + 1)
  function(threshold) {
    gram <- if (problem$sparse) as.matrix(Matrix::crossprod(x)) else crossprod(x)
    if (is_centred(problem)) gram <- gram - nrow(x) * tcrossprod(problem$offsets)
    gram[diagonal] <- gram[diagonal] + problem$lambda2
    gaussian_cov(gram, as.numeric(problem$y %*% x),
      lmda_path = problem$lambda1, penalty = problem$weights, tol = threshold * sum(problem$y^2),
      early_exit = FALSE, rdev_tol = 0, max_iters = most_passes, constraints = vector("list", p)
    )
  }
}

# It ties the ridge weight to lambda, so with lambda2 each penalty is a call with its own alpha.
logistic <- function(problem) {
  x <- if (problem$sparse) matrix.sparse(problem$x) else problem$x
  constraints <- vector("list", ncol(problem$x))
  function(threshold) {
    at <- function(lambda, ...) {
      grpnet(x, glm.binomial(problem$y),
        lambda = lambda / length(problem$y), tol = threshold, irls_tol = threshold,
        standardize = FALSE, early_exit = FALSE, adev_tol = 1, max_iters = most_passes,
        constraints = constraints, ...
      )$state
    }
    if (problem$lambda2 == 0) {
      return(at(problem$lambda1))
    }
    state <- NULL
    lapply(problem$lambda1, function(lambda1) {
      total <- lambda1 + problem$lambda2
      state <<- at(total, alpha = lambda1 / total, warm_start = state)
    })
  }
}

solver <- function(problem, method) {
  solve <- method(problem)
  list(
    solve = function(threshold) solve(if (is.null(threshold)) default_threshold else threshold),
    path = function(fit) {
      betas <- lapply(c(fit), function(state) as(Matrix::t(state$betas), "CsparseMatrix"))
      do.call(cbind, betas)[seq_len(ncol(problem$x)), , drop = FALSE]
    }
  )
}

prepare <- function(problem) {
  if (problem$logistic) {
    return(solver(problem, logistic))
  }
  make <- function(gram) solver(problem, if (gram) by_gram_matrix else by_residuals)
  with_or_without_gram(problem, make, is_tall(problem), tight = 1e-11)
}

run_adapter("adelie", from_lambda_max(prepare),
  takes = c("elastic-net", "lambda2", "weights", "sparse"),
  logistic = c("elastic-net", "lambda2"),
  threshold = default_threshold, sweep = c(1e-4, 1e-7, 1e-10, 1e-13, 1e-16, 1e-19, 1e-22)
)
