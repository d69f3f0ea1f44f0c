# Times the cmdlets beside R, and writes docs/performance.md. Only this task needs R, with the package mvtnorm.
if (-not (Get-Command Rscript -ErrorAction Ignore)) { throw 'The benchmark needs R and mvtnorm. On Debian: apt-get install r-base-core r-cran-mvtnorm' }
dotnet build tests/RankSci.Benchmarks --configuration Release --verbosity quiet --nologo
& ./tests/RankSci.Benchmarks/Write-Performance.ps1 -Path docs/performance.md -Scratch (New-Item artifacts/benchmark -ItemType Directory -Force)
