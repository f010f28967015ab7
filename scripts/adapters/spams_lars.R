# SPAMS's homotopy: lassoD, or lassoQq on a Gram matrix if a trial favours that. Untimed runs size
# its buffers. If its last point is not optimal, cholesky = TRUE is tried on the unscaled X, and the
# better one is timed.

source("protocol.R")
source("peer_options.R")

# The whole Gram matrix costs about as much as this share of its columns, made one at a time.
gram_share <- 1 / 12
# Without a Gram matrix SPAMS adds this ridge term, and its Cholesky method relies on it.
least_ridge <- 1e-10

# A call of the compiled routine, without the sparse matrix that spams.lasso makes of its result.
# It allocates for `plan$active` columns, and for a path of `plan$steps` points.
homotopy <- function(problem, plan, with_path = TRUE) {
  x <- problem$x
  p <- ncol(x)
  lambda1 <- min(problem$lambda1)
  active <- as.integer(plan$active)
  steps <- as.integer(plan$steps)
  penalty_mode <- 2L
  # It stops with as many active columns as rows, so the elastic net may need rows of zeros.
  zeros <- max(0, active - nrow(x))
  y <- matrix(c(problem$y, numeric(zeros)))
  if (plan$gram) {
    routine <- getNativeSymbolInfo("R_swig_lassoQq", "spams")
    ridge <- max(problem$lambda2, if (plan$cholesky) least_ridge)
    diagonal <- seq(1, p * p, p + 1)
    return(function(threshold) {
      gram <- crossprod(x)
      if (ridge > 0) gram[diagonal] <- gram[diagonal] + ridge
      .Call(
        routine, y, gram, crossprod(x, problem$y), with_path, active, lambda1, 0, penalty_mode,
        FALSE, FALSE, 1L, steps, FALSE, plan$cholesky
      )
    })
  }
  routine <- getNativeSymbolInfo("R_swig_lassoD", "spams")
  if (zeros > 0) x <- rbind(x, matrix(0, zeros, p))
  function(threshold) {
    .Call(
      routine, y, x, with_path, active, lambda1, problem$lambda2, penalty_mode,
      FALSE, FALSE, 1L, steps, FALSE, plan$cholesky
    )
  }
}

# The least sizes that hold the path. A try that is too small stops early, and so costs little.
size <- function(problem, cholesky) {
  p <- ncol(problem$x)
  rank <- min(dim(problem$x))
  most <- if (problem$lambda2 > 0) p else rank
  without_gram <- ceiling(gram_share * p)
  plan <- list(active = min(rank, without_gram), cholesky = cholesky)
  spare_steps <- 2
  repeat {
    plan$gram <- plan$active > without_gram && gram_is_possible(problem)
    plan$steps <- plan$active + spare_steps * min(plan$active, rank) + 2
    fit <- homotopy(problem, plan)()
    support <- colSums(fit[[2]] != 0)
    if (support[plan$steps] > 0) {
      spare_steps <- 4 * spare_steps
    } else if (max(support) >= plan$active - 1 && plan$active < most) {
      plan$active <- if (plan$active < rank) rank else min(most, 3 * plan$active)
    } else {
      break
    }
  }
  plan$active <- min(plan$active, max(support) + 2)
  # On a knot, rounding can give the routine with a Gram matrix a step more or less than the other.
  plan$steps <- max(2, which(support > 0)) + 1
  plan
}

last_point <- function(fit) {
  sparse <- setNames(fit[[1]], c("starts", "rows", "values", "shape"))
  beta <- numeric(sparse$shape[[1]])
  stored <- seq_len(sparse$starts[2])
  beta[sparse$rows[stored] + 1] <- sparse$values[stored]
  beta
}

# SPAMS returns no penalties: at each knot, it is an active column's correlation. Beyond the last
# knot stands the solution that SPAMS gave for the last penalty, right or wrong.
at_penalties <- function(problem, beta) {
  x <- problem$x
  beta <- beta[, seq_len(max(2, which(colSums(beta != 0) > 0))), drop = FALSE]
  used <- rowSums(beta != 0) > 0
  residuals <- problem$y - x[, used, drop = FALSE] %*% beta[used, , drop = FALSE]
  largest <- max.col(t(abs(beta)), "first")
  ridge <- problem$lambda2 * beta[cbind(largest, seq_along(largest))]
  knots <- abs(colSums(x[, largest] * residuals) - ridge)
  knots[colSums(beta != 0) == 0] <- lambda_max(problem)
  interpolate(cummin(knots), beta, problem$lambda1)
}

# Multiplying X by a power of two divides the path exactly, and makes `least_ridge` negligible.
method <- function(problem, cholesky) {
  scale <- if (cholesky) 1 else 64
  problem$x <- problem$x * scale
  problem$lambda1 <- problem$lambda1 * scale
  problem$lambda2 <- problem$lambda2 * scale^2
  plan <- size(problem, cholesky)
  with_path <- length(problem$lambda1) > 1
  path <- function(fit) scale * if (with_path) at_penalties(problem, fit[[2]]) else last_point(fit)
  make <- function(gram) {
    list(solve = homotopy(problem, modifyList(plan, list(gram = gram)), with_path), path = path)
  }
  solver <- with_or_without_gram(problem, make, plan$gram)
  c(solver, violation = violation(problem, last_point(solver$solve(NULL))))
}

prepare <- function(problem) {
  usual <- method(problem, cholesky = FALSE)
  if (usual$violation < 1e-7) {
    return(usual)
  }
  # Slower, but it fares better on dependent columns.
  cholesky <- method(problem, cholesky = TRUE)
  if (cholesky$violation < usual$violation) cholesky else usual
}

run_adapter("spams", prepare, takes = c("elastic-net", "lambda2"))
