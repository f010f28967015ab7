# The adapter's side of the protocol in docs/your-solver.md, for R.

reply <- function(...) {
  cat("@sparsebench ", paste(c(...), collapse = " "), "\n", sep = "")
  flush(stdout())
}

read_problem <- function(folder) {
  doubles <- function(name) {
    file <- file.path(folder, name)
    if (file.exists(file)) readBin(file, "double", file.size(file) / 8, endian = "little")
  }
  header <- read.table(file.path(folder, "problem.txt"), row.names = 1, colClasses = "character")
  number <- function(key) as.numeric(header[key, 1])
  size <- c(number("n"), number("p"))
  x <- doubles("x.bin")
  sparse <- is.null(x)
  if (sparse) {
    x <- Matrix::sparseMatrix(doubles("x_rows.bin"),
      p = doubles("x_starts.bin"), x = doubles("x_values.bin"), dims = size, index1 = FALSE
    )
  } else {
    dim(x) <- size
  }
  structure <- doubles("structure.bin")
  list(
    x = x, y = doubles("y.bin"), lambda1 = doubles("lambda1.bin"), lambda2 = number("lambda2"),
    penalty = header["penalty", 1], coupling = number("coupling"),
    repeatable = identical(header["repeatable", 1], "true"),
    logistic = header["loss", 1] == "logistic", sparse = sparse, offsets = doubles("x_offsets.bin"),
    weights = doubles("weights.bin"), groups = doubles("groups.bin"),
    structure = if (!is.null(structure)) matrix(structure, ncol(x))
  )
}

write_path <- function(problem, beta, file) {
  if (problem$sparse) {
    ends <- beta@p[-1]
    beta <- unlist(Map(function(count, end) {
      entries <- end - count + seq_len(count)
      c(count, beta@i[entries], beta@x[entries])
    }, diff(beta@p), ends))
  }
  writeBin(as.double(as.matrix(beta)), file, endian = "little")
}

# A path from a list with the coefficients of each penalty. Any after the first p are dropped.
stack_points <- function(problem, points) {
  p <- ncol(problem$x)
  if (!isTRUE(problem$sparse)) {
    return(unlist(lapply(points, function(beta) beta[seq_len(p)])))
  }
  supports <- lapply(points, function(beta) which((beta != 0 | is.na(beta))[seq_len(p)]))
  Matrix::sparseMatrix(unlist(supports),
    p = c(0, cumsum(lengths(supports))), x = as.double(unlist(Map(`[`, points, supports))),
    dims = c(p, length(points))
  )
}

# Whether a sparse X stands for its columns less their means, which is to fit an intercept.
is_centred <- function(problem) !is.null(problem$offsets)

# For a penalty beside which a package cannot fit an intercept.
centred_table <- function(problem) {
  if (prod(dim(problem$x)) > 1e8) stop("with this penalty it centres only a dense X, too large here")
  sweep(as.matrix(problem$x), 2, problem$offsets)
}

# Whether a column has more entries than a column of the Gram matrix.
is_tall <- function(problem) {
  entries <- if (isTRUE(problem$sparse)) length(problem$x@x) else length(problem$x)
  entries / ncol(problem$x) > ncol(problem$x)
}

# The same problem with sparse rows of sqrt(lambda2) I under X. A package's intercept would cover
# those rows too, so centring becomes a last column with no penalty.
with_ridge_rows <- function(problem) {
  p <- ncol(problem$x)
  x <- rbind(as(problem$x, "CsparseMatrix"), Matrix::Diagonal(p, sqrt(problem$lambda2)))
  weights <- if (is.null(problem$weights)) rep(1, p) else problem$weights
  if (is_centred(problem)) {
    n <- nrow(problem$x)
    x <- cbind(x, c(rep(1 / sqrt(n), n), numeric(p)))
    weights <- c(weights, 0)
  }
  changes <- list(x = x, y = c(problem$y, numeric(p)), weights = weights, offsets = NULL)
  modifyList(problem, changes)
}

# Coefficients at `lambda1` on a path that is linear between decreasing `knots`, one column a knot.
interpolate <- function(knots, beta, lambda1) {
  above <- pmax(1, findInterval(-lambda1, -knots))
  below <- pmin(above + 1, length(knots))
  width <- knots[above] - knots[below]
  share <- rep(ifelse(width > 0, pmax(0, knots[above] - lambda1) / width, 0), each = nrow(beta))
  beta[, above, drop = FALSE] * (1 - share) + beta[, below, drop = FALSE] * share
}

lambda_max <- function(problem) {
  residual <- problem$y - if (isTRUE(problem$logistic)) mean(problem$y) else 0
  max(abs(as.numeric(residual %*% problem$x)))
}

# How far the last penalty's optimality conditions are from holding, relative to the largest one.
violation <- function(problem, beta) {
  lambda1 <- min(problem$lambda1)
  slope <- crossprod(problem$x, problem$y - problem$x %*% beta) - problem$lambda2 * beta
  excess <- ifelse(beta == 0, abs(slope) - lambda1, abs(slope - lambda1 * sign(beta)))
  worst <- max(excess) / max(lambda1, lambda_max(problem))
  if (is.na(worst)) Inf else worst
}

# Pathwise descent reaches a small penalty sooner by a short path from lambda max than from cold.
# This gives `prepare` such a path before the first penalty, and drops those points from its answer.
from_lambda_max <- function(prepare) {
  function(problem) {
    lead <- lambda_max(problem) * 0.8^seq_len(60)
    lead <- lead[lead > problem$lambda1[1]]
    problem$lambda1 <- c(lead, problem$lambda1)
    solver <- prepare(problem)
    list(solve = solver$solve, path = function(fit) {
      beta <- solver$path(fit)
      if (inherits(beta, "Matrix")) {
        return(beta[, seq_len(ncol(beta)) > length(lead), drop = FALSE])
      }
      beta[seq_along(beta) > length(lead) * ncol(problem$x)]
    })
  }
}

# The harness chooses a BLAS kernel, and falls back to the default one if this fails.
check_blas <- function() {
  a <- matrix(sin(seq_len(301 * 203)), 301)
  plain <- apply(a[, 1:37], 2, function(column) colSums(a * column))
  factor <- chol(crossprod(a) + diag(203))
  errors <- c(
    crossprod(a, a[, 1:37]) - plain, crossprod(a, a[, 1]) - plain[, 1],
    crossprod(factor)[, 1:37] - diag(203)[, 1:37] - plain,
    factor %*% backsolve(factor, plain) - plain
  )
  if (!isTRUE(max(abs(errors)) < 1e-8)) stop("the BLAS computes wrong results")
}

# Debian calls every BLAS libblas.so.3; its folder and the file beside it say which one it is.
blas_name <- function() {
  file <- extSoftVersion()[["BLAS"]]
  beside <- if (grepl("openblas", dirname(file))) list.files(dirname(file), "^libopenblas.*-r[0-9]")
  file.path(basename(dirname(file)), c(beside, basename(file))[1])
}

installed_version <- function(package) {
  description <- system.file("DESCRIPTION", package = package)
  if (description == "") {
    message("package not found: ", package)
    quit(status = 1)
  }
  read.dcf(description, "Version")[1]
}

compiled_code <- function(package) {
  folder <- file.path(find.package(package), "libs")
  head(list.files(folder, "[.](so|dll)$", full.names = TRUE, recursive = TRUE), 1)
}

# `prepare(problem)` is not timed. It returns `solve(threshold)`, which is, and `path(fit)`, which
# turns that result into one column of coefficients a penalty: a dgCMatrix, if X is one. The default
# threshold is NULL.
run_adapter <- function(package, prepare, takes, threshold = NULL, sweep = NULL, note = NULL,
                        build = NULL, logistic = NULL) {
  arguments <- tail(commandArgs(trailingOnly = TRUE), 2)
  options(warn = 1, matprod = "blas")
  if (arguments[1] == "serve") {
    suppressPackageStartupMessages(library(package, character.only = TRUE))
    return(serve(arguments[2], prepare))
  }
  version <- installed_version(package)
  check_blas()
  reply("protocol 1")
  reply("version", version, paste0("(R ", getRversion(), ")"), note)
  reply("blas", blas_name())
  reply("build", build)
  if (is.null(build)) reply("binary", compiled_code(package))
  reply("takes", takes, "cutoff")
  reply("logistic", logistic)
  reply("threshold", threshold)
  reply("sweep", sweep)
  reply("done")
}

# The first use of each page of the heap costs a fault, which would slow the first problems' calls.
touch_heap <- function() {
  large <- lapply(seq_len(3000), function(i) numeric(10000))
  small <- lapply(seq_len(5e5), function(i) numeric(8))
  rm(large, small)
  invisible(gc())
}

# One call, or nothing if it passes the cutoff. Compiled code ends only if it looks for interrupts.
until <- function(cutoff, call) {
  end <- Sys.time() + cutoff
  give_up <- function(condition) if (Sys.time() < end) stop(condition)
  # R reads this limit in whole milliseconds.
  setTimeLimit(elapsed = cutoff + 0.002)
  on.exit(setTimeLimit())
  # The limit is lifted while its error can still be caught.
  tryCatch({
    force(call)
    setTimeLimit()
    call
  }, error = give_up, interrupt = give_up)
}

serve <- function(folder, prepare) {
  touch_heap()
  requests <- file("stdin", "r")
  cpu_seconds <- function() sum(proc.time()[1:2])
  wall_seconds <- function() unclass(Sys.time())
  reply("done")
  while (length(line <- readLines(requests, 1)) > 0) {
    words <- strsplit(line, " ")[[1]]
    times <- NULL
    if (words[1] == "load") {
      problem <- solver <- fit <- NULL
      problem <- read_problem(folder)
      solver <- prepare(problem)
      gc()
    } else if (words[1] == "time") {
      threshold <- if (words[2] != "default") as.numeric(words[2])
      seconds <- as.numeric(words[3])
      cutoff <- as.numeric(words[4])
      calls <- wall <- 0
      cpu <- cpu_seconds()
      start <- wall_seconds()
      while (calls == 0 || wall < seconds) {
        fit <- if (is.na(cutoff)) solver$solve(threshold) else until(cutoff, solver$solve(threshold))
        calls <- calls + 1
        wall <- wall_seconds() - start
      }
      times <- sprintf("%.9g", c(calls, wall, cpu_seconds() - cpu))
    } else {
      write_path(problem, solver$path(fit), file.path(folder, "beta.bin"))
      if (!is.null(solver$times)) {
        writeBin(as.double(solver$times(fit)), file.path(folder, "times.bin"), endian = "little")
      }
    }
    reply("done", times)
  }
}
