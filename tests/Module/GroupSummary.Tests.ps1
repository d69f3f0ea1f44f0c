BeforeAll { . "$PSScriptRoot/Given.ps1" }

Describe 'The mean of a group' {
    It 'has the SD with n - 1, and its standard error' {
        $group = (Compare-RankGroup -Sample ([ordered]@{ A = 2, 4, 4, 4, 5, 5, 7, 9; B = 1..5 }) -Summary).Groups[0]
        Assert-Near 5, ([math]::Sqrt(32 / 7)), ([math]::Sqrt(4 / 7)) $group.Mean, $group.StandardDeviation, $group.StandardError 1e-14
    }

    It 'counts each subject once' {
        $rows = 'G,S,V', 'a,1,1', 'a,1,2', 'a,1,30', 'a,2,4', 'b,3,5', 'b,4,6' | ConvertFrom-Csv
        $group = ($rows | Compare-RankGroup V G -Subject S -Summary).Groups[0]
        Assert-Near 3, 1 $group.Mean, $group.StandardError 1e-14
    }

    It 'is empty for censored values and for words' {
        (Compare-RankGroup -Sample ([ordered]@{ A = '<1', 2, 3; B = 4, 5, 6 }) -Summary).Groups.ForEach{ "$($_.Mean)" } | Should -Be '', '5'
        $words = Compare-RankGroup -Sample @{ A = 'low', 'mid'; B = 'mid', 'high' } -ValueOrder low, mid, high -Summary
        $words.Groups.ForEach{ "$($_.Mean)" } | Should -Be '', ''
    }
}
