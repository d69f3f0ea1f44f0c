using namespace System.Management.Automation.Language

BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $commands = Get-Command -Module RankSci

    # The command of a text, as its name and a table of its named arguments.
    function Read-Command([string] $Text) {
        $ast = [Parser]::ParseInput($Text, [ref] $null, [ref] $null).Find({ $args[0] -is [CommandAst] }, $false)
        $arguments, $name = @{}, $null
        foreach ($element in $ast.CommandElements | Select-Object -Skip 1) {
            if ($element -is [CommandParameterAst]) { $name = $element.ParameterName; $arguments[$name] = $true }
            else { $arguments[$name] = $element.SafeGetValue() }
        }
        @{ Name = $ast.GetCommandName(); Arguments = $arguments }
    }

    # What a user would type after a message: a whole command as it stands, and parameters added to the command that was given.
    function Get-Suggestion([string] $Message, [hashtable] $Given) {
        $word = "(?:'(?:[^']|'')*'|(?!(?:or|and|if|to|for|in|which|with|the|leave|name)\b)[\w/\\][\w/\\-]*(?:[.:][\w/\\-]+)*)"
        $parameter = "(?:-(?:Wide|Paired|Stack|AsIs|CaseSensitive|NoHeader|Transpose)\b|-[A-Z]\w+ $word(?:, $word)*)"
        $pattern = "(?:(?<whole>\w+-Rank\w+) |(?<other>\w+-Rank\w+) with |\b(?:[Aa]dd|give|as with|or|its own,|of each,) )(?<list>$parameter(?: $parameter)*)"
        foreach ($match in [regex]::Matches($Message, $pattern)) {
            $typed = (Read-Command "x $($match.Groups['list'].Value)").Arguments
            $arguments = $typed.ContainsKey('Path') ? @{} : $Given.Arguments.Clone()
            foreach ($key in $typed.Keys) { $arguments[$key] = $typed[$key] }
            $name = $match.Value -like 'its own,*' ? $name : $match.Groups['whole'].Value + $match.Groups['other'].Value
            @{ Name = $name ? $name : $Given.Name; Arguments = $arguments; Text = $match.Value }
        }
    }

    # Follows every suggestion. An error is the end of a way only if it suggests nothing that leads to rows.
    function Get-DeadEnd([hashtable] $Command, [int] $Depth = 0) {
        $arguments = $Command.Arguments
        $result = Invoke-Captured { & $Command.Name @arguments }
        if ($Depth -gt 0 -and -not $result.Errors) { return }
        $messages = @($result.Warnings) + $result.Errors.ForEach{ $_.Exception.Message }
        $suggestions = @($messages.ForEach{ Get-Suggestion $_ $Command })
        if ($Depth -eq 3 -or -not $suggestions) { return "$($Command.Text): $messages" }
        foreach ($suggestion in $suggestions) { Get-DeadEnd $suggestion ($Depth + 1) }
    }
}

Describe 'What a message suggests' {
    It 'names only cmdlets and parameters that exist, in every message of the source' {
        $literals = Get-ChildItem "$Root/src" -Recurse -Filter *.cs | Select-String '"(?:[^"\\]|\\.)*"' -AllMatches -CaseSensitive |
            Where-Object Line -NotMatch '^\s*(///|\[)' | ForEach-Object { $_.Matches.Value }
        $literals.Count | Should -BeGreaterThan 1000
        $known = @($commands.Parameters.Keys) + 'ExcludeProperty', 'Inf'
        $wrong = foreach ($literal in $literals) {
            foreach ($match in [regex]::Matches($literal, '(?<=[ "(])-([A-Z][a-z][A-Za-z]*)\b')) {
                if ($match.Groups[1].Value -cnotin $known) { $literal }
            }
            foreach ($match in [regex]::Matches($literal, '\b((?:Compare|Invoke|Get|Import|Export|Show|New)-Rank\w+)((?: with)? -\w+(?: [\w{}]+)?)*')) {
                $command = $commands.Where{ $_.Name -ceq $match.Groups[1].Value }
                $parameters = $match.Groups[2].Captures.Value -replace '^.*? -(\w+).*', '$1'
                if (-not $command -or $parameters.Where{ $_ -and -not $command[0].Parameters.ContainsKey($_) }) { $literal }
            }
        }
        $wrong | Should -BeNullOrEmpty
    }

    It 'works as printed: <_>' -ForEach @(
        'experiments.csv -Value Titre -Group Strain'
        'scores-in-rows.csv -Value D? -Group Strain -Stack -Subject Mouse -AtEach D'
        'row-titles.csv -Wide'
        'time-below-header.csv -Wide'
        'concentrations.csv -Wide'
        'two-panels.csv -Wide'
        'range-hint.csv -Wide'
        'stacked-panels.csv -Wide'
        'prism-course.xlsx -Wide'
        'prism-survival.csv -Wide'
        'two-headers.csv -Wide'
        'title-column.csv -Wide -HeaderRows 2'
        'label-once.csv -Value Copies -Group Treatment'
        'genotypes.csv -Value Length -Group Genotype'
        'normalised.csv -Wide'
        'censored.csv -Value Day -Group Arm'
        'ids-anew.csv -Value Weight -Group Diet'
        'ids-anew.csv -Value Weight -Group Diet -Subject Mouse'
        'a-day-later.csv -Value Volume -Group Arm -Subject Mouse -AreaOver Day -Dropout Highest'
        'cured-and-gone.csv -Value Volume -Group Arm -Subject Mouse -AreaOver Day -Dropout Highest'
        'cured-and-gone.csv -Value Volume -Group Arm -Subject Mouse -PeakOver Day'
        'omics.csv -Value citrate -Group Class'
    ) {
        # The file lies in another folder, whose name needs quotes.
        $file, $parameters = $_ -split ' ', 2
        $folder = New-Item "$TestDrive/Ann's data" -ItemType Directory -Force
        $path = (Copy-Item "$Root/tests/RankSci.Cmdlets.Tests/data/sheets/$file" $folder -PassThru).FullName
        $names = $file -in 'experiments.csv', 'row-titles.csv' ? ('Compare-RankGroup', 'Invoke-RankOmnibusTest', 'Invoke-RankSumTest') : 'Compare-RankGroup'
        foreach ($name in $names) {
            $command = Read-Command "$name $parameters"
            $command.Arguments.Path = $path
            Get-DeadEnd $command | Should -BeNullOrEmpty
        }
    }

    It 'keeps the column on which a sample sheet is joined' {
        'Days,Vehicle,Drug,Rat', (1..8).ForEach{ $_ -le 4 ? "1$_,1,,R$_" : "2$_,,1,R$_" } | Set-Content "$TestDrive/times.csv"
        'Sex,Rat', (1..8).ForEach{ "F,R$_" } | Set-Content "$TestDrive/rats.csv"
        $arguments = @{ Path = "$TestDrive/times.csv"; SampleSheet = "$TestDrive/rats.csv"; JoinOn = 'Rat'; Wide = $true }
        Get-DeadEnd @{ Name = 'Compare-RankGroup'; Arguments = $arguments } | Should -BeNullOrEmpty
    }
}

Describe 'A label that was not used' {
    It 'gets one warning in a call of many endpoints' {
        $random = [random]::new(1)
        $rows = foreach ($k in 0..23) {
            $row = [ordered]@{ Group = "g$($k % 2)" }
            foreach ($gene in 1..40) { $row["Gene$gene"] = $random.NextDouble() + $k % 3 }
            $row.Plate = "P$($k % 3)"
            [pscustomobject] $row
        }
        (Invoke-Captured { $rows | Invoke-RankMctp Gene* }).Warnings -like "*'Plate'*" | Should -HaveCount 1
    }
}
