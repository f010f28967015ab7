# The glmnet adapter, where one private routine takes other arguments and one gives other answers.
`:::` <- function(package, name) {
  name <- as.character(substitute(name))
  routine <- getFromNamespace(name, as.character(substitute(package)))
  switch(name,
    elnet_exp = function(renamed) NULL,
    wls_exp = function(x, ...) routine(x = 2 * x, ...),
    routine
  )
}

source("glmnet.R")
