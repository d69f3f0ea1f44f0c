# Reruns the simulation studies, and writes docs/validation.md and docs/validation. Fails on a new or worse miss.
dotnet run --project tests/RankSci.Validation --configuration Release -- docs/validation.md
