BeforeDiscovery {
    $commands = (Get-Command -Module RankSci).Name
    $pages = @(Get-Item "$PSScriptRoot/../../README.md") + (Get-ChildItem "$PSScriptRoot/../../docs" -Recurse -Filter *.md)
    $examples = foreach ($page in $pages) {
        $blocks = [regex]::Matches((Get-Content $page -Raw), '(?s)```powershell\n(.*?)```(?:\s*```text\n(.*?)```)?')
        for ($k = 0; $k -lt $blocks.Count; $k++) { @{ Page = $page.Name; Number = $k + 1; Code = $blocks[$k].Groups[1].Value; Printed = $blocks[$k].Groups[2].Value } }
    }
}
BeforeAll { . "$PSScriptRoot/Given.ps1" }

Describe 'Get-Help' {
    It 'describes <_>, each of its parameters, and its examples' -ForEach $commands {
        $help = Get-Help $_ -Full
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $own = (Get-Command $_).Parameters.Keys.Where{ $_ -notin [Management.Automation.Cmdlet]::CommonParameters }
        $help.Parameters.Parameter.Where{ $_.Description.Text }.Name | Sort-Object | Should -Be ($own | Sort-Object)
        $page = Get-Content "$Root/docs/help/$_.md" -Raw
        @($help.Examples.Example).Where{ $page.Contains($_.Code) }.Count | Should -Be ([regex]::Count($page, '```powershell'))
    }
}

Describe 'The examples' {
    BeforeAll { Push-Location TestDrive:/ }
    AfterAll { Pop-Location }

    It '<Page>, example <Number>' -ForEach $examples {
        $result = Invoke-Captured ([scriptblock]::Create($Code))
        $result.Errors | Should -BeNullOrEmpty
        $result.Rows.Count | Should -BeGreaterThan 0
        if ($Printed) { ($result.Rows | Out-String -Width 80).Trim() -replace '\r' | Should -BeExactly $Printed.Trim() }
    }
}
