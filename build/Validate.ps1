# Reruns the papers' simulation studies, and writes docs/validation.md.
dotnet run --project tests/RankSci.Validation --configuration Release -- docs/validation.md
