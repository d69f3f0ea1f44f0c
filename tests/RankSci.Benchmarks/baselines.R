# Rscript baselines.R name folder: runs one baseline on the files that Get-Baseline.ps1 left in the folder, and prints its numbers.
library(mvtnorm)
set.seed(1)

# R uses one core, so on a quiet machine its processor time is the time that passes. A busy one must not lengthen a time that is kept.
seconds <- function(work) sum(system.time(work)[c("user.self", "sys.self")])

# A file holds one analysis: a row for each comparison, with its statistic, p-value, critical value, degrees of freedom and
# correlations. mvtnorm needs whole degrees of freedom.
analyses <- function() lapply(Sys.glob("analysis-*.txt"), function(path) {
  table <- unname(as.matrix(read.table(path)))
  list(t = abs(table[, 1]), p = table[, 2], critical = table[1, 3], df = round(table[1, 4]), corr = table[, -(1:4)])
})
integrals <- function(a) list(
  p = sapply(a$t, function(t) 1 - pmvt(rep(-t, length(a$t)), rep(t, length(a$t)), df = a$df, corr = a$corr)),
  critical = qmvt(0.95, tail = "both.tails", df = a$df, corr = a$corr)$quantile)
timings <- function() sapply(analyses(), function(a) seconds(integrals(a)))

# The replicates alone, without the search for the level. A fifth of the 100,000 are timed.
bootstrap <- function() {
  perfusates <- read.csv("data.csv")
  groups <- split(perfusates$Value, factor(perfusates$Group, unique(perfusates$Group)))
  effect <- function(x, y) (mean(rank(c(y, x))[seq_along(y)]) - (length(y) + 1) / 2) / length(x)
  5 * seconds(for (b in 1:20000) {
    drawn <- lapply(groups, sample, replace = TRUE)
    sapply(drawn[-1], effect, x = drawn[[1]])
  })
}

shift <- function() {
  values <- matrix(scan("data.csv", quiet = TRUE), ncol = 2)
  seconds(wilcox.test(values[, 2], values[, 1], conf.int = TRUE))
}

# One of coin's tests on every subset of two groups or more, without the closure. The first round warms R up.
closure <- function(test, formula) {
  suppressPackageStartupMessages(library(coin))
  animals <- read.csv("data.csv", stringsAsFactors = TRUE)
  groups <- levels(animals$Group)
  subsets <- unlist(lapply(2:length(groups), function(size) combn(groups, size, simplify = FALSE)), recursive = FALSE)
  tables <- lapply(subsets, function(subset) droplevels(animals[animals$Group %in% subset, ]))
  p <- function(table) pvalue(test(formula, data = table, distribution = approximate(nresample = 10000)))
  median(replicate(6, seconds(lapply(tables, p)))[-1])
}

# Equal groups, for which the studentized range is the exact law. ptukey itself is good to about 1e-8.
errors <- function(k) {
  found <- sapply(analyses(), function(a) {
    exact <- ptukey(sqrt(2) * a$t, k, a$df, lower.tail = FALSE)
    worst <- function(found) c(
      max(abs(found$p - exact)), max(abs(found$p / exact - 1)[exact > 1e-4]), abs(found$critical - qtukey(0.95, k, a$df) / sqrt(2)))
    c(worst(a), worst(integrals(a)))
  })
  apply(found, 1, max)
}

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) > 1) setwd(arguments[2])
cat(switch(arguments[1],
  version = paste0("R ", getRversion(), ", mvtnorm ", packageVersion("mvtnorm"), ", coin ", packageVersion("coin")),
  five = , ten = , forty = , course = median(timings()),
  endpoints = 1000 * mean(timings()),
  bootstrap = bootstrap(),
  shift = shift(),
  file = median(replicate(3, seconds(read.csv("data.csv")))),
  logrank = closure(coin::logrank_test, Surv(Value, Dead) ~ Group),
  blocks = closure(coin::kruskal_test, Value ~ Group | Block),
  errors5 = errors(5),
  errors10 = errors(10),
  stop("There is no such baseline.")), "\n", sep = " ")
