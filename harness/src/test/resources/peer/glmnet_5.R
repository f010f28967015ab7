# The glmnet adapter, on a stand-in with version 5's arguments and the installed version's solver.
packageVersion <- function(package) package_version("5.0")

glmnet <- function(x, y, ..., control = list()) {
  moved <- c("thresh", "maxit", "dfmax", "pmax")
  stopifnot(!any(moved %in% names(list(...))), all(names(control) %in% moved))
  arguments <- c(list(x, y, ...), control)
  if ("control" %in% names(formals(glmnet::glmnet))) arguments <- list(x, y, ..., control = control)
  do.call(glmnet::glmnet, arguments)
}

source("glmnet.R")
