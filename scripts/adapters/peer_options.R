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

# The quickest of the solvers at a threshold. The first wins if none ends in time.
winner <- function(solvers, threshold) {
  seconds <- NULL
  for (solver in solvers) {
    limit <- min(seconds, trial_seconds)
    seconds <- c(seconds, seconds_of(function() solver$solve(threshold), limit))
  }
  list(solver = solvers[[which.min(seconds)]], seconds = min(seconds))
}

# One solver of several, which are given with the likeliest first. Many sweeps repay a Gram matrix
# where few do not, so there is a second trial for the thresholds from `tight` down.
quickest_of <- function(solvers, tight = NULL) {
  if (length(solvers) == 1 || .Platform$OS.type != "unix") {
    return(solvers[[1]])
  }
  usual <- precise <- winner(solvers, NULL)
  if (!is.null(tight) && is.finite(usual$seconds)) {
    tried <- winner(solvers, tight)
    if (is.finite(tried$seconds)) precise <- tried
  }
  last <- NULL
  solve <- function(threshold) {
    last <<- if (isTRUE(threshold <= tight)) precise$solver else usual$solver
    last$solve(threshold)
  }
  list(solve = solve, path = function(fit) last$path(fit))
}

# The same for `make(gram)`, with a Gram matrix and without.
with_or_without_gram <- function(problem, make, likely, tight = NULL) {
  grams <- if (gram_is_possible(problem)) c(likely, !likely) else FALSE
  # An experiment on rough answers must get the same ones in every run, so no clock may choose.
  if (isTRUE(problem$repeatable)) grams <- grams[1]
  quickest_of(lapply(grams, make), tight)
}
