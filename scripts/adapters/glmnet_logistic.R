# The logistic loss, for glmnet.R: lognet_exp or splognet_exp, with Newton's own curvature. With
# lambda2 each penalty is a warm-started call of glmnet.fit, which is several times slower.

# The compiled routine behind glmnet(family = "binomial"). It takes a column for each class.
logistic_routine <- function(problem) {
  x <- problem$x
  p <- ncol(x)
  classes <- cbind(problem$y, 1 - problem$y)
  lambda <- problem$lambda1 / nrow(x)
  count <- length(lambda)
  bounds <- no_bounds(p)
  routine <- if (problem$sparse) glmnet:::splognet_exp else glmnet:::lognet_exp
  routine_solver(problem, function(threshold, pmax) {
    routine(
      parm = 1, x = x, y = classes, g = matrix(0, nrow(x), 1), jd = 0L, vp = rep(1, p), cl = bounds,
      ne = p + 1L, nx = pmax, nlam = count, flmin = 1, ulam = lambda, thr = threshold, isd = 0L,
      intr = 1L, maxit = most_passes, kopt = 0L, pb = NULL, lmu = 0L, a0 = matrix(0, 1, count),
      ca = double(pmax * count), ia = integer(pmax), nin = integer(count), nulldev = 0,
      dev = double(count), alm = double(count), nlp = 0L, jerr = 0L
    )
  })
}

# That routine ties the ridge weight to lambda, and takes no warm start. The one behind
# glmnet(family = binomial()) takes one, and a new alpha each time.
logistic_ridge <- function(problem) {
  n <- nrow(problem$x)
  version_5 <- "control" %in% names(formals(glmnet:::glmnet.fit))
  solve <- function(threshold) {
    if (is.null(threshold)) threshold <- default_threshold
    glmnet.control(epsnr = 10 * threshold)
    settings <- list(thresh = threshold, maxit = most_passes)
    if (version_5) settings <- list(control = modifyList(glmnet.control(), settings))
    fit <- NULL
    call <- function(lambda, alpha, ...) {
      glmnet:::glmnet.fit(problem$x, problem$y, rep(1 / n, n), lambda, alpha,
        family = binomial(), warm = fit, save.fit = TRUE, ...
      )
    }
    lapply(problem$lambda1, function(lambda1) {
      total <- lambda1 + problem$lambda2
      fit <<- do.call(call, c(list(total / n, lambda1 / total), settings))
      fit$warm_fit$a + 0
    })
  }
  list(solve = solve, path = function(points) stack_points(problem, points))
}

# Whether the routine agrees with glmnet() on a small problem.
fits_logistic <- function(sparse) {
  x <- matrix(sin(seq_len(100)^2), 20)
  problem <- list(
    x = if (sparse) as(x, "CsparseMatrix") else x, y = as.numeric(cos(seq_len(20)) > 0),
    lambda1 = c(1, 0.3), lambda2 = 0, sparse = sparse, logistic = TRUE
  )
  path <- function(solver) as.matrix(solver$path(solver$solve(1e-20)))
  passes(
    max(abs(path(logistic_routine(problem)) - path(public_call(problem, FALSE)))) < 1e-7
  )
}

prepare_logistic <- function(problem) {
  if (problem$lambda2 > 0) {
    logistic_ridge(problem)
  } else if (fits_logistic(problem$sparse)) {
    logistic_routine(problem)
  } else {
    public_call(problem, FALSE)
  }
}
