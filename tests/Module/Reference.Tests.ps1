# tests/reference/README.md says where the expected values come from, and what each tolerance allows for.
BeforeDiscovery {
    $cases = Get-Content "$PSScriptRoot/../reference/cases.json" -Raw | ConvertFrom-Json -AsHashtable
    foreach ($case in $cases) { $case.Options = $case.Parameters | ConvertTo-Json -Compress; $case.Slack ??= $null }
}
BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    function Get-Allowance([string] $Command, [string] $Property, [double] $Expected, [double] $Estimate, [double] $Slack) {
        $rounding = 1e-8 * [math]::Max([math]::Abs($Expected), 1e-3)
        if ($Property -eq 'PValue') { return $Expected -lt 1e-12 ? 1e-12 : [math]::Min(5e-4, 3e-3 * $Expected) }
        if ($Property -eq 'CriticalValue') { return 5e-4 * $Expected }
        if ($Property -like 'HazardRatio*') { return 1e-6 * $Expected }
        if ($Property -notin 'Lower', 'Upper') { return $rounding }
        if ($Command -eq 'Get-RankBootstrapInterval') { return 0.012 }
        $Slack + $rounding + ($Command -in 'Get-RankShiftInterval', 'Get-RankEffect' ? 0 : 1e-3 * [math]::Abs($Expected - $Estimate))
    }
}

Describe 'The reference results' {
    It '<Cmdlet> <Data> <Options>' -ForEach $cases {
        $rows = @(Import-Csv "$Root/tests/reference/$Data" | & $Cmdlet @Parameters -ErrorAction Stop)
        $rows.Count | Should -Be ($Expected.Estimate ?? $Expected.Statistic ?? $Expected.PValue ?? $Expected.Shift).Count
        $wrong = foreach ($property in $Expected.Keys) {
            for ($k = 0; $k -lt $rows.Count; $k++) {
                $wanted, $found = ($Expected[$property] -is [array] ? $Expected[$property][$k] : $Expected[$property]), $rows[$k].$property
                $near = $null -eq $wanted -or $null -eq $found ? $wanted -eq $found : $found -eq [double] $wanted -or ($wanted -isnot [string] -and
                    [math]::Abs($found - $wanted) -le (Get-Allowance $Cmdlet $property $wanted ($Expected.Estimate ? $Expected.Estimate[$k] : 0) ($Slack ? $Slack[$k] : 0)))
                if (-not $near) { "row $k, ${property}: $found, not $wanted" }
            }
        }
        $wrong | Should -BeNullOrEmpty
    }
}
