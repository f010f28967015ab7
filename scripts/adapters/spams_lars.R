source("protocol.R")

prepare <- function(problem) {
  x <- problem$x
  y <- matrix(problem$y)
  lambda1 <- problem$lambda1
  walk <- function(columns) {
    spams.lasso(y, x,
      lambda1 = min(lambda1), lambda2 = problem$lambda2, return_reg_path = TRUE,
      max_length_path = columns, numThreads = 1
    )[[2]]
  }
  steps_in <- function(beta) max(1, which(colSums(beta != 0) > 0))
  # It stops with as many active columns as rows, and fills a matrix of a given size with the path.
  # Find beforehand how many zero rows the elastic net needs, and the least size that holds the path.
  columns <- 2 * min(dim(x)) + 2
  repeat {
    beta <- walk(columns)
    if (steps_in(beta) == columns) {
      columns <- 2 * columns
    } else if (problem$lambda2 > 0 && nrow(x) < ncol(x) && max(colSums(beta != 0)) >= nrow(x)) {
      more <- min(ceiling(nrow(x) / 2), ncol(x) - nrow(x))
      x <- rbind(x, matrix(0, more, ncol(x)))
      y <- rbind(y, matrix(0, more))
    } else {
      break
    }
  }
  columns <- max(2, steps_in(beta))
  list(
    solve = function(threshold) walk(columns),
    # SPAMS returns no penalties: at each knot, it is an active column's correlation. Beyond the
    # last knot stands the solution that SPAMS gave for the last penalty, right or wrong.
    path = function(beta) {
      used <- rowSums(beta != 0) > 0
      residuals <- drop(y) - x[, used, drop = FALSE] %*% beta[used, , drop = FALSE]
      largest <- max.col(t(abs(beta)), "first")
      ridge <- max(problem$lambda2, 1e-10) * beta[cbind(largest, seq_along(largest))]
      knots <- abs(colSums(x[, largest] * residuals) - ridge)
      knots[colSums(beta != 0) == 0] <- max(abs(crossprod(x, y)))
      interpolate(cummin(knots), beta, lambda1)
    }
  )
}

run_adapter("spams", prepare, takes = c("elastic-net", "lambda2"))
