Describe 'The interface' {
    BeforeAll { $promised, $present = (Get-Content "$PSScriptRoot/interface.txt"), (& "$PSScriptRoot/Get-Interface.ps1") }

    It 'keeps all that was released' { $promised.Where{ $_ -cnotin $present } | Should -BeNullOrEmpty }

    It 'has nothing that interface.txt does not list' { $present.Where{ $_ -cnotin $promised } | Should -BeNullOrEmpty }

    It 'has one version' { [RankSci.Analysis].Assembly.GetName().Version.ToString(3) | Should -Be (Get-Module RankSci).Version.ToString() }
}
