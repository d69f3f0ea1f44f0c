@{
    RootModule           = 'bin/RankSci.Cmdlets.dll'
    ModuleVersion        = '1.3.0'
    GUID                 = '6517dbbf-baa0-4537-888f-ad833dfab393'
    Author               = 'The RankSci maintainers'
    Copyright            = '(c) The RankSci maintainers. MIT licence.'
    Description          = 'Rank-based multiple comparisons with simultaneous confidence intervals, for skewed, ordinal, tied or unequally spread data.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('bin/RankSci.Format.ps1xml')
    CmdletsToExport      = @(
        'Compare-RankGroup'
        'Export-RankPlot'
        'Export-RankReport'
        'Get-RankBootstrapInterval'
        'Get-RankEffect'
        'Get-RankEffectiveDose'
        'Get-RankEstimatorInterval'
        'Get-RankExample'
        'Get-RankLetter'
        'Get-RankSampleSize'
        'Get-RankShiftInterval'
        'Get-SuccessiveBound'
        'Import-RankData'
        'Invoke-RankMctp'
        'Invoke-RankOmnibusTest'
        'Invoke-RankPairwise'
        'Invoke-RankSimulation'
        'Invoke-RankStepDown'
        'Invoke-RankSumTest'
        'New-RankPanel'
        'Show-RankPlot'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{ Tags = @('Statistics', 'Nonparametric', 'MultipleComparisons', 'Linux', 'MacOS', 'Windows') }
    }
}
