# Lets an untimed trial choose among ways to call a package, such as with a Gram matrix or without.

# An option is given up after so many seconds, or as soon as it is slower than the best so far.
trial_seconds <- 1

# A larger Gram matrix takes gigabytes.
gram_is_possible <- function(problem) ncol(problem$x) <= 12000

# The least time of a few calls. They run in a copy of this process, which can be ended at any point.
seconds_of <- function(call, limit) {
  job <- parallel::mcparallel({
    times <- NULL
    while (sum(times) < 0.01 || (length(times) < 2 && sum(times) < trial_seconds / 4)) {
      start <- Sys.time()
      call()
      times <- c(times, as.numeric(Sys.time()) - as.numeric(start))
    }
    min(times)
  })
  answer <- parallel::mccollect(job, wait = FALSE, timeout = 1.5 * limit + min(limit, trial_seconds / 4) + 0.1)
  if (is.null(answer)) {
    tools::pskill(job$pid, tools::SIGKILL)
    suppressWarnings(parallel::mccollect(job))
  }
  if (is.numeric(answer[[1]])) answer[[1]] else Inf
}

# Which of the solvers is the quickest at a threshold, or NA if none ends in time.
winner <- function(solvers, threshold) {
  seconds <- NULL
  for (solver in solvers) {
    limit <- min(seconds, trial_seconds)
    seconds <- c(seconds, seconds_of(function() solver$solve(threshold), limit))
  }
  if (is.finite(min(seconds))) which.min(seconds) else NA
}

# The trials take longer than the timings. So they stop once they have chosen alike, this many times
# in a row, on problems of one kind.
settling_trials <- 5
choices_by_kind <- new.env()

# The solvers to use at the default threshold, and from `tight` down. The first wins by default.
best_options <- function(solvers, tight, kind) {
  earlier <- tail(choices_by_kind[[kind]], settling_trials)
  if (length(earlier) == settling_trials && length(unique(earlier)) == 1) {
    return(earlier[[1]])
  }
  usual <- winner(solvers, NULL)
  precise <- if (!is.null(tight) && !is.na(usual)) winner(solvers, tight) else NA
  if (is.na(usual)) usual <- 1L
  choice <- c(usual, if (is.na(precise)) usual else precise)
  choices_by_kind[[kind]] <- c(earlier, list(choice))
  choice
}

# One solver of several, which are given with the likeliest first. Many sweeps repay a Gram matrix
# where few do not, so there is a second trial for the thresholds from `tight` down.
quickest_of <- function(solvers, tight, kind) {
  if (length(solvers) == 1 || .Platform$OS.type != "unix") {
    return(solvers[[1]])
  }
  choice <- best_options(solvers, tight, kind)
  last <- NULL
  solve <- function(threshold) {
    last <<- solvers[[choice[1 + isTRUE(threshold <= tight)]]]
    last$solve(threshold)
  }
  list(solve = solve, path = function(fit) last$path(fit))
}

# The same for `make(gram)`, with a Gram matrix and without.
with_or_without_gram <- function(problem, make, likely, tight = NULL) {
  grams <- if (gram_is_possible(problem)) c(likely, !likely) else FALSE
  # An experiment on rough answers must get the same ones in every run, so no clock may choose.
  if (isTRUE(problem$repeatable)) grams <- grams[1]
  depth <- round(log10(min(problem$lambda1) / lambda_max(problem)))
  kind <- paste(c(
    dim(problem$x), problem$sparse, length(problem$lambda1), depth, problem$lambda2, likely
  ), collapse = " ")
  quickest_of(lapply(grams, make), tight, kind)
}
