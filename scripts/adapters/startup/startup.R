# Lists the code that a user's R adapter loads, so that sparsebench notices an edit to it.
# sparsebench names this file in R_TESTS, which makes every R process run it first.
local({
  note <- function(file) {
    if (is.character(file) && length(file) == 1 && file.exists(file)) {
      cat(normalizePath(file), "\n", sep = "", file = Sys.getenv("SPARSEBENCH_LOADED"), append = TRUE)
    }
  }
  # lazyLoad reads a package's R code, and dyn.load its compiled code.
  files <- list(source = quote(if (!missing(file)) file), sys.source = quote(file),
                lazyLoad = quote(paste0(filebase, ".rdb")), dyn.load = quote(x))
  for (name in names(files)) {
    tracer <- as.call(list(note, files[[name]]))
    suppressMessages(trace(name, tracer, print = FALSE, where = baseenv()))
  }
  # The script itself, which the command does not name if a wrapper starts R.
  note(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1]), fixed = TRUE))
  setHook(packageEvent("Rcpp", "onLoad"), function(...) {
    tracer <- as.call(list(note, quote(file)))
    suppressMessages(trace("sourceCpp", tracer, print = FALSE, where = asNamespace("Rcpp")))
  })
})
