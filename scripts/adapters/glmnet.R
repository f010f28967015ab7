# glmnet, through elnet_exp and wls_exp, or their sparse twins; in a version where those fail a
# check, through glmnet() itself. It gets lambda1/n, with early stopping off, and falls to a first
# penalty by a fifth at a time.
#
# For least squares, except in wls_exp, a trial chooses between covariance and naive updates. An
# intercept centres a sparse X, or offsets do beside lambda2. With both lambda2 and weights, or
# through glmnet(), lambda2 is p sparse rows under X, which takes about three times as long as a
# warm-started call for each penalty.

source("protocol.R")
source("peer_options.R")
source("glmnet_logistic.R")

default_threshold <- 1e-7
most_passes <- 1000000000L
no_bounds <- function(p) matrix(c(-9.9e35, 9.9e35), 2, p)

# It fills `pmax` coefficients a penalty. The first call at a threshold finds how many it needs.
sized <- function(problem, solve_with, needed) {
  p <- ncol(problem$x)
  sized_for <- 0
  pmax <- p
  # The first call may be the only one, and room for all of a sparse X's columns can cost seconds.
  ample <- if (isTRUE(problem$sparse)) min(p, 10L * nrow(problem$x)) else p
  solve <- function(threshold, pmax) {
    fit <- solve_with(threshold, pmax)
    if (fit$jerr < -10000 && pmax < p) solve_with(threshold, p) else fit
  }
  function(threshold) {
    if (is.null(threshold)) threshold <- default_threshold
    if (threshold == sized_for) {
      return(solve(threshold, pmax))
    }
    fit <- solve(threshold, ample)
    sized_for <<- threshold
    pmax <<- min(p, needed(fit))
    fit
  }
}

# The compiled routines return the coefficients in the order in which their columns entered.
routine_solver <- function(problem, solve) {
  path <- function(fit) {
    entered <- seq_len(max(fit$nin))
    points <- seq_len(fit$lmu)
    drop0(sparseMatrix(rep(fit$ia[entered], fit$lmu), rep(points, each = length(entered)),
      x = c(matrix(fit$ca, length(fit$ia))[entered, points]), dims = c(ncol(problem$x), fit$lmu)
    ))
  }
  list(solve = sized(problem, solve, function(fit) max(fit$nin) + 1L), path = path)
}

# The compiled routine behind glmnet(), without the checks of x and the sparse matrix of results.
lasso_routine <- function(problem, weights, covariance) {
  force(covariance)
  x <- problem$x
  n <- nrow(x)
  p <- ncol(x)
  lambda <- problem$lambda1 * mean(weights) / n
  count <- length(lambda)
  bounds <- no_bounds(p)
  routine <- if (isTRUE(problem$sparse)) glmnet:::spelnet_exp else glmnet:::elnet_exp
  intercept <- as.integer(is_centred(problem))
  solve <- function(threshold, pmax) {
    routine(
      ka = if (covariance) 1L else 2L, parm = 1, x = x, y = problem$y, w = rep(1, n), jd = 0L,
      vp = weights, cl = bounds, ne = p + 1L, nx = pmax, nlam = count, flmin = 1, ulam = lambda,
      thr = threshold, isd = 0L, intr = intercept, maxit = most_passes, pb = NULL, lmu = 0L,
      a0 = double(count), ca = matrix(0, pmax, count), ia = integer(pmax), nin = integer(count),
      rsq = double(count), alm = double(count), nlp = 0L, jerr = 0L
    )
  }
  routine_solver(problem, solve)
}

# glmnet() ties the ridge weight to lambda. Its routine for one penalty takes a warm start and a new
# alpha each time, which holds lambda2 fixed. That routine writes into its arguments.
ridge_routine <- function(problem) {
  x <- problem$x
  n <- nrow(x)
  p <- ncol(x)
  bounds <- no_bounds(p)
  routine <- glmnet:::wls_exp
  if (isTRUE(problem$sparse)) {
    means <- if (is_centred(problem)) problem$offsets else numeric(p)
    scales <- rep(1, p)
    routine <- function(...) glmnet:::spwls_exp(xm = means, xs = scales, ...)
  }
  solve <- function(threshold) {
    threshold <- sum(problem$y^2) * if (is.null(threshold)) default_threshold else threshold
    fit <- list(
      r = problem$y + 0, xv = double(p), a = double(p), g = double(p), ia = integer(p),
      iy = integer(p), iz = 0L, mm = integer(p), nino = 0L, rsqc = 0,
      ju = rep(1L, p), vp = rep(1, p)
    )
    previous <- 0
    lapply(problem$lambda1, function(lambda1) {
      total <- lambda1 + problem$lambda2
      alpha <- lambda1 / total
      fit <<- routine(
        alm0 = if (alpha > 0) previous / alpha else 0, almc = total, alpha = alpha, m = 1L,
        no = n, ni = p, x = x, r = fit$r, xv = fit$xv, v = rep(1, n), intr = 0L, ju = fit$ju,
        vp = fit$vp, cl = bounds, nx = p, thr = threshold, maxit = most_passes, a = fit$a + 0,
        aint = 0, g = fit$g, ia = fit$ia, iy = fit$iy, iz = fit$iz, mm = fit$mm, nino = fit$nino,
        rsqc = fit$rsqc, nlp = 0L, jerr = 0L
      )
      previous <<- lambda1
      fit$a
    })
  }
  list(solve = solve, path = function(points) stack_points(problem, points))
}

# glmnet() itself, which is there in every version.
public_call <- function(problem, covariance) {
  force(covariance)
  kept <- seq_len(ncol(problem$x))
  if (problem$lambda2 > 0) problem <- with_ridge_rows(problem)
  x <- problem$x
  y <- problem$y
  weights <- if (is.null(problem$weights)) rep(1, ncol(x)) else problem$weights
  intercept <- problem$logistic || is_centred(problem)
  lambda <- problem$lambda1 * mean(weights) / nrow(x)
  call <- function(...) {
    glmnet(x, y,
      lambda = lambda, penalty.factor = weights, standardize = FALSE, intercept = intercept,
      family = if (problem$logistic) "binomial" else "gaussian",
      type.gaussian = if (covariance) "covariance" else "naive", ...
    )
  }
  version_5 <- "control" %in% names(formals(glmnet))
  solve <- function(threshold, pmax) {
    settings <- list(thresh = threshold, maxit = most_passes, pmax = pmax)
    if (version_5) call(control = settings) else do.call(call, settings)
  }
  # Columns that entered and left within one penalty count too, and the result does not show them.
  needed <- function(fit) 2L * length(unique(fit$beta@i)) + 20L
  list(solve = sized(problem, solve, needed), path = function(fit) fit$beta[kept, , drop = FALSE])
}

# The routines are not public. They are called only if they take these arguments, and solve a small
# problem with them.
fits <- function(routine, lambda2, sparse) {
  x <- matrix(sin(seq_len(40)^2), 8)
  y <- cos(seq_len(8)) - mean(cos(seq_len(8)))
  problem <- list(x = scale(x, scale = FALSE), y = y, lambda1 = c(0.5, 0.1), lambda2 = lambda2)
  as_sparse <- list(x = as(x, "CsparseMatrix"), sparse = TRUE, offsets = colMeans(x))
  solves <- function() {
    solver <- routine(if (sparse) modifyList(problem, as_sparse) else problem)
    violation(problem, tail(c(as.matrix(solver$path(solver$solve(1e-20)))), ncol(x))) < 1e-7
  }
  passes(solves())
}

passes <- function(check) tryCatch(isTRUE(check), error = function(e) FALSE)

prepare <- function(problem) {
  p <- ncol(problem$x)
  # By default it rounds a probability under 1e-9 to zero, which would limit the gap.
  glmnet.control(fdev = 0, devmax = 1, pmin = 1e-15)
  if (problem$logistic) {
    return(prepare_logistic(problem))
  }
  # It divides the loss by the number of rows, and rescales the weights to a mean of one.
  weights <- if (is.null(problem$weights)) rep(1, p) else problem$weights
  unweighted <- function(small) lasso_routine(small, rep(1, ncol(small$x)), is_tall(problem))
  either_updates <- function(make) with_or_without_gram(problem, make, is_tall(problem), 1e-11)
  if (problem$lambda2 == 0 && fits(unweighted, 0, problem$sparse)) {
    either_updates(function(covariance) lasso_routine(problem, weights, covariance))
  } else if (problem$lambda2 > 0 && is.null(problem$weights) &&
    fits(ridge_routine, 1, problem$sparse)) {
    ridge_routine(problem)
  } else {
    either_updates(function(covariance) public_call(problem, covariance))
  }
}

run_adapter("glmnet", from_lambda_max(prepare),
  takes = c("elastic-net", "lambda2", "weights", "sparse"),
  logistic = c("elastic-net", "lambda2"),
  threshold = default_threshold, sweep = c(1e-4, 1e-7, 1e-9, 1e-11, 1e-14, 1e-18, 1e-22, 1e-25)
)
