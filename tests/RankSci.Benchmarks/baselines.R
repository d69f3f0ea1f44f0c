# Times R on the files that Write-Performance.ps1 left in a folder, and prints "name value" lines.
library(mvtnorm)
setwd(commandArgs(trailingOnly = TRUE))
set.seed(1)
report <- function(name, value) cat(name, value, "\n")
seconds <- function(work) system.time(work)[["elapsed"]]

# A file holds one analysis: a row for each comparison, with its statistic, p-value, critical value, degrees of freedom and
# correlations. mvtnorm needs whole degrees of freedom.
analyses <- function(name) lapply(Sys.glob(paste0(name, "-*.txt")), function(path) {
  table <- unname(as.matrix(read.table(path)))
  list(t = abs(table[, 1]), p = table[, 2], critical = table[1, 3], df = round(table[1, 4]), corr = table[, -(1:4)])
})
integrals <- function(a) list(
  p = sapply(a$t, function(t) 1 - pmvt(rep(-t, length(a$t)), rep(t, length(a$t)), df = a$df, corr = a$corr)),
  critical = qmvt(0.95, tail = "both.tails", df = a$df, corr = a$corr)$quantile)
timings <- function(name) sapply(analyses(name), function(a) seconds(integrals(a)))

report("five", median(timings("five")))
report("ten", median(timings("ten")))
report("forty", timings("forty"))
report("course", median(timings("course")))
report("endpoints", 1000 * mean(timings("endpoint")))

# The replicates alone, without the search for the level.
perfusates <- read.csv("perfusates.csv")
groups <- split(perfusates$Value, factor(perfusates$Group, unique(perfusates$Group)))
effect <- function(x, y) (mean(rank(c(y, x))[seq_along(y)]) - (length(y) + 1) / 2) / length(x)
report("bootstrap", seconds(for (b in 1:100000) {
  drawn <- lapply(groups, sample, replace = TRUE)
  sapply(drawn[-1], effect, x = drawn[[1]])
}))

x <- rnorm(1e5)
y <- rnorm(1e5, 4 * sqrt(2 / 1e5))
report("shift", seconds(wilcox.test(y, x, conf.int = TRUE)))
report("file", median(replicate(3, seconds(read.csv("million.csv")))))

# Equal groups, for which the studentized range is the exact law. ptukey itself is good to about 1e-8.
for (k in c(5, 10)) {
  errors <- sapply(analyses(paste0("range", k)), function(a) {
    exact <- ptukey(sqrt(2) * a$t, k, a$df, lower.tail = FALSE)
    worst <- function(found) c(
      max(abs(found$p - exact)), max(abs(found$p / exact - 1)[exact > 1e-4]), abs(found$critical - qtukey(0.95, k, a$df) / sqrt(2)))
    c(worst(a), worst(integrals(a)))
  })
  report(paste0("errors", k), apply(errors, 1, max))
}
report("version", paste0("R ", getRversion(), ", mvtnorm ", packageVersion("mvtnorm")))
