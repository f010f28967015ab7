source("protocol.R")

# Version 1.0 renamed the arguments and transposed the result. That branch follows its
# documentation and is untested.
rewritten <- packageVersion("quadrupen") >= "1.0"

prepare <- function(problem) {
  x <- problem$x
  p <- ncol(x)
  structure <- problem$structure
  if (!is.null(structure)) {
    structure <- methods::as(methods::as(structure, "generalMatrix"), "CsparseMatrix")
  }
  solve_0_2 <- function(threshold) {
    elastic.net(x, problem$y,
      lambda1 = problem$lambda1, lambda2 = problem$lambda2, struct = structure,
      intercept = FALSE, normalize = FALSE, naive = TRUE, max.feat = p, checkargs = FALSE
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
    list(solve = solve_0_2, path = function(fit) t(as.matrix(fit@coefficients)))
  }
}

run_adapter("quadrupen", prepare,
  takes = c("elastic-net", "lambda2", "structure"),
  note = if (rewritten) "with an untested adapter"
)
